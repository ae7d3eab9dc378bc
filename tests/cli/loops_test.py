"""Programs with state, from the command's side."""
import subprocess
import unittest
from pathlib import Path

from command import CommandTest

REVERSE = """let reverse l =
  let todo = ref l and acc = ref [] in
  while !todo <> [] do acc := List.hd !todo :: !acc; todo := List.tl !todo done;
  !acc
let main l = assert (reverse l = List.rev l)
"""

PLAIN = """let rec plain_rev = function [] -> [] | x :: rest -> plain_rev rest @ [ x ]
let rec plain_map f = function [] -> [] | x :: rest -> f x :: plain_map f rest
let rec plain_concat_map f = function [] -> [] | x :: rest -> f x @ plain_concat_map f rest
"""


class Loops(CommandTest):
    def test_the_explanation_has_the_rounds_and_their_pattern(self):
        text = self.mlverify(self.write("a.ml", REVERSE), "--explain", "--html", "a.html").stdout
        self.assertIn('File "a.ml", line 3: loop invariant\n    List.rev !acc @ !todo = l\n', text)
        self.assertRegex(text, r"rounds done \| !todo +\| !acc\n +0 +\| \[.+\] +\| \[\]\n +1 ")
        self.assertRegex(text, r"A B +\| B +\| A\^R\n")
        self.assertIn("rounds done", self.read("a.html"))

    def test_a_parameter_that_is_hidden_or_changed_is_old(self):
        hidden = REVERSE.replace("let todo = ref l and", "let l = ref l and").replace("todo", "l")
        self.assertIn('File "a.ml", line 3: loop invariant List.rev !acc @ !l = old l', self.result(hidden)["invariants"])
        changed = "let add r n = for i = 1 to n do incr r done\nlet main n = let r = ref 0 in add r n; assert (!r >= 0)"
        self.assertTrue(any("old !r" in text for text in self.result(changed)["invariants"]))

    def test_a_cell_that_only_a_closure_has_is_not_named(self):
        program = """let make () = let count = ref 0 in fun () -> incr count; !count
        let main n = let next = make () in for i = 1 to n do assert (next () = i) done"""
        self.assertEqual([text for text in self.result(program)["invariants"] if "count" in text], [])

    def test_an_invariant_relates_several_results_of_a_loop(self):
        self.result("""let rec sorted = function (x : int) :: (y :: _ as l) -> x <= y && sorted l | _ -> true
        let main a b =
          assume (sorted a && sorted b);
          let a = ref a and b = ref b and out = ref [] in
          let move from = out := List.hd !from :: !out; from := List.tl !from in
          while !a <> [] && !b <> [] do if List.hd !a <= List.hd !b then move a else move b done;
          assert (sorted (List.rev_append !out (if !a = [] then !b else !a)))""", "--timeout", "60")

    def test_what_an_induction_knows_is_shown_at_the_loop(self):
        invariants = "\n".join(self.result("""let maximum a =
          let best = ref a.(0) in
          for i = 1 to Array.length a - 1 do if a.(i) > !best then best := a.(i) done;
          !best
        let main (a : int array) = assume (Array.length a > 0); let m = maximum a in assert (Array.for_all (fun x -> x <= m) a)""")["invariants"])
        self.assertRegex(invariants, r"line 3: loop invariant if .*= !best in .*Array.sub a 0 i.* then .*= final !best in ")
        invariants = "\n".join(self.result("""let clip a = for i = 0 to Array.length a - 1 do if a.(i) < 0 then a.(i) <- 0 done
        let main a k = assume (0 <= k && k < Array.length a); let old = a.(k) in clip a; assert (a.(k) = max 0 old)""")["invariants"])
        self.assertRegex(invariants, r"line 1: loop invariant for any .* a\.\(k\).* then \(final a\)\.\(k\) = ")

    def test_an_invariant_that_may_not_end_proves_nothing(self):
        program = """let rec spin n = if n = 0 then true else spin n
        let main n = for[@invariant spin n] i = 1 to 1 do assert (n = 0) done"""
        self.assertIn("spin, which does not evidently end", " ".join(self.result(program, code=2)["reasons"]))

    def test_aliasing_is_the_reason_for_no_verdict(self):
        program = "let main (l : int list) = let cells = List.map ref l in List.iter incr cells;\n"
        program += "assert (List.map ( ! ) cells = List.map succ l)"
        result = self.result(program, "--timeout", "2", code=2)
        self.assertIn("Values of type int ref are kept inside other data", result["reasons"][0])

    def test_an_assertion_in_a_functor_that_is_never_applied_is_not_safe(self):
        program = "module F (M : sig val y : int end) = struct let test x = assert (x < M.y) end"
        self.assertIn("never applied", self.result(program, code=2)["reasons"][0])


class InstalledLibrary(CommandTest):
    """OCaml's own files, as they are."""

    folder_of_ocaml = Path(subprocess.run(["ocamlc", "-where"], capture_output=True, text=True, check=True).stdout.strip())

    def check(self, name, spec, *arguments, code=0):
        return self.mlverify(self.folder_of_ocaml / name, "--spec", self.write("spec.ml", spec), *arguments, code=code)

    def test_list(self):
        checks = ["fun a b -> rev_append a b = plain_rev a @ b", "fun f l -> rev_map f l = plain_rev (plain_map f l)"]
        # The concat_map of OCaml 5.3 is two functions that call each other, and is not proved.
        if "prepend_concat_map" not in (self.folder_of_ocaml / "list.ml").read_text():
            checks.append("fun f l -> concat_map f l = plain_concat_map f l")
        done = self.check("list.ml", PLAIN, *(f"--check={check}" for check in checks))
        self.assertIn(f"SAFE: {len(checks)} assertions proved", done.stdout)

    def test_stack(self):
        self.check("stack.ml", "let main x y = let s = create () in push x s; push y s; assert (pop s = y && length s = 1)")

    def test_queue(self):
        spec = "let main x y = let q = create () in add x q; add y q; assert (take q = y)"
        self.assertIn("Counterexample: main 0 1", self.check("queue.ml", spec, code=1).stdout)

    def test_set_and_map(self):
        self.check("set.ml", "module S = Make (Int) let main x y = assert (S.mem x (S.singleton y) = (x = y))")
        self.check("map.ml", "module M = Make (Int) let main x = assert (M.find x (M.singleton x 1) = 1)")

    def test_adding_to_a_set_compares_addresses(self):
        done = self.check("set.ml", "module S = Make (Int) let main x = assert (S.mem x (S.add x S.empty))", code=3)
        self.assertIn("Uses of == and != on values of type S.t", done.stderr)


if __name__ == "__main__":
    unittest.main()
