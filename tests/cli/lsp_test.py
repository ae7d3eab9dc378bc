"""`mlverify lsp`, message by message and under Neovim."""
import json
import os
import re
import subprocess
import unittest
from pathlib import Path

from command import ILL_TYPED, MLVERIFY, OPEN, REVA, SAFE, UNSAFE, CommandTest
from editor import PATIENCE, Editor, descendants, eventually

HERE = Path(__file__).resolve().parent
NEEDS_LEMMA = (HERE.parents[1] / "examples/10_lemmas/01_search_tree.ml").read_text()
EVERYWHERE = {"start": {"line": 0, "character": 0}, "end": {"line": 999, "character": 0}}


def at(line, character):
    return {"line": line, "character": character}


def text_in(text, place):
    line = re.split("\r\n|\r|\n", text)[place["start"]["line"]].encode("utf-16-le")
    return line[2 * place["start"]["character"]:2 * place["end"]["character"]].decode("utf-16-le")


def codes(diagnostics):
    return [one["code"] for one in diagnostics]


class Marks(CommandTest):
    def test_each_status(self):
        found = Editor(self).check(UNSAFE + "let unused x = assert (x = x)\n")
        self.assertEqual([(one["code"], one["severity"]) for one in found], [("fails", 1), ("unreachable", 3)])
        self.assertRegex(found[0]["message"], r"^fails\. Counterexample: main \[.*\n  reva ")
        [proved] = Editor(self).check(SAFE)
        self.assertEqual((proved["message"], proved["severity"]), ("proved", 4))
        [unknown] = Editor(self, "--timeout", "1").check(OPEN)
        self.assertEqual(unknown["severity"], 2)
        self.assertIn("--timeout", unknown["message"])

    def test_positions_count_utf16_units(self):
        editor = Editor(self)
        for start, end in (("", "\n"), ("\ufeff", "\r\n"), ("(* \r *)", "\n"), ("(* *)\r", "\r")):
            text = f'{start}let main x = ignore "é😀"; assert (x <> "😀" || x = "😀"){end}'
            with self.subTest(text):
                self.assertEqual(text_in(text, editor.check(text)[0]["range"]), 'assert (x <> "😀" || x = "😀")')

    def test_a_change_to_a_range(self):
        editor = Editor(self)
        self.assertEqual(codes(editor.check("(* 😀 *) let main x = assert (x = x)")), ["proved"])
        editor.type("<", range={"start": at(0, 32), "end": at(0, 33)})
        self.assertEqual(codes(editor.diagnostics()), ["fails"])

    def test_what_is_not_checked_says_so(self):
        editor = Editor(self)
        for text in (ILL_TYPED, "let main x = assert (", "", "let main x = assert (x +. 1.0 > x)"):
            self.assertEqual([(one["code"], one["severity"]) for one in editor.check(text)], [("unchecked", 3)])
        vacuous = Editor(self, "--entry", "f").check("let f x = assume (x <> x + 0); assert (x = 1)")
        self.assertEqual(codes(vacuous), ["unreachable", "unknown"])

    def test_a_spec_is_marked_on_the_first_line_and_followed(self):
        editor = Editor(self, "--spec", self.write("spec.ml", "let p l = assert (reva [] l = l)"))
        [proved] = editor.check(REVA)
        self.assertRegex(proved["message"], r'^File "spec.ml", line 1, .*: proved')
        self.write("spec.ml", "let p l = assert (reva l [] = l && true)")
        self.assertEqual(editor.diagnostics(lambda found: found == ["fails"])[0]["range"]["start"], at(0, 0))
        self.assertEqual(editor.ask("codeAction", range=EVERYWHERE), [])

    def test_a_module_is_followed(self):
        editor = Editor(self)
        self.assertEqual(codes(editor.check("let main () = assert (Util.n = 1)")), ["unchecked"])
        for text, code in (("let n = 1", "proved"), ("let n = 20", "fails")):
            self.write("util.ml", text)
            self.assertEqual(codes(editor.diagnostics(lambda found: found == [code])), [code])

    def test_invariants_on_hover_and_as_a_lens(self):
        editor = Editor(self, capabilities={"textDocument": {"hover": {"contentFormat": ["markdown"]}}})
        editor.check(SAFE)
        invariant = "reva l1 l2 = List.rev l1 @ l2"
        [lens] = editor.ask("codeLens")
        self.assertEqual((text_in(SAFE, lens["range"]), lens["command"]["title"]), ("reva", invariant))
        for position in (at(0, 9), at(1, 24), at(1, 30)):
            self.assertEqual(editor.ask("hover", position=position)["contents"]["value"], f"```ocaml\n{invariant}\n```")
        self.assertIsNone(editor.ask("hover", position=at(1, 17)))
        editor.request("workspace/executeCommand", **lens["command"])
        self.assertEqual(editor.heard[-2]["params"]["message"], invariant)


class Typing(CommandTest):
    def test_an_edit_removes_all_that_was_said(self):
        editor = Editor(self, capabilities={"workspace": {"codeLens": {"refreshSupport": True}}})
        editor.check(SAFE)
        editor.type(UNSAFE)
        self.assertEqual(editor.diagnostics(lambda _: True), [])
        self.assertEqual(editor.wait_for(bool)["method"], "workspace/codeLens/refresh")
        self.assertEqual((editor.ask("codeLens"), editor.ask("hover", position=at(0, 9))), ([], None))

    def test_a_change_that_cannot_be_read_does_too(self):
        editor = Editor(self)
        editor.check(SAFE)
        editor.write(b'{"method": "textDocument/didChange", "params": {"text": "\xff"}}')
        self.assertEqual(editor.diagnostics(lambda _: True), [])
        self.assertEqual(editor.wait_for(bool)["error"]["code"], -32700)
        self.assertEqual(codes(editor.check(UNSAFE)), ["fails"])

    def test_results_come_as_they_are_found(self):
        editor = Editor(self, "--timeout", "100000")
        editor.type(SAFE.replace("main", "easy") + OPEN.replace("main", "hard"))
        editor.diagnostics(lambda found: found == ["proved", "checking"])

    def test_no_process_is_left_behind(self):
        editor = Editor(self)
        stops = (lambda: editor.type("let"), lambda: editor.request("shutdown"))
        for stop in stops:
            editor.type(OPEN)
            old = eventually(lambda: len(found := descendants(editor.server.pid)) >= 3 and found)
            stop()
            editor.ask("codeLens")
            self.assertEqual([pid for pid in old if Path(f"/proc/{pid}").exists()], [])
        editor.notify("exit")
        self.assertEqual(editor.server.wait(PATIENCE), 0)

    def test_the_file_last_edited_goes_first(self):
        editor = Editor(self, "--jobs", "1")
        editor.type(OPEN)
        editor.diagnostics(lambda found: found == ["checking"])
        editor.uri, editor.version = "untitled:1", 0
        editor.type(SAFE)
        self.assertEqual(codes(editor.diagnostics()), ["proved"])
        editor.notify("textDocument/didClose", textDocument={"uri": editor.uri})
        self.assertEqual(editor.diagnostics(lambda found: not found), [])


class Actions(CommandTest):
    def added(self, editor):
        """The text after the first action."""
        [edit] = editor.ask("codeAction", range=EVERYWHERE)[0]["edit"]["changes"][editor.uri]
        *lines, last = editor.text.split("\n")
        self.assertEqual(edit["range"], {"start": at(len(lines), len(last)), "end": at(len(lines), len(last))})
        return editor.text + edit["newText"]

    def test_a_test_fails_under_ocaml(self):
        for text, options in ((UNSAFE, []), (UNSAFE + "let () = print_string \"\";", []),
                              (REVA, ["--check", "fun l -> reva l [] = l"])):
            editor = Editor(self, *options)
            editor.check(text)
            done = subprocess.run(["ocaml", self.folder / self.write("a.ml", self.added(editor))], capture_output=True)
            self.assertIn(b"Assert_failure", done.stderr)

    def test_a_tested_function_is_still_tried_on_every_input(self):
        editor = Editor(self)
        editor.check("let p x = assert (x <> 0)\n")
        self.assertEqual(codes(editor.check(self.added(editor).replace("<> 0", "<> 7"))), ["fails"])

    def test_no_test_for_a_run_that_needs_input(self):
        editor = Editor(self)
        self.assertEqual(codes(editor.check("let main () = assert (read_int () <> 3)")), ["fails"])
        self.assertEqual(editor.ask("codeAction", range=EVERYWHERE), [])

    def test_no_test_for_a_run_that_never_ends(self):
        editor = Editor(self, "--total")
        [failure] = editor.check("let rec f x = if x = 0 then f x else x\nlet main x = ignore (f x)")
        self.assertIn("never ends", failure["message"])
        self.assertEqual(editor.ask("codeAction", range=EVERYWHERE), [])

    def test_a_lemma_is_proved_where_it_is_added(self):
        editor = Editor(self)
        before = codes(editor.check(NEEDS_LEMMA))
        text = self.added(editor)
        self.assertIn("let[@lemma]", text[len(NEEDS_LEMMA):])
        self.assertEqual(codes(editor.check(text)), before + ["proved"])


class Protocol(CommandTest):
    def test_mistakes_get_errors(self):
        editor = Editor(self)
        self.assertEqual(editor.ask("rename")["code"], -32601)
        self.assertEqual(editor.request("textDocument/hover")["code"], -32602)
        self.assertIsNone(editor.ask("hover", position=at(0, 0)))
        editor.server.stdin.close()
        self.assertEqual(editor.server.wait(PATIENCE), 1)

    def test_bad_usage(self):
        self.assertIn("Content-Length", self.mlverify("lsp", input="hello\r\n\r\n", code=3).stderr)
        self.assertIn("missing.ml", self.mlverify("lsp", "--spec", "missing.ml", code=3).stderr)


class Neovim(CommandTest):
    def test_with_the_set_up_of_the_manual(self):
        manual = (HERE.parents[1] / "docs/editors.md").read_text()
        self.write("init.lua", re.search("```lua\n(.*?)```", manual, re.S)[1])
        self.write("bin/mlverify", f'#!/bin/sh\nexec "{MLVERIFY}" "$@" --timeout {PATIENCE}\n')
        (self.folder / "bin/mlverify").chmod(0o755)
        self.write("a.ml", UNSAFE.replace("let main", "(* é😀 *) let main"))
        done = subprocess.run(["nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.ml",
                               "-c", f"luafile {HERE / 'neovim.lua'}", "-c", "qall!"],
                              cwd=self.folder, env={"HOME": self.folder, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"},
                              stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=2 * PATIENCE)
        self.assertTrue((self.folder / "seen.json").exists(), done.stderr)
        seen = json.loads(self.read("seen.json"))
        self.assertEqual(seen["failing"], "assert (reva a b = reva b a)")
        self.assertRegex(seen["added"], r"^let _ = main \[")
        self.assertEqual(seen["lens"], "reva l1 l2 = List.rev l1 @ l2")
        self.assertIn(seen["lens"], seen["hover"])


if __name__ == "__main__":
    unittest.main()
