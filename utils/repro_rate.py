#!/usr/bin/env python3
"""Builds and runs `invar repro` for each violation that some cases expect, and counts those that show.

A case names its violations in `// expect: violated ROUTINE` and `// expect: not-proved ROUTINE` lines, and its options
in `// flags:`. A `not-proved` routine counts only if invar calls it violated. With --strict, each routine has to
reproduce, unless the case has a line `// no repro: ROUTINE: PART OF THE REASON`.
"""
import argparse
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

SHOWN, REFUSED, UNDECIDED = "reproduced", "refused", "undecided"
# What a program prints if it starts from a state in which the rule lets the clause be false.
FALSE_BEFORE = "was false before the call"
# Only there to end a hang.
PATIENCE_SECONDS = 600


@dataclass
class Violation:
    case: Path
    routine: str
    may_be_undecided: bool
    flags: list[str]
    expected_refusal: str | None


def violations_in(case: Path) -> list[Violation]:
    text = case.read_text(errors="replace")
    flags = shlex.split(" ".join(re.findall(r"^// flags: (.+)$", text, re.M)))
    refusals = dict(re.findall(r"^// no repro: (\S+): (.+)$", text, re.M))
    return [Violation(case, routine, verdict == "not-proved", flags, refusals.get(routine))
            for verdict, routine in re.findall(r"^// expect: (violated|not-proved) (.*\S)", text, re.M)]


def run(command: list[str], folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace",
                          timeout=PATIENCE_SECONDS)


def build_and_run(program: str, compiler: str | None) -> tuple[str, str]:
    command = shlex.split(program.splitlines()[0].removeprefix("// Build: "))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "repro.cpp").write_text(program)
        built = run([compiler or command[0], *command[1:]], folder)
        if built.returncode != 0:
            errors = [line for line in built.stderr.splitlines() if re.search("error|undefined", line)]
            return "did not build", "\n".join(errors[:2])
        ran = run([str(folder / "repro")], folder)
    last_line = (ran.stdout.strip().splitlines() or [f"exit status {ran.returncode}"])[-1]
    return SHOWN if ran.returncode == 1 and last_line.startswith("'") else "did not show", last_line


def attempt(violation: Violation, invar: str, compiler: str | None) -> tuple[str, str]:
    written = run([invar, "repro", str(violation.case), f"--routine={violation.routine}", *violation.flags])
    if written.returncode == 0:
        return build_and_run(written.stdout, compiler)
    if violation.may_be_undecided and "has no violation" in written.stderr:
        return UNDECIDED, ""
    reason = (written.stderr.strip().splitlines() or [f"exit status {written.returncode}"])[-1].strip()
    return REFUSED if written.returncode == 3 else "failed", reason


def is_as_expected(violation: Violation, outcome: str, detail: str) -> bool:
    if violation.expected_refusal:
        return outcome == REFUSED and violation.expected_refusal in detail
    return outcome in (SHOWN, UNDECIDED)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("invar", help="the invar command")
    parser.add_argument("cases", nargs="+", type=Path, help="files, or folders to search")
    parser.add_argument("--compiler", help="run this instead of the compiler that a program names")
    parser.add_argument("--strict", action="store_true", help="exit with 1 unless every outcome is as expected")
    parser.add_argument("-j", type=int, default=1, help="how many to try at once")
    options = parser.parse_args()
    for path in options.cases:
        if not path.exists():
            parser.error(f"there is no {path}")
    files = [file for path in options.cases for file in (sorted(path.rglob("*.cpp")) if path.is_dir() else [path])]
    violations = [violation for file in files for violation in violations_in(file)]
    if not violations:
        parser.error("these cases expect no violation")

    counts: Counter[str] = Counter()
    surprises = false_before = 0
    with ThreadPoolExecutor(options.j) as pool:
        outcomes = pool.map(lambda each: attempt(each, options.invar, options.compiler), violations)
        for violation, (outcome, detail) in zip(violations, outcomes):
            print(f"{outcome}: {violation.case} {violation.routine}: {detail}", flush=True)
            counts[outcome] += 1
            false_before += outcome == SHOWN and FALSE_BEFORE in detail
            surprises += not is_as_expected(violation, outcome, detail)
    total = len(violations) - counts.pop(UNDECIDED, 0)
    others = "".join(f", {count} {outcome}" for outcome, count in sorted(counts.items()) if outcome != SHOWN)
    print(f"{counts[SHOWN]} of {total} violations reproduced{others}")
    if false_before:
        print(f"{false_before} of those that reproduced start with the clause false")
    return 1 if options.strict and surprises else 0


if __name__ == "__main__":
    sys.exit(main())
