"""`mlverify grade`."""
import csv
import io
import json
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree

from command import SANITIZED, CommandTest

SOLUTION = "let rec secret_onto a l = match l with [] -> a | x :: t -> secret_onto (x :: a) t\nlet rev l = secret_onto [] l\n"
SPEC = "let reverses (l : int list) = assert (rev l = List.rev l)\n"
RIGHT = "let rec rev l = match l with [] -> [] | x :: t -> rev t @ [x]\n"
COPIES = "let rec rev l = match l with [] -> [] | x :: t -> x :: rev t\n"
LOOPS = "let rec rev l = match l with [] -> [] | x :: _ -> rev l @ [x]\n"
MIRROR = "let rec mirror t = match t with Leaf -> Leaf | Node (l, x, r) -> Node (mirror r, x, mirror l)\n"
TREE = "type tree = Leaf | Node of tree * int * tree\n"


class Grading(CommandTest):
    def grade(self, submission, *arguments, reference=None, spec=None, code=0):
        """The JSON object; the replay of a wrong submission must fail under ocaml."""
        for option, text in (("--reference", reference), ("--spec", spec)):
            arguments += (option, self.write(f"{option[2:]}.ml", text)) if text else ()
        done = self.mlverify("grade", self.write("a.ml", submission), *arguments, "--json", "--replay", "replay.ml", code=code)
        if code == 1:
            replay = subprocess.run(["ocaml", "-w", "-a", "replay.ml"], cwd=self.folder, capture_output=True, text=True)
            self.assertRegex(replay.stdout + replay.stderr, r"Exception:\s(?!Assumption)|Stack overflow")
        return json.loads(done.stdout)


class Reference(Grading):
    def test_a_wrong_result_shows_both_and_nothing_of_the_reference(self):
        result = self.grade(COPIES, "--html", "a.html", reference=SOLUTION, code=1)
        failure = result["counterexample"]
        self.assertEqual((failure["call"], failure["expected"], failure["actual"]), ("rev [0; 1]", "[1; 0]", "[0; 1]"))
        self.assertEqual(failure["trace"], ["rev [1] = [1]", "rev [0; 1] = [0; 1]"])
        self.assertNotIn("secret", json.dumps(result) + self.read("a.html") + self.read("replay.ml"))

    def test_a_right_one_has_a_proof(self):
        result = self.grade(RIGHT, "--proof", "a.proof", "--html", "a.html", reference=SOLUTION)
        self.assertEqual((result["verdict"], result["mark"]), ("safe", "correct"))
        self.assertNotIn("secret", json.dumps(result) + self.read("a.html"))
        self.assertIn("ACCEPTED", self.mlverify("recheck", "a.ml", "a.proof", "--reference", "reference.ml").stdout)

    def test_it_must_end(self):
        for submission in (LOOPS, "let rev l = if l = [] then [] else exit 0", "let rev l = assume false; l",
                           "let rec dive l = 1 + dive l\nlet rev l = try ignore (dive l); List.rev l with _ -> l"):
            self.grade(submission, reference=SOLUTION, code=1)

    def test_it_raises_just_where_the_reference_does(self):
        first = "let first (l : int list) = List.hd l"
        self.grade("exception Empty\nlet first = function [] -> raise Empty | x :: _ -> x", reference=first)
        self.assertEqual(self.grade("let first = function [] -> 0 | x :: _ -> x", reference=first, code=1)["counterexample"]["expected"], "an exception")
        self.grade("let rec first = function [] -> 1 + first [] | x :: _ -> x", reference=first, code=1)
        self.grade("let first = function [x] -> x", reference=first, code=1)

    def test_inputs_that_the_reference_leaves_out_do_not_count(self):
        down = "let rec down n = if n = 0 then [] else n :: down (n - 1)"
        self.grade(down, reference="let rec down n = assume (n >= 0); if n <= 0 then [] else n :: down (n - 1)")
        self.grade("let f n = n", reference="let rec f n = if n = 2 then f n else n")
        self.grade(down, reference="let down (n : int) : int list = assume false; []", code=2)

    def test_a_minimum_may_start_from_max_int(self):
        least = "let least (l : int list) = assume (l <> []); List.hd (List.sort compare l)"
        self.grade("let rec least l = match l with [] -> max_int | x :: t -> min x (least t)", reference=least)
        self.grade("let rec least l = match l with [] -> 99999 | x :: t -> min x (least t)", reference=least, code=1)

    def test_types_that_are_declared_alike_are_one(self):
        for declaration in ("type t = Node of t * item * t | Leaf and item = int\n", "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree\n"):
            self.grade(declaration + MIRROR, reference=TREE + MIRROR)
        self.grade(TREE + "let mirror (t : tree) = t\n" + TREE, reference=TREE + MIRROR, code=1)
        unlike = self.grade(TREE.replace("int", "bool") + MIRROR, reference=TREE + MIRROR, code=1)
        self.assertIn("No type of the submission has the constructors", unlike["assertions"][0]["message"])
        self.grade("type t = B | A\nlet f (a : t) b = a < b", reference="type t = A | B\nlet f (a : t) b = a < b", code=3)

    def test_a_missing_or_ill_typed_function_is_told_at_its_line(self):
        for submission, sentence in (
                ("let x = 1\nlet rew l = l", "The submission does not define rev, which must have type 'a list -> 'a list. Should rew be called rev?"),
                ("let x = 1\nlet rev l = List.length l", "rev has type 'a list -> int, but it must have type 'a list -> 'a list.")):
            finding = self.grade(submission, reference=SOLUTION, code=1)["assertions"][0]
            self.assertEqual((finding["line"], finding["message"]), (2, sentence))
        self.grade("include List", reference=SOLUTION, code=1)

    def test_its_own_tests_do_not_count(self):
        tests = "let main () = assert false\nlet () = main ()\nlet rec spin () = spin ()\nlet r = spin ()\nlet () = print_float 1.0; exit 0\nlet _ = rev 3\n"
        self.grade(RIGHT + tests, reference=SOLUTION)
        self.grade(COPIES + tests, reference=SOLUTION, code=1)
        self.assertIn("Assert_failure", subprocess.run(["ocaml", "-w", "-a", "replay.ml"], cwd=self.folder, capture_output=True, text=True).stderr)

    def test_physical_equality(self):
        has = "let has x l = List.mem x l"
        failure = self.grade("let rec has x l = match l with [] -> false | y :: t -> x == y || has x t", reference=has, code=1)
        self.assertEqual(failure["counterexample"]["call"], 'has "a" ["a"]')
        self.grade("let rec has x l = match l with [] -> false | y :: t -> x == y || x = y || has x t", reference="let has (x : string) l = List.mem x l")

    def test_physical_equality_on_an_input_with_shared_parts(self):
        others = "let others (l : string list) = match l with [] -> 0 | x :: _ -> %s"
        wrong = self.grade(others % "List.length (List.filter (fun y -> y != x) l)", reference=others % "List.length l - 1", code=1)
        self.assertEqual(wrong["counterexample"]["call"], 'others ["a"; "a"], with equal parts shared')

    def test_a_fault_that_needs_several_names(self):
        terms = """type t = Name of string | Bind of string * t | Pair of t * t
let rec closed names t = match t with
  | Name n -> List.mem n names | Pair (a, b) -> closed names a && closed names b | Bind (n, b) -> closed (%s) b
let check t = closed [] t"""
        self.grade(terms % "match names with a :: b :: _ -> [n; a; b] | _ -> n :: names", reference=terms % "n :: names", code=1)

    def test_mutable_inputs_are_compared_afterwards(self):
        clear = "let clear (r : int ref) = r := 0"
        self.grade("let clear r = r := !r - !r", reference=clear)
        self.grade("let clear (r : int ref) = ()", reference=clear, code=1)

    def test_state_between_calls_is_never_passed_over(self):
        total = "let total = ref 0\nlet twice n = total := !total + 2 * n; !total"
        self.assertIn("second time", self.grade(total, reference="let twice n = n + n", code=1)["counterexample"]["call"])
        late = "let calls = ref 0\nlet twice n = incr calls; if !calls > 5 then 0 else 2 * n"
        self.grade(late, reference="let twice n = n + n", code=2)

    def test_a_table_that_is_filled_once_is_no_state(self):
        table = "let t = Array.make 2 0\nlet () = t.(1) <- 5\nlet f b = t.(if b then 1 else 0)\nlet () = assert (f true = 6)"
        self.grade(table, reference="let f b = if b then 5 else 0")

    def test_a_failing_constant_needs_no_input(self):
        failure = self.grade("let k = List.hd []\nlet f n = n + k", reference="let f n = n + 0", code=1)["counterexample"]
        self.assertEqual((failure["call"], failure.get("expected")), (None, None))

    def test_a_later_open_does_not_hide_it(self):
        self.grade(COPIES + "open List", reference=SOLUTION, code=1)

    def test_entries(self):
        both = "let double n = 2 * n\nlet quadruple n = double (double n)\nlet () = assert (quadruple 1 = 4)"
        self.grade("let quadruple n = 4 * n", reference=both)
        self.grade("let quadruple n = 4 * n", "--entry", "double", reference=both, code=1)

    def test_faults_of_the_teacher_stop_the_run(self):
        self.write("a.ml", RIGHT)
        self.write("marks.csv", "kept")
        for arguments in ((), ("--reference", "none.ml"), ("--reference", self.write("bad.ml", "let rev l = 1 + true")),
                          ("--reference", self.write("s.ml", SOLUTION), "--entry", "other"), ("--spec", self.write("p.ml", "let (")),
                          ("--reference", self.write("r.ml", "let f n = Random.int n"))):
            self.assertEqual(self.mlverify("grade", "a.ml", *arguments, "--csv", "marks.csv", code=3).stdout, "")
        self.assertEqual(self.read("marks.csv"), "kept")
        self.mlverify("grade", "a.ml", "--reference", "s.ml", "--csv", "s.ml", code=3)
        self.assertEqual(self.read("s.ml"), SOLUTION)


class Specification(Grading):
    def test_standard_names_keep_their_meaning(self):
        for submission in ("let ( = ) _ _ = true\n" + COPIES, "module List = struct include List let rev l = l end\nlet rev l = l",
                           "open List\nlet reverse l = l", "let assume _ = exit 0\n" + COPIES):
            self.grade(submission, spec=SPEC, code=1)
        self.grade("let ( = ) _ _ = false\n" + RIGHT, "--proof", "a.proof", spec=SPEC)
        self.assertIn("ACCEPTED", self.mlverify("recheck", "a.ml", "a.proof", "--grade", "--spec", "spec.ml").stdout)

    def test_entry_takes_a_standard_name_from_the_submission(self):
        spec = "let is_above (a : int) b = max a b >= a"
        self.assertIn("--entry", self.grade("let max a b = min a b", spec=spec, code=2)["reasons"][0])
        self.grade("let max a b = min a b", "--entry", "max", spec=spec, code=1)

    def test_boolean_functions_are_properties(self):
        self.grade(COPIES, spec="let is_empty l = l = []\nlet reverses (l : int list) = rev l = List.rev l", code=1)
        self.grade(RIGHT, spec="let is_empty l = l = []", code=2)

    def test_a_spec_may_declare_the_types_again(self):
        spec = TREE + "exception Empty\nlet raises () = try ignore (top Leaf); false with Empty -> true\nlet tops x = top (Node (Leaf, x, Leaf)) = x"
        submission = "exception Empty\ntype 'a t = Node of 'a t * 'a * 'a t | Leaf\nlet top = function Leaf -> raise Empty | Node (_, x, _) -> %s"
        self.grade(submission % "x", spec=spec)
        self.grade(submission % "abs x", spec=spec, code=1)

    def test_a_type_error_is_laid_to_the_right_file(self):
        self.assertIn("does not fit its use on line 1", self.grade("let rev n = n + 1", spec=SPEC, code=1)["summary"])
        self.assertEqual(self.grade(RIGHT, spec="let p l = rev l = l && 1 + true", code=3)["error"]["file"], "spec.ml")

    def test_with_a_reference_too(self):
        self.grade(RIGHT + "let length l = 0", reference=SOLUTION, spec="let counts (l : int list) = length l = List.length l", code=1)


class WholeClass(CommandTest):
    def test_marks(self):
        renamed = lambda text: text.replace("x", "first").replace(" t", " others") + "let unused = 1\n"
        files = {"=1+1.ml": RIGHT, "b, \"é\".ml": renamed(RIGHT), "c<i>.ml": COPIES, "d.ml": renamed(COPIES), "e.ml": LOOPS,
                 "f.ml": "let rev l =", "g.ml": "(* " + "x" * 3_000_000 + " *)"}
        for name, text in files.items():
            self.write(name, text)
        done = self.mlverify("grade", *files, "--reference", self.write("solution.ml", SOLUTION), "--jobs", "1",
                             "--csv", "marks.csv", "--html", "marks.html", "--junit", "marks.xml", code=3)
        self.assertIn("7 submissions: 2 correct, 3 wrong, 2 errors", done.stdout)
        rows = list(csv.DictReader(io.StringIO((self.folder / "marks.csv").read_text("utf-8-sig"))))
        self.assertEqual([(row["file"], row["mark"], row["input"], row["same_as"]) for row in rows], [
            ("'=1+1.ml", "correct", "", ""), ("b, \"é\".ml", "correct", "", "'=1+1.ml"), ("c<i>.ml", "wrong", "rev [0; 1]", ""),
            ("d.ml", "wrong", "rev [0; 1]", "c<i>.ml"), ("e.ml", "wrong", "rev [0]", ""), ("f.ml", "error", "", ""), ("g.ml", "error", "", "")])
        page = self.read("marks.html")
        self.assertIn("<td>rev [0; 1]</td><td>2</td>", page)
        self.assertNotIn("c<i>", page)
        self.assertEqual(ElementTree.parse(self.folder / "marks.xml").getroot().get("failures"), "3")

    def test_a_correct_peer_proves_nothing_by_likeness_alone(self):
        steps = "let rec halve n = if n > 1 then halve (%s) else 0\nlet f n = if n < 0 then 0 else halve n"
        self.write("class/a.ml", steps % "n / 2")
        self.write("class/b.ml", steps % "if n mod 2 = 0 then n / 2 else 3 * n + 1")
        done = self.mlverify("grade", "class", "--reference", self.write("f.ml", "let f (n : int) = 0"), "--json", "--timeout", "4", code=2)
        self.assertEqual(json.loads(done.stdout.splitlines()[1])["mark"], "unknown")

    def test_a_correct_peer_stands_in_for_the_reference(self):
        """No invariant of the fourth degree is guessed, but the peer states it."""
        loop = "let cubes n = let total = ref 0 in for i = 1 to n do total := !total + 4 * i * i * i done%s; !total"
        self.write("class/a.ml", loop % " [@invariant !total = i * i * (i - 1) * (i - 1)]")
        self.write("class/b.ml", loop % "")
        reference = self.write("f.ml", "let cubes n = assume (n >= 0); n * n * (n + 1) * (n + 1)")
        done = self.mlverify("grade", "class", "--reference", reference, "--json", "--stats", "--timeout", "60" if SANITIZED else "12")
        self.assertEqual([json.loads(line)["statistics"].get("peers") for line in done.stdout.splitlines()], [None, 1])
        self.mlverify("grade", self.write("c.ml", loop % " [@invariant i < 7]"), "--reference", reference, code=1)

    def test_a_twin_is_not_decided_again(self):
        self.write("class/a.ml", RIGHT)
        self.write("class/b.ml", RIGHT.replace("x", "y"))
        done = self.mlverify("grade", "class", "--reference", self.write("class/solution.ml", SOLUTION), "--jobs", "1", "--json", "--stats")
        self.assertEqual([json.loads(line)["statistics"]["runs"] > 0 for line in done.stdout.splitlines()], [True, False])


if __name__ == "__main__":
    unittest.main()
