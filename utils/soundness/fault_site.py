"""The pieces from which kinds.py builds a fault into a generated program."""
from collections.abc import Callable
from dataclasses import dataclass

from . import laws
from .bodies import Code, Writer
from .laws import Group
from .program import Declaration, Kind, Routine, Statement, when
from .scope import Draft, Object

# A condition on #, and a value that meets it.
BOUNDS = [("# > 0", 1), ("# >= 0", 0), ("# % 2 == 0", 2), ("# < 2", 0), ("# != 1", 3)]


@dataclass(frozen=True)
class Spot:
    """A place in a routine, with an object whose fields it may write."""
    writer: Writer
    group: Group
    on: Object

    def line(self, text: str) -> Statement:
        """The text is a step, as in laws.py."""
        return self.writer.step(text, self.group, self.on)

    def field(self) -> str:
        return self.writer.read(self.writer.dice.choice(list(self.group.roles.values())), self.on)

    def value(self) -> str:
        return self.writer.dice.choice(["n", "n", "-1", "n - 3", "5"])

    def stray(self, *code: Statement) -> Code:
        """Code that may break the clause, which now and then is mended afterwards."""
        return [*code, *(self.writer.repair(self.group, self.on) if self.writer.draft.chance(0.2) else [])]

    def if_really(self, condition: str, before: str = "") -> Code:
        """A write under a condition that a verifier may wrongly take to be false."""
        return self.stray(Statement(f"{{ {before} if ({condition}) {self.field()} = {self.value()}; }}"))

    def interrupted(self, text: str) -> Code:
        """An update with a statement in the middle of it, or now and then after it."""
        update = self.writer.dice.choice([each for each in self.group.law.updates if len(each.steps) > 1])
        steps = self.writer.steps(update, self.group, self.on)
        steps.insert(1 if self.writer.draft.chance(0.8) else len(steps), Statement(text))
        return when(self.writer.spell(update.guard, self.group, self.on), steps)


class Site:
    """A program, and the clause in it that the fault is to concern."""

    def __init__(self, draft: Draft, group: Group) -> None:
        self.draft, self.group = draft, group

    def pick(self, *choices: str) -> str:
        return self.draft.dice.choice(choices)

    def declare(self, text: str, executed: str = "", reset: str = "", holds: str = "") -> None:
        self.draft.program.declarations.append(Declaration(text, executed, reset, holds))

    def library(self, declarations: str, definitions: str) -> None:
        """The verifier sees only the declarations, and in a system header."""
        seed = self.draft.program.seed
        self.declare(f'# 1 "library{seed}.h" 3\n{declarations}\n# 1 "program{seed}.cpp"',
                     f"{declarations}\n{definitions}")

    def spare(self) -> str:
        """A global that no clause reads."""
        self.declare("Cell spare;", "Cell spare{nullptr, 0};")
        return "spare"

    def routine(self, stem: str, free: bool = False) -> Writer:
        owner = "" if free else self.group.owner
        made = Routine(self.draft.fresh(stem), owner, Kind.FREE if free else Kind.METHOD)
        self.draft.program.routines.append(made)
        return Writer(self.draft, made, self.group.owner, depth=1)

    def surrounded(self, code: Code) -> Code:
        head, tail = self.draft.dice.choice([("", "")] * 4 + [
            ("if (n != 0)", ""), ("for (int i = 0; i < 2; ++i)", ""), ("for (int i = 0; i < n; ++i)", ""),
            ("[&]", "();")])
        return [Statement(head, code, tail, peelable=True)] if head else code

    def method(self, make: Callable[[Spot], Code]) -> None:
        """Adds a routine that works on its own object or on another, among other actions. Later code may call it."""
        writer = self.routine("risk")
        if self.draft.chance(0.2):
            writer.routine.parameter = self.group.owner
        on = Object.named(self.group.owner, "o") if writer.routine.parameter else Object.this(self.group.owner)
        writer.routine.body = self.surrounded(make(Spot(writer, self.group, on)))
        writer.write(int(self.draft.chance(0.25)))

    def anywhere(self, text: str) -> None:
        """Adds a routine with a statement that concerns globals alone."""
        writer = self.routine("risk", free=self.draft.chance(0.7))
        writer.routine.body = self.surrounded([Statement(text)])
        writer.write(0)

    def upkeep(self) -> None:
        """Adds a routine with each correct update, so that clients can bring the clause's fields into use."""
        writer, this = self.routine("tend"), Object.this(self.group.owner)
        for index, update in enumerate(self.group.law.updates):
            guard = writer.spell(update.guard, self.group, this)
            writer.routine.body += when(f"(n & 1) == {index}", when(guard, writer.steps(update, self.group, this)))
        writer.write(0)

    def lender(self, result: str, text: str, client: str) -> None:
        """Adds a routine that returns something, and says what clients do with that."""
        writer = self.routine("lend")
        writer.routine.result, writer.routine.client = result, client
        writer.routine.body = [writer.step(text, self.group, Object.this(self.group.owner))]

    def number(self) -> str:
        return self.pick("-1", "0", "1", "1", "3", "4")

    def aggregate(self, nested: bool = False, members: str = "") -> list[str]:
        """Declares Value, with public fields under a scalar law, and gives the names of the fields."""
        law = self.draft.dice.choice(laws.SCALAR)
        clause = law.clause.format(**{role: "part." * nested + role for role, _, _ in law.fields})
        fields = " ".join(f"int {role} = {initial};" for role, _, initial in law.fields)
        self.declare(f"struct Part {{ {fields} }};\n" * nested + f"struct [[invariant({clause})]] Value {{\n"
                     f"  {'Part part;' if nested else fields} int note = 0; {members}\n"
                     f"  bool holds() const {{ return {clause}; }}\n}};")
        return [role for role, _, _ in law.fields]

    def guarded(self, member: str) -> None:
        """Declares Value, with a private field and a member that sets it. The # is that member's precondition."""
        bound, good = self.draft.dice.choice(BOUNDS)
        clause = bound.replace("#", "level")
        self.declare(f"class [[invariant({clause})]] Value {{\npublic:\n  Value() = default;\n"
                     f"  {member.replace('#', bound.replace('#', 'k'))}\n"
                     f"  bool holds() const {{ return {clause}; }}\nprivate:\n  int level = {good};\n}};")

    def values(self, initializer: str = "") -> None:
        """Declares a global container of Value."""
        container = self.pick("vector", "vector", "deque", "list")
        self.declare(f"std::{container}<Value> values{initializer};",
                     reset="" if initializer else "oracle::renew(values, 2);",
                     holds="std::ranges::all_of(values, &Value::holds)")
