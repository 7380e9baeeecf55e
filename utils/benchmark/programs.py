"""Generates the programs that are measured. All are correct, and invar proves them."""
import json
from pathlib import Path

STANDARD_HEADERS = """algorithm array chrono deque filesystem fstream functional iostream map memory mutex optional
    random regex set sstream string thread tuple unordered_map variant vector""".split()

METHODS = [
    """  [[pre(n > 0)]] bool reserve{i}(long n) {{
    if (n > stock - reserved || n > {limit}) return false;
    reserved += n;
    return true;
  }}""",
    """  [[pre(n >= 0)]] [[post(stock >= old(stock))]] void deliver{i}(long n) {{
    stock += n < {limit} ? n : {limit};
    ++moves;
  }}""",
    """  void ship{i}(long n, Listener &listener) {{
    if (n <= {limit} || n > reserved) return;
    reserved -= n;
    stock -= n;
    listener.changed(n);
  }}""",
    """  [[post(spare: spare >= 0)]] long spare{i}() const {{
    return stock - reserved > {limit} ? {limit} : stock - reserved;
  }}""",
]


def depot(members: list[str], private: list[str]) -> str:
    return "\n".join([
        "struct Listener { virtual void changed(long) = 0; };",
        "class [[invariant(0 <= reserved && reserved <= stock)]] [[invariant(moves >= 0)]] Depot {",
        "public:", *members, "private:", *private,
        "  long stock = 0, reserved = 0, moves = 0;", "};", ""])


def many_methods(count: int) -> str:
    """A class with so many methods, no two of which pose the same problem."""
    return depot([METHODS[i % len(METHODS)].format(i=i, limit=100 + i) for i in range(count)], [])


def many_branches(count: int) -> str:
    """A routine with so many branches in a row, each of which may write what the invariant reads."""
    bodies = [
        "if (order[{i}] > 0 && order[{i}] <= stock - reserved) reserved += order[{i}];",
        "if (order[{i}] > {i}) stock += order[{i}]; else ++moves;",
        "if (order[{i}] == {i} && reserved > 0) {{ --reserved; --stock; }}",
    ]
    lines = ["    " + bodies[i % len(bodies)].format(i=i) for i in range(count)]
    return depot(["  void apply(const int *order) {", *lines, "  }"], [])


def deep_calls(depth: int) -> str:
    """So many classes in layers. A call to the top one goes down through all, and each changes its own object."""
    return "".join(f"""class [[invariant(0 <= taken && taken <= offered)]] Layer{i} {{
public:
  [[pre(n >= 0)]] bool send(long n) {{
    offered += n;
    if ({f"n > {1000 + i} || !below.send(n + 1)" if i else "n > 1000"}) return false;
    taken += n;
    return true;
  }}
private:
  {f"Layer{i - 1} below;" if i else ""}
  long offered = 0, taken = 0;
}};
""" for i in range(depth))


def deep_helpers(depth: int) -> str:
    """A routine that works through a chain of so many private helpers, each of which changes the object."""
    helpers = [f"""  void step{i}(long n) {{
    if (n <= stock - reserved) reserved += n; else stock += {i + 1};
    {f"step{i + 1}(n + 1);" if i + 1 < depth else "++moves;"}
  }}""" for i in range(depth)]
    return depot(["  [[pre(n >= 0)]] void order(long n) { step0(n); }"], helpers)


def unannotated(classes: int) -> str:
    """A large file without annotations: much of the standard library, and classes that use it."""
    return "".join(f"#include <{name}>\n" for name in STANDARD_HEADERS) + "".join(
        f"""class Index{i} {{
public:
  [[nodiscard]] int find(const std::string &key) const {{
    auto entry = rows.find(key);
    return entry == rows.end() ? -1 : cells[entry->second];
  }}
  void add(std::string key, int value) {{
    rows.emplace(std::move(key), cells.size());
    cells.push_back(value + {i});
  }}
private:
  std::map<std::string, std::size_t> rows;
  std::vector<int> cells;
}};
""" for i in range(classes))


def edited_file(capacity: int, correct: bool) -> str:
    """What is open in the editor. It includes the standard containers."""
    headers = "array deque list map set string unordered_map unordered_set vector".split()
    return "".join(f"#include <{name}>\n" for name in headers) + f"""
class [[invariant(jobs.size() == count)]] [[invariant(count <= {capacity})]] Queue {{
public:
  Queue() = default;
  Queue(const Queue &) = delete;
  Queue &operator=(const Queue &) = delete;
  bool push(int job) {{
    if (count == {capacity}) return false;
    jobs.push_back(job);
    ++count;
    return true;
  }}
  void pop() {{
    if (jobs.empty()) return;
    jobs.pop_front();
    {"--count;" if correct else ""}
  }}
private:
  std::deque<int> jobs;
  std::size_t count = 0;
}};
"""


def module_header(number: int) -> str:
    return f"""#pragma once
#include <cstddef>
#include <vector>

class [[invariant(used <= slots.size())]] [[invariant(slots.size() <= {100 + number})]] Pool{number} {{
public:
  Pool{number}() = default;
  Pool{number}(const Pool{number} &) = delete;
  Pool{number} &operator=(const Pool{number} &) = delete;
  std::size_t size() const {{ return used; }}
  bool add(int value);
  [[pre(size() > 0)]] int take();
  void trim();

private:
  void grow();
  std::vector<int> slots;
  std::size_t used = 0;
}};
"""


def module_source(number: int, partner: int, event: int) -> str:
    """Calls the logger while its invariant is broken, and uses the class of another module."""
    return f"""#include "pool{number}.h"
#include "log.h"
#include "pool{partner}.h"

void Pool{number}::grow() {{ slots.push_back(0); }}

bool Pool{number}::add(int value) {{
  if (used == {100 + number}) return false;
  ++used;
  log_event({event});
  if (used > slots.size()) grow();
  slots[used - 1] = value;
  return true;
}}

int Pool{number}::take() {{ return slots[--used]; }}

void Pool{number}::trim() {{
  if (slots.size() > 2 * used) slots.resize(used);
}}

int drain{number}(Pool{partner} &from) {{
  int last = 0;
  if (from.size() > 0) last = from.take();
  from.add(last);
  return last;
}}
"""


class Project:
    """So many source files with a compilation database: a logger, and modules that use it and each other."""

    def __init__(self, folder: Path, files: int) -> None:
        self.folder = folder
        self.modules = files - 1
        self.edits = 0
        folder.mkdir(parents=True)
        (folder / "log.h").write_text("#pragma once\nvoid log_event(int code);\n")
        (folder / "log.cpp").write_text(
            '#include "log.h"\nstatic int last_event;\nvoid log_event(int code) { last_event = code; }\n')
        for number in range(self.modules):
            (folder / f"pool{number}.h").write_text(module_header(number))
            self.write_module(number, event=number)
        sources = ["log.cpp", *(f"pool{number}.cpp" for number in range(self.modules))]
        (folder / "compile_commands.json").write_text(json.dumps([
            {"directory": str(folder), "file": name, "arguments": ["clang++", "-std=c++20", "-c", name]}
            for name in sources]))

    def write_module(self, number: int, event: int) -> None:
        (self.folder / f"pool{number}.cpp").write_text(module_source(number, number // 2, event))

    def edit_one_body(self) -> None:
        """The body is one that other files call, and it is new each time."""
        self.edits += 1
        self.write_module(self.modules // 4, event=self.modules + self.edits)
