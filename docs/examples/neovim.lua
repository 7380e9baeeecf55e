local invar
vim.api.nvim_create_autocmd("FileType", {
  pattern = "cpp",
  callback = function(event)
    invar = invar or vim.lsp.start_client({ name = "invar", cmd = { "invar", "lsp" } })
    vim.lsp.buf_attach_client(event.buf, invar)
  end,
})
