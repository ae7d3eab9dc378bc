"""Programs that OCaml 4.13 and OCaml 5 run differently."""
import unittest

from command import CommandTest

# Each passes under 4.13 and fails under 5.3.
FAIL_LATER = [
    "let main () = ignore (Array.make_matrix 0 (-1) 0)",
    'let main () = try ignore (Array.make_matrix 1 (-1) 0) with Invalid_argument "Array.make" -> ()',
    """let main () = try Buffer.add_substring (Buffer.create 1) "" 1 1
       with Invalid_argument "Buffer.add_substring/add_subbytes" -> ()""",
    "let main () = try ignore (List.map2 (fun _ _ -> raise Exit) [ 1 ] [ 1; 2 ]) with Exit -> ()",
    "let f (Some x) y = x + y\nlet main () = assert (try ignore (f None); false with Match_failure _ -> true)",
    "let main () = assert (try ignore ((fun (Some x) y -> x + y) None); false with Match_failure _ -> true)",
    "let f { contents = x } y = x + y\nlet main () = let r = ref 0 in let g = f r in incr r; assert (g 0 = 0)",
    "let make ?(r = ref 0) () = fun () -> incr r; !r\nlet main () = let next = make () in assert (next () = next ())",
]

SAFE_IN_BOTH = [
    "let main n = if n < 0 then try ignore (Array.make_matrix 0 n 0) with Invalid_argument _ -> ()",
    "let main (l : int list) = assert (List.length (List.map2 ( + ) l l) = List.length l)",
    "let f (Some x) y = x + y\nlet main o = try ignore (f o) with Match_failure _ -> ()",
    "let f { contents = x } y = x + y\nlet main n = assert (f (ref n) 1 > n)",
    "let next ?(r = ref 0) fund () = incr r; !r + fund\nlet main n = assert (next n () = n + 1)",
]


class Versions(CommandTest):
    def test_what_fails_only_under_ocaml_5_is_unknown(self):
        for program in FAIL_LATER:
            with self.subTest(program):
                self.assertIn("OCaml 5", " ".join(self.result(program, code=2)["reasons"]))

    def test_a_proof_may_cover_both(self):
        for program in SAFE_IN_BOTH:
            with self.subTest(program):
                self.result(program)

    def test_the_other_assertions_are_still_decided(self):
        program = "let main n l = assert (List.rev (List.rev (n :: l)) = n :: l); ignore (Array.make_matrix 0 n 0)"
        statuses = [(one["kind"], one["status"]) for one in self.result(program, code=2)["assertions"]]
        self.assertEqual(sorted(statuses), [("assert", "proved"), ("raise", "unknown")])

    def test_a_counterexample_is_one_of_ocaml_4(self):
        result = self.result("let f (Some x) y = x + y\nlet main o = ignore (f o)", code=1)
        self.assertEqual(result["counterexample"]["call"], "main None")


if __name__ == "__main__":
    unittest.main()
