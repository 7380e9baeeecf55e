"""Writes the benchmark's programs, at small sizes, into a new folder.

usage: generate.py FOLDER
"""
import importlib
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[3] / "utils"))
programs = importlib.import_module("benchmark.programs")

folder = Path(sys.argv[1])
programs.Project(folder / "project", 3)
for name, text in {
    "methods": programs.many_methods(8),
    "branches": programs.many_branches(120),
    "calls": programs.deep_calls(4),
    "helpers": programs.deep_helpers(20),
    "edited": programs.edited_file(8, correct=True),
    "faulty": programs.edited_file(8, correct=False),
}.items():
    (folder / f"{name}.cpp").write_text(text)
