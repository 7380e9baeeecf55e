"""Checks what the soundness tests take for granted.

usage: check_harness.py INVAR FOLDER
"""
import sys
from pathlib import Path

from soundness.generator import generate
from soundness.lowering import PLANTED
from soundness.mutants import MUTANTS
from soundness.tools import Bench


def main() -> None:
    bench = Bench(Path(sys.argv[1]), "clang++", Path(sys.argv[2]))
    programs = [generate(seed) for seed in range(12)]
    shared = bench.verify(programs)
    assert shared == [verdict for each in programs for verdict in bench.verify([each])], shared
    assert {"proved", "violated"} <= set(shared), shared
    for mutant in MUTANTS + PLANTED:
        assert mutant.new in mutant.applied()


if __name__ == "__main__":
    main()
