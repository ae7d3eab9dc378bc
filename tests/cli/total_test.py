"""`--total` and `--overflow`."""
import subprocess
import unittest

from command import CommandTest

ENDING = {
    "structural": """let rec size t = match t with [] -> 0 | _ :: rest -> 1 + size rest
let main (l : int list) = ignore (size l)""",
    "lexicographic": """let rec ack m n = if m <= 0 then n + 1 else if n <= 0 then ack (m - 1) 1 else ack (m - 1) (ack m (n - 1))
let main m n = ignore (ack m n)""",
    "mutual": """type tree = Node of tree list
let rec size (Node children) = 1 + sizes children
and sizes l = match l with [] -> 0 | t :: rest -> size t + sizes rest
let main t = ignore (size t)""",
    "only for the arguments that reach it": """let rec upto i n = if i = n then [] else i :: upto (i + 1) n
let main n = assume (n >= 0); ignore (upto 0 n)""",
    "loops": """let main a =
  let i = ref 0 in
  while !i < Array.length a do a.(!i) <- 0; incr i done;
  for _ = !i downto 1 do decr i done""",
    "gcd": """let rec gcd a b = if b = 0 then a else gcd b (a mod b)
let main a b = assume (a >= 0 && b >= 0); ignore (gcd a b)""",
    "quicksort": """let rec sort l = match l with
  | [] -> []
  | x :: t -> sort (List.filter (fun y -> y < x) t) @ x :: sort (List.filter (fun y -> y >= x) t)
let main (l : int list) = ignore (sort l)""",
    "merge sort": """let rec split l = match l with [] -> ([], []) | x :: t -> let a, b = split t in (x :: b, a)
let rec merge a b = match a, b with
  | [], l | l, [] -> l
  | x :: s, y :: t -> if x <= y then x :: merge s b else y :: merge a t
let rec sort l = match l with [] | [_] -> l | _ -> let a, b = split l in merge (sort a) (sort b)
let main (l : int list) = ignore (sort l)""",
    "one case rewritten to others": """type f = Yes | Not of f | And of f * f | Imply of f * f
let rec eval f = match f with
  | Yes -> true | Not a -> not (eval a) | And (a, b) -> eval a && eval b
  | Imply (a, b) -> eval (Not (And (a, Not b)))
let main f = ignore (eval f)""",
    "a helper before the parameter": """let rec sum = let twice x = 2 * x in function [] -> 0 | x :: t when twice x > 0 -> x + sum t | _ :: t -> sum t
let main l = assert (sum l >= 0)""",
    "the standard library": """let main n (l : int list) =
  Printf.printf "%d %s" n (String.concat "," (List.map string_of_int (List.sort compare l)))""",
}

REPEATS = "let rec rev l = match l with [] -> [] | x :: _ -> rev l @ [x]\nlet main (l : int list) = assert (List.length (rev l) >= 0)\n"
PASSES_ZERO = "let rec count n = if n = 0 then 0 else 1 + count (n - 1)\nlet main n = ignore (count n)\n"
FACT = "let rec fact n = if n <= 0 then 1 else n * fact (n - 1)\n"


class Total(CommandTest):
    def replayed(self):
        done = subprocess.run(["ocaml", "-w", "-a", "replay.ml"], cwd=self.folder, capture_output=True, text=True)
        return done.stdout + done.stderr

    def test_recursions_that_end_are_proved_to(self):
        for name, program in ENDING.items():
            with self.subTest(name):
                done = self.mlverify(self.write("a.ml", program), "--total", "--proof", "a.proof")
                self.assertIn("every run ends", done.stdout)
                self.assertIn("ACCEPTED", self.mlverify("recheck", "a.ml", "a.proof", "--total").stdout)

    def test_a_proof_with_other_rankings_is_not_accepted(self):
        self.mlverify(self.write("a.ml", ENDING["structural"]), "--total", "--proof", "a.proof")
        proof = self.read("a.proof")
        self.assertIn("alone (0 1)", proof)
        self.write("a.proof", proof.replace("alone (0 1)", "alone (0 -1)"))
        self.mlverify("recheck", "a.ml", "a.proof", "--total", code=1)
        self.write("a.proof", proof.replace("alone (0 1)", "alone (0 x)"))
        self.mlverify("recheck", "a.ml", "a.proof", "--total", code=3)

    def test_a_proof_without_total_does_not_show_that_runs_end(self):
        self.mlverify(self.write("a.ml", REPEATS), "--proof", "a.proof")
        self.mlverify("recheck", "a.ml", "a.proof", "--total", code=3)

    def test_a_repeated_call_is_a_failure_or_else_a_note(self):
        failure = self.result(REPEATS, "--total", "--replay", "replay.ml", code=1)["counterexample"]
        self.assertEqual((failure["call"], failure["endless"]), ("main [0]", "rev [0] leads to the same call again"))
        self.assertIn("Stack overflow", self.replayed())
        self.assertIn("main [0] never ends", self.result(REPEATS)["notes"][0])

    def test_a_call_that_never_repeats_is_proved_endless(self):
        failure = self.result(PASSES_ZERO, "--total", "--replay", "replay.ml", code=1)["counterexample"]
        self.assertEqual(failure["endless"], "count (-1) is proved neither to return nor to raise")
        self.assertIn("Stack overflow", self.replayed())

    def test_endless_loops(self):
        for body in ("()", "s := !s + 1"):
            program = f"let f n = let i = ref 0 and s = ref 0 in while !i < n do {body} done; !s\nlet main n = ignore (f n)"
            self.assertEqual(self.result(program, "--total", code=1)["counterexample"]["call"], "main 1")

    def test_a_rare_endless_run_is_found(self):
        program = "let rec f n = if n * 3 = 370371 then f n else 0\nlet main n = ignore (f n)"
        self.assertEqual(self.result(program, "--total", code=1)["counterexample"]["call"], "main 123457")

    def test_a_long_run_is_not_called_endless(self):
        self.result("let rec f n = if n < 1_000_000_000_000 then f (n + 1)\nlet main () = f 0", "--total")
        collatz = "let rec f n = if n > 1 then f (if n mod 2 = 0 then n / 2 else 3 * n + 1)\nlet main n = f n"
        self.result(collatz, "--total", "--timeout", "2", code=2)

    def test_a_caught_overflow_of_the_stack_is_not_safe(self):
        program = "let rec dive n = 1 + dive n\nlet main (n : int) = assert ((try dive n with _ -> 0) = 0)"
        self.result(program, "--total", "--timeout", "2", code=2)

    def test_exit_fails_only_inside_a_checked_call(self):
        program = "let main n = try if n = 3 then exit 0 with _ -> ()\n"
        self.result(program)
        self.assertEqual(self.result(program, "--total", "--replay", "replay.ml", code=1)["assertions"][0]["kind"], "exit")
        self.assertIn("Exception: Exit_call", self.replayed())
        self.result("let () = assert (1 < 2); exit 0", "--total")

    def test_a_program_that_runs_nothing_is_not_called_total(self):
        self.assertIn("--entry", self.result("let rec f x = f x", "--total", code=2)["reasons"][0])

    def test_inputs_are_machine_integers(self):
        self.result("let main (n : int) l = assert (n <= max_int); match l with x :: _ -> assert (x >= min_int) | [] -> ()")
        self.result("let main n = assert (n < max_int)", code=1)

    def test_overflow_is_a_failure_or_else_a_note(self):
        program = FACT + "let () = assert (fact 21 > 0)"
        self.assertEqual(self.result(program, "--overflow", "--replay", "replay.ml", code=1)["assertions"][0]["kind"], "overflow")
        self.assertIn("Exception: Integer_overflow", self.replayed())
        self.assertIn("leaves the range", self.result(program)["notes"][0])

    def test_a_length_fits_in_memory(self):
        self.result("let main (l : int list) (a : int array) s = ignore (List.length l + Array.length a + String.length s + 1)", "--overflow")
        self.result("let main (l : int list) = ignore (List.length l + max_int)", "--overflow", code=1)

    def test_each_operation_can_overflow(self):
        for code in ("a + b", "a - b", "a * b", "-a", "if b = 0 then 0 else a / b", "abs a", "succ a", "Int.pred a",
                     "let r = ref a in incr r; !r", "try a + 1 with _ -> 0"):
            with self.subTest(code):
                self.result(f"let main a (b : int) = ignore ({code})", "--overflow", "--replay", "replay.ml", code=1)
                self.assertIn("Exception: Integer_overflow", self.replayed())

    def test_a_value_that_nothing_uses_can_overflow(self):
        for phrase in ("let x = max_int + 1", "let square n = n * n\nlet x = square max_int", "let r = ref (-min_int)",
                       "let f = let k = succ max_int in fun x -> x", "module M = struct let _ = [min_int - 1] end"):
            with self.subTest(phrase):
                self.result(phrase + "\nlet main () = assert (1 < 2)", "--overflow", "--replay", "replay.ml", code=1)
                self.assertIn("Exception: Integer_overflow", self.replayed())
        self.result("let x = max_int - 1\nlet main () = assert (1 < 2)", "--overflow")

    def test_guarded_arithmetic_does_not_overflow(self):
        self.result("let main a b = if 0 <= a && a <= b then (ignore (a + (b - a) / 2); for _ = a to b do () done)", "--overflow")


if __name__ == "__main__":
    unittest.main()
