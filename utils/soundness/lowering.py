"""Tests lowering: runs the IR of generated functions in invar's interpreter, and compares the compiled program."""
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from . import computations
from .expressions import number
from .mutants import Mutant
from .tools import Bench

BATCH, INPUTS = 50, 8
# The share of the runs that must be compared to their end, lest the check pass by doing nothing.
LEAST_COMPARED = 0.6
# Undefined behaviour traps, and ends one run.
FLAGS = ["-std=c++20", "-w", "-ffp-contract=off", "-fsanitize=undefined", "-fsanitize-trap=undefined"]
MAIN = """
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
static sigjmp_buf trapped;
static void show(unsigned long (*run)(long, long, long), long a, long b, long c) {
  if (sigsetjmp(trapped, 1)) puts("undefined"); else printf("returns: %lu\\n", run(a, b, c));
}
int main() {
  for (int each : {SIGILL, SIGTRAP}) signal(each, [](int) { siglongjmp(trapped, 1); });
"""
PLANTED = [
    Mutant("do-while-tests-first", "lib/Frontend/Lower/Statements.cpp", "Loop(Body, Test, {});",
           "Loop(Test, Body, {});"),
    Mutant("case-range-is-open", "lib/Frontend/Lower/Statements.cpp", "Terms.plus(Number(Case->getRHS()), 1)",
           "Number(Case->getRHS())"),
    Mutant("temporary-outlives-branch", "lib/Frontend/Lower/Scopes.cpp",
           "stmt::Assign{Object.Constructed, Terms.boolean(true)}",
           "stmt::Assign{Object.Constructed, Terms.boolean(false)}"),
    Mutant("remainder-rounds-down", "lib/IR/Arithmetic.cpp",
           "return ite(less(A, integer(0)), minus(mod(minus(A), B)), mod(A, B));", "return mod(A, B);"),
]


@dataclass(frozen=True)
class Run:
    seed: int
    arguments: tuple[int, ...]
    compiled: str
    interpreted: str

    @property
    def skipped(self) -> bool:
        return self.interpreted.startswith("cannot run")

    @property
    def differs(self) -> bool:
        return not self.skipped and self.compiled != ("undefined" if self.interpreted.startswith("undefined")
                                                      else self.interpreted)

    def __str__(self) -> str:
        return (f"seed {self.seed} with {self.arguments}: compiled, it gives '{self.compiled}', "
                f"but its IR gives '{self.interpreted}'")


def compare(bench: Bench, seeds: list[int], flags: list[str]) -> Iterator[Run]:
    """Only invar is given the flags."""
    calls = [(seed, tuple(number(dice) for _ in range(3)))
             for seed in seeds for dice in [random.Random(seed)] for _ in range(INPUTS)]
    source, program, listed = (bench.folder / name for name in ("computations.cpp", "computations-main.cpp", "calls"))
    source.write_text(computations.together(seeds))
    program.write_text(f'#include "{source.name}"{MAIN}' + "".join(
        f"  show(p{seed}::run, {', '.join(map(str, given))});\n" for seed, given in calls) + "}\n")
    listed.write_text("".join(f"p{seed}::run {' '.join(map(str, given))}\n" for seed, given in calls))
    bench.run("compile", bench.clang, *FLAGS, program, "-o", program.with_suffix(""))
    compiled = bench.run("run", program.with_suffix("")).splitlines()
    interpreted = bench.run("interpret", bench.invar, "interpret", source, listed, "--", "-std=c++20", "-w", *flags)
    for (seed, given), native, ours in zip(calls, compiled, interpreted.splitlines(), strict=True):
        yield Run(seed, given, native, ours)


def runs(bench: Bench, seeds: range, flags: list[str]) -> Iterator[Run]:
    for start in range(0, len(seeds), BATCH):
        yield from compare(bench, list(seeds[start:start + BATCH]), flags)


def enough_compared(done: list[Run]) -> bool:
    return sum(each.interpreted.startswith("returns") for each in done) >= LEAST_COMPARED * len(done)


def summary(done: list[Run]) -> Iterator[str]:
    for reason, count in Counter(each.interpreted for each in done if each.skipped).most_common():
        yield f"{count} times {reason}"
    same = Counter(each.compiled.split(":")[0] for each in done if not each.skipped and not each.differs)
    yield (f"{len(done)} runs: {same['returns']} return the same, {same['undefined']} are undefined in both, "
           f"{sum(each.skipped for each in done)} cannot run, {sum(each.differs for each in done)} differ")
    if not enough_compared(done):
        yield "too few runs are compared"
