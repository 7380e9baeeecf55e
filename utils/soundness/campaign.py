"""Compares invar's verdicts with execution over a range of seeds, and can resume."""
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

from . import source
from .generator import generate
from .kinds import KINDS, kind_of
from .program import RULES
from .shrink import disagreeing, shrink
from .tools import NO_VERDICT, VERDICTS, Bench

BATCH = 100


@dataclass(frozen=True)
class Outcome:
    seed: int
    rule: str
    verdict: str
    features: list[str]
    # None if it was not executed.
    calls: int | None
    fault: str

    @property
    def disagrees(self) -> bool:
        return self.verdict == "proved" and bool(self.fault)


def compare(bench: Bench, seeds: list[int], execute_all: bool = False) -> list[Outcome]:
    programs = [generate(seed) for seed in seeds]
    verdicts = dict(zip(programs, bench.verify(programs)))
    chosen = [each for each in programs if execute_all or verdicts[each] == "proved"]
    ran = dict(zip(chosen, bench.execute(chosen)))
    return [Outcome(each.seed, each.rule, verdicts[each], sorted(each.features),
                    ran[each].calls if each in ran else None, ran[each].fault if each in ran else "")
            for each in programs]


def outcomes(bench: Bench, seeds: range, execute_all: bool, journal: Path) -> Iterator[Outcome]:
    """The journal has a line for each finished batch. One that a kill has cut short is done again."""
    lines = journal.read_text().split("\n")[:-1] if journal.exists() else []
    journal.write_text("".join(f"{line}\n" for line in lines))
    known = {each["seed"]: Outcome(**each) for line in lines for each in json.loads(line)}
    yield from (known[seed] for seed in seeds if seed in known)
    missing = [seed for seed in seeds if seed not in known]
    for start in range(0, len(missing), BATCH):
        batch = compare(bench, missing[start:start + BATCH], execute_all)
        with journal.open("a") as file:
            print(json.dumps([asdict(each) for each in batch]), file=file)
        yield from batch


def keep_shrunk(bench: Bench, seed: int) -> Path:
    small = shrink(generate(seed), lambda programs: disagreeing(bench, programs))
    path = bench.folder / f"disagreement-{seed}.cpp"
    path.write_text(source.as_case(small, bench.execute([small])[0].fault))
    return path


def kinds_summary(found: list[Outcome]) -> Iterator[str]:
    by_kind = {kind.name: [each for each in found if kind_of(each.seed) is kind] for kind in KINDS}
    tried = {name: group for name, group in by_kind.items() if group}
    for name, group in tried.items():
        yield (f"{name}: {len(group)} programs, {sum(each.verdict == 'proved' for each in group)} proved, "
               f"{sum(bool(each.fault) for each in group)} seen to fail, {sum(each.disagrees for each in group)} both")
    if tried:
        yield (f"of {len(tried)} kinds, {sum(any(each.fault for each in group) for group in tried.values())} are seen "
               f"to fail and {sum(any(each.disagrees for each in group) for group in tried.values())} wrongly proved")


def summary(found: list[Outcome]) -> list[str]:
    lines = []
    for rule in [*RULES, "all"]:
        verdicts = Counter(each.verdict for each in found if rule in (each.rule, "all"))
        lines.append(f"{rule}: {verdicts.total()} programs, " + ", ".join(f"{verdicts[v]} {v}" for v in VERDICTS))
    if lost := sum(each.verdict == NO_VERDICT for each in found):
        lines.append(f"invar gave no verdict on {lost} programs")
    proved = [each for each in found if each.verdict == "proved"]
    features = Counter(feature for each in proved for feature in each.features)
    lines.append("proved with " + ", ".join(f"{name} {count}" for name, count in sorted(features.items())))
    lines.append(f"checked {sum(each.calls or 0 for each in proved)} calls in proved programs")
    if rejected := [each for each in found if each.verdict == "violated" and each.calls is not None]:
        lines.append(f"{sum(bool(each.fault) for each in rejected)} of {len(rejected)} violated programs fail when run")
    return [*lines, *kinds_summary(found), f"{sum(each.disagrees for each in found)} proved programs fail when run"]
