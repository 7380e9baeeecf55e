"""Counts the lines that a program has only for its verifier."""
import re


def in_cxx(text: str) -> int:
    """The lines that hold any part of one of invar's attributes."""
    lines: set[int] = set()
    for attribute in re.finditer(r"\[\[(?:invariant|pre|post|invar::).*?\]\](?!\])", text, re.S):
        first = text.count("\n", 0, attribute.start())
        lines.update(range(first, first + attribute[0].count("\n") + 1))
    return len(lines)


def in_dafny(text: str) -> int:
    """Contracts, frames, and the predicates that state the invariant, without their braces."""
    count, in_predicate = 0, False
    for line in map(str.strip, text.splitlines()):
        in_predicate = line.startswith("predicate ") or (in_predicate and line != "}")
        count += (in_predicate and line != "{") or line.startswith(("requires ", "ensures ", "modifies "))
    return count
