"""What the language server's tests have in common."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from lsp_client import Client, Json, position

INVAR = os.environ["INVAR"]

COUNTER = """\
class [[invariant(count >= 0)]] Counter {
public:
  void up() { ++count; }
  void down() { if (count > 0) --count; }
private:
  int count = 0;
};
"""
BROKEN_COUNTER = COUNTER.replace("count > 0", "count > -1")


def place_of(text: str, part: str) -> Json:
    """Where part begins, in UTF-16 units."""
    lines = text[:text.index(part)].split("\n")
    return position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)


def span_of(text: str, part: str) -> Json:
    before = text[:text.index(part) + len(part)]
    return {"start": place_of(text, part), "end": place_of(before + "\0", "\0")}


def checks(diagnostics: list[Json]) -> list[str]:
    return [each.get("code", "") for each in diagnostics]


def command_findings(path: Path, *arguments: str) -> set[tuple[str, str]]:
    output = subprocess.run([INVAR, "check", "--format=json", str(path), *arguments], stdout=subprocess.PIPE).stdout
    obligations = json.loads(output)["obligations"]
    return {(each["message"], each["check"]) for each in obligations if each["verdict"] != "proved"}


class EditorTest(unittest.TestCase):
    """Works outside the build folder, whose compilation database the server would find."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def start(self, *arguments: str) -> Client:
        return self.enterContext(Client(INVAR, arguments))

    def write(self, name: str, text: str, encoding: str = "utf-8") -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path
