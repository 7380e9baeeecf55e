"""The command line of utils/bench."""
import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from . import table
from .measure import ROOT, Bench, Failure
from .rows import ROWS

PREPARE = 'source "$0"; install_missing bench; configure; build_targets invar Invar'


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="utils/bench", description="Measures invar against its targets for speed.",
        epilog="exit status: 0 if all targets are met, 1 if one is missed, 2 if a row could not be measured")
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"{', '.join(ROWS)}; all if none is named")
    parser.add_argument("--build", type=Path, metavar="DIR", help="measure this build; install and build nothing")
    parser.add_argument("--repeats", type=int, default=3, metavar="N", help="take the fastest of N runs (default 3)")
    parser.add_argument("--cpu-time", action="store_true", help="for a busy machine; leaves out the gain of -j2")
    parser.add_argument("--update", type=Path, metavar="PAGE", help="rewrite the table in this page")
    given = parser.parse_args()
    for row in given.rows:
        if row not in ROWS:
            parser.error(f"there is no row '{row}'; there are {', '.join(ROWS)}")
    if given.repeats < 1:
        parser.error("--repeats must be at least 1")
    if given.build and not (given.build / "bin/invar").is_file():
        parser.error(f"{given.build} has no bin/invar")
    if given.update and not (given.update.is_file() and table.has_place(given.update.read_text())):
        parser.error(f"{given.update} needs the lines {table.BEGIN.strip()} and {table.END.strip()}")
    return given


def measure(bench: Bench, rows: list[str]) -> tuple[list[table.Line], bool]:
    """The lines, and whether they are complete. A row that fails does not lose the others."""
    lines: list[table.Line] = []
    complete = True
    for row in rows:
        start = time.monotonic()
        try:
            lines += ROWS[row](bench)
            print(f"{row}: measured in {time.monotonic() - start:.0f} s", file=sys.stderr)
        except (Failure, OSError) as fault:
            print(f"error: {row}: {fault}", file=sys.stderr)
            complete = False
    return lines, complete


def main() -> int:
    given = parse_arguments()
    if not given.build and subprocess.run(["bash", "-euc", PREPARE, ROOT / "utils/setup.bash"]).returncode != 0:
        return 2
    build = (given.build or ROOT / "build").resolve()
    with tempfile.TemporaryDirectory(prefix="invar-bench-") as scratch:
        lines, complete = measure(Bench(build, Path(scratch), given.repeats, given.cpu_time),
                                  list(dict.fromkeys(given.rows or ROWS)))
    clock = "Processor time" if given.cpu_time else "Wall time"
    report = f"{table.machine(build)} {clock}, the best of {given.repeats}.\n\n{table.markdown(lines)}"
    print(report, end="")
    if not complete:
        return 2
    if given.update:
        given.update.write_text(table.placed(given.update.read_text(), report))
    return 1 if any(line.missed for line in lines) else 0
