"""The server's life, bad messages, and checks that crash or do not end."""
import os
import random
import signal
import unittest
from typing import Any

from lsp_client import Client, children_of, position, uri_of
from editor_fixture import BROKEN_COUNTER, COUNTER, INVAR, EditorTest, checks

# The preprocessor would need years for this.
ENDLESS = ("int code;\n#define M0 ;\n" + "".join(f"#define M{n + 1} M{n} M{n}\n" for n in range(60))
           + "class Endless { M60 };\n")


class Life(EditorTest):
    def test_the_exit_status_tells_whether_shutdown_came_first(self) -> None:
        for shutdown, leave, status in [(True, True, 0), (True, False, 0), (False, True, 1), (False, False, 1)]:
            editor = Client(INVAR)
            editor.request("initialize", {"capabilities": {}})
            editor.open(self.folder / "endless.cpp", ENDLESS, wait=False)
            if shutdown:
                self.assertIsNone(editor.request("shutdown")["result"])
            if leave:
                editor.notify("exit")
                editor.process.wait()
            self.assertEqual(editor.finish(), status)

    def test_requests_out_of_turn_are_refused(self) -> None:
        editor = Client(INVAR)
        codes = [editor.request(method, {}).get("error", {}).get("code")
                 for method in ["shutdown", "initialize", "initialize", "unknown", "shutdown", "shutdown"]]
        self.assertEqual(codes, [-32002, None, -32600, -32601, None, -32600])
        self.assertEqual(editor.finish(), 0)

    def test_dumps_stay_out_of_the_protocol(self) -> None:
        self.assertEqual(self.start("--dump-ir").open(self.folder / "counter.cpp", COUNTER), [])

    def test_it_asks_to_hear_of_changed_settings(self) -> None:
        able = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
        with Client(INVAR, capabilities=able) as editor:
            [wanted] = editor.receive()["params"]["registrations"]
        self.assertIn({"globPattern": "**/.invar.yaml"}, wanted["registerOptions"]["watchers"])


class BadMessages(EditorTest):
    def test_each_gets_its_error(self) -> None:
        editor = self.start()
        hover = b'{"jsonrpc": "2.0", "id": 1, "method": "textDocument/hover", "params": %b}'
        for body, code in [(b"", -32700), (b"{", -32700), (b"[" * 1000000, -32700), (b"[]", -32600), (b"{}", -32600),
                           (b'{"jsonrpc": "2.0", "id": [], "method": "shutdown"}', -32600),
                           (b'{"id": 1, "method": "shutdown"}', -32600), (hover % b"7", -32602),
                           (hover % b'{"textDocument": {"uri": "%"}}', -32602)]:
            editor.send(body)
            self.assertEqual(editor.receive()["error"]["code"], code, body[:80])

    def test_the_server_finds_its_way_back_after_a_bad_header(self) -> None:
        editor = self.start()
        for header in [b"Content-Length: -1", b"Content-Length: 99999999999999", b"Content-Length: x", b"Length: 2"]:
            editor.write(header + b"\r\n\r\n{}")
            self.assertEqual(editor.receive()["error"]["code"], -32700)
            self.assertEqual(editor.hover(self.folder / "closed.cpp", position(0, 0)), "")

    def test_a_message_may_come_in_pieces(self) -> None:
        editor, body = self.start(), b'{"jsonrpc": "2.0", "id": "x", "method": "unknown"}'
        for byte in b"Content-Type: text\r\ncontent-length: %d\r\n\r\n%b" % (len(body), body):
            editor.write(bytes([byte]))
        self.assertEqual(editor.receive()["id"], "x")

    def test_random_damage_does_no_harm(self) -> None:
        editor, path = self.start(), self.folder / "counter.cpp"
        editor.open(path, COUNTER)
        generator = random.Random(1)
        span = {"start": position(1, 2), "end": position(3, 4)}
        params = {"textDocument": {"uri": uri_of(path), "version": 1}, "position": position(2, 8), "range": span,
                  "context": {"diagnostics": []}, "contentChanges": [{"range": span, "text": "é😀\r"}],
                  "changes": [{"uri": uri_of(path)}]}

        def damage(value: Any) -> Any:
            if generator.random() < 0.06:
                return generator.choice([None, -1, 2**31, -2**63, 1e300, "", "file:", "file:///%0", "\ud800", [], {}])
            if isinstance(value, dict):
                return {key: damage(each) for key, each in value.items()}
            return [damage(each) for each in value] if isinstance(value, list) else value

        for _ in range(500):
            editor.notify("textDocument/" + generator.choice(["didChange", "didSave"]), damage(params))
            editor.request("textDocument/" + generator.choice(["hover", "codeAction"]), damage(params))
        self.assertEqual(checks(editor.change(path, BROKEN_COUNTER)), ["invar-exit"])


class Runs(EditorTest):
    def test_an_endless_run_holds_nothing_up_and_is_stopped_by_an_edit(self) -> None:
        editor, path = self.start(), self.folder / "endless.cpp"
        editor.open(path, COUNTER)
        editor.change(path, ENDLESS, wait=False)
        self.assertEqual(editor.hover(path, position(2, 8)), "")
        self.assertEqual(checks(editor.open(self.folder / "other.cpp", BROKEN_COUNTER)), ["invar-exit"])
        self.assertEqual(checks(editor.change(path, BROKEN_COUNTER)), ["invar-exit"])
        self.assertEqual([each["params"]["version"] for each in editor.received
                          if each.get("params", {}).get("uri") == uri_of(path)], [1, 3])

    def test_a_crash_is_reported_and_the_next_edit_is_checked(self) -> None:
        editor, path = self.start(), self.folder / "counter.cpp"
        editor.open(path, COUNTER)
        self.write("crash.h", "#pragma clang __debug crash\n")
        for text in ["#pragma clang __debug crash\n", '#include "crash.h"\n']:
            [found] = editor.change(path, text)
            self.assertIn("this file is not verified: the check ended early", found["message"])
            self.assertEqual(checks(editor.change(path, BROKEN_COUNTER)), ["invar-exit"])

    def test_a_killed_checker_is_replaced(self) -> None:
        editor, path = self.start(), self.folder / "counter.cpp"
        editor.open(path, COUNTER)
        [checker] = children_of(editor.process.pid)
        os.kill(checker, signal.SIGKILL)
        self.assertEqual(checks(editor.change(path, BROKEN_COUNTER)), ["invar-exit"])

    def test_few_compilers_are_kept(self) -> None:
        editor = self.start()
        for number in range(9):
            editor.open(self.folder / f"{number}.cpp", "")
        editor.request("unknown")
        self.assertEqual(len(children_of(editor.process.pid)), 6)
        self.assertEqual(checks(editor.change(self.folder / "0.cpp", BROKEN_COUNTER)), ["invar-exit"])


if __name__ == "__main__":
    unittest.main()
