"""Gives the queries that Z3 has called unsat to cvc5, which must not find one sat."""
import hashlib
import re
import shutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .cases import read_case
from .tools import Bench

ANSWERS = ["sat", "unsat", "unknown"]
RESOURCE_LIMIT = 100_000
# Not all of cvc5's work counts towards its resource limit.
BACKSTOP_MILLISECONDS = 20_000
# Where Z3 prints a dialect of its own.
DIALECT = [(r"\bbv2int\b", "bv2nat"), (r"\b(bv[us](?:div|rem|mod))_i\b", r"\1"), (r"\(set-info :status \w+\)", "")]


@dataclass
class Tally:
    files: int = 0
    answers: Counter[str] = field(default_factory=Counter)
    complaints: list[str] = field(default_factory=list)

    def lines(self) -> list[str]:
        counts = self.answers
        return [*self.complaints,
                f"{self.files} files, {counts.total()} distinct unsat queries: cvc5 confirms {counts['unsat']}, "
                f"cannot decide {counts['unknown']}, cannot read {counts['error']}, contradicts {counts['sat']}"]

    def passes(self) -> bool:
        return self.answers["unsat"] > 0 and not self.complaints


def inputs_in(paths: list[Path]) -> list[Path]:
    """In a folder, the dumped queries and the tests that have annotations."""
    def wanted(path: Path) -> bool:
        return path.suffix == ".smt2" or (path.suffix == ".cpp" and "unit" not in path.parts and bool(
            re.search(rb"\[\[(invar::)?(invariant|pre|post)\(", path.read_bytes())))
    return [each for path in paths for each in (filter(wanted, sorted(path.rglob("*"))) if path.is_dir() else [path])]


def queries_of(bench: Bench, path: Path) -> Iterator[Path]:
    if path.suffix == ".smt2":
        yield path
        return
    case = read_case(path)
    folder = bench.folder / "queries"
    shutil.rmtree(folder, ignore_errors=True)
    # Tests of error messages do not compile.
    bench.run("verify", bench.invar, "check", f"--dump-smt={folder}", *case.options, path, "--", "-std=c++20",
              *case.compiler_flags, statuses=(0, 1, 3) if "cases" in path.parts else (0, 1, 2, 3))
    yield from sorted(folder.glob("*.smt2"))


def standard(script: str) -> str:
    script = re.sub(r"^;.*\n", "", script, flags=re.M)
    for pattern, replacement in DIALECT:
        script = re.sub(pattern, replacement, script)
    return f"(set-logic ALL)\n{script}"


def ask(bench: Bench, scripts: list[str], limit: int) -> list[str]:
    """One process answers all, unless something in them is an error."""
    if not scripts:
        return []
    path = bench.folder / "query.smt2"
    path.write_text("(reset)\n".join(scripts))
    output = bench.run("cvc5", "cvc5", f"--rlimit-per={limit}", f"--tlimit-per={BACKSTOP_MILLISECONDS}", "--fp-exp",
                       "--no-incremental", path, statuses=(0, 1))
    answers = output.split()
    if len(answers) == len(scripts) and set(answers) <= set(ANSWERS):
        return answers
    if len(scripts) == 1:
        return [" ".join(answers)[:200]]
    return [answer for script in scripts for answer in ask(bench, [script], limit)]


def digest(script: str) -> str:
    return hashlib.sha256(script.encode()).hexdigest()[:16]


def replay(bench: Bench, paths: list[Path], every: int, limit: int) -> Tally:
    tally = Tally()
    seen: set[str] = set()
    for path in inputs_in(paths)[::every]:
        tally.files += 1
        texts = [query.read_text(errors="replace") for query in queries_of(bench, path)]
        scripts = dict.fromkeys(standard(text) for text in texts if re.search(r"^; answer: unsat$", text, re.M))
        new = [script for script in scripts if digest(script) not in seen]
        seen.update(map(digest, new))
        for script, answer in zip(new, ask(bench, new, limit)):
            tally.answers[answer if answer in ANSWERS else "error"] += 1
            if answer not in ("unsat", "unknown"):
                kept = bench.folder / f"disputed-{digest(script)}.smt2"
                kept.write_text(script)
                tally.complaints.append(f"{path}: Z3 says unsat, but cvc5 says {answer}; see {kept}")
    return tally
