"""Runs a case through each front but the plain command, and reads what it finds."""
import json
import re
import shlex
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lsp_client import Client

# Only there to end a hang.
PATIENCE_SECONDS = 600
WARNING = re.compile(r"^(?:\S.*?:(\d+):\d+: )?warning: (.*) \[(invar-[a-z,-]+)\]$", re.M)

Obligation = dict[str, Any]
# The line, the message and the check.
Finding = tuple[int, str, str]


@dataclass
class Case:
    path: Path
    expectations: list[list[str]]
    options: list[str]
    compiler_flags: list[str]


@dataclass
class Tools:
    build: Path
    llvm: Path

    @property
    def invar(self) -> Path:
        return self.build / "bin/invar"


class FrontFailed(Exception):
    pass


def run(command: list[str | Path]) -> subprocess.CompletedProcess[str]:
    print("$", shlex.join(str(word) for word in command))
    return subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=PATIENCE_SECONDS)


def findings_of(obligations: list[Obligation]) -> set[Finding]:
    return {(each["line"], each["message"], each["check"]) for each in obligations if each["verdict"] != "proved"}


def warnings_of(command: list[str | Path]) -> set[Finding]:
    result = run(command)
    output = result.stdout + result.stderr
    print(output)
    if result.returncode != 0:
        raise FrontFailed(f"it exits with {result.returncode}")
    return {(int(line or 0), message, check)
            for line, message, checks in WARNING.findall(output) for check in checks.split(",")}


def through_plugin(case: Case, tools: Tools) -> set[Finding]:
    arguments = [word for option in case.options for word in ("-Xclang", "-plugin-arg-invar", "-Xclang", option)]
    return warnings_of([tools.llvm / "clang++", f"-fplugin={tools.build / 'lib/libInvar.so'}", *arguments,
                        "-fsyntax-only", *case.compiler_flags, case.path])


def check_options(options: list[str]) -> dict[str, str]:
    values: dict[str, list[str]] = {}
    for name, value in re.findall(r"--([\w-]+)[=\0]?((?!--)[^\0]*)", "\0".join(options)):
        values.setdefault(f"invar.{name}", []).append(value or "true")
    return {key: ("," if key == "invar.safety" else ";").join(items) for key, items in values.items()}


def through_tidy(case: Case, tools: Tools) -> set[Finding]:
    config = {"Checks": "-*,invar-*", "SystemHeaders": True, "HeaderFilterRegex": ".*",
              "CheckOptions": check_options(case.options)}
    return warnings_of([tools.build / "bin/invar-tidy", f"--config={json.dumps(config)}", case.path,
                        "--", *case.compiler_flags])


def write_database(folder: str, case: Case) -> None:
    entry = {"directory": str(Path.cwd()), "file": str(case.path),
             "arguments": ["clang++", *case.compiler_flags, "-c", str(case.path)]}
    (Path(folder) / "compile_commands.json").write_text(json.dumps([entry]))


def through_project(case: Case, tools: Tools) -> set[Finding]:
    with tempfile.TemporaryDirectory() as folder:
        write_database(folder, case)
        result = run([tools.invar, "check", "--format=json", *case.options, "-p", folder, case.path])
    if result.returncode not in (0, 1, 3):
        raise FrontFailed(f"it exits with {result.returncode}:\n{result.stderr}")
    return findings_of(json.loads(result.stdout)["obligations"])


def through_editor(case: Case, tools: Tools) -> set[Finding]:
    with Client(str(tools.invar), [*case.options, "--", *case.compiler_flags]) as editor:
        editor.open(case.path)
        return {(each["range"]["start"]["line"] + 1, each["message"], each.get("code", ""))
                for file in editor.diagnostics.values() for each in file}


FRONTS: dict[str, Callable[[Case, Tools], set[Finding]]] = {
    "plugin": through_plugin,
    "tidy": through_tidy,
    "project": through_project,
    "lsp": through_editor,
}
