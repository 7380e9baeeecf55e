"""Finds the functions in a small C++ file, and the statements in them, by their brackets."""
import re
from collections.abc import Iterator
from dataclasses import dataclass

NOISE = re.compile(r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])*'|^[ \t]*\#(?:\\\n|[^\n])*""",
                   re.S | re.M)
SCOPE = re.compile(r"\b(?:class|struct|union|namespace)\b\s*(?:alignas\s*\(.*?\)\s*)?([\w:]*)[^()=]*$", re.S)
FUNCTION = re.compile(r"((?:\w+\s*::\s*)*(?:operator\s*(?:\(\s*\)|[^\s(][^(]*?)|~?\w+))\s*\(")
LABEL = re.compile(r"(?:case\b(?:[^:]|::)*|\w+\s*):(?!:)")


@dataclass(frozen=True)
class Span:
    """A statement, with the comments and attributes before it."""
    start: int
    end: int
    # The statements directly inside; none for an expression or a declaration.
    parts: tuple["Span", ...] = ()


class Outline:
    def __init__(self, text: str) -> None:
        # The text with blanks for comments, literals, directives and attributes.
        self.code = NOISE.sub(lambda found: " " * len(found[0]), text)
        while (start := self.code.find("[[")) >= 0:
            end = self.after_group(start)
            self.code = self.code[:start] + " " * (end - start) + self.code[end:]

    def after_group(self, start: int) -> int:
        depth = 0
        for index in range(start, len(self.code)):
            depth += (self.code[index] in "([{") - (self.code[index] in ")]}")
            if depth == 0:
                return index + 1
        return len(self.code)

    def next_of(self, wanted: str, index: int) -> int:
        """Where one of the characters next occurs outside brackets."""
        while index < len(self.code) and self.code[index] not in wanted:
            index = self.after_group(index) if self.code[index] in "([{" else index + 1
        return index

    def skip_blanks(self, index: int) -> int:
        return len(self.code) - len(self.code[index:].lstrip())

    def word_at(self, index: int) -> str:
        found = re.compile(r"\s*(\w+|\S)").match(self.code, index)
        return found[1] if found else ""

    def functions(self, index: int = 0, outer: str = "") -> Iterator[tuple[str, Span]]:
        """The qualified name and the body of each function that is defined in the scope that starts there."""
        start = index
        while (index := self.next_of(";{}", index)) < len(self.code) and self.code[index] != "}":
            head, after = self.code[start:index], self.after_group(index)
            while (plainer := re.sub(r"(?<!operator)(?<!<)<[^<>()]*>", "", head)) != head:
                head = plainer
            if self.code[index] == "{":
                if re.search(r"\)[\s\w]*:(?!:).*\w\s*$", head, re.S):
                    # The braces are those of a member's initializer.
                    index = after
                    continue
                if scope := SCOPE.search(head):
                    yield from self.functions(index + 1, f"{outer}{scope[1]}::" if scope[1] else outer)
                elif function := FUNCTION.search(re.sub(r"\b(?:public|protected|private)\s*:", "", head)):
                    yield outer + re.sub(r"\s*(::|operator(?=\s*\W))\s*", r"\1", function[1]), self.statement(index)
            start = index = after

    def statement(self, start: int) -> Span:
        while label := LABEL.match(self.code, self.skip_blanks(start)):
            start = label.end()
        word = self.word_at(start)
        index = self.skip_blanks(start) + len(word)
        parts = []

        def take(at: int) -> int:
            parts.append(self.statement(at))
            return parts[-1].end

        def after_head() -> int:
            return self.after_group(self.code.index("(", index))

        if word == "{":
            while self.word_at(index) not in ("}", ""):
                index = take(index)
            index = self.skip_blanks(index) + 1
        elif word in ("if", "for", "while", "switch"):
            index = take(after_head())
            if word == "if" and self.word_at(index) == "else":
                index = take(self.skip_blanks(index) + len("else"))
        elif word == "do":
            index = self.next_of(";", take(index)) + 1
        elif word == "try":
            index = take(index)
            while self.word_at(index) == "catch":
                index = take(after_head())
        else:
            index = self.next_of(";}", start)
            index += self.code[index:index + 1] == ";"
        return Span(start, index, tuple(parts))
