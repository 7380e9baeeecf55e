"""Writes a compilation database for the working folder.

usage: database.py OUTPUT COMMAND...    The last word of each command is its file.
"""
import json
import os
import shlex
import sys
from pathlib import Path

output = Path(sys.argv[1])
output.parent.mkdir(parents=True, exist_ok=True)
output.write_text(json.dumps([{"directory": os.getcwd(), "command": command, "file": shlex.split(command)[-1]}
                              for command in sys.argv[2:]], indent=1, ensure_ascii=False))
