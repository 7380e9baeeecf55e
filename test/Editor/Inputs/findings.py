"""Diagnostics, hovers and code actions."""
import unittest

from lsp_client import Client, position, uri_of
from editor_fixture import BROKEN_COUNTER, COUNTER, INVAR, EditorTest, checks, command_findings, place_of, span_of

ROWS = """\
#include <vector>
class [[invariant(count == rows.size())]] Rows {
public:
  void add() { rows.push_back(0); ++count; }
private:
  std::vector<int> rows;
  std::size_t count = 0;
};
"""


class Findings(EditorTest):
    def test_an_unsaved_buffer_has_the_findings_of_the_command(self) -> None:
        editor, path = self.start(), self.write("counter.cpp", COUNTER)
        self.assertEqual(editor.open(path), [])
        [found] = editor.change(path, "-1", span_of(COUNTER, "0) --") | {"end": place_of(COUNTER, ") --")})
        self.assertEqual((found["code"], found["source"], found["severity"]), ("invar-exit", "invar", 2))
        self.assertEqual(found["range"]["start"]["line"], 3)
        self.assertEqual(editor.findings(), command_findings(self.write("saved.cpp", BROKEN_COUNTER)))
        steps = {step["message"]: step["location"] for step in found["relatedInformation"]}
        self.assertEqual(steps["'count >= 0' is false here: count = -1"],
                         {"uri": uri_of(path), "range": span_of(BROKEN_COUNTER, "count >= 0")})
        self.assertEqual(editor.change(path, COUNTER), [])

    def test_steps_join_the_message_if_the_editor_cannot_show_them(self) -> None:
        with Client(INVAR, capabilities={}) as editor:
            [found] = editor.open(self.folder / "new.cpp", BROKEN_COUNTER)
        self.assertNotIn("relatedInformation", found)
        self.assertIn("\nnew.cpp:1: 'count >= 0' is false here", found["message"])

    def test_closing_a_file_clears_its_findings(self) -> None:
        editor, path = self.start(), self.write("counter.cpp", BROKEN_COUNTER)
        self.assertTrue(editor.open(path))
        editor.close(path)
        self.assertEqual(editor.await_diagnostics(path), [])

    def test_a_hover_says_what_is_proved_and_what_is_not(self) -> None:
        text = BROKEN_COUNTER + "void use(Counter &c) { c.up( ); }\n"
        editor, path = self.start(), self.folder / "counter.cpp"
        editor.open(path, text)
        proved = "**invar** `Counter::up`: 1 proved\n\n- proved: `count >= 0` (invar-exit)\n"
        self.assertEqual(editor.hover(path, place_of(text, "up()")), proved)
        self.assertEqual(editor.hover(path, place_of(text, "up( )")), proved)
        self.assertRegex(editor.hover(path, place_of(text, "down")), r"1 violated\n\n- \*\*violated\*\*: 'down' ")
        self.assertEqual(editor.hover(path, place_of(text, "private")), "")

    def test_overloads_have_their_own_hovers(self) -> None:
        text = COUNTER.replace("private:", "  void up(int by) { count += by; }\nprivate:")
        editor, path = self.start(), self.folder / "counter.cpp"
        editor.open(path, text)
        self.assertNotIn("violated", editor.hover(path, place_of(text, "up()")))
        self.assertIn("violated", editor.hover(path, place_of(text, "up(int")))

    def test_nolint_hides_a_finding_but_does_not_prove_it(self) -> None:
        editor, path = self.start(), self.write("counter.cpp", BROKEN_COUNTER)
        text = BROKEN_COUNTER.replace("--count; }", "--count; } // NOLINT(invar-exit)")
        self.assertEqual(editor.open(path, text), [])
        self.assertIn("**violated** (suppressed)", editor.hover(path, place_of(text, "down")))

    def test_a_code_action_mends_its_finding(self) -> None:
        editor, path = self.start(), self.folder / "rows.cpp"
        found = editor.open(path, ROWS)[0]
        self.assertEqual(editor.code_actions(path, span_of(ROWS, "private")), [])
        action = editor.code_actions(path, found["range"])[0]
        self.assertEqual((action["kind"], action["diagnostics"]), ("quickfix", [found]))
        for edit in reversed(action["edit"]["changes"][uri_of(path)]):
            editor.change(path, edit["newText"], edit["range"], wait=False)
        self.assertEqual(editor.await_diagnostics(path), [])
        self.assertIn("proved", editor.hover(path, place_of(ROWS, "add")))

    def test_code_that_does_not_compile_is_said_once_to_be_unverified(self) -> None:
        editor, path = self.start(), self.folder / "counter.cpp"
        [found] = editor.open(path, BROKEN_COUNTER + "int a = b;\nint c = d;\nvoid open() {")
        self.assertEqual((found["message"], found["severity"]), ("this file is not verified: it does not compile", 3))
        self.assertEqual(editor.hover(path, place_of(COUNTER, "up")), "")
        [found] = editor.change(path, "void open() {")
        self.assertEqual(found["relatedInformation"][0]["location"]["range"]["start"], position(0, 13))

    def test_errors_in_annotations_are_diagnostics(self) -> None:
        editor, path = self.start(), self.folder / "counter.cpp"
        text = COUNTER.replace("count >= 0", "total >= 0")
        [found] = editor.open(path, text)
        self.assertEqual((found["severity"], found["range"]), (1, span_of(text, "total")))
        self.assertIn("undeclared identifier 'total'", found["message"])
        [found] = editor.change(path, "[[pre(true)]] int variable;\n")
        self.assertIn("'pre' belongs before a function's declaration", found["message"])


class Encodings(EditorTest):
    def test_columns_count_utf16_units_in_edits_and_findings(self) -> None:
        for start, end in [("", "\n"), ("\ufeff", "\r\n")]:
            text = start + "/* é😀\t*/ " + COUNTER.replace("void down", "/* 😀😀é */ void down").replace("\n", end)
            editor, path = self.start(), self.folder / "my fôlder #1" / "100%.cpp"
            self.assertEqual(editor.open(path, text), [])
            [found] = editor.change(path, "count > -1", span_of(text, "count > 0"))
            self.assertEqual(found["relatedInformation"][0]["location"],
                             {"uri": uri_of(path), "range": span_of(text, "count >= 0")})

    def test_headers_on_disk_may_be_latin1_or_have_a_mark(self) -> None:
        text = "/* déjà */ " + BROKEN_COUNTER
        for encoding in ["latin-1", "utf-8-sig"]:
            editor, header = self.start(), self.write("zähler.h", text, encoding)
            editor.open(self.folder / "main.cpp", '#include "zähler.h"\n')
            [found] = editor.diagnostics[uri_of(header)]
            self.assertEqual(found["relatedInformation"][0]["location"]["range"], span_of(text, "count >= 0"))

    def test_a_message_may_hold_latin1(self) -> None:
        editor, path = self.start(), self.folder / "counter.cpp"
        editor.open(path, BROKEN_COUNTER)
        editor.send(b'{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {"textDocument": {"uri": "%b", '
                    b'"version": 1}, "contentChanges": [{"text": "// \xe9\\n", "range": {"start": {"line": 0, '
                    b'"character": 0}, "end": {"line": 0, "character": 0}}}]}}' % uri_of(path).encode())
        found = editor.await_diagnostics(path)
        self.assertEqual((checks(found), found[0]["range"]["start"]["line"]), (["invar-exit"], 4))


if __name__ == "__main__":
    unittest.main()
