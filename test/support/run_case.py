"""Checks one case against its own comments, and the plugin against the command.

usage: run_case.py INVAR CLANG PLUGIN CASE

  // expect: proved                     everything is proved, and there is something
  // expect: violated Class::routine    the routine has a violation
  // expect: undecided Class::routine   it has an undecided obligation, and no violation
  // expect: not-proved Class::routine  it has one or the other; the rest may be undecided
  // flags: --rule=strong               options for invar; after `--`, flags for the compiler

Routines that no line names must be proved.
"""
import json
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

VERDICTS = ["proved", "undecided", "violated"]
ALLOWED = {"violated": ["violated"], "undecided": ["undecided"], "not-proved": ["undecided", "violated"]}
EXIT_STATUS = {"proved": 0, "violated": 1, "undecided": 3}
# Only there to end a hang.
PATIENCE_SECONDS = 600

Obligation = dict[str, Any]
Finding = tuple[str, str]


@dataclass
class Case:
    path: Path
    expectations: list[list[str]]
    options: list[str]
    compiler_flags: list[str]


def read_case(path: Path) -> Case:
    text = path.read_text(errors="replace")
    expectations = [line.strip().split(None, 1) for line in re.findall(r"^// expect: (.+)$", text, re.M)]
    flags = shlex.split(" ".join(re.findall(r"^// flags: (.+)$", text, re.M)))
    split = flags.index("--") if "--" in flags else len(flags)
    return Case(path, expectations, flags[:split], ["-std=c++20", *flags[split + 1:]])


def run(command: list[str]) -> subprocess.CompletedProcess[str]:
    print("$", shlex.join(command))
    return subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=PATIENCE_SECONDS)


def worst(obligations: list[Obligation]) -> str:
    return max((str(each["verdict"]) for each in obligations), key=VERDICTS.index, default="proved")


def is_named(routine: str, name: str) -> bool:
    return f"::{routine}".endswith(f"::{name}")


def verdict_faults(case: Case, obligations: list[Obligation]) -> list[str]:
    faults = [] if obligations else ["there are no obligations"]
    names = []
    for expectation in case.expectations:
        if expectation == ["proved"]:
            continue
        if len(expectation) != 2 or expectation[0] not in ALLOWED:
            faults.append(f"cannot read 'expect: {' '.join(expectation)}'")
            continue
        kind, name = expectation
        names.append(name)
        verdict = worst([each for each in obligations if is_named(each["routine"], name)])
        if verdict not in ALLOWED[kind]:
            faults.append(f"{name} should be {kind}, but is {verdict}")
    lenient = any(expectation[0] == "not-proved" for expectation in case.expectations)
    tolerated = ["proved", "undecided"] if lenient else ["proved"]
    for each in obligations:
        if each["verdict"] not in tolerated and not any(is_named(each["routine"], name) for name in names):
            faults.append(f"{each['routine']} should be proved, but is {each['verdict']}")
    return faults


def command_findings(obligations: list[Obligation]) -> set[Finding]:
    return {(each["message"], each["check"]) for each in obligations if each["verdict"] != "proved"}


def plugin_faults(case: Case, clang: str, plugin: str, obligations: list[Obligation]) -> list[str]:
    arguments = [word for option in case.options for word in ("-Xclang", "-plugin-arg-invar", "-Xclang", option)]
    result = run([clang, f"-fplugin={plugin}", *arguments, "-fsyntax-only", *case.compiler_flags, str(case.path)])
    print(result.stderr)
    if result.returncode != 0:
        return [f"the compiler exits with {result.returncode}"]
    shown = set(re.findall(r"^(?:\S.*?: )?warning: (.*) \[(invar-[a-z-]+)\]$", result.stderr, re.M))
    expected = command_findings(obligations)
    return ([f"only the command reports {finding}" for finding in sorted(expected - shown)]
            + [f"only the plugin reports {finding}" for finding in sorted(shown - expected)])


def faults_of(case: Case, invar: str, clang: str, plugin: str) -> list[str]:
    if not case.expectations:
        return ["there is no 'expect:' line"]
    result = run([invar, "check", "--format=json", *case.options, str(case.path), "--", *case.compiler_flags])
    if result.returncode not in EXIT_STATUS.values():
        return [f"invar exits with {result.returncode}:\n{result.stderr}"]
    obligations = json.loads(result.stdout)["obligations"]
    faults = verdict_faults(case, obligations)
    if result.returncode != EXIT_STATUS[worst(obligations)]:
        faults.append(f"invar exits with {result.returncode}, but the worst verdict is {worst(obligations)}")
    return faults + plugin_faults(case, clang, plugin, obligations)


def main() -> int:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    invar, clang, plugin, path = sys.argv[1:]
    faults = faults_of(read_case(Path(path)), invar, clang, plugin)
    for fault in dict.fromkeys(faults):
        print("FAULT:", fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
