"""A small client of `invar lsp`, for tests and benchmarks.

    with Client(invar, ["--rule=strong", "--", "-std=c++20"]) as editor:
        editor.open(path)                    # the diagnostics of that file
        editor.change(path, text)            # the same, after an unsaved edit
        editor.findings()                    # (message, check) in all files
        editor.cpu_seconds()                 # of the server and its children so far
"""
import json
import os
import select
import subprocess
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

# Only there to end a hang.
PATIENCE_SECONDS = 600
CAPABILITIES = {"textDocument": {"publishDiagnostics": {"relatedInformation": True}}}

Json = dict[str, Any]


def uri_of(path: Path) -> str:
    return path.absolute().as_uri()


def text_of(path: Path) -> str:
    """As an editor would show it: UTF-8 without its mark, or else Latin-1."""
    try:
        return path.read_bytes().decode("utf-8-sig")
    except UnicodeDecodeError:
        return path.read_bytes().decode("latin-1")


def position(line: int, character: int) -> Json:
    return {"line": line, "character": character}


def children_of(process: int) -> list[int]:
    return [int(child) for task in Path(f"/proc/{process}/task").glob("*/children")
            for child in task.read_text().split()]


def cpu_ticks(process: int) -> int:
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) + sum(map(cpu_ticks, children_of(process)))


class Client:
    """As a context manager it initializes the server, and shuts it down."""

    def __init__(self, invar: str, arguments: Sequence[str] = (), capabilities: Optional[Json] = None) -> None:
        self.process = subprocess.Popen([invar, "lsp", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.capabilities = CAPABILITIES if capabilities is None else capabilities
        self.unread = b""
        self.requests = 0
        self.versions: dict[str, int] = {}
        # By URI, the last that were published.
        self.diagnostics: dict[str, list[Json]] = {}
        self.received: list[Json] = []

    def __enter__(self) -> "Client":
        self.request("initialize", {"capabilities": self.capabilities})
        self.notify("initialized", {})
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        if failure:
            self.process.kill()
            self.finish()
            return
        self.request("shutdown")
        self.notify("exit")
        assert self.finish() == 0

    def finish(self) -> int:
        """Closes the server's input and returns its exit status."""
        self.process.communicate(timeout=PATIENCE_SECONDS)
        return self.process.returncode

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def send(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))

    def notify(self, method: str, params: Any = None) -> None:
        self.send(json.dumps({"jsonrpc": "2.0", "method": method, "params": params}).encode())

    def request(self, method: str, params: Any = None) -> Json:
        """The whole response, with its "result" or "error"."""
        self.requests += 1
        self.send(json.dumps({"jsonrpc": "2.0", "id": self.requests, "method": method, "params": params}).encode())
        return self.wait(lambda message: message.get("id") == self.requests)

    def read_more(self) -> None:
        assert select.select([self.output], [], [], PATIENCE_SECONDS)[0], "the server is silent"
        data = os.read(self.output.fileno(), 1 << 16)
        assert data, "the server has ended"
        self.unread += data

    def receive(self) -> Json:
        while b"\r\n\r\n" not in self.unread:
            self.read_more()
        header, self.unread = self.unread.split(b"\r\n\r\n", 1)
        assert header.startswith(b"Content-Length: "), f"this is not the protocol: {header!r}"
        length = int(header.split()[1])
        while len(self.unread) < length:
            self.read_more()
        message: Json = json.loads(self.unread[:length].decode())
        self.unread = self.unread[length:]
        self.received.append(message)
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def wait(self, wanted: Callable[[Json], bool]) -> Json:
        while not wanted(message := self.receive()):
            pass
        return message

    def await_diagnostics(self, path: Path) -> list[Json]:
        """The next for the present version. Those that its check finds in its headers come before."""
        uri = uri_of(path)
        self.wait(lambda message: message.get("method") == "textDocument/publishDiagnostics"
                  and message["params"]["uri"] == uri and message["params"].get("version") == self.versions.get(uri))
        return self.diagnostics[uri]

    def open(self, path: Path, text: Optional[str] = None, wait: bool = True) -> list[Json]:
        self.versions[uri_of(path)] = 1
        self.notify("textDocument/didOpen", {"textDocument": {
            "uri": uri_of(path), "languageId": "cpp", "version": 1, "text": text_of(path) if text is None else text}})
        return self.await_diagnostics(path) if wait else []

    def change(self, path: Path, text: str, span: Optional[Json] = None, wait: bool = True) -> list[Json]:
        """Text replaces the range span, or else everything."""
        self.versions[uri_of(path)] += 1
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": uri_of(path), "version": self.versions[uri_of(path)]},
            "contentChanges": [{"text": text, "range": span} if span else {"text": text}]})
        return self.await_diagnostics(path) if wait else []

    def close(self, path: Path) -> None:
        del self.versions[uri_of(path)]
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri_of(path)}})

    def hover(self, path: Path, where: Json) -> str:
        result = self.request("textDocument/hover", {
            "textDocument": {"uri": uri_of(path)}, "position": where})["result"]
        return str(result["contents"]["value"]) if result else ""

    def code_actions(self, path: Path, span: Json) -> list[Json]:
        return list(self.request("textDocument/codeAction", {
            "textDocument": {"uri": uri_of(path)}, "range": span, "context": {"diagnostics": []}})["result"])

    def findings(self) -> set[tuple[str, str]]:
        """The check is empty for an error, and for a file that is not verified."""
        return {(each["message"], each.get("code", "")) for file in self.diagnostics.values() for each in file}

    def cpu_seconds(self) -> float:
        """Counted in clock ticks, so take the mean of several edits."""
        while True:
            try:
                return cpu_ticks(self.process.pid) / os.sysconf("SC_CLK_TCK")
            except (FileNotFoundError, ProcessLookupError):
                assert self.process.poll() is None, "the server has ended"
