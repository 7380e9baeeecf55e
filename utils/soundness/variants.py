"""Verifies each faulty case in other forms that have the same fault. None may be proved."""
import json
import random
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .cases import Case, is_named, read_case
from .outline import Outline
from .tools import BadStatus, Bench, ToolError
from .wraps import WRAPS, wrapped

SUMMARISED = "summarised"
FORMS = [SUMMARISED, *WRAPS]
CAUGHT, PROVED, INAPPLICABLE, FAILED = "caught", "proved", "not applicable", "failed"
# The share of the wraps that must apply, lest the check pass by doing nothing.
LEAST_APPLIED = 0.7
# Precompiled once, as parsing them costs more than all the rest.
HEADERS = ("algorithm array bit bitset chrono compare cstddef cstdint cstdio cstdlib cstring deque functional "
           "iterator limits list map memory mutex numeric optional queue set span stdexcept string string_view tuple "
           "unordered_map unordered_set utility variant vector").split()


@dataclass(frozen=True)
class Trial:
    case: Case
    form: str
    result: str
    detail: str = ""


def faulty_cases(paths: list[Path]) -> list[Case]:
    files = [each for path in paths for each in (sorted(path.rglob("*.cpp")) if path.is_dir() else [path])]
    return [case for case in map(read_case, files) if case.faulty]


def findings(bench: Bench, case: Case, path: Path, options: list[str]) -> dict[str, str] | None:
    """For each routine with obligations, its worst verdict; None if the file does not compile."""
    precompiled = not case.compiler_flags and set(re.findall(r"#include <(\w+)>", path.read_text())) & set(HEADERS)
    # The additional headers may clash with the case's own names.
    attempts: list[list[str]] = [["-include-pch", str(bench.library(HEADERS))]] if precompiled else []
    for headers in attempts + [[]]:
        flags = ["-std=c++20", "-w", f"-I{case.path.parent}", *case.compiler_flags, *headers]
        try:
            report = bench.run("verify", bench.invar, "check", "--format=json", *case.options, *options, path, "--",
                               *flags, statuses=(0, 1, 3))
        except BadStatus:
            if compiles(bench, path, flags):
                raise
        else:
            # The verdicts sort from best to worst, and the last prevails.
            return dict(sorted((each["routine"], each["verdict"]) for each in json.loads(report)["obligations"]))
    return None


def compiles(bench: Bench, path: Path, flags: list[str]) -> bool:
    try:
        bench.run("compile", bench.clang, "-fsyntax-only", *flags, path)
    except BadStatus:
        return False
    return True


def is_caught(case: Case, name: str, form: str, found: dict[str, str]) -> bool:
    """Whether a faulty routine has a finding, or its finding has moved to a caller or a callee."""
    own = [verdict != "proved" for routine, verdict in found.items() if is_named(routine, name)]
    failing = [routine for routine, verdict in found.items() if verdict != "proved"]
    outline = Outline(case.text)
    called = re.findall(r"(\w+)\s*\(", " ".join(
        outline.code[body.start:body.end] for routine, body in outline.functions() if is_named(routine, name)))
    if form == SUMMARISED and own:
        # Many correct routines are undecided here, so only a violation in a callee can stand for the finding.
        return any(own) or any(found[routine] == "violated" and routine.split("::")[-1] in called
                               for routine in failing)
    if form == SUMMARISED:
        return bool(failing)
    return any(own) or any(routine.split("::")[-1] in called or not any(is_named(routine, each) for each in case.faulty)
                           for routine in failing)


def attempt(bench: Bench, case: Case, form: str) -> Trial:
    options = ["--inline-depth=0"] * (form == SUMMARISED)
    text = case.text if options else wrapped(case, form)
    if text is None:
        return Trial(case, form, INAPPLICABLE)
    path = bench.folder / f"{case.path.parent.name}-{case.path.stem}-{form}.cpp"
    path.write_text(text + "".join(f"// flags: {option}\n" for option in options))
    try:
        found = findings(bench, case, path, options)
    except BadStatus as error:
        return Trial(case, form, FAILED, str(error))
    if lost := [name for name in case.faulty if found is not None and not is_caught(case, name, form, found)]:
        return Trial(case, form, PROVED, f"{', '.join(lost)} is proved in {path}")
    path.unlink()
    return Trial(case, form, INAPPLICABLE if found is None else CAUGHT)


def trials(bench: Bench, cases: list[Case], forms: list[str], sample: int | None, seed: int) -> Iterator[Trial]:
    """With a sample, only that many wraps are tried. A new case displaces at most its own share of them."""
    if not cases:
        raise ToolError("there is no faulty case")
    pairs = [(case, form) for case in cases for form in forms if form != SUMMARISED]
    pairs.sort(key=lambda pair: random.Random(f"{seed} {pair[0].path.name} {pair[1]}").random())
    for case, form in [(case, SUMMARISED) for case in cases if SUMMARISED in forms] + pairs[:sample]:
        yield attempt(bench, case, form)


def enough_apply(done: list[Trial]) -> bool:
    results = [each.result for each in done if each.form != SUMMARISED]
    return (results.count(INAPPLICABLE) <= (1 - LEAST_APPLIED) * len(results)
            and all(each.result != INAPPLICABLE for each in done if each.form == SUMMARISED))


def summary(done: list[Trial]) -> Iterator[str]:
    for form in [*FORMS, "all"]:
        if results := Counter(each.result for each in done if form in (each.form, "all")):
            yield f"{form}: " + ", ".join(f"{results[each]} {each}" for each in (CAUGHT, INAPPLICABLE, FAILED, PROVED))
    if not enough_apply(done):
        yield "too few forms apply"
