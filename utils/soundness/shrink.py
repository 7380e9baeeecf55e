"""Cuts a program down while invar still proves it and it still fails."""
import copy
import re
from collections.abc import Callable

from . import source
from .program import Kind, Program, Statement, blocks_in
from .tools import Bench

# Something to remove from a program, and what to do about it.
Cut = tuple[object, str]


def cuts_of(program: Program) -> list[Cut]:
    """Each leaves a program that compiles, whichever others are made too."""
    words = re.findall(r"\w+", source.declarations(program))
    statements = [statement for routine in program.routines if routine.result == "void"
                  for block in blocks_in(routine.body) for statement in block]
    code = set(re.findall(r"\w+", " ".join(
        [line for routine in program.routines for line in [*source.lines_of(routine.body), routine.post]]
        + [clause.text for clause in program.clauses()])))
    fields = [member for each in program.classes for member in each.fields]
    overridden = {routine.name for routine in program.routines if routine.overrides}
    named = code | {each.target for each in fields + program.globals} | {
        routine.parameter for routine in program.routines if routine.parameter != routine.owner}
    # A base is needed for as long as it has something that a subclass may use.
    named |= {base.name for each in program.classes for base in map(program.class_named, each.bases)
              if base.fields or base.bases or any(routine.kind in (Kind.METHOD, Kind.VIRTUAL)
                                                  for routine in program.members_of(base.name))}
    unused: list[object] = [each for each in program.classes if each.name not in named and len(program.classes) > 1]
    unused += [routine for routine in program.routines if routine.kind is Kind.DESTRUCTOR or routine.overrides
               or (routine.kind is not Kind.CONSTRUCTOR and not routine.transfers
                   and routine.name not in code | overridden)]
    unused += program.clauses()
    unused += [each for each in fields + program.globals if not code & {each.name, f"get_{each.name}"}]
    cuts = [(each, "remove") for each in unused + list(statements)]
    cuts += [(each, "peel") for each in statements if each.peelable and "peer" not in each.text]
    cuts += [(each, "hide") for each in fields if each.getter and words.count(f"get_{each.name}") == 1]
    cuts += [(each, "instantiate") for each in program.classes if each.template]
    if not code & {"taken", "operator"} and any(routine.transfers for routine in program.routines):
        cuts.append((program, "pin"))
    return cuts


def without(original: Program, cuts: list[Cut]) -> Program:
    program, copied = copy.deepcopy((original, cuts))
    gone = [each for each, how in copied if how == "remove"]

    def trimmed(body: list[Statement]) -> list[Statement]:
        kept = []
        for statement in body:
            if statement.body is not None:
                statement.body = trimmed(statement.body)
            if statement not in gone:
                kept += statement.body or [] if (statement, "peel") in copied else [statement]
        return kept

    program.classes = [each for each in program.classes if each not in gone]
    names = ["", *(each.name for each in program.classes)]
    program.globals = [each for each in program.globals if each not in gone]
    program.routines = [each for each in program.routines if each not in gone and each.owner in names
                        and not (each.transfers and (program, "pin") in copied)]
    for routine in program.routines:
        routine.body = trimmed(routine.body)
    for each in program.classes:
        each.template &= (each, "instantiate") not in copied
        each.bases = [name for name in each.bases if name in names]
        each.friends = [name for name in each.friends if name in names]
        each.clauses = [clause for clause in each.clauses if clause not in gone]
        each.fields = [member for member in each.fields if member not in gone]
        for member in each.fields:
            member.getter &= (member, "hide") not in copied
    return program


def disagreeing(bench: Bench, programs: list[Program]) -> list[bool]:
    proved = [each for each, verdict in zip(programs, bench.verify(programs)) if verdict == "proved"]
    failing = [each for each, behaviour in zip(proved, bench.execute(proved)) if behaviour.fault]
    return [each in failing for each in programs]


def shrink(program: Program, judge: Callable[[list[Program]], list[bool]]) -> Program:
    """Tries every cut in one batch, and then as many of the harmless ones together as stay harmless."""
    while True:
        cuts = cuts_of(program)
        harmless = [cut for cut, kept in zip(cuts, judge([without(program, [cut]) for cut in cuts])) if kept]
        if not harmless:
            return program
        longer = [without(program, harmless[:count]) for count in range(len(harmless), 1, -1)]
        program = next((each for each, kept in zip(longer, judge(longer)) if kept), without(program, harmless[:1]))
