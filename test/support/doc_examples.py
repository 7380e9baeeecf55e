"""Runs the examples in Markdown pages and compares what the pages show.

usage: doc_examples.py [--update] BUILD PAGE...

In a `console` block, a line that starts with `$ ` is a command and the lines
after it are its output, where `...` stands for any lines. Commands that name a
file in docs/examples are run. A code block after `<!-- from FILE -->` must be
part of that file. --update rewrites the outputs that differ.
"""
import difflib
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONSOLE_BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```)", re.M | re.S)
COMMAND = re.compile(r"^\$ (.*docs/examples/.*)\n((?:(?!\$ ).*\n)*)", re.M)
EXCERPT = re.compile(r"^<!-- from (\S+) -->\n```\w*\n(.*?)^```", re.M | re.S)


def output_of(command: str, build: Path) -> str:
    command = command.replace("utils/run", "invar check").replace("build/", shlex.quote(str(build)) + "/")
    path = f"{build / 'bin'}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(command, shell=True, cwd=ROOT, env={**os.environ, "PATH": path}, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout


def matches(shown: str, actual: str) -> bool:
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + r" *\n"
                      for line in shown.splitlines())
    return re.fullmatch(pattern, actual) is not None


def with_real_output(text: str, build: Path) -> str:
    def rerun(example: re.Match[str]) -> str:
        actual = output_of(example[1], build)
        return example[0] if matches(example[2], actual) else f"$ {example[1]}\n{actual}"

    return CONSOLE_BLOCK.sub(lambda block: COMMAND.sub(rerun, block[0]), text)


def faults_of(page: Path, build: Path, update: bool) -> list[str]:
    text = page.read_text()
    faults = [f"{page}: this is not in {file}:\n{code}"
              for file, code in EXCERPT.findall(text) if code not in (ROOT / file).read_text()]
    real = with_real_output(text, build)
    if real != text and update:
        page.write_text(real)
    elif real != text:
        faults.append("".join(difflib.unified_diff(text.splitlines(True), real.splitlines(True), str(page), "real")))
    return faults


def main() -> int:
    arguments = [word for word in sys.argv[1:] if word != "--update"]
    if len(arguments) < 2:
        sys.exit(__doc__)
    build = Path(arguments[0]).resolve()
    faults = [fault for page in arguments[1:] for fault in faults_of(Path(page), build, "--update" in sys.argv)]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
