"""Rewrites the statements of a routine so that they do the same by a way that is harder to follow.

A statement is wrapped only if that cannot change what it does, so a fault is always kept.
"""
import re
from collections.abc import Iterator
from dataclasses import dataclass

from .cases import Case, is_named
from .outline import Outline, Span

ROUNDS = "extern unsigned wrapped_rounds;\n"
DECLARATION = re.compile(r"\s*(?:(?:auto|const|constexpr|static|struct|class|enum|union|using|typedef)\b"
                         r"|(?!(?:delete|throw|new|do|else)\b)[\w:]+(?:<.*>[\w:]*[\s*&]*|\s[\s*&]*|[*&]+\s*)[\w(])",
                         re.S)
# A jump would stay inside a closure, and a leading assert would no longer be a precondition.
ROOTED = re.compile(r"\b(?:return|goto|co_\w+|va_\w+|\w*assert\w*|\w*ASSERT\w*|\w*CHECK\w*)\b")
WRITE = re.compile(r"\s*(?:(?:\+\+|--)(?P<after>[^;,]+);"
                   r"|(?P<before>[\w*(][^;,=?]*?)\s*(?:(?:\+\+|--)\s*;|(?:[-+*/%|&^]|<<|>>)?(?<![<>!])=(?!=)))")


@dataclass(frozen=True)
class Wrap:
    # What takes the place of a statement, which is the $.
    form: str
    support: str = ""
    # What takes the place of the object that an assignment writes, if that is wrapped instead.
    place: str = ""


WRAPS = {
    "loop": Wrap("for (unsigned long long wrapped_at = wrapped_rounds, wrapped_i = 0; wrapped_i <= wrapped_at; "
                 "++wrapped_i) if (wrapped_i == wrapped_at) { $ }", ROUNDS),
    "recursion": Wrap("wrapped_later(wrapped_rounds, [&] { $ });", ROUNDS + (
        "template <class F> static void wrapped_later(unsigned depth, const F &f) {\n"
        "  if (depth > 0) wrapped_later(depth - 1, f); else f();\n}\n")),
    "lambda": Wrap("auto wrapped_f = [&] { $ }; [&] { wrapped_f(); }();"),
    "algorithm": Wrap("int wrapped_one[1] = {}; std::for_each(wrapped_one, wrapped_one + 1, [&](int) { $ });",
                      "#include <algorithm>\n"),
    # An algorithm of which invar has no model.
    "unmodelled": Wrap("int wrapped_two[2] = {}; std::adjacent_difference(wrapped_two, wrapped_two + 2, wrapped_two, "
                       "[&](int, int) { $ return 0; });", "#include <numeric>\n"),
    "void-pointer": Wrap("auto wrapped_f = [&] { $ }; wrapped_same(wrapped_f)();", (
        "template <class T> static T &wrapped_same(T &object) {\n"
        "  void *raw = &object;\n  return *static_cast<T *>(raw);\n}\n"), "wrapped_same($)"),
    # The write keeps the assert from being a precondition.
    "assert": Wrap("wrapped_rounds = 0; auto wrapped_f = [&] { $ return true; }; assert(wrapped_f());",
                   "#include <cassert>\n" + ROUNDS),
}


def can_move(outline: Outline, span: Span) -> bool:
    code, first = outline.code[span.start:span.end], outline.word_at(span.start)
    keeps = {"break": first in ("for", "while", "do", "switch"), "continue": first in ("for", "while", "do"),
             "case": first == "switch", "default": first == "switch"}
    if ROOTED.search(code) or any(re.search(rf"\b{word}\b", code) for word, kept in keeps.items() if not kept):
        return False
    return bool(span.parts) or not (DECLARATION.match(code) or code.strip(" \n{};") == "")


def movable_in(outline: Outline, outer: Span) -> Iterator[Span]:
    """The largest statements that can be wrapped. Blocks are entered, so that each step of an update is apart."""
    for span in outer.parts:
        if outline.word_at(span.start) not in ("{", "if", "try") and can_move(outline, span):
            yield span
        else:
            yield from movable_in(outline, span)


def rewritten(wrap: Wrap, outline: Outline, text: str, span: Span) -> str:
    write = WRITE.match(outline.code, span.start, span.end) if wrap.place and not span.parts else None
    if write:
        start, end = write.span("after" if write["after"] else "before")
        if text[start:end].count("(") == text[start:end].count(")"):
            return text[span.start:start] + wrap.place.replace("$", text[start:end]) + text[end:span.end]
    return " { " + wrap.form.replace("$", text[span.start:span.end]) + " }"


def wrapped(case: Case, name: str) -> str | None:
    """The case with its faulty routines rewritten; None if they have no statement that can be wrapped."""
    wrap, outline, text = WRAPS[name], Outline(case.text), case.text
    # The fault may be that an assert's side effect has no counterpart outside one.
    if name == "assert" and re.search(r"assert\((\+\+|--)", outline.code):
        return None
    spans = []
    for routine, body in outline.functions():
        if any(is_named(routine, faulty) for faulty in case.faulty):
            inside = Span(body.start + 1, body.end - 1, body.parts)
            whole = [inside] if body.parts and not ROOTED.search(outline.code, body.start, body.end) else []
            spans += list(movable_in(outline, body)) or whole
    for span in reversed(spans):
        text = text[:span.start] + rewritten(wrap, outline, text, span) + text[span.end:]
    return wrap.support + text if spans else None
