"""Visibility and slices, worked out from docs/rule.md without asking invar."""
import re

from .program import Class, Clause, Field, Kind, Program, Routine

# The classes that may use something. None is everyone.
Visibility = frozenset[str] | None


def declared(program: Program, owner: str, access: str) -> Visibility:
    if access == "public":
        return None
    clients = {owner, *program.class_named(owner).friends}
    if access == "protected":
        heirs = [each.name for each in program.classes if program.is_a(each.name, owner)]
        clients.update(heirs, (f"unseen heirs of {name}" for name in heirs))
    return frozenset(clients)


def of_field(program: Program, member: Field) -> Visibility:
    return None if member.getter else declared(program, member.owner, member.access)


def of_routine(program: Program, routine: Routine) -> Visibility:
    if not routine.owner or routine.kind is Kind.VIRTUAL:
        return None
    return declared(program, routine.owner, routine.access)


def of_clause(program: Program, owner: Class, clause: Clause) -> Visibility:
    words = set(re.findall(r"\w+", clause.text))
    named = [of_field(program, member) for member in program.fields_of(owner.name) if member.name in words]
    limits = [clients for clients in named if clients is not None]
    return frozenset.intersection(*limits) if limits else None


def slice_of(program: Program, routine: Routine) -> list[Clause]:
    callers = of_routine(program, routine)

    def within(clients: Visibility) -> bool:
        return callers is None or (clients is not None and clients <= callers)

    return [clause for owner in program.classes for clause in owner.clauses
            if within(of_clause(program, owner, clause))]
