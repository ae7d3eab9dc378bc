"""Lemmas that the user states, lemmas that the solver finds, and what an unknown says."""
import unittest

from command import OPEN, SANITIZED, SAT, CommandTest

TREE = """type tree = Leaf | Node of tree * int * tree
let rec all p = function Leaf -> true | Node (l, v, r) -> p v && all p l && all p r
let rec ordered = function
  | Leaf -> true
  | Node (l, v, r) -> all (fun y -> y < v) l && all (fun y -> y > v) r && ordered l && ordered r
let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, v, r) when x < v -> Node (insert x l, v, r)
  | Node (l, v, r) when x > v -> Node (l, v, insert x r)
  | t -> t
let main x t = assume (ordered t); assert (ordered (insert x t))
"""
# `copy` copies, since the number is a prime. The solver does not know that.
HARD = """let rec copy = function
  | x :: y :: l when x > 1 && y > 1 && x * y = 1000000000039 -> copy l
  | x :: l -> x :: copy l
  | [] -> []
let rec map f = function [] -> [] | x :: l -> f x :: map f l
"""


class Found(CommandTest):
    def test_lemmas_can_be_pasted_and_are_then_used(self):
        lemmas = self.result(TREE)["lemmas"]
        self.assertEqual(len(lemmas), 2)
        self.assertTrue(all(lemma.startswith("let[@lemma] all_insert") for lemma in lemmas))
        again = self.result(TREE + "\n".join(lemmas))
        self.assertEqual([finding["status"] for finding in again["assertions"]], ["proved"] * 3)
        self.assertEqual(again["lemmas"], [])

    def test_a_lemma_about_a_local_function_is_not_offered_as_code(self):
        result = self.result("""let rec fact n = if n = 0 then 1 else n * fact (n - 1)
            let fast n = let rec loop i acc = if i > n then acc else loop (i + 1) (acc * i) in loop 1 1
            let main n = assume (n >= 0); assert (fast n = fact n)""")
        self.assertEqual(result["lemmas"], [])
        self.assertTrue(any("fact (i - 1)" in text and "loop i acc" in text for text in result["invariants"]))

    def test_the_explanation_has_a_table_of_observers(self):
        report = self.mlverify(self.write("a.ml", TREE), "--explain").stdout
        self.assertRegex(report, r"\| all \(fun y -> y < v\) t +\| all \(fun y -> y < v\) \(insert x t\)")


class Invented(CommandTest):
    RUNS = """let rec encode = function
      | [] -> []
      | x :: xs -> (match encode xs with (n, y) :: r when x = y -> (n + 1, y) :: r | r -> (1, x) :: r)
    let rec repeat n x = if n <= 0 then [] else x :: repeat (n - 1) x
    let main (l : int list) = assert (List.concat_map (fun (n, x) -> repeat n x) (encode l) = l)"""
    SCOPES = """type t = V of string | P of string * t | C of t * t
    let rec closed ns = function
      | V n -> List.mem n ns | P (n, b) -> closed (n :: ns) b | C (a, b) -> closed ns a && closed ns b
    let rec free = function
      | V n -> [n] | P (n, b) -> List.filter (fun m -> m <> n) (free b) | C (a, b) -> free a @ free b
    let main t = assert ((free t = []) = closed [] t)"""

    def proved_and_rechecked(self, program):
        report = self.mlverify(self.write("a.ml", program), "--proof", "a.proof").stdout
        self.mlverify("recheck", "a.ml", "a.proof")
        return report

    def test_an_invariant_of_the_data_is_defined_and_shown(self):
        report = self.proved_and_rechecked(self.RUNS)
        self.assertIn("invariant (encode l)", report)
        self.assertRegex(report, r"invariant \(.*::.*\) (=|exactly when) ")
        self.assertIn("invariant is not in the program", report)

    def test_a_witness_stands_for_every_key(self):
        self.assertIn("witness (free t)", self.proved_and_rechecked(self.SCOPES))

    def test_a_count_over_a_list_of_lists_is_explained(self):
        report = self.proved_and_rechecked("""let rec pairs = function a :: b :: l -> (b @ a) :: pairs l | l -> l
            let rec join = function [] -> [] | [ a ] -> a | l -> join (pairs l)
            let main (l : int list) = assert (eq_as_multiset (join (List.map (fun x -> [ x ]) l)) l)""")
        self.assertRegex(report, r"total.* is not in the program")


class Shapes(CommandTest):
    """One small program for each kind of reasoning."""

    def proves(self, program):
        self.assertEqual(self.result(program)["verdict"], "safe")

    def test_a_function_with_no_case_for_a_constructor(self):
        self.proves("""type e = N of int | A of e * e
            let rec eval = function N n -> n | A (a, b) -> eval a + eval b
            let rec step = function
              | N _ -> failwith "value" | A (N m, N n) -> N (m + n)
              | A ((N _ as a), b) -> A (a, step b) | A (a, b) -> A (step a, b)
            let rec reduce = function N n -> n | e -> reduce (step e)
            let main e = assert (reduce e = eval e)""")

    def test_a_heap_whose_root_is_that_of_a_merge(self):
        self.proves("""type heap = E | N of heap * int * heap
            let rec meld a b = match a, b with
              | E, h | h, E -> h
              | N (l, x, r), N (l', y, r') -> if x <= y then N (meld r b, x, l) else N (meld r' a, y, l')
            let rec build = function [] -> E | x :: l -> meld (N (E, x, E)) (build l)
            let rec drain = function E -> [] | N (l, x, r) -> x :: drain (meld l r)
            let rec rises = function x :: (y :: _ as l) -> x <= y && rises l | _ -> true
            let main l = assert (rises (drain (build l)))""")

    def test_a_test_that_means_equal_counts(self):
        self.proves("""let rec without (x : int) = function [] -> [] | y :: l -> if x = y then l else y :: without x l
            let rec alike a b = match a with [] -> b = [] | x :: a -> List.mem x b && alike a (without x b)
            let main a b c = assume (alike a b && alike b c); assert (alike a c)""")

    def test_two_sorts_agree(self):
        self.proves("""let rec insert (x : int) = function y :: l when y < x -> y :: insert x l | l -> x :: l
            let rec plain = function [] -> [] | x :: l -> insert x (plain l)
            let rec from_the_left done_ = function [] -> done_ | x :: l -> from_the_left (insert x done_) l
            let twice l = from_the_left [] (List.rev (plain l))
            let main l = assert (twice l = plain l)""")

    def test_a_reversal_that_must_keep_its_length(self):
        self.proves("""let rec zip a b = match a, b with x :: a, y :: b -> (x, y) :: zip a b | _ -> []
            let main (a : int list) (b : int list) =
              assume (List.length a = List.length b); assert (zip (List.rev a) (List.rev b) = List.rev (zip a b))""")

    def test_a_product_with_a_conditional(self):
        self.proves("""let step x up = if up then 2 * x else x + 1
            let extend (a, b) up = if up then (2 * a, 2 * b) else (a, b + 1)
            let main l x = let a, b = List.fold_left extend (1, 0) l in assert (List.fold_left step x l = a * x + b)""")

    def test_a_long_literal_whose_elements_do_not_matter(self):
        numbers = "; ".join(map(str, range(5000)))
        self.proves(f"let main l = assert (List.length ([{numbers}] @ l) >= List.length l)")

    def test_a_long_literal_whose_elements_do(self):
        numbers = "; ".join(map(str, range(40)))
        self.proves(f"let main l = assert (List.length ([{numbers}] @ l) >= 40)")

    def test_a_product_with_a_remainder(self):
        self.proves("""let rec euclid a b = if b = 0 then (a, 1, 0) else let g, x, y = euclid b (a mod b) in (g, y, x - a / b * y)
            let main a b = assume (a >= 0 && b >= 0); let g, x, y = euclid a b in assert (a * x + b * y = g)""")

    def test_a_look_up_whose_answer_is_built_on(self):
        self.proves("""let rec file (k : int) (v : int) = function
              | [] -> [ (k, [ v ]) ] | (j, l) :: r -> if j = k then (j, v :: l) :: r else (j, l) :: file k v r
            let rec index = function [] -> [] | (k, v) :: l -> file k v (index l)
            let rec under k = function [] -> [] | (j, v) :: l -> if j = k then v :: under k l else under k l
            let main k l = assert (under k l = match List.assoc_opt k (index l) with None -> [] | Some v -> v)""")

    def test_a_state_that_stands_for_a_remainder(self):
        self.proves("""type s = A | B | C
            let turn s twice = match s, twice with A, false | C, true -> B | B, false | A, true -> C | _ -> A
            let add n twice = if twice then n + 2 else n + 1
            let main l = assert ((List.fold_left turn A l = A) = (List.fold_left add 0 l mod 3 = 0))""")

    def test_a_product_with_a_quotient(self):
        self.proves("""let rec go sum a b = if a = 0 then sum else go (if a mod 2 <> 0 then sum + b else sum) (a / 2) (b + b)
            let main a b = assume (a >= 0); assert (go 0 a b = a * b)""")

    def test_a_parser_leaves_the_rest(self):
        self.proves("""type t = Leaf | Node of t * t
            let rec print = function Leaf -> [false] | Node (a, b) -> true :: print a @ print b
            let rec parse = function
              | [] -> None
              | false :: rest -> Some (Leaf, rest)
              | true :: rest -> (match parse rest with
                  | None -> None
                  | Some (a, rest) -> (match parse rest with None -> None | Some (b, rest) -> Some (Node (a, b), rest)))
            let main t = assert (parse (print t) = Some (t, []))""")

    def test_a_lemma_that_needs_bounds_on_what_it_generalises(self):
        self.proves("""type t = Leaf | Node of t * t
            let rec label n = function
              | Leaf -> ([], n)
              | Node (l, r) -> let a, m = label n l in let b, k = label (m + 1) r in (a @ m :: b, k)
            let rec range a b = if a >= b then [] else a :: range (a + 1) b
            let main n t = let labels, next = label n t in assert (labels = range n next)""")

    def test_the_part_of_an_array_before_the_counter(self):
        self.proves("""let main (a : int array) =
              let top = ref 0 in
              for i = 0 to Array.length a - 1 do if a.(i) > !top then top := a.(i) done;
              let m = !top in
              assert (Array.for_all (fun x -> x <= m) a)""")

    def test_a_loop_that_gives_elements_back(self):
        self.proves("""let rec sift passed todo = match passed, todo with
              | p :: passed, x :: todo when x < p -> sift passed (x :: p :: todo)
              | _, x :: todo -> sift (x :: passed) todo
              | _, [] -> passed
            let main (l : int list) = assert (eq_as_multiset (sift [] l) l)""")

    def test_a_tuple_of_accumulators(self):
        self.proves("""let rec totals sum = function [] -> [] | x :: l -> (sum + x) :: totals (sum + x) l
            let folded l = List.rev (snd (List.fold_left (fun (s, out) x -> (s + x, (s + x) :: out)) (0, []) l))
            let main l = assert (folded l = totals 0 l)""")

    def test_a_case_that_a_wildcard_stands_for(self):
        self.proves("""type e = N of int | A of e * e | Z of e * e
            let rec eval = function N n -> n | A (a, b) -> eval a + eval b | Z (a, b) -> if eval a = 0 then eval b else 0
            let rec step = function
              | N n -> N n | A (N m, N n) -> N (m + n) | A ((N _ as a), b) -> A (a, step b) | A (a, b) -> A (step a, b)
              | Z (N n, b) -> if n = 0 then b else N 0 | Z (a, b) -> Z (step a, b)
            let main e = assert (eval (step e) = eval e)""")

    def test_what_holds_of_each_output_holds_of_the_state(self):
        self.proves("""let rec orbit (a, b) n = if n <= 0 then [] else (a, b) :: orbit (a + 2 * b + 1, b + 1) (n - 1)
            let main n = assert (List.for_all (fun (a, b) -> a = b * b) (orbit (0, 0) n))""")

    def test_an_environment_that_is_a_closure(self):
        self.proves("""type e = N of int | V of int | Let of int * e * e
            let rec eval env = function
              | N n -> n | V x -> env x | Let (x, a, b) -> let v = eval env a in eval (fun y -> if y = x then v else env y) b
            let rec put x n = function
              | V y when y = x -> N n | Let (y, a, b) -> Let (y, put x n a, if y = x then b else put x n b) | e -> e
            let main env x n e = assert (eval env (put x n e) = eval env (Let (x, N n, e)))""")

    def test_the_top_of_a_result_of_a_result(self):
        self.proves("""let rec most = function [] -> min_int | x :: l -> max x (most l)
            let rec place (x : int) = function y :: l when y > x -> y :: place x l | l -> x :: l
            let rec rank = function [] -> [] | x :: l -> place x (rank l)
            let main x l = assert (most (x :: l) = List.hd (rank (x :: l)))""")


class Stated(CommandTest):
    def test_a_false_lemma_gets_its_counterexample(self):
        result = self.result(TREE + "let[@lemma] grows x t = assert (insert x t <> t)", code=1)
        self.assertRegex(result["counterexample"]["call"], r"^grows ")

    def test_an_unproved_lemma_is_not_taken_as_true(self):
        program = HARD + """let[@lemma] same l = assert (copy l = l)
            let main f l = assert (map (f : int -> int) (copy l) = map f l)"""
        report = self.mlverify(self.write("a.ml", program), "--timeout", "60" if SANITIZED else "20", code=2).stdout
        self.assertIn("unknown (follows from `same`, which is not proved)", report)
        self.assertTrue(report.endswith("UNKNOWN: 2 assertions unknown\n"))


class Unknown(CommandTest):
    def test_the_stuck_case_is_in_the_programs_names(self):
        result = self.result(HARD + "let main l = assert (copy l = l)", "--timeout", "20", code=2)
        self.assertIn("1000000000039", result["assertions"][0]["sticks_at"])

    def test_few_facts_are_listed(self):
        report = self.mlverify(self.write("a.ml", OPEN), "--timeout", "4", code=2).stdout
        facts = report.partition("Proved all the same\n")[2].partition("\n\n")[0]
        self.assertLessEqual(len(facts.splitlines()), 9)

    def test_clauses_say_why_on_standard_error(self):
        needle = "(assert (forall ((n Int) (m Int)) (=> (and (> n 1) (> m 1) (= (* n m) 1000000000039)) false)))\n"
        done = self.mlverify(self.write("a.smt2", needle + SAT), "--timeout", "1")
        self.assertEqual(done.stdout, "unknown\n")
        self.assertIn("the goal on line 1.", done.stderr)


if __name__ == "__main__":
    unittest.main()
