-- Works on the example project in Neovim, and prints what a user would see.

local function say(text) io.stdout:write(text, "\n") end

local function await(what, condition)
  assert(vim.wait(600000, condition, 20), "no " .. what)
end

local function show(buffer, count)
  await("diagnostics", function() return #vim.diagnostic.get(buffer) == count end)
  local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":t")
  say(("%s has %d"):format(name, count))
  for _, each in ipairs(vim.diagnostic.get(buffer)) do
    local code = each.code or each.user_data.lsp.code
    say(("%s:%d:%d: %s [%s]"):format(name, each.lnum + 1, each.col + 1, each.message, code))
    for _, step in ipairs(each.user_data.lsp.relatedInformation or {}) do
      say(("  %s:%d: %s"):format(step.location.uri:match("[^/]*$"), step.location.range.start.line + 1, step.message))
    end
  end
end

local function edit(file)
  vim.cmd("hide edit " .. file)
  return vim.api.nvim_get_current_buf()
end

local function ask(method, parameters)
  local _, response = next(vim.lsp.buf_request_sync(0, method, parameters, 600000))
  return response.result
end

local function session()
  local source = edit("queue.cpp")
  show(source, 1)
  vim.fn.search("arrive")
  say(ask("textDocument/hover", vim.lsp.util.make_position_params()).contents.value)

  vim.cmd([[silent %s/{ ++served; }/{ \/* é😀 *\/ ++served; }/]])
  vim.cmd([[silent %s/++served/if (served < issued) &/]])
  show(source, 0)

  edit("queue.h")
  vim.cmd([[silent %s/served <= issued/served == issued/]])
  show(source, 1)

  local rows = edit("rows.cpp")
  vim.api.nvim_buf_set_lines(rows, 0, -1, true, {
    "#include <vector>",
    "/* é😀 */ class [[invariant(count == rows.size())]] Rows {",
    "  std::vector<int> rows;",
    "  std::size_t count = 0;",
    "public:",
    "  void add() { rows.push_back(0); ++count; }",
    "};",
  })
  show(rows, 2)
  vim.fn.search("Rows")
  local parameters = vim.lsp.util.make_range_params()
  parameters.context = { diagnostics = vim.lsp.diagnostic.get_line_diagnostics() }
  local action = ask("textDocument/codeAction", parameters)[1]
  say(action.title)
  vim.lsp.util.apply_workspace_edit(action.edit, "utf-16")
  show(rows, 0)
end

local finished, failure = pcall(session)
say(failure or "done")
vim.cmd(finished and "qall!" or "cquit")
