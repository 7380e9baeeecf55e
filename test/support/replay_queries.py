"""Gives each query in a folder from --dump-smt to the z3 command, which must answer as the file says.

usage: replay_queries.py FOLDER
"""
import re
import subprocess
import sys
from pathlib import Path


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    answers: list[str] = []
    for query in sorted(Path(sys.argv[1]).glob("*.smt2")):
        [recorded, *_] = re.findall(r"^; answer: (\w+)$", query.read_text(), re.M)
        if recorded == "unknown":
            continue
        replayed = subprocess.run(["z3", str(query)], capture_output=True, text=True).stdout
        if replayed.split()[:1] != [recorded] or "(error" in replayed:
            print(f"{query}: recorded {recorded}, but z3 says {replayed}")
            return 1
        answers.append(recorded)
    print(f"z3 agrees on {answers.count('sat')} sat and {answers.count('unsat')} unsat queries")
    return 0 if answers else 1


if __name__ == "__main__":
    sys.exit(main())
