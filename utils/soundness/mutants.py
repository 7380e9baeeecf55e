"""Switches off one safeguard at a time in a scratch build, to show that the comparison notices."""
import json
import re
import shlex
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from .campaign import BATCH
from .generator import generate
from .source import as_case
from .tools import Bench, ToolError

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    # Code in the file, however it is laid out, and what takes its place.
    old: str
    new: str

    def applied(self) -> str:
        pattern = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", self.old)))
        text, count = re.subn(pattern, lambda _: self.new, (ROOT / self.file).read_text())
        if count == 0:
            raise ToolError(f"{self.file} has no '{self.old}'; update the mutant '{self.name}'")
        return text


def without_safeguards() -> Iterator[Mutant]:
    """One for each name in Safeguards.h, wherever the code that asks for it has moved."""
    sources = {path: path.read_text() for path in (ROOT / "lib").rglob("*.cpp")}
    for name in re.findall(r"^  (\w+),$", (ROOT / "include/invar/Support/Safeguards.h").read_text(), re.M):
        users = [path for path, text in sources.items() if f"Safeguard::{name})" in text]
        if len(users) != 1:
            raise ToolError(f"{len(users)} files use the safeguard {name}, rather than one")
        yield Mutant(re.sub(r"(?<=.)(?=[A-Z])", "-", name).lower(), str(users[0].relative_to(ROOT)),
                     f"isSwitchedOff(Safeguard::{name})", "true")


MUTANTS = list(without_safeguards())


def build_mutant(bench: Bench, build: Path, mutant: Mutant) -> Path:
    """Compiles the one changed file, and links it ahead of the library that holds the original."""
    original, patched = ROOT / mutant.file, bench.folder / f"{mutant.name}.cpp"
    patched.write_text(mutant.applied())
    compiled, binary = patched.with_suffix(".o"), bench.folder / f"invar-{mutant.name}"
    [entry] = [each for each in json.loads((build / "compile_commands.json").read_text())
               if Path(each["file"]).resolve() == original]
    words = shlex.split(entry["command"])
    bench.run("mutate", "env", "-C", entry["directory"], *words[:words.index("-o")], "-w", f"-I{original.parent}",
              "-c", patched, "-o", compiled)
    steps = bench.run("mutate", "ninja", "-C", build, "-t", "commands", "-s", "bin/invar").split("&&")
    [link] = [shlex.split(step) for step in steps if " -o bin/invar " in step]
    link = [word for word in link if "--dependency-file" not in word]
    link[link.index("-o") + 1] = str(binary)
    bench.run("mutate", "env", "-C", build, link[0], compiled, *link[1:])
    return binary


def catches(bench: Bench, build: Path, mutants: list[Mutant], seeds: range) -> Iterator[tuple[Mutant, str]]:
    """For each mutant, the first program that fails when run, and that it proves though invar does not."""
    at_large = {mutant: replace(bench, invar=build_mutant(bench, build, mutant)) for mutant in mutants}
    for start in range(0, len(seeds), BATCH):
        if not at_large:
            return
        # To run a program costs less than to verify it, and serves all mutants.
        programs = [generate(seed) for seed in seeds[start:start + BATCH]]
        faults = {each: ran.fault for each, ran in zip(programs, bench.execute(programs)) if ran.fault}
        for mutant, weakened in list(at_large.items()):
            for program, verdict in zip(faults, weakened.verify(list(faults))):
                if verdict == "proved" and bench.verify([program]) != ["proved"]:
                    (bench.folder / f"{mutant.name}-caught.cpp").write_text(as_case(program, faults[program]))
                    del at_large[mutant]
                    yield mutant, f"seed {program.seed} ({program.rule}): {faults[program]}"
                    break
