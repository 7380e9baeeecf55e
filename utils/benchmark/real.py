"""Checks untouched classes of real projects, with the clauses and the planted faults in real-projects.json."""
import json
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .debian import source_tree
from .measure import CLANG, Bench, Run

Entry = dict[str, Any]
# The routine, the check and the clause.
Finding = tuple[str, str, str]


@dataclass(frozen=True)
class Result:
    name: str
    check: Run
    parse: Run
    # Every routine is proved, but for those through which a caller really can break a clause.
    clean: bool
    # The planted fault gives a new violation; or no finding at all.
    caught: bool
    missed: bool


def entries() -> list[Entry]:
    return list(json.loads((Path(__file__).parent / "real-projects.json").read_text()))


def findings(run: Run, verdicts: list[str]) -> set[Finding]:
    run.require(run.status in (0, 1, 3), "there is no report")
    obligations = json.loads(run.output)["obligations"]
    run.require(bool(obligations), "there are no obligations")
    return {(each["routine"], each["check"], each["clause"]) for each in obligations if each["verdict"] in verdicts}


def among(found: set[Finding], routines: list[str]) -> set[Finding]:
    return {each for each in found if any(f"::{each[0]}".endswith(f"::{name}") for name in routines)}


def measure(outer: Bench, entry: Entry) -> Result:
    folder = outer.scratch / entry["name"]
    shutil.copytree(source_tree(entry["source"], entry["version"]), folder, symlinks=True)
    bench = Bench(outer.build, folder, outer.repeats, outer.cpu_time)
    for name, text in entry.get("stubs", {}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        bench.write(name, text)

    def verify() -> Run:
        return bench.run([bench.invar, "check", "--format=json", "--no-cache", "-j1", *entry.get("options", []),
                          *(f"--invariant={clause}" for clause in entry["clauses"]), *entry["files"], "--",
                          *entry["flags"]])

    check, parse = bench.side_by_side(
        verify, lambda: bench.run([CLANG, "-fsyntax-only", "-w", "-xc++", *entry["flags"], *entry["files"]]))
    parse.require(parse.status == 0, "it does not compile")
    fault = entry["fault"]
    lines = (folder / fault["file"]).read_bytes().split(b"\n")
    lines[fault["line"] - 1] = fault["becomes"].encode()
    (folder / fault["file"]).write_bytes(b"\n".join(lines))
    faulty = verify()
    shutil.rmtree(folder)
    unproved = findings(check, ["violated", "undecided"])
    return Result(entry["name"], check, parse,
                  clean=unproved == among(unproved, list(entry.get("misuse", {}))),
                  caught=bool(among(findings(faulty, ["violated"]) - findings(check, ["violated"]), fault["routines"])),
                  missed=not among(findings(faulty, ["violated", "undecided"]), fault["routines"]))
