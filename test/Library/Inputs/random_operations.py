"""Compares the library's models with the real library, on random operations.

Each trial is a function that applies a few operations and returns an observation. A run of the
compiled function gives its true value. invar must never prove that it returns anything else. Where
the model is exact, it must prove the true value.
"""
import argparse
import json
import random
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from subjects import SUBJECTS, Subject

HEADERS = ("algorithm array atomic bit bitset chrono cstdio cstring deque list map memory numeric optional queue set "
           "span stack string string_view tuple unordered_map utility variant vector")
PRELUDE = "".join(f"#include <{name}>\n" for name in HEADERS.split())


@dataclass(frozen=True)
class Trial:
    name: str
    # The value of the parameter, which only the solver knows.
    given: int
    body: str
    exact: bool

    def function(self, suffix: str = "", contract: str = "") -> str:
        return f"{contract}\nlong long {self.name}{suffix}(int x) {{\n{self.body}}}\n"


def draw(name: str, subject: Subject, length: int, rng: random.Random) -> Trial:
    choices = {"v": ["0", "1", "2", "3", "x"], "n": ["0", "1", "2", "3"], "c": ["'a'", "'b'"],
               "s": ['""', '"a"', '"ab"', '"ba"']}
    observation = rng.choice(subject.observations)
    steps = [subject.setup, *rng.choices(subject.operations, k=length), f"return {observation.lstrip('~')};"]
    body = "".join(f"  {step}\n" for step in steps).replace("@k", subject.key)
    body = re.sub(r"@(\w)", lambda match: rng.choice(choices[match[1]]), body)
    return Trial(name, rng.randrange(4), body, not observation.startswith("~"))


def observe(trials: list[Trial], compiler: list[str], folder: Path) -> list[int]:
    calls = "".join(f'  std::printf("%lld\\n", {trial.name}({trial.given}));\n' for trial in trials)
    source, program = folder / "run.cpp", folder / "run"
    source.write_text(PRELUDE + "".join(trial.function() for trial in trials) + f"int main() {{\n{calls}}}\n")
    subprocess.run([*compiler, "-w", str(source), "-o", str(program)], check=True)
    return [int(line) for line in subprocess.check_output([program], text=True).split()]


def verify(trials: list[Trial], values: list[int], invar: str, flags: list[str], folder: Path) -> dict[str, str]:
    """The verdict on each trial's true claim, and on the opposite one."""
    source = folder / "claims.cpp"
    source.write_text(PRELUDE + "".join(
        trial.function(suffix, f"[[pre(x == {trial.given})]] [[post(r: r {relation} {value})]]")
        for trial, value in zip(trials, values) for suffix, relation in (("_true", "=="), ("_false", "!="))))
    run = subprocess.run([invar, "check", "--format=json", str(source), "--", *flags], capture_output=True, text=True)
    if run.returncode not in (0, 1, 3):
        sys.exit(f"invar exits with {run.returncode}:\n{run.stderr}")
    verdicts: dict[str, str] = {}
    for obligation in json.loads(run.stdout)["obligations"]:
        if verdicts.get(obligation["routine"], "proved") == "proved":
            verdicts[obligation["routine"]] = obligation["verdict"]
    return verdicts


def complaint(trial: Trial, verdicts: dict[str, str]) -> str | None:
    truth, opposite = verdicts[trial.name + "_true"], verdicts[trial.name + "_false"]
    if opposite == "proved":
        return "UNSOUND: proves that it cannot return its real value"
    if trial.exact and truth != "proved":
        return f"imprecise: its real value is {truth}"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("invar")
    parser.add_argument("folder", type=Path, help="where to put the generated files")
    parser.add_argument("compiler", nargs="+", help="the compiler and its flags, after '--'")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--trials", type=int, default=2, help="for each subject")
    parser.add_argument("--length", type=int, default=4, help="operations in a trial")
    parser.add_argument("--subject", action="append", choices=SUBJECTS)
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)

    trials = [draw(f"{name}_{number}", SUBJECTS[name], options.length, random.Random(f"{options.seed} {name} {number}"))
              for name in options.subject or SUBJECTS for number in range(options.trials)]
    values = observe(trials, options.compiler, options.folder)
    verdicts = verify(trials, values, options.invar, options.compiler[1:], options.folder)
    failures = 0
    for trial, value in zip(trials, values):
        if text := complaint(trial, verdicts):
            failures += 1
            print(f"{trial.name}({trial.given}) = {value}: {text}\n{trial.body}")
    proved = sum(verdicts[trial.name + "_true"] == "proved" for trial in trials)
    print(f"{len(trials)} trials, {proved} proved, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
