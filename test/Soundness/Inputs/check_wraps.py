"""Checks that each wrap rewrites COUNT statements of a program, which then prints the same.

usage: check_wraps.py PROGRAM COUNT COMPILER...
"""
import subprocess
import sys
from pathlib import Path

from soundness.cases import read_case
from soundness.wraps import WRAPS, wrapped


def output_of(text: str, binary: Path) -> bytes:
    subprocess.run([*sys.argv[3:], "-w", "-xc++", "-", "-o", binary], input=text.encode(), check=True)
    return subprocess.check_output([binary])


def main() -> None:
    case = read_case(Path(sys.argv[1]))
    binary = case.path.with_suffix("")
    expected = output_of(case.text, binary)
    for name, wrap in WRAPS.items():
        text = wrapped(case, name) or ""
        mark = (wrap.place or wrap.form).split("$")[0]
        assert text.removeprefix(wrap.support).count(mark) == int(sys.argv[2]), text
        assert output_of(text, binary) == expected, text


if __name__ == "__main__":
    main()
