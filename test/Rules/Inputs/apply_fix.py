"""Prints the source file with the first fix of a JSON report applied."""
import json
import sys
from pathlib import Path

report = json.loads(Path(sys.argv[1]).read_text())
fix = next(fix for entry in report["obligations"] for fix in entry.get("fixes", []))
lines = Path(fix["file"]).read_text().splitlines(keepends=True)
line, column = lines[fix["line"] - 1], fix["column"] - 1
lines[fix["line"] - 1] = line[:column] + fix["insert"] + line[column:]
print(*lines, sep="", end="")
