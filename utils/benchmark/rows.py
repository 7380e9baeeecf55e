"""One function for each comparison."""
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median
from typing import Callable, Iterator

from . import annotations, programs, real, verdicts
from .measure import CLANG, ROOT, Bench, Failure, Run
from .table import Line

CASES = ROOT / "test/cases"
DAFNY_CASES = ["basics/company.cpp", "challenge/marriage.cpp", "challenge/circular_list.cpp"]
# What is generated, and its usual size.
SHAPES: list[tuple[str, Callable[[int], str], int]] = [
    ("methods in a class", programs.many_methods, 30),
    ("branches in a row", programs.many_branches, 20),
    ("nested calls through classes", programs.deep_calls, 3),
    ("nested private helpers", programs.deep_helpers, 2),
]
PROJECT_FILES = 200
EDITS = 10


def times(work: float, other: float) -> str:
    return " and ".join(f"{seconds:.{2 if seconds < 10 else 1}f} s" if seconds >= 1 else f"{seconds * 1000:.0f} ms"
                        for seconds in (work, other))


def sizes(work: Run, other: Run) -> str:
    return f"{work.megabytes:.0f} MB and {other.megabytes:.0f} MB"


def idle(bench: Bench) -> Iterator[Line]:
    parse = [CLANG, "-std=c++20", "-fsyntax-only", str(bench.write("plain.cpp", programs.unannotated(200)))]
    # Counts do not depend on what else runs.
    with ThreadPoolExecutor() as pool:
        loaded, plain = pool.map(bench.instructions, [[*parse, bench.load_plugin], parse])
    yield Line("No annotations, plugin loaded", "no plugin",
               f"{loaded / 1e6:,.0f} and {plain / 1e6:,.0f} million instructions", loaded / plain, at_most=1.02)


def field_lines(front: str, runs: dict[str, tuple[Run, Run]]) -> Iterator[Line]:
    work, parse = (geometric_mean(pair[side].seconds for pair in runs.values()) for side in (0, 1))
    yield Line(f"Field cases, {front}: geometric mean", "`-fsyntax-only`", times(work, parse), work / parse, 1.25)
    name, (slow, base) = max(runs.items(), key=lambda entry: entry[1][0].seconds / entry[1][1].seconds)
    yield Line(f"Field cases, {front}: worst time (`{name}`)", "`-fsyntax-only`", times(slow.seconds, base.seconds),
               slow.seconds / base.seconds, 3)
    large, base = max(runs.values(), key=lambda pair: pair[0].megabytes / pair[1].megabytes)
    yield Line(f"Field cases, {front}: worst memory", "`-fsyntax-only`", sizes(large, base),
               large.megabytes / base.megabytes, 1.5)


def field_case(bench: Bench, path: Path) -> list[Run]:
    checked: list[Run] = []

    def check() -> Run:
        checked.append(verdicts.check_case(bench, path))
        return checked[-1]

    return bench.side_by_side(partial(verdicts.parse_case, bench, path), check,
                              lambda: verdicts.check_case_in_plugin(bench, path, checked[-1]))


def field(bench: Bench) -> Iterator[Line]:
    runs = {path.stem: field_case(bench, path) for path in sorted((CASES / "field").glob("*.cpp"))}
    yield from field_lines("command", {name: (command, parse) for name, (parse, command, _) in runs.items()})
    yield from field_lines("plugin", {name: (plugin, parse) for name, (parse, _, plugin) in runs.items()})


def classes(bench: Bench) -> Iterator[Line]:
    results = [real.measure(bench, entry) for entry in real.entries()]
    work = geometric_mean(each.check.seconds for each in results)
    parse = geometric_mean(each.parse.seconds for each in results)
    yield Line("Real classes: geometric mean", "`-fsyntax-only`", times(work, parse), work / parse, 2)
    slow = max(results, key=lambda each: each.check.seconds / each.parse.seconds)
    yield Line(f"Real classes: worst time (`{slow.name}`)", "`-fsyntax-only`",
               times(slow.check.seconds, slow.parse.seconds), slow.check.seconds / slow.parse.seconds, 15)
    largest = max(each.check.megabytes for each in results)
    yield Line("Real classes: worst memory", "1 GB", f"{largest:.0f} MB", largest / 1024, 1)
    for what, count, least in [("clean", sum(each.clean for each in results), None),
                               ("planted fault is a violation", sum(each.caught for each in results), None),
                               ("planted fault is not proved", sum(not each.missed for each in results), 1)]:
        yield Line(f"Real classes: {what}", "all", f"{count} of {len(results)}", count / len(results), at_least=least)


def dafny(bench: Bench) -> Iterator[Line]:
    for ours in (CASES / name for name in DAFNY_CASES):
        theirs = Path(__file__).parent / f"dafny/{ours.stem}.dfy"
        slow, quick = bench.side_by_side(partial(verdicts.prove_in_dafny, bench, theirs),
                                         partial(verdicts.check_case, bench, ours))
        yield Line(f"Dafny on `{ours.stem}`", "invar", times(slow.seconds, quick.seconds),
                   slow.seconds / quick.seconds, at_least=10)
        long, short = annotations.in_dafny(theirs.read_text()), annotations.in_cxx(ours.read_text())
        yield Line(f"Dafny on `{ours.stem}`: annotations", "invar", f"{long} and {short} lines", long / short)


def growth(what: str, size: int, large: Run, usual: Run) -> Iterator[Line]:
    yield Line(f"{size * 10} {what}: time", str(size), times(large.seconds, usual.seconds),
               large.seconds / usual.seconds, 12)
    yield Line(f"{size * 10} {what}: memory", str(size), sizes(large, usual), large.megabytes / usual.megabytes, 12)


def scale(bench: Bench) -> Iterator[Line]:
    for what, generate, size in SHAPES:
        files = [bench.write(f"{generate.__name__}{count}.cpp", generate(count)) for count in (size * 10, size)]
        yield from growth(what, size, *bench.side_by_side(*(partial(verdicts.prove, bench, [each]) for each in files)))


def check_project(bench: Bench, subject: programs.Project, jobs: int, fresh: bool, parsed: int) -> Run:
    cache = subject.folder / "cache"
    if fresh and cache.exists():
        shutil.rmtree(cache)
    run = verdicts.prove(bench, ["-p", subject.folder, f"-j{jobs}", f"--cache={cache}", "--stats"])
    run.require(run.errors.count("invar: parsed ") == parsed, f"it should parse {parsed} files")
    return run


def project(bench: Bench) -> Iterator[Line]:
    """The long runs are made once."""
    usual = programs.Project(bench.scratch / "usual", PROJECT_FILES // 10)
    large = programs.Project(bench.scratch / "large", PROJECT_FILES)
    small = check_project(bench, usual, 1, fresh=True, parsed=PROJECT_FILES // 10)
    first = check_project(bench, large, 1, fresh=True, parsed=PROJECT_FILES)
    yield from growth("files", PROJECT_FILES // 10, first, small)

    parallel = check_project(bench, large, 2, fresh=True, parsed=PROJECT_FILES)
    [unchanged] = bench.side_by_side(lambda: check_project(bench, large, 1, fresh=False, parsed=0))
    for run in (parallel, unchanged):
        run.require(run.output == first.output, "the report should be that of the first run")

    def edit() -> Run:
        large.edit_one_body()
        return check_project(bench, large, 1, fresh=False, parsed=1)

    [edited] = bench.side_by_side(edit)
    name = f"{PROJECT_FILES} files"
    for change, run, most in [("nothing changed", unchanged, 0.05), ("one body edited", edited, 0.1)]:
        yield Line(f"{name} again, {change}", "the first run", times(run.seconds, first.seconds),
                   run.seconds / first.seconds, most)
    if not bench.cpu_time:
        yield Line(f"{name} with `-j1`", "`-j2`", times(first.seconds, parallel.seconds),
                   first.seconds / parallel.seconds, at_least=1.7)


def lsp(bench: Bench) -> Iterator[Line]:
    path = bench.write("queue.cpp", programs.edited_file(64, correct=True))
    [cold] = bench.side_by_side(partial(verdicts.prove, bench, [path]))
    waits = []
    with verdicts.from_tests("lsp_client").Client(str(bench.invar)) as editor:
        clock = editor.cpu_seconds if bench.cpu_time else time.perf_counter
        editor.open(path)
        # Every other edit brings in a fault, and no text comes twice.
        for number in range(EDITS):
            correct = number % 2 == 1
            start = clock()
            found = editor.change(path, programs.edited_file(100 + number, correct))
            waits.append(clock() - start)
            if {each.get("code") for each in found} != (set() if correct else {"invar-exit"}):
                raise Failure(f"invar lsp gives the wrong diagnostics for edit {number}: {found}")
    wait = median(waits)
    yield Line("`invar lsp`, from an edit to its diagnostics", "a cold `invar check`", times(wait, cold.seconds),
               wait / cold.seconds, 1 / 3)


ROWS: dict[str, Callable[[Bench], Iterator[Line]]] = {
    row.__name__: row for row in (idle, field, classes, dafny, scale, project, lsp)}
