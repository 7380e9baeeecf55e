"""Checks one case against its own comments, and the other fronts against the command.

usage: run_case.py BUILD LLVM_TOOLS FRONTS CASE

FRONTS is `all`, `none`, names joined by commas, or `share`: the plugin, and one more that the case's name picks.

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
import sys
import zlib
from pathlib import Path

from fronts import FRONTS, Case, FrontFailed, Obligation, Tools, findings_of, run

VERDICTS = ["proved", "undecided", "violated"]
ALLOWED = {"violated": ["violated"], "undecided": ["undecided"], "not-proved": ["undecided", "violated"]}
EXIT_STATUS = {"proved": 0, "violated": 1, "undecided": 3}


def read_case(path: Path) -> Case:
    text = path.read_text(errors="replace")
    expectations = [line.strip().split(None, 1) for line in re.findall(r"^// expect: (.+)$", text, re.M)]
    flags = shlex.split(" ".join(re.findall(r"^// flags: (.+)$", text, re.M)))
    split = flags.index("--") if "--" in flags else len(flags)
    return Case(path, expectations, flags[:split], ["-std=c++20", *flags[split + 1:]])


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


def chosen_fronts(choice: str, case: Case) -> list[str]:
    if choice == "all":
        return list(FRONTS)
    if choice == "none":
        return []
    if choice != "share":
        return choice.split(",")
    # An editor cannot show a finding in a file that only a line marker names.
    marked = re.search(r'^# \d+ "', case.path.read_text(errors="replace"), re.M)
    others = [name for name in FRONTS if name != "plugin" and not (marked and name == "lsp")]
    return ["plugin", others[zlib.crc32(case.path.name.encode()) % len(others)]]


def front_faults(name: str, case: Case, tools: Tools, obligations: list[Obligation]) -> list[str]:
    try:
        shown = FRONTS[name](case, tools)
    except FrontFailed as failure:
        return [f"{name}: {failure}"]
    expected = findings_of(obligations)
    return ([f"the command reports {finding}, but {name} does not" for finding in sorted(expected - shown)]
            + [f"{name} reports {finding}, but the command does not" for finding in sorted(shown - expected)])


def faults_of(case: Case, tools: Tools, fronts: list[str]) -> list[str]:
    if not case.expectations:
        return ["there is no 'expect:' line"]
    result = run([tools.invar, "check", "--format=json", *case.options, case.path, "--", *case.compiler_flags])
    if result.returncode not in EXIT_STATUS.values():
        return [f"invar exits with {result.returncode}:\n{result.stderr}"]
    obligations = json.loads(result.stdout)["obligations"]
    faults = verdict_faults(case, obligations)
    if result.returncode != EXIT_STATUS[worst(obligations)]:
        faults.append(f"invar exits with {result.returncode}, but the worst verdict is {worst(obligations)}")
    return faults + [fault for name in fronts for fault in front_faults(name, case, tools, obligations)]


def main() -> int:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    build, llvm, choice, path = sys.argv[1:]
    case = read_case(Path(path).resolve())
    fronts = chosen_fronts(choice, case)
    if not set(fronts) <= set(FRONTS):
        sys.exit(f"'{choice}' is not all, none, share, or a list of {', '.join(FRONTS)}")
    faults = faults_of(case, Tools(Path(build).resolve(), Path(llvm)), fronts)
    for fault in dict.fromkeys(faults):
        print("FAULT:", fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
