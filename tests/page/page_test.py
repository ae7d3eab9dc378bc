"""The page that --html writes, as a browser shows it."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)

    def show(self, program, **settings):
        page = self.folder / f"{self.id()}.html"
        subprocess.run([os.environ["MLVERIFY"], program, "--html", page, "--timeout", "120"], capture_output=True)
        self.browser.open(page, **settings)
        return self.browser

    def test_the_assertion_is_marked_and_the_invariant_is_beside_its_function(self):
        page = self.show(EXAMPLES / "reva.ml")
        self.assertEqual(page.each("mark.proved"), ["assert(reva (reva l1 l2) [] = reva l2 l1)"])
        self.assertEqual(page.each(".notes code"), ["reva l1 l2 = List.rev l1 @ l2"])
        line, note = page.each('[data-line="1"], .notes code', "e.getBoundingClientRect().toJSON()")
        self.assertAlmostEqual(line["top"], note["top"], delta=4)
        self.assertGreaterEqual(note["left"], line["right"])

    def test_matching_segments_have_matching_colours(self):
        page = self.show(EXAMPLES / "reva.ml")
        row = page.value("[...document.querySelector('table').rows[1].querySelectorAll('span')]"
                         ".map(e => [e.textContent, getComputedStyle(e).backgroundColor])")
        first, second, reversed_first, second_again = row
        self.assertEqual(second_again, second)
        self.assertEqual(reversed_first, ["; ".join(reversed(first[0].split("; "))), first[1]])
        self.assertNotEqual(first[1], second[1])

    def test_the_call_tree_folds_by_keyboard(self):
        page = self.show(EXAMPLES / "4_queues/02_queue_bug.ml")
        page.press("Tab")
        self.assertEqual(page.value("document.activeElement.textContent"), "counterexample")
        page.press("Tab")
        self.assertTrue(page.value("document.activeElement.textContent").startswith("main [0; 1]"))
        shown = sum(page.each(".calls code", "e.checkVisibility()"))
        self.assertGreater(shown, 1)
        page.press("Enter")
        self.assertEqual(sum(page.each(".calls code", "e.checkVisibility()")), 1)

    def test_light_and_dark(self):
        colours = [self.show(EXAMPLES / "reva.ml", scheme=scheme).each("body", "getComputedStyle(e).backgroundColor")
                   for scheme in ("light", "dark")]
        self.assertEqual(colours, [["rgb(255, 255, 255)"], ["rgb(13, 17, 23)"]])

    def test_it_fits_a_narrow_window_and_needs_no_other_file(self):
        page = self.show(EXAMPLES / "reva.ml", width=400)
        self.assertEqual(page.value("document.documentElement.scrollWidth"), 400)
        self.assertEqual(page.requests(), [page.value("location.href")])

    def test_program_text_stays_text(self):
        lines = ["(* </pre><h1>big</h1> &amp; é *)", 'let main n = assert (n < 1 || "<i>" = "</code>")']
        program = self.folder / "<b>&.ml"
        program.write_text("\n".join(lines))
        page = self.show(program)
        self.assertEqual(page.each("[data-line]"), lines)
        self.assertEqual(page.each("h1"), [str(program)])
        self.assertEqual(page.each("b, i"), [])


if __name__ == "__main__":
    unittest.main()
