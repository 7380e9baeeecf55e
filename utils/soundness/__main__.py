"""The command line: python3 -m utils.soundness COMMAND. See docs/soundness.md."""
import argparse
import hashlib
import re
import sys
from dataclasses import replace
from pathlib import Path

from . import campaign, computations, instrument, lowering, mutants, second_opinion, source, variants
from .generator import generate
from .tools import NO_VERDICT, Bench, ToolError

HERE = Path(__file__).resolve().parent


def seed_range(text: str) -> range:
    match = re.fullmatch(r"(?:(\d+):)?(\d+)", text)
    if not match or int(match[1] or 0) >= int(match[2]):
        raise argparse.ArgumentTypeError("expected COUNT, or FIRST:END with FIRST below END")
    return range(int(match[1] or 0), int(match[2]))


def bench_for(options: argparse.Namespace) -> Bench:
    folder = options.work or options.build / "soundness"
    folder.mkdir(parents=True, exist_ok=True)
    return Bench((options.invar or options.build / "bin/invar").resolve(), options.clang, folder.resolve())


def report_cost(bench: Bench) -> None:
    print("CPU seconds:", ", ".join(f"{stage} {spent / 1000:.1f}" for stage, spent in bench.cpu_milliseconds.items()),
          file=sys.stderr)


def run(options: argparse.Namespace) -> bool:
    bench = bench_for(options)
    bench.rule, bench.depth = options.verify_as, options.inline_depth
    # Results are resumed only for the same verifier, generator, oracle and options.
    inputs = [bench.invar, *sorted(HERE.glob("*.py")), *sorted(HERE.glob("runtime/*"))]
    key = hashlib.sha256(b"".join(path.read_bytes() for path in inputs))
    key.update(f"{bench.rule}{bench.depth}{options.all}".encode())
    journal = bench.folder / f"journal-{key.hexdigest()[:12]}.jsonl"
    found = []
    for each in campaign.outcomes(bench, options.seeds, options.all, journal):
        found.append(each)
        if each.disagrees:
            print(f"seed {each.seed} ({each.rule}) is proved, but {each.fault}", flush=True)
    wrong = [each for each in found if each.disagrees]
    for each in wrong[:options.shrink]:
        print(f"seed {each.seed} shrinks to {campaign.keep_shrunk(bench, each.seed)}", flush=True)
    print(*campaign.summary(found), sep="\n")
    report_cost(bench)
    return not wrong and all(each.verdict != NO_VERDICT for each in found)


def show(options: argparse.Namespace) -> bool:
    program = generate(options.seed)
    print(instrument.together([program]) if options.instrumented else source.as_case(program), end="")
    return True


def mutate(options: argparse.Namespace) -> bool:
    bench = bench_for(options)
    left = [mutant for mutant in mutants.MUTANTS if not options.only or mutant.name in options.only]
    for mutant, evidence in mutants.catches(bench, options.build.resolve(), list(left), options.seeds):
        print(f"{mutant.name} is caught by {evidence}", flush=True)
        left.remove(mutant)
    for mutant in left:
        print(f"{mutant.name} is NOT CAUGHT")
    report_cost(bench)
    return not left


def replay(options: argparse.Namespace) -> bool:
    bench = bench_for(options)
    tally = second_opinion.replay(bench, options.paths or [HERE.parents[1] / "test"], options.every, options.limit)
    print(*tally.lines(), sep="\n")
    report_cost(bench)
    return tally.passes()


def vary(options: argparse.Namespace) -> bool:
    bench = bench_for(options)
    cases = variants.faulty_cases(options.paths or [HERE.parents[1] / "test/cases"])
    done = []
    for trial in variants.trials(bench, cases, options.form or variants.FORMS, options.sample, options.seed):
        done.append(trial)
        if trial.detail:
            print(f"{trial.case.path.name}, {trial.form}: {trial.detail}", flush=True)
    print(*variants.summary(done), sep="\n")
    report_cost(bench)
    return variants.enough_apply(done) and not any(trial.detail for trial in done)


def interpret(options: argparse.Namespace) -> bool:
    bench = bench_for(options)
    done = list(lowering.runs(bench, options.seeds, options.invar_flag))
    for run in {each.seed: each for each in done if each.differs}.values():
        kept = bench.folder / f"computation-{run.seed}.cpp"
        kept.write_text(computations.together([run.seed]))
        print(f"{run}; see {kept}")
    print(*lowering.summary(done), sep="\n")
    report_cost(bench)
    return lowering.enough_compared(done) and not any(each.differs for each in done)


def plant(options: argparse.Namespace) -> bool:
    bench, missed = bench_for(options), False
    for fault in lowering.PLANTED:
        faulty = replace(bench, invar=mutants.build_mutant(bench, options.build.resolve(), fault))
        run = next((each for each in lowering.runs(faulty, options.seeds, []) if each.differs), None)
        print(f"{fault.name} is caught by {run}" if run else f"{fault.name} is NOT CAUGHT", flush=True)
        missed |= not run
    report_cost(bench)
    return not missed


def natural(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError("expected a number that is not negative")
    return int(text)


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError("expected a positive number")
    return int(text)


def parser() -> argparse.ArgumentParser:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--build", type=Path, default=HERE.parents[1] / "build", help="invar's build folder")
    common.add_argument("--invar", type=Path, help="the program to test; BUILD/bin/invar by default")
    common.add_argument("--work", type=Path, help="a folder for this run alone; BUILD/soundness by default")
    common.add_argument("--clang", default="clang++-22", help="the compiler")
    top = argparse.ArgumentParser(prog="python3 -m utils.soundness")
    commands = top.add_subparsers(required=True)

    command = commands.add_parser("run", parents=[common], help="compare proofs with execution")
    command.add_argument("--seeds", type=seed_range, default=range(5000), metavar="[FIRST:]END")
    command.add_argument("--all", action="store_true", help="also run the programs that are not proved")
    command.add_argument("--shrink", type=int, default=3, metavar="N", help="shrink the first N disagreements")
    command.add_argument("--verify-as", metavar="RULE", help="verify by another rule, such as an unsound one")
    command.add_argument("--inline-depth", type=natural, metavar="N", help="have invar use frames past that depth")
    command.set_defaults(command=run)

    command = commands.add_parser("show", help="print the program of a seed")
    command.add_argument("seed", type=int)
    command.add_argument("--instrumented", action="store_true", help="as it is compiled")
    command.set_defaults(command=show)

    command = commands.add_parser("mutants", parents=[common], help="switch off each safeguard in turn")
    command.add_argument("--seeds", type=seed_range, default=range(5000), metavar="[FIRST:]END")
    command.add_argument("--only", action="append", choices=[mutant.name for mutant in mutants.MUTANTS])
    command.set_defaults(command=mutate)

    command = commands.add_parser("variants", parents=[common], help="verify the faulty cases in other forms")
    command.add_argument("paths", nargs="*", type=Path, help="cases or folders; test/cases by default")
    command.add_argument("--form", action="append", choices=variants.FORMS, help="only this form; repeatable")
    command.add_argument("--sample", type=natural, metavar="N", help="try only N of the wraps")
    command.add_argument("--seed", type=int, default=0, help="picks the sample")
    command.set_defaults(command=vary)

    command = commands.add_parser("lowering", parents=[common], help="compare the IR with the compiled program")
    command.add_argument("--seeds", type=seed_range, default=range(1000), metavar="[FIRST:]END")
    command.add_argument("--invar-flag", action="append", default=[], metavar="FLAG",
                         help="a compiler flag that only invar is given; repeatable")
    command.set_defaults(command=interpret)

    command = commands.add_parser("planted", parents=[common], help="plant each of some faults in lowering in turn")
    command.add_argument("--seeds", type=seed_range, default=range(1000), metavar="[FIRST:]END")
    command.set_defaults(command=plant)

    command = commands.add_parser("replay", parents=[common], help="give Z3's unsat queries to cvc5")
    command.add_argument("paths", nargs="*", type=Path, help="cases, .smt2 files, or folders; test/ by default")
    command.add_argument("--every", type=positive, default=1, metavar="N", help="take every Nth file")
    command.add_argument("--limit", type=positive, default=second_opinion.RESOURCE_LIMIT,
                         help="cvc5's resource limit for a query")
    command.set_defaults(command=replay)
    return top


def main() -> int:
    options = parser().parse_args()
    try:
        return 0 if options.command(options) else 1
    except (ToolError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
