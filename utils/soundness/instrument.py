"""Prints programs with the run-time checks of runtime/Oracle.h in place of their annotations."""
import re

from . import slices, source
from .program import Class, Clause, Field, Kind, Program, Routine

# The types of field that report their uses. Each is given its owner first.
WATCHED = {"int": "oracle::Number", "vector": "oracle::Vector", "function": "oracle::Function",
           "box": "oracle::Box<{}>"}
TYPES = source.TYPES | WATCHED


def watched(line: str, call: str) -> str:
    """Tells the oracle of unqualified calls, allocations, stored pointers and lambdas that escape.

    Such a lambda answers for what the public routine around it does, so it starts with the same call.
    """
    line = line.replace("this->", "(oracle::unqualified(), this)->").replace("= new ", "= new (oracle::Lasting{}) ")
    line = line.replace("[this](int n) {", f"[this, Kept = oracle::stored(this)](int n) {{ {call}")
    line = re.sub(r"std::make_unique<(\w+)>", r"new \1", re.sub(r"(box\d+)\.get\(\);", r"\1.lend();", line))
    return re.sub(r"((?:peer|shared)\d+) = (?!nullptr)(.*);$", r"\1 = oracle::stored(\2);", line)


def variable(member: Field) -> str:
    if member.type not in WATCHED:
        return source.variable(member, TYPES)
    given = ["&Id" if member.owner else "nullptr"] + [str(member.initial)] * (member.type == "int")
    return f"{source.typed(member, TYPES)}{member.name}{{{', '.join(given)}}};"


class Instrumenter:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.clauses = program.clauses()

    def mask(self, clauses: list[Clause]) -> int:
        return sum(1 << self.clauses.index(clause) for clause in clauses)

    def number_of(self, name: str) -> int:
        return [each.name for each in self.program.classes].index(name) if name else -1

    def class_lines(self, owner: Class) -> list[str]:
        """A template is printed as the class that it is instantiated to."""
        # An object has one identity, however many bases it has.
        root = "virtual " * any(len(each.bases) > 1 for each in self.program.classes) + "oracle::Object"
        lines = [f"struct {owner.name} : {', '.join(owner.bases or [root])} {{", *map(variable, owner.fields),
                 f"oracle::Part Built{{Id, {self.number_of(owner.name)}, this}};"]
        lines += [source.getter(member, TYPES | {"int": "int"}) for member in owner.fields if member.getter]
        for routine in self.program.members_of(owner.name):
            lines.append(f"{source.declaration(routine)};")
            if routine.creates:
                lines.append(f"{owner.name}(const oracle::Call &, {source.parameters(routine)});")
        return [*lines, "unsigned broken() const;", "};"]

    def broken(self, owner: Class) -> str:
        terms = [f"(({clause.text}) ? 0u : {self.mask([clause])}u)" for clause in owner.clauses]
        return f"unsigned {owner.name}::broken() const {{ return {' | '.join(['0u', *terms])}; }}"

    def constructor(self, routine: Routine, arguments: str, body: list[str]) -> list[str]:
        """Delegates, so that the oracle::Call lasts from before the initializers until after the body."""
        owner = self.program.class_named(routine.owner)
        owned = [member.name for member in owner.fields if member.type in WATCHED]
        first = ", ".join(f"{name}({'&Id, ' * (name in owned)}{value})"
                          for name, value in source.initializers(owner, routine))
        given = source.taken(routine, "o") if routine.transfers else "n"
        copied = [f"oracle::stored({member.name});" for member in owner.fields if member.type == "pointer"]
        return [f"{source.signature(routine, qualified=True)} : {owner.name}(oracle::Call({arguments}), {given}) {{}}",
                f"{owner.name}::{owner.name}(const oracle::Call &, {source.parameters(routine)})"
                f"{' : ' * bool(first)}{first} {{", *copied * routine.transfers, *body, "}"]

    def definition(self, routine: Routine) -> list[str]:
        target = "&Id" if routine.owner and not routine.creates and routine.kind is not Kind.HELPER else "nullptr"
        arguments = f"{self.program.routines.index(routine)}, {target}, {'&o.Id' if routine.parameter else 'nullptr'}"
        call = f"oracle::Call Running({arguments});"
        body = [watched(line, call) for line in source.lines_of(source.full_body(self.program, routine))]
        if routine.creates:
            return self.constructor(routine, arguments, body)
        lines = [f"{source.signature(routine, qualified=True)} {{", call]
        if routine.pre:
            lines.append(f"if (!Running.admits((oracle::Unwatched(), {routine.pre}))) return;")
        if old := re.search(r"old\((\w+\(\))\)", routine.post):
            body = [f"int Old = (oracle::Unwatched(), {old[1]});", "[&] {", *body, "}();",
                    f"Running.ensures((oracle::Unwatched(), {routine.post.replace(old[0], 'Old')}));"]
        return [*lines, *body, "}"]

    def actions(self) -> list[tuple[str, str]]:
        """A row of the table of routines, and what a client writes to call it, if it may."""
        found = []
        for routine in self.program.routines:
            argument = source.taken(routine, f"*({routine.parameter} *)Argument") if routine.parameter else ""
            given = ", ".join([argument] * bool(argument) + ["N"] * (not routine.transfers))
            if routine.access != "public" or routine.kind in (Kind.HELPER, Kind.DESTRUCTOR) or routine.overrides:
                call = ""
            elif routine.creates:
                call = f"oracle::stored(new (oracle::Lasting{{}}) {routine.owner}({given}))"
            else:
                call = f"(({routine.owner} *)Target)->" * bool(routine.owner) + f"{routine.name}({given})"
            name = f"{routine.owner}::" * bool(routine.owner) + routine.name
            found.append((f'"{name}", oracle::Kind::{routine.kind.value}, {self.number_of(routine.owner)}, '
                          f"{self.number_of(routine.parameter)}, {self.mask(slices.slice_of(self.program, routine))}, "
                          f"{int(routine.moves)}, {int(bool(call))}", call and routine.client.replace("$", call)))
        return found + [(f'"{each.name}", oracle::Kind::Free, -1, {self.number_of(each.target)}, 0, 0, 1',
                         f"{each.name} = ({each.target} *)Argument") for each in self.program.globals if each.target]

    def description(self) -> list[str]:
        program, actions = self.program, self.actions()
        masks = [self.mask([clause for each in program.lineage(owner.name) for clause in each.clauses])
                 for owner in program.classes]
        rule = {"weak-s": "WeakS", "weak-c": "WeakC", "strong": "Strong"}[program.rule]
        return [
            "const oracle::Routine Routines[] = {", *(f"{{{row}}}," for row, _ in actions), "};",
            f"const oracle::Clauses Invariants[] = {{{', '.join(map(str, masks))}}};",
            "void perform(int Which, void *Target, void *Argument, int N) { switch (Which) {",
            *(f"case {index}: {call}; break;" for index, (_, call) in enumerate(actions) if call), "} }",
            "unsigned broken(int Which, void *Self) { switch (Which) {",
            *(f"case {index}: return (({each.name} *)Self)->broken();" for index, each in enumerate(program.classes)),
            "} __builtin_trap(); }",
            "void reset() {", *(f"{each.name} = {0 if each.type == 'int' else 'nullptr'};" for each in program.globals),
            *(each.reset for each in program.declarations), "}",
            "bool holds() { return true", *(f"&& {each.holds}" for each in program.declarations if each.holds), "; }",
            f"const oracle::Program Description = {{{program.seed}, oracle::Rule::{rule}, "
            f"{self.mask([clause for clause in self.clauses if clause.remote])}, Invariants, Routines, {len(actions)}, "
            "perform, broken, reset, holds};"]

    def lines(self) -> list[str]:
        program = self.program
        lines = [each.executed or each.text for each in program.declarations]
        lines += [f"struct {each.name};" for each in program.classes] + [variable(each) for each in program.globals]
        lines += [line for each in program.classes for line in self.class_lines(each)]
        lines += [f"{source.declaration(routine)};" for routine in program.members_of("")]
        lines += [self.broken(each) for each in program.classes]
        return lines + [line for routine in program.routines for line in self.definition(routine)] + self.description()


def together(programs: list[Program]) -> str:
    lines = ["using oracle::Failure, oracle::hook, oracle::listener, oracle::store;", "using Cell = oracle::Number;",
             "#undef assert", "#define assert(...) (oracle::keepsAsserts() ? oracle::assume(__VA_ARGS__) : void())"]
    for index, program in enumerate(programs):
        lines += [f"namespace p{index} {{", *Instrumenter(program).lines(), "}"]
    listed = "".join(f"&p{index}::Description, " for index in range(len(programs)))
    return "\n".join([*lines, f"const oracle::Program *const oracle::Programs[] = {{{listed}nullptr}};", ""])
