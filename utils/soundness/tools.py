"""Runs invar on programs, and compiles and runs their instrumented twins."""
import hashlib
import json
import os
import re
import resource
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from . import instrument, source
from .program import Program

RUNTIME = Path(__file__).resolve().parent / "runtime"
# Only a program that is verified with -fwrapv has arithmetic that overflows.
FLAGS = ["-std=c++20", "-w", "-fwrapv", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
VERDICTS = ["proved", "undecided", "violated"]
NO_VERDICT = "failed"
# Only there to end a hang.
PATIENCE_SECONDS = 1800


class ToolError(Exception):
    pass


class BadStatus(ToolError):
    pass


@dataclass(frozen=True)
class Behaviour:
    calls: int
    fault: str


@dataclass
class Bench:
    invar: Path
    clang: str
    folder: Path
    # Verify by this rule, while the oracle still checks what the program's own rule promises.
    rule: str | None = None
    depth: int | None = None
    cpu_milliseconds: Counter[str] = field(default_factory=Counter)

    def run(self, stage: str, *command: object, statuses: tuple[int, ...] = (0,)) -> str:
        words = [str(word) for word in command]
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        # Runs end by longjmp, and free nothing.
        environment = os.environ | {"ASAN_OPTIONS": "detect_leaks=0:detect_stack_use_after_return=0"}
        try:
            done = subprocess.run(words, capture_output=True, text=True, errors="replace", env=environment,
                                  timeout=PATIENCE_SECONDS)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise ToolError(str(error)) from error
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        self.cpu_milliseconds[stage] += round(1000 * (sum(after[:2]) - sum(before[:2])))
        if done.returncode not in statuses:
            raise BadStatus(f"{' '.join(words)} exits with {done.returncode}:\n{done.stderr[:4000]}")
        return done.stdout

    def verify_file(self, programs: list[Program]) -> list[str]:
        path = self.folder / "annotated.cpp"
        text = source.together(programs)
        path.write_text(text)
        flags: list[object] = list(programs[0].compiler_flags)
        if "#include" in text and not flags:
            flags = ["-include-pch", self.library(source.HEADERS)]
        depth = [f"--inline-depth={self.depth}"] if self.depth is not None else []
        try:
            report = self.run("verify", self.invar, "check", "--format=json", f"--rule={self.rule or programs[0].rule}",
                              *depth, path, "--", "-std=c++20", "-w", *flags, statuses=(0, 1, 3))
        except BadStatus as error:
            kept = path.rename(self.folder / f"failed-{programs[0].seed}.cpp")
            print(f"{error}The programs are in {kept}", file=sys.stderr, flush=True)
            return [NO_VERDICT] * len(programs)
        found: list[list[str]] = [[] for _ in programs]
        for obligation in json.loads(report)["obligations"]:
            namespace = re.match(r"p(\d+)::", obligation["routine"])
            if not namespace:
                raise ToolError(f"{path}: {obligation['routine']} belongs to no program")
            found[int(namespace[1])].append(obligation["verdict"])
        return [max(verdicts, key=VERDICTS.index, default="undecided") for verdicts in found]

    def verify(self, programs: list[Program]) -> list[str]:
        """Programs have no class, field or global in common, so a shared file changes no verdict."""
        verdicts: dict[Program, str] = {}
        for rule, flags in dict.fromkeys((each.rule, each.compiler_flags) for each in programs):
            alike = [each for each in programs if (each.rule, each.compiler_flags) == (rule, flags)]
            # Under the strong rule, each routine answers for every class in its file.
            size = 3 if rule == "strong" else 100
            for file in (alike[start:start + size] for start in range(0, len(alike), size)):
                verdicts.update(zip(file, self.verify_file(file)))
        return [verdicts[program] for program in programs]

    def built(self, name: str, text: str, *flags: object) -> Path:
        """Compiles a text, unless an earlier run in this folder has."""
        digest = hashlib.sha256(text.encode() + b"".join(path.read_bytes() for path in sorted(RUNTIME.iterdir())))
        path = self.folder / f"{digest.hexdigest()[:12]}-{name}"
        if not path.exists():
            path.with_suffix(".in").write_text(text)
            self.run("set-up", self.clang, *flags, path.with_suffix(".in"), "-o", path)
        return path

    def library(self, headers: Iterable[str]) -> Path:
        return self.built("library.pch", "".join(f"#include <{name}>\n" for name in headers),
                          "-std=c++20", "-xc++-header")

    def execute(self, programs: list[Program]) -> list[Behaviour]:
        if not programs:
            return []
        header = self.built("oracle.pch", f'#include "{RUNTIME}/Oracle.h"\n', *FLAGS, "-xc++-header",
                            "-Xclang", "-fno-pch-timestamp")
        runtime = self.built("runtime.o", "".join(f'#include "{path}"\n' for path in sorted(RUNTIME.glob("*.cpp"))),
                             *FLAGS, "-O1", "-c", "-xc++")
        path, binary = self.folder / "instrumented.cpp", self.folder / "instrumented"
        path.write_text(instrument.together(programs))
        self.run("compile", self.clang, *FLAGS, "-O0", "-include-pch", header, path, runtime, "-o", binary)
        lines = self.run("run", binary).splitlines()
        return [behaviour_of(program, line) for program, line in zip(programs, lines, strict=True)]


def behaviour_of(program: Program, line: str) -> Behaviour:
    calls, *fault = line.split(" ", 2)
    if not fault:
        return Behaviour(int(calls), "")
    broken = [clause.text for index, clause in enumerate(program.clauses()) if int(fault[0]) >> index & 1]
    return Behaviour(int(calls), ": ".join([fault[1], *broken[:1]]))
