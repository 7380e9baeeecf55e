"""Headers, flags and configuration, and what is kept from one check to the next."""
import json
import random
import unittest
from pathlib import Path

from lsp_client import Client, children_of, uri_of
from editor_fixture import BROKEN_COUNTER, COUNTER, EditorTest, checks, command_findings, place_of

HEADER = "#pragma once\nclass [[invariant(n >= 0)]] Gauge {\npublic:\n  void set();\nprivate:\n  int n = 0;\n};\n"
SOURCE = '#include "gauge.h"\nvoid Gauge::set() { n = 1; }\n'
NEEDS_FLAG = "#ifdef FAULT\n" + BROKEN_COUNTER + "#endif\n"


def tell_changed(editor: Client, path: Path) -> None:
    editor.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": uri_of(path), "type": 2}]})


class Headers(EditorTest):
    def test_an_unsaved_header_reaches_the_files_that_include_it(self) -> None:
        editor, header, source = self.start(), self.write("gauge.h", HEADER), self.write("gauge.cpp", SOURCE)
        editor.open(header)
        self.assertEqual(editor.open(source), [])
        self.assertIn("`Gauge::set`: 1 proved", editor.hover(header, place_of(HEADER, "set")))
        for clause, expected in [("n <= 0", ["invar-exit"]), ("n <= 1", []), ("n != 1", ["invar-exit"])]:
            editor.change(header, HEADER.replace("n >= 0", clause), wait=False)
            self.assertEqual(checks(editor.await_diagnostics(source)), expected)
        editor.close(header)
        self.assertEqual(editor.await_diagnostics(source), [])

    def test_a_finding_in_a_header_is_shown_there_once(self) -> None:
        editor, header = self.start(), self.write("counter.h", BROKEN_COUNTER)
        for name in ["a.cpp", "b.cpp"]:
            self.assertEqual(editor.open(self.folder / name, '#include "counter.h"\n'), [])
            self.assertEqual(checks(editor.diagnostics[uri_of(header)]), ["invar-exit"])
        self.assertEqual(checks(editor.open(header)), ["invar-exit"])

    def test_a_header_is_known_through_a_link(self) -> None:
        self.write("real/gauge.h", HEADER)
        (self.folder / "link").symlink_to("real")
        editor = self.start()
        editor.open(self.folder / "link/gauge.h", HEADER.replace("n >= 0", "n <= 0"))
        [found] = editor.open(self.write("real/gauge.cpp", SOURCE))
        self.assertEqual(found["relatedInformation"][0]["location"]["uri"], uri_of(self.folder / "link/gauge.h"))

    def test_a_missing_header_may_appear_in_the_editor(self) -> None:
        editor, source = self.start(), self.write("gauge.cpp", SOURCE)
        self.assertIn("not verified", editor.open(source)[0]["message"])
        editor.open(self.folder / "gauge.h", HEADER, wait=False)
        self.assertEqual(editor.await_diagnostics(source), [])

    def test_a_bad_clause_in_a_header_leaves_a_remark_in_the_file(self) -> None:
        editor, header = self.start(), self.write("gauge.h", HEADER.replace("n >= 0", "m >= 0"))
        self.assertIn("not verified", editor.open(self.write("gauge.cpp", SOURCE))[0]["message"])
        self.assertIn("'m'", editor.diagnostics[uri_of(header)][0]["message"])


class Preamble(EditorTest):
    def test_it_is_kept_until_a_header_changes_on_disk(self) -> None:
        editor, header, source = self.start(), self.write("gauge.h", HEADER), self.write("gauge.cpp", SOURCE)
        editor.open(source)
        checkers = children_of(editor.process.pid)
        [found] = editor.change(source, SOURCE.replace("void", "\n\nvoid").replace("1", "-1"))
        self.assertEqual(found["range"]["start"]["line"], 3)
        self.assertEqual(children_of(editor.process.pid), checkers)
        header.write_text(HEADER.replace("n >= 0", "n >= -1"))
        self.assertEqual(editor.change(source, SOURCE.replace("1", "-1")), [])
        header.write_text(HEADER)
        tell_changed(editor, header)
        self.assertEqual(checks(editor.await_diagnostics(source)), ["invar-exit"])

    def test_a_file_may_outgrow_its_room(self) -> None:
        editor, path = self.start(), self.folder / "counter.cpp"
        editor.open(path, COUNTER)
        self.assertEqual(checks(editor.change(path, "// words\n" * 10000 + BROKEN_COUNTER)), ["invar-exit"])

    def test_a_template_may_wait_for_a_class_after_the_includes(self) -> None:
        self.write("late.h", "#include <utility>\nstruct Late;\ninline void trade(Late *&a) { std::exchange(a, a); }\n"
                   "template <class T> int size(T *) { return sizeof(T); }\n"
                   "inline int measure(Late *a) { return size(a); }\n")
        found = self.start().open(self.folder / "late.cpp", '#include "late.h"\nstruct Late {};\n' + BROKEN_COUNTER)
        self.assertEqual(checks(found), ["invar-exit"])

    def test_headers_may_include_each_other(self) -> None:
        text = '#ifndef A\n#define A\n#include "b.h"\n#include "c.h"\n' + COUNTER + "#endif\n"
        self.write("b.h", '#include "a.h"\n')
        self.write("c.h", "")
        editor, path = self.start(), self.write("a.h", text)
        self.assertEqual(editor.open(path), [])
        self.assertEqual(checks(editor.change(path, text.replace(COUNTER, "\n" + BROKEN_COUNTER))), ["invar-exit"])

    def test_random_edits_give_the_findings_of_the_command(self) -> None:
        self.write("gauge.h", HEADER)
        self.write("low.h", "#undef VALUE\n#define VALUE -1\n")
        directives = ["", "// remark\n", '#include "gauge.h"\n', '#include "low.h"\n',
                      "#undef VALUE\n#define VALUE 2\n", '#if 0\n#include "low.h"\n#endif\n']
        choices = [directives, directives, ["", COUNTER, BROKEN_COUNTER],
                   [f"void Gauge::set() {{ n = {value}; }}" for value in ["VALUE", "-VALUE", "n + 1", "n - 1"]]]
        generator = random.Random(1)
        editor, path = self.start(), self.folder / "gauge.cpp"
        parts = [each[0] for each in choices]
        editor.open(path, "")
        for _ in range(12):
            index = generator.randrange(len(choices))
            parts[index] = generator.choice(choices[index])
            text = '#define VALUE 1\n#include "gauge.h"\n' + "".join(parts)
            editor.change(path, text)
            self.assertEqual(editor.findings(), command_findings(self.write("saved.cpp", text)), text)


class Settings(EditorTest):
    def write_database(self, folder: str) -> None:
        self.write("include/fault.h", NEEDS_FLAG)
        self.write(f"{folder}/compile_commands.json", json.dumps([{
            "directory": str(self.folder / folder), "file": "../src/main.cpp",
            "command": "ccache g++ -DFAULT -I../include -fconcepts-diagnostics-depth=2 -c ../src/main.cpp -o main.o"}]))

    def test_a_database_in_build_serves_sources_and_headers(self) -> None:
        self.write_database("build")
        editor, header = self.start(), self.folder / "include/fault.h"
        self.assertEqual(checks(editor.open(header)), ["invar-exit"])
        self.assertEqual(editor.open(self.write("src/main.cpp", "#include <fault.h>\n")), [])

    def test_a_database_may_be_named(self) -> None:
        self.write_database("out")
        header = self.folder / "include/fault.h"
        self.assertEqual(self.start().open(header), [])
        self.assertEqual(checks(self.start("-p", str(self.folder / "out")).open(header)), ["invar-exit"])
        self.assertIn("cannot read", self.start("-p", str(self.folder / "none")).open(header)[0]["message"])

    def test_flags_come_from_a_list_or_the_command_line(self) -> None:
        editor, path = self.start(), self.write("src/main.cpp", NEEDS_FLAG)
        self.assertEqual(editor.open(path), [])
        self.assertEqual(checks(self.start("--", "-DFAULT").open(path)), ["invar-exit"])
        tell_changed(editor, self.write("compile_flags.txt", "-DFAULT\r\n\r\n-Wall\r\n", "utf-8-sig"))
        self.assertEqual(checks(editor.await_diagnostics(path)), ["invar-exit"])
        self.assertRegex(self.start("--", "-std=c++99").open(path)[0]["message"], r"verified: invalid value 'c\+\+99'")

    def test_the_configuration_is_followed_and_its_errors_are_shown(self) -> None:
        editor, path = self.start(), self.write("src/counter.cpp", BROKEN_COUNTER)
        configuration = self.write(".invar.yaml", "version: 1\nrul: strong\n")
        self.assertRegex(editor.open(path)[0]["message"], "not verified: .*:2:1: .*unknown key 'rul'")
        self.assertEqual(editor.diagnostics[uri_of(configuration)][0]["range"]["start"]["line"], 1)
        configuration.write_text("checks: -invar-exit\n")
        editor.notify("textDocument/didSave", {"textDocument": {"uri": uri_of(configuration)}})
        editor.await_diagnostics(path)
        self.assertEqual(editor.findings(), set())
        configuration.unlink()
        self.assertEqual(checks(editor.change(path, BROKEN_COUNTER)), ["invar-exit"])


if __name__ == "__main__":
    unittest.main()
