"""Runs commands, and takes their time, memory or number of instructions."""
import os
import re
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence, Union

ROOT = Path(__file__).resolve().parents[2]
CLANG = "clang++-22"

Command = Sequence[Union[str, Path]]


class Failure(Exception):
    """A command did not do what it was timed for, so its time means nothing."""


@dataclass(frozen=True)
class Run:
    command: str
    status: int
    output: str
    errors: str
    seconds: float
    # The peak of the largest process.
    megabytes: float

    def require(self, condition: bool, fault: str) -> None:
        if not condition:
            raise Failure(f"{fault}\n$ {self.command}\n{self.output[-2000:]}{self.errors[-2000:]}")


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path
    repeats: int
    cpu_time: bool

    @property
    def invar(self) -> Path:
        return self.build / "bin/invar"

    @property
    def load_plugin(self) -> str:
        return f"-fplugin={self.build / 'lib/libInvar.so'}"

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text)
        return path

    def run(self, command: Command) -> Run:
        with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors,
                                       cwd=self.scratch)
            _, status, usage = os.wait4(process.pid, 0)
            wall = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            errors.seek(0)
            return Run(shlex.join(map(str, command)), process.returncode, output.read().decode(errors="replace"),
                       errors.read().decode(errors="replace"),
                       usage.ru_utime + usage.ru_stime if self.cpu_time else wall, usage.ru_maxrss / 1024)

    def side_by_side(self, *contestants: Callable[[], Run]) -> list[Run]:
        """The fastest run of each. They take turns, so that a change in the machine's speed meets all."""
        rounds = [[contestant() for contestant in contestants] for _ in range(self.repeats)]
        return [min((runs[side] for runs in rounds), key=lambda run: run.seconds) for side in range(len(contestants))]

    def instructions(self, command: Command) -> int:
        """Of the command and its children, from the dynamic loader on."""
        run = self.run(["valgrind", "--tool=cachegrind", "--cache-sim=no", "--trace-children=yes",
                        f"--cachegrind-out-file={self.scratch}/cachegrind.%p", *command])
        counts = re.findall(r"I\s+refs:\s+([\d,]+)", run.errors)
        run.require(run.status == 0 and bool(counts), "it did not run to its end")
        return sum(int(count.replace(",", "")) for count in counts)
