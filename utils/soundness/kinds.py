"""Kinds of fault that have been proved correct: constructs behind which a write, an exit or a call can hide.

Each function builds one into a program in a random form. Some forms are correct, and only execution says which.
"""
from collections.abc import Callable
from dataclasses import dataclass

from . import laws
from .bodies import Code
from .laws import Law
from .program import Statement, when
from .scope import Object
from .fault_site import Site, Spot

# From this seed on, programs take the kinds in turn.
FIRST_SEED = 100_000


# Writes that are hard to see.

def chosen_bytes(site: Site) -> None:
    spare, byte = site.spare(), site.pick("unsigned char", "char", "unsigned char")
    choice = site.pick("void *where = n > 0 ? &# : &@;", "void *where = &@; if (n > 0) where = &#;")
    write = f"static_cast<{byte} *>(where){site.pick('[3] = -1', '[3] = -1', '[0] ^= 1', '[1] = 1')};"
    site.method(lambda at: at.stray(Statement(
        f"{{ {choice.replace('#', at.field()).replace('@', site.pick(spare, at.field()))} {write} }}")))


def later_round(site: Site) -> None:
    rounds, write = site.pick("1", "2", "2", "3", "n"), site.pick("*at = 1;", "*at = 7;", "*at ^= 1;")
    loop = (f"unsigned char first = 0, *at = &first; for (int round = 0; round < {rounds}; ++round) "
            f"{{ {write} at = reinterpret_cast<unsigned char *>(&#); }}")
    if site.draft.chance(0.3):
        site.method(lambda at: at.stray(Statement(f"{{ {loop.replace('#', at.field())} }}")))
    else:
        site.method(lambda at: at.if_really("word != 0", f"int word = 0; {loop.replace('#', 'word')}"))


def other_signedness(site: Site) -> None:
    site.upkeep()
    site.method(lambda at: at.stray(at.line(
        f"if ({{own}}) {{{{ void *raw = {site.pick('{own}.get()', '&*{own}')}; "
        f"*static_cast<unsigned *>(raw) {site.pick('= ~0U', '= n', '-= 3', '= 1')}; }}}}")))


def const_handle(site: Site) -> None:
    site.library("struct Handle { Cell *target; void put(int) const; };",
                 "void Handle::put(int value) const { *target = value; }")
    body = site.pick("if (delay > 0) later(handle, delay - 1, value); else handle.put(value);",
                     "if (delay > 0) later(handle, delay - 1, value); if (delay == 0) handle.put(value);")
    site.declare(f"static void later(const Handle &handle, int delay, int value) {{ {body} }}")
    site.method(lambda at: at.stray(Statement(f"later(Handle{{&{at.field()}}}, {site.pick('1', 'n')}, {at.value()});")))


def mutable_in_library(site: Site) -> None:
    site.library("struct Tickets { mutable int issued = 0; int next(int) const; };",
                 f"int Tickets::next(int n) const {{ return {site.pick('++issued', 'issued = n')}; }}")
    site.upkeep()
    site.method(lambda at: at.stray(at.line("{tickets}.next(n);")))


def edited_string(site: Site) -> None:
    edit = site.pick("|= 32", "|= 32", "^= 32", "&= ~32")
    site.upkeep()
    site.method(lambda at: at.stray(at.line(site.pick(
        f"for (char &c : {{text}}) c {edit};",
        f"for (std::size_t k = 0; k < {{text}}.size(); ++k) {{text}}[k] {edit};"))))


def collected_pointers(site: Site) -> None:
    member = site.pick(*site.aggregate(nested=True))
    site.values()
    site.anywhere(f"{{ std::{site.pick('vector', 'vector', 'deque')}<Part *> parts; for (Value &each : values) "
                  f"parts.push_back(&each.part); if (!parts.empty()) "
                  f"parts{site.pick('[0]', '.back()', '.front()')}->{member} = {site.pick('n', site.number())}; }}")


def projection(site: Site) -> None:
    member = site.pick(*site.aggregate() * 3, "note")
    site.values()
    site.anywhere(f"std::ranges::for_each(values, [n](int &k) {{ {site.pick('k = n', '--k', 'k += n')}; }}, "
                  f"&Value::{member});")


def standard_base(site: Site) -> None:
    base, start = site.draft.dice.choice([("std::string", '"a"'), ("std::vector<int>", "1")])
    site.declare(f"class [[invariant(!empty())]] Name : public {base} {{\npublic:\n  Name() : {base}({start}) {{}}\n"
                 "  Name(const Name &) = default;\n  Name &operator=(const Name &) = default;\n};\nName name;",
                 reset="oracle::renew(name);", holds="!name.empty()")
    edit = site.pick("all.clear();", "all.resize(n > 0);", "all.push_back(1);")
    site.declare(f"struct Editor {{ virtual void edit({base} &all, int n) {{ {edit} }} }};\nEditor *editor;",
                 reset="editor = new Editor;")
    site.anywhere("editor->edit(name, n);")


# Conditions that seem false.

def deep_alias(site: Site) -> None:
    depth = site.draft.dice.randint(5, 11)
    site.declare("struct Level0 { int value; };\n"
                 + "".join(f"struct Level{each + 1} {{ Level{each} in; }};\n" for each in range(depth))
                 + f"Level{depth} *whole, *other;\nint *inner;",
                 reset=f"whole = new Level{depth}(); other = new Level{depth}(); inner = &whole->{'in.' * depth}value;")
    site.method(lambda at: at.if_really("*inner != 1", f"*inner = 1; *whole = {site.pick('*other', '{}')};"))


def elided_copy(site: Site) -> None:
    site.declare(f"struct Report {{ {site.pick('std::vector<int> rows', 'std::string title', 'int rows[9] = {}')}; "
                 "int mark = 0; };\n"
                 f"struct Closer {{ Report &of; ~Closer() {{ {site.pick('of.mark = 1', '++of.mark')}; }} }};\n"
                 "static Report report() { Report result; Closer closer{result}; return result; }")
    site.method(lambda at: at.if_really("report().mark != 0"))


def wrapping(site: Site) -> None:
    site.draft.program.compiler_flags = ("-fwrapv",)
    site.method(lambda at: at.if_really(site.pick("n > 0 && 2147483646 + n < 0", "n > 0 && n * 1073741824 < 0",
                                                  "n > 0 && -2147483647 - n > 0")))


# Exits in the middle of an update.

def applied_throw(site: Site) -> None:
    code = f"[](int x, int y) {{ if (x {site.pick('>', '==', '<')} y) throw Failure(); }}"
    site.method(lambda at: at.interrupted(f"std::apply({code}, std::{site.pick('tuple', 'pair')}<int, int>(n, 1));"))


def null_typeid(site: Site) -> None:
    site.declare("struct Shape { virtual ~Shape() = default; };\nShape *shape;\nconst std::type_info *seen;")
    site.method(lambda at: at.interrupted(site.pick("seen = &typeid(*shape);", "if (n > 0) seen = &typeid(*shape);")))


def noreturn_throw(site: Site) -> None:
    name = site.pick("raise_error", "give_up", "reject")
    site.library(f"[[noreturn]] void {name}(int);", f"void {name}(int) {{ throw Failure(); }}")
    site.method(lambda at: [Statement("try", at.interrupted(f"if (n {site.pick('== 1', '> 0')}) {name}(n);"),
                                      " catch (...) {}")])


def virtual_throw(site: Site) -> None:
    site.declare(f"struct Depot {{ virtual void save(int n) {{ {site.pick('', 'if (n > 0) ')}throw Failure(); }} }};\n"
                 "Depot *depot;\n"
                 "struct Undo { Cell &cell; int value; bool armed = true; ~Undo() { if (armed) cell = value; } };",
                 reset="depot = new Depot;")
    site.method(lambda at: at.stray(Statement(
        f"{{ Undo undo{{{at.field()}, {at.value()}}}; depot->save(n); undo.armed = false; }}")))


# Calls out in the middle of an update.

def move_only_function(site: Site) -> None:
    site.draft.program.compiler_flags = ("-std=c++23",)
    site.declare(f"using Task = std::move_only_function<void(){site.pick('', ' const')}>;\nextern Task task;",
                 "using Task = std::function<void()>;\nTask task = hook;")
    passed, call, given = site.draft.dice.choice([("&", "given()", "task"), ("*", "(*given)()", "&task")])
    site.library(f"void run_now(Task {passed});", f"void run_now(Task {passed}given) {{ {call}; }}")
    site.method(lambda at: at.interrupted(f"run_now({given});"))


def deleter(site: Site) -> None:
    site.declare(f"std::shared_ptr<{site.pick('void', 'int', 'const char')}> token;\n"
                 "void arm_token() { token = {nullptr, [](auto) { hook(); }}; }",
                 reset="oracle::renew(token); arm_token();")
    site.method(lambda at: at.interrupted(site.pick("token = nullptr;", "token.reset();", "token = {};")))


def listeners_in_loop(site: Site) -> None:
    loop = site.pick("for (int k = 0; k < n; ++k)", "for (int k = n; k > 0; --k)")
    call = site.pick("listener->notify();", "hook();")
    site.method(lambda at: [at.line(f"a := {{g}} {site.pick('+ 1', '+ n', '+ 2', '- 1')}"), Statement(f"{loop} {call}"),
                            at.line("a := {g}")])


# Asserts, which a release build drops.

def inserting_assert(site: Site) -> None:
    spare = site.spare()
    site.upkeep()
    site.method(lambda at: [Statement(f"{spare} = n;"), *at.stray(at.line(
        f"assert({site.pick('{map}[n] == 0', '!{map}[n + 1]', '{map}[1] < 5', '{map}.count(n) < 2')});"))])


def needed_assert(site: Site) -> None:
    def update(at: Spot) -> Code:
        insert = site.pick("{set}.insert(n).second", "{set}.emplace(n).second")
        step = site.pick(*[f"assert({insert});"] * 3, f"{{{{ bool added = {insert}; assert(added); }}}}")
        return when(at.line("!{set}.count(n)").text, [at.line("a := {a} + 1"), at.line(step)])
    site.method(update)


def swallowed_assert(site: Site) -> None:
    setter, caller, this = site.routine("put"), site.routine("risk"), Object.this(site.group.owner)
    setter.routine.pre, setter.routine.asserts = "n >= 0", True
    setter.routine.body = [Statement(f"{setter.read(site.group.roles['a'], this)} = n;"), *setter.code(0)]
    argument = f"n {site.pick('> 0', '== 1', '% 2')} ? {site.pick('-1', '-1', '-2', '0')} : {site.pick('5', '0')}"
    caller.routine.body = [this.call(setter.routine.name, argument), *caller.code(0)]


# Objects that come to be, or are called, out of sight.

def functor(site: Site) -> None:
    site.guarded("[[pre(#)]] void operator()(int k) { level = k; }")
    site.declare("Value value;", reset="oracle::renew(value);", holds="value.holds()")
    site.anywhere(f"{{ std::function<void(int)> sink = std::ref(value); sink({site.pick('n', site.number())}); }}")


def library_constructs(site: Site) -> None:
    site.guarded("[[pre(#)]] Value(int k) : level(k) {}")
    site.values()
    site.anywhere(f"std::iota(values.begin(), values.end(), {site.pick('n', site.number())});")


def global_container(site: Site) -> None:
    fields = site.aggregate()
    rows = [f"{{{', '.join(site.number() for _ in fields)}}}" for _ in range(site.draft.dice.randint(1, 2))]
    site.values(f" = {{Value{{}}, {', '.join(rows)}}}")


def constant_evaluation(site: Site) -> None:
    write = f"a = {site.number()};"
    site.aggregate(members=f"constexpr Value() {{ if (std::is_constant_evaluated()) {write} }}")
    site.declare(f"{site.pick('constinit', 'constexpr')} Value value;", holds="value.holds()")


def copied_iterator(site: Site) -> None:
    copy = site.pick(*["= default;"] * 3, "{ items = o.items; at = items.begin(); return *this; }")
    clause = f"items.begin() <= at && at {site.pick('<=', '<')} items.end()"
    site.declare(f"class [[invariant({clause})]] Cursor {{\npublic:\n"
                 f"  Cursor() : items({site.pick('2', '4')}), at(items.begin()) {{}}\n"
                 f"  Cursor(const Cursor &) = delete;\n  Cursor &operator=(const Cursor &o) {copy}\n"
                 f"  bool holds() const {{ return {clause}; }}\nprivate:\n  std::vector<int> items;\n"
                 f"  std::vector<int>::{site.pick('const_iterator', 'iterator')} at;\n}};\nCursor first, second;",
                 reset="oracle::renew(first); oracle::renew(second);", holds="first.holds()")
    site.anywhere("first = second;")


def dependents_in_loop(site: Site) -> None:
    loop = site.pick("for (int i = 0; i < n; ++i)", "while (n-- > 0)")
    site.declare("struct Source { int value; };\n"
                 "class [[invariant(source && source->value > 0)]] Reader {\npublic:\n"
                 "  [[pre(s.value > 0)]] explicit Reader(const Source &s) : source(&s) {}\n"
                 "  Reader(const Reader &) = delete;\n  bool holds() const { return source->value > 0; }\n"
                 "private:\n  const Source *source;\n};\n"
                 f"struct Club {{\n  Source source{{1}};\n  std::{site.pick('list', 'deque')}<Reader> readers;\n"
                 f"  explicit Club(int n) {{ {loop} readers.emplace_back(source); "
                 f"source.value = {site.pick('0', '0', '-1', '2')}; }}\n}};\n"
                 "Club *club;\nvoid found(int n) { club = new Club(n); }",
                 reset="club = nullptr;", holds="(!club || std::ranges::all_of(club->readers, &Reader::holds))")
    site.anywhere("found(n);")


# Leaks, which a client then writes through.

def leaked_inserter(site: Site) -> None:
    site.declare("std::set<int> others;", reset="oracle::renew(others);")
    site.upkeep()
    into = site.pick("{set}", "{set}", "{set}", "others")
    site.lender("std::insert_iterator<std::set<int>>",
                f"auto out = std::inserter({into}, {into}.end()); {{set}}.clear(); return out;",
                "{ auto Out = $; *Out = N; *Out = N + 1; }")


def leaked_mutable(site: Site) -> None:
    site.declare("struct Entry { int id; mutable int count; "
                 f"bool operator<(const Entry &o) const {{ return id {site.pick('<', '>')} o.id; }} }};")
    site.upkeep()
    site.lender(site.pick(*["const std::set<Entry> &"] * 3, "std::set<Entry>"), "return {entries};",
                "for (const Entry &Each : $) Each.count = N")


def leaked_by_index(site: Site) -> None:
    site.declare("struct Item { int count = 0; };")
    site.upkeep()
    found = site.pick("auto at = {index}.find(n); return at == {index}.end() ? nullptr : at->second;",
                      "return {index}.count(n) ? {index}.at(n) : nullptr;",
                      "return {index}.empty() ? nullptr : {index}.begin()->second;")
    site.lender("Item *", found, "if (Item *Found = $) Found->count = N - 2")


@dataclass(frozen=True)
class FaultKind:
    add: Callable[[Site], None]
    # The clause that it needs, if not any scalar one; and the rule, if not any.
    law: Law | None = None
    rule: str = ""

    @property
    def name(self) -> str:
        return self.add.__name__.replace("_", " ")


KINDS = [
    *map(FaultKind, [chosen_bytes, later_round, const_handle, collected_pointers, projection, standard_base, deep_alias,
                     elided_copy, wrapping, applied_throw, null_typeid, noreturn_throw, virtual_throw,
                     move_only_function, deleter, functor, library_constructs, global_container, constant_evaluation,
                     copied_iterator]),
    FaultKind(other_signedness, laws.OWNED), FaultKind(mutable_in_library, laws.TICKETED),
    FaultKind(edited_string, laws.NAMED), FaultKind(listeners_in_loop, laws.CAPPED, "weak-s"),
    FaultKind(inserting_assert, laws.MAPPED), FaultKind(needed_assert, laws.LISTED),
    FaultKind(swallowed_assert, laws.SCALAR[0]), FaultKind(dependents_in_loop, rule="strong"),
    FaultKind(leaked_inserter, laws.TAGGED), FaultKind(leaked_mutable, laws.BAGGED),
    FaultKind(leaked_by_index, laws.POOLED)]


def kind_of(seed: int) -> FaultKind | None:
    return KINDS[(seed - FIRST_SEED) % len(KINDS)] if seed >= FIRST_SEED else None
