"""A generated program: classes, clauses, routines and statements, and who may use what."""
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum

RULES = ["weak-s", "weak-c", "strong"]


class Kind(Enum):
    """The values are those of oracle::Kind."""
    METHOD = "Method"
    VIRTUAL = "Virtual"
    FREE = "Free"
    HELPER = "Helper"  # file-local, or a private static member
    CONSTRUCTOR = "Constructor"
    DESTRUCTOR = "Destructor"
    TRANSFER = "Transfer"  # a copy or move constructor
    ASSIGNMENT = "Assignment"


@dataclass(eq=False)
class Statement:
    """A line, or with a body, `text { body } tail`."""
    text: str
    body: list["Statement"] | None = None
    tail: str = ""
    # Its text declares nothing, so the body compiles without it.
    peelable: bool = False


@dataclass(eq=False)
class Field:
    name: str
    owner: str
    type: str  # a key of source.TYPES
    target: str = ""  # the class of a pointer, part or box
    initial: int = 0
    access: str = "private"
    getter: bool = False


@dataclass(eq=False)
class Clause:
    text: str
    remote: bool


@dataclass(eq=False)
class Routine:
    """Takes `o` if it has a parameter class, and `int n` unless it copies, moves or destroys."""
    name: str
    owner: str
    kind: Kind
    access: str = "public"
    parameter: str = ""
    passing: str = "{} &"
    result: str = "void"
    overrides: bool = False
    # The compiler writes it, so only the instrumented program spells it out.
    implicit: bool = False
    pre: str = ""
    # The precondition is spelled as a leading assert.
    asserts: bool = False
    post: str = ""
    # What a client does with the result of a call, which is the $.
    client: str = "$"
    body: list[Statement] = field(default_factory=list)

    @property
    def transfers(self) -> bool:
        return self.kind in (Kind.TRANSFER, Kind.ASSIGNMENT)

    @property
    def creates(self) -> bool:
        return self.kind in (Kind.CONSTRUCTOR, Kind.TRANSFER)

    @property
    def moves(self) -> bool:
        return self.passing.endswith("&&")


@dataclass(eq=False)
class Class:
    name: str
    bases: list[str] = field(default_factory=list)
    # It is the one instantiation of a template.
    template: bool = False
    friends: list[str] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)
    clauses: list[Clause] = field(default_factory=list)


@dataclass(eq=False)
class Declaration:
    """C++ that comes before the classes, and that the oracle does not watch."""
    text: str
    # What takes its place in the program that is run.
    executed: str = ""
    # Starts each run.
    reset: str = ""
    # That the objects which it declares satisfy their invariants.
    holds: str = ""


@dataclass(eq=False)
class Program:
    seed: int
    rule: str
    classes: list[Class] = field(default_factory=list)
    routines: list[Routine] = field(default_factory=list)
    # Each has no owner, and is an int, a pointer or a function.
    globals: list[Field] = field(default_factory=list)
    features: set[str] = field(default_factory=set)
    declarations: list[Declaration] = field(default_factory=list)
    compiler_flags: tuple[str, ...] = ()

    def class_named(self, name: str) -> Class:
        return self.lineage(name)[0]

    def lineage(self, name: str) -> list[Class]:
        """The class and its bases, nearest first. Empty for no name."""
        named = [each for each in self.classes if each.name == name]
        return named + [found for each in named for base in each.bases for found in self.lineage(base)]

    def is_a(self, name: str, base: str) -> bool:
        return any(each.name == base for each in self.lineage(name))

    def fields_of(self, name: str) -> list[Field]:
        return [member for each in self.lineage(name) for member in each.fields]

    def clauses(self) -> list[Clause]:
        return [clause for each in self.classes for clause in each.clauses]

    def members_of(self, name: str) -> list[Routine]:
        return [routine for routine in self.routines if routine.owner == name]


def blocks_in(body: list[Statement]) -> Iterator[list[Statement]]:
    yield body
    for statement in body:
        if statement.body is not None:
            yield from blocks_in(statement.body)


def when(condition: str, body: list[Statement]) -> list[Statement]:
    return [Statement(f"if ({condition})", body, peelable=True)] if condition else body
