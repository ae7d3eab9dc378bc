"""What a report says is true, and is in words that the reader has."""
import unittest

from command import CommandTest

TWINS = """let count step l = let rec go l = match l with [] -> 0 | _ :: t -> step () + go t in go l
let main (l : int list) = assert (count (fun () -> 0) l + count (fun () -> 1) l = List.length l)"""


class Wording(CommandTest):
    def test_places_that_raise_one_exception_are_alternatives(self):
        program = 'let grade x = if x < 0 then failwith "range" else if x > 100 then failwith "range" else x / 10'
        failures = [text for text in self.result(program)["invariants"] if "raise" in text]
        self.assertEqual(failures, ['grade x raises Failure "range" only if x < 0 || x >= 101'])

    def test_copies_of_a_local_function_are_told_apart(self):
        result = self.result(TWINS)
        name, = (text.split()[0] for text in result["invariants"] if text.endswith(" l = 0"))
        self.assertIn(f"{name} is the go of line 1, within count (fun () -> 0) l", result["notation"])
        self.assertNotIn(f"{name} l = List.length l", result["invariants"])

    def test_an_assertion_whose_failure_is_raised_again_fails(self):
        program = "let positive x = assert (x > 0); x\nlet main x = try ignore (positive x) with %s"
        finding, = self.result(program % "e -> raise e", code=1)["assertions"]
        self.assertEqual((finding["kind"], finding["line"], finding["status"]), ("assert", 1, "fails"))
        self.assertEqual(self.result(program % "_ -> ()")["assertions"][0]["status"], "proved")

    def test_an_assertion_is_not_blamed_for_the_failure_of_another(self):
        program = """let fine (x : int) = assert (x = x)
            let positive x = assert (x > 0)
            let main x = (try fine x; positive x with e -> raise e); positive (x - 1)"""
        first, second, *_ = self.result(program, code=1)["assertions"]
        self.assertEqual((first["status"], second["status"]), ("unknown", "fails"))

    def test_a_library_test_is_not_explained_by_itself(self):
        program = "let main l = assume (l <> [] && List.for_all (fun x -> x >= 0) l); assert (List.hd l >= 0)"
        self.assertEqual(self.result(program)["invariants"], [])

    def test_characters(self):
        invariants = self.result("let sign n = if n < 0 then '-' else '+'\nlet code c = Char.code c + 1")["invariants"]
        self.assertIn("if n < 0 then sign n = '-'", invariants)
        self.assertIn("code c = Char.code c + 1", invariants)

    def test_the_helpers_of_the_library_stay_out_of_sight(self):
        sorts = "let main l = assert (List.length (List.sort compare (List.mapi (fun i x -> i + x) l)) %s List.length l)"
        for program, code in ((sorts % "=", 0), (sorts % "<>", 1), ('let main n = assert (Printf.sprintf "%3d" n = "")', 1)):
            report = self.mlverify(self.write("a.ml", program), "--explain", "--html", "a.html", code=code).stdout
            self.assertNotRegex(report + self.read("a.html"), r"List\.insert|mapi_from|\bpad \d|digits \d")


if __name__ == "__main__":
    unittest.main()
