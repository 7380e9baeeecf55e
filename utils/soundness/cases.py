"""Reads the comments of a file in test/cases."""
import re
import shlex
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Case:
    path: Path
    text: str
    options: list[str]
    compiler_flags: list[str]
    # The routines that it expects to be violated, or at least not proved.
    faulty: list[str]


def read_case(path: Path) -> Case:
    text = path.read_text(errors="replace")
    flags = shlex.split(" ".join(re.findall(r"^// flags: (.+)$", text, re.M)))
    split = flags.index("--") if "--" in flags else len(flags)
    return Case(path, text, flags[:split], flags[split + 1:],
                re.findall(r"^// expect: (?:violated|not-proved) (.+?)\s*$", text, re.M))


def is_named(routine: str, name: str) -> bool:
    return f"::{routine}".endswith(f"::{name}")
