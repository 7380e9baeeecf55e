"""The runs that are timed. Each fails unless it gave the expected verdicts."""
import importlib
import json
import re
import sys
from pathlib import Path
from typing import Any

from .measure import CLANG, ROOT, Bench, Command, Run


def from_tests(module: str) -> Any:
    """A module of test/support."""
    folder = str(ROOT / "test/support")
    if folder not in sys.path:
        sys.path.append(folder)
    return importlib.import_module(module)


cases = from_tests("run_case")


def obligations_of(run: Run) -> list[dict[str, Any]]:
    run.require(run.status in (0, 1, 3), f"invar exits with {run.status}")
    return list(json.loads(run.output)["obligations"])


def prove(bench: Bench, arguments: Command) -> Run:
    run = bench.run([bench.invar, "check", "--format=json", *arguments])
    run.require({each["verdict"] for each in obligations_of(run)} == {"proved"}, "everything should be proved")
    return run


def check_case(bench: Bench, path: Path) -> Run:
    case = cases.read_case(path)
    run = bench.run([bench.invar, "check", "--format=json", *case.options, path, "--", *case.compiler_flags])
    faults = cases.verdict_faults(case, obligations_of(run))
    run.require(not faults, "; ".join(faults))
    return run


def parse_case(bench: Bench, path: Path) -> Run:
    run = bench.run([CLANG, "-fsyntax-only", "-Wno-unknown-attributes", *cases.read_case(path).compiler_flags, path])
    run.require(run.status == 0, "it should compile")
    return run


def check_case_in_plugin(bench: Bench, path: Path, command: Run) -> Run:
    """Its findings must be those of the command."""
    case = cases.read_case(path)
    options = [word for option in case.options for word in ("-Xclang", "-plugin-arg-invar", "-Xclang", option)]
    run = bench.run([CLANG, bench.load_plugin, *options, "-fsyntax-only", *case.compiler_flags, path])
    shown = set(re.findall(r"warning: (.*) \[(invar-[a-z-]+)\]$", run.errors, re.M))
    expected = {(each["message"], each["check"]) for each in obligations_of(command) if each["verdict"] != "proved"}
    run.require(run.status == 0 and shown == expected, "the plugin should find what the command finds")
    return run


def prove_in_dafny(bench: Bench, path: Path) -> Run:
    run = bench.run(["dafny", "/compile:0", path])
    run.require(run.status == 0 and bool(re.search(r"with [1-9]\d* verified, 0 errors$", run.output, re.M)),
                "Dafny should verify it")
    return run
