"""mlverify in the place of `z3 -in`."""
import json
import subprocess
import unittest

from command import SAT, UNSAT, CommandTest
from editor import PATIENCE, listen, start
from substitution import commands_of, substituted

COUNTER = "(declare-fun p (Int) Bool) (assert (p 0)) (assert (forall ((n Int)) (=> (p n) (p (+ n 1)))))\n"
LISTS = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))\n"
LENGTH = LISTS + """(declare-fun len (L Int) Bool)
(assert (len nil 0))
(assert (forall ((x Int) (l L) (n Int)) (=> (len l n) (len (cons x l) (+ n 1)))))
"""
APPEND = LISTS + """(declare-fun app (L L L) Bool)
(assert (forall ((l L)) (app nil l l)))
(assert (forall ((x Int) (a L) (b L) (c L)) (=> (app a b c) (app (cons x a) b (cons x c)))))
"""

MODELLED = {
    "integers": COUNTER + "(assert (not (p (- 1))))",
    "no goal, and a predicate with no clause": COUNTER + "(declare-const q Bool)",
    "inlined predicates": COUNTER + """(declare-fun |the step| (Int Int) Bool) (declare-const bad Bool)
        (assert (forall ((a Int) (b Int) (c Int)) (=> (and (p a) (p b) (> c (+ a b))) (|the step| a c))))
        (assert (forall ((a Int) (c Int)) (=> (and (|the step| a c) (<= c a)) bad))) (assert (not bad))""",
    "a wrapper in a recursion": """(declare-fun p (Int) Bool) (declare-fun next (Int) Bool) (assert (p 0))
        (assert (forall ((n Int)) (=> (p n) (next (+ n 1))))) (assert (forall ((n Int)) (=> (next n) (p n))))
        (assert (not (p (- 1))))""",
    "a failure, read backwards": LENGTH + """(declare-fun nth_fails (L Int) Bool)
        (assert (forall ((i Int)) (nth_fails nil i)))
        (assert (forall ((x Int) (l L) (i Int)) (=> (and (not (= i 0)) (nth_fails l (- i 1))) (nth_fails (cons x l) i))))
        (assert (forall ((l L) (n Int) (i Int)) (not (and (len l n) (<= 0 i) (< i n) (nth_fails l i)))))""",
    "a length": LENGTH + "(assert (forall ((l L) (n Int)) (=> (and (len l n) (= n 0)) (= l nil))))",
    "a concatenation": APPEND + "(assert (forall ((a L) (b L) (c L) (d L)) (=> (and (app a b c) (app a b d)) (= c d))))",
    "a tree, and names that are taken": """(declare-datatype T ((leaf) (node (size T) (v Int) (x1 T))))
        (declare-fun nodes (T Int) Bool) (assert (nodes leaf 0))
        (assert (forall ((l T) (x Int) (r T) (m Int) (n Int))
          (=> (and (nodes l m) (nodes r n)) (nodes (node l x r) (+ m n 1)))))
        (assert (forall ((t T) (m Int) (n Int)) (=> (and (nodes t m) (nodes t n)) (= m n))))""",
}

# No function on trees that mlverify knows is the mirror image.
MIRROR = """(declare-datatype T ((leaf) (node (left T) (right T)))) (declare-fun mirror (T T) Bool)
(assert (mirror leaf leaf))
(assert (forall ((a T) (b T) (c T) (d T)) (=> (and (mirror a c) (mirror b d)) (mirror (node a b) (node d c)))))
(assert (forall ((a T) (b T) (c T)) (=> (and (mirror a b) (mirror b c)) (= a c))))
"""


class OpenPipe(CommandTest):
    def begin(self, *arguments):
        self.solver = start(self, "solve", "-", "--timeout", str(PATIENCE), *arguments, stderr=subprocess.DEVNULL)
        self.lines = listen(self.solver.stdout.readline)

    def say(self, text):
        self.solver.stdin.write(text.encode())
        self.solver.stdin.flush()
        return self.lines.get(timeout=PATIENCE).decode().strip()

    def test_each_question_is_answered_at_once(self):
        self.begin()
        self.assertEqual(self.say(COUNTER + "(push) (assert (not (p 3))) (check-sat)"), "unsat")
        self.assertEqual(self.say("(pop) (assert (not (p (- 1)))) (check-sat)"), "sat")
        self.assertEqual(self.say("(assert (p (- 2))) (check-sat)"), "unsat")
        self.assertEqual(self.say("(reset) (declare-const p Bool) (check-sat) (exit)"), "sat")
        self.assertEqual(self.solver.wait(PATIENCE), 0)

    def test_print_success_gives_each_command_one_response(self):
        self.begin()
        for command in ["(set-option :print-success true)", "(set-logic HORN)", *commands_of(COUNTER), "(push 2)"]:
            self.assertEqual(self.say(command), "success")
        self.assertEqual(self.say('(echo "a ""(b"" ; c")'), 'a "(b" ; c')
        self.assertEqual(self.say("(get-info :assertion-stack-levels)"), "(:assertion-stack-levels 2)")
        self.assertEqual(self.say("(get-value (1))"), "unsupported")
        self.assertRegex(self.say("(get-model)"), r'^\(error ".*not available"\)$')
        self.assertEqual(self.say("(check-sat)"), "sat")
        self.assertEqual(self.say("(exit)"), "success")
        self.assertEqual(self.solver.wait(PATIENCE), 0)

    def test_no_answer_while_a_refused_command_is_in_force(self):
        self.begin()
        self.assertRegex(self.say(COUNTER + '(push)\n(assert (not (|"q| 3)))'),
                         r'^\(error "line 3 column 15: unknown symbol `""q`[^"]*"\)$')
        self.assertRegex(self.say("(check-sat)"), r'^\(error ".*line 3 was refused"\)$')
        self.assertEqual(self.say("(pop) (check-sat)"), "sat")
        self.solver.stdin.close()
        self.assertEqual(self.solver.wait(PATIENCE), 3)


class Scripts(CommandTest):
    def solve(self, script, *arguments, code=0):
        return self.mlverify("solve", "-", *arguments, input=script, code=code).stdout

    def test_levels_in_a_pipe_and_in_a_file(self):
        script = "(set-logic HORN)" + COUNTER + """(push 2) (declare-fun q (Int) Bool) (assert (q 1)) (assert (not (q 1)))
            (check-sat) (pop 1) (declare-fun q (Bool) Bool) (assert (q true)) (check-sat) (push 1)
            (assert (not (p 2))) (check-sat) (pop 2) (check-sat) (reset-assertions) (assert (not (p 2))) (check-sat)"""
        expected = "unsat\nsat\nunsat\nsat\nsat\n"
        self.assertEqual(self.solve(script), expected)
        self.assertEqual(self.mlverify(self.write("a.smt2", script)).stdout, expected)

    def test_global_declarations(self):
        script = "(push) (declare-const q Bool) (assert q) (pop) (assert (not q)) (check-sat)"
        self.assertEqual(self.solve("(set-option :global-declarations true)" + script), "sat\n")
        self.assertIn("unknown symbol", self.solve(script, code=3))

    def test_several_queries(self):
        self.assertEqual(self.solve("(declare-rel p ()) (declare-rel q ()) (rule p) (query p) (query q)"), "sat\nunsat\n")

    def test_a_script_with_no_question_asks_one(self):
        self.assertEqual(self.solve(COUNTER), "sat\n")

    def test_encodings_on_standard_input(self):
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be"):
            with open(self.folder / self.write("a", UNSAT.encode(encoding))) as file:
                self.assertEqual(self.mlverify("solve", "-", input=None, stdin=file).stdout, "unsat\n")

    def test_refusals(self):
        for script in ("", "(assert (p 0)", "sat", ")" + SAT, "(pop)", "(declare-datatype D ((d (r Real))))" + SAT,
                       COUNTER + "(asert false) (check-sat)", COUNTER + "(check-sat-assuming ((p 1)))"):
            with self.subTest(script):
                self.assertRegex(self.solve(script, code=3), r'\A(\(error "line \d+ column \d+: .*"\)\n)+\Z')

    def test_json_gives_one_verdict(self):
        self.assertEqual(json.loads(self.solve("(push) (assert false) (pop)" + SAT, "--json"))["verdict"], "sat")
        self.assertEqual(json.loads(self.solve(SAT + "(check-sat)", "--json", code=3))["verdict"], "error")

    def test_models_hold_in_z3(self):
        for title, script in MODELLED.items():
            with self.subTest(title):
                answer, _, model = self.solve(script + "(check-sat) (get-model)").partition("\n")
                self.assertEqual(answer, "sat")
                self.assertEqual(substituted(script, model), ["unsat"] * script.count("(assert"), model)

    def test_the_check_of_models_can_fail(self):
        self.assertIn("sat", substituted(COUNTER, "((define-fun p ((n Int)) Bool (= n 0)))"))

    def test_a_proof_by_induction_has_no_model(self):
        output = self.solve(MIRROR + "(check-sat) (get-model)", "--proof", "proof")
        self.assertRegex(output, r'^sat\n\(error ".*--proof.*"\)\n$')
        self.mlverify("recheck", self.write("a.smt2", MIRROR), "proof")


if __name__ == "__main__":
    unittest.main()
