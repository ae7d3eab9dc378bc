"""A property that the user names is checked, or the report says why it was not."""
import unittest

from command import CommandTest

RIGHT = "let rec rev l = match l with [] -> [] | x :: t -> rev t @ [x]\n"
WRONG = "let rec rev l = match l with [] -> [] | x :: t -> x :: rev t\n"
REVERSES = "let reverses (l : int list) = assert (rev l = List.rev l)\n"
MAIN = REVERSES.replace("reverses", "main")
LENGTH = "let main (l : int list) = assert (List.length (rev l) = List.length l)\n"
BOOLEAN = "let reversed (l : int list) = rev l = List.rev l\n"


class Specs(CommandTest):
    def check(self, program, *specs, options=(), code=0):
        named = [word for i, spec in enumerate(specs) for word in ("--spec", self.write(f"s{i}.ml", spec))]
        return self.result(program, *named, *options, code=code)


class Entries(Specs):
    def test_nothing_hides_a_property(self):
        for rest, specs, options in (
                ("let main () = print_int (List.length (rev [1]))", [REVERSES], []),
                ("let main = 1", [REVERSES], []),
                ("let other n = assert (n = n + 0)", [REVERSES], ["--entry", "other"]),
                ("", [REVERSES], ["--check", "fun n -> n = n + 0"]),
                ("", [MAIN, LENGTH], []),
                ("", [MAIN + LENGTH], []),
                ("", [REVERSES, LENGTH], []),
                ("", [REVERSES, "let () = reverses []"], []),
                ("", ["let p (l : int list) = if rev l <> List.rev l then assert false"], []),
                ("", ['let p (l : int list) = if rev l <> List.rev l then failwith "wrong"'], []),
                ("", ["let () = assert (rev [1; 2] = [2; 1])"], [])):
            with self.subTest((rest, specs, options)):
                self.check(WRONG + rest, *specs, options=options, code=1)
                self.check(RIGHT + rest, *specs, options=options)

    def test_the_programs_own_main_is_still_checked(self):
        program = RIGHT + "let main n = assert (n > 0)"
        self.check(program, REVERSES, code=1)
        self.check(program, "let main n = assume (n > 0); main n")

    def test_a_helper_of_another_spec_is_no_entry(self):
        self.check(RIGHT, "let check b = assert b", "let p (l : int list) = check (rev l = List.rev l)")

    def test_entry_chooses_within_a_spec(self):
        spec = REVERSES + LENGTH.replace("main", "keeps")
        notes = self.check(WRONG, spec, options=["--entry", "keeps"])["notes"]
        self.assertIn("reverses is not checked", notes[0])


class Vacuity(Specs):
    def assert_unchecked(self, cause, program, *specs, options=()):
        reason, = self.check(program, *specs, options=[*options, "--timeout", "5"], code=2)["reasons"]
        self.assertIn("was not checked", reason)
        self.assertIn(cause, reason)

    def test_runs_that_end_first(self):
        exits = "let rev (l : int list) : int list = exit 1\n"
        self.assert_unchecked("exit", WRONG + "let () = exit 0", REVERSES)
        self.assert_unchecked("exit", WRONG + "let () = exit 0", "let () = assert (rev [1; 2] = [2; 1])")
        self.assert_unchecked("exit", WRONG + "let n = read_int () let () = exit n", REVERSES)
        self.assert_unchecked("exit", exits, REVERSES)
        self.assert_unchecked("exit", exits, "let p l = if l <> [] then assert (rev l = List.rev l)")
        self.assert_unchecked("exit", exits, "let p l = assert (l = l @ []); assert (rev l = List.rev l)")
        self.assert_unchecked("exit", exits, "let p l = if rev l <> List.rev l then assert false")
        self.assert_unchecked("exit", exits, options=["--check", "fun l -> rev l = l"])
        self.assert_unchecked("assume", "let f n = assume (n < n); assert (n = 1)", options=["--entry", "f"])

    def test_runs_that_never_end(self):
        self.assert_unchecked("never end", WRONG + "let rec spin () = spin () let () = spin ()", REVERSES)
        self.assert_unchecked("for ever", "let rec rev (l : int list) : int list = rev l", REVERSES)

    def test_properties_that_some_run_checks(self):
        self.check(RIGHT, "let p l n = assume (3 * n = 370371 + 6 * List.length l); assert (rev l = List.rev l)")
        self.check(RIGHT, "let p (l : int list) = assert (rev l = List.rev l); exit 0")
        self.check(RIGHT, "let p (l : int list) = if rev l <> List.rev l then assert (l = [])")
        self.check(RIGHT + "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) let n = fib 25", REVERSES)


class Notes(Specs):
    def test_a_standard_name_that_is_the_programs_own(self):
        for name, program in (("=", "let ( = ) a b = List.length a == List.length b\n" + WRONG),
                              ("List.rev", "module List = struct include List let rev l = l end let rev l = l"),
                              ("List.rev", "module M = struct let rev l = l end module List = M let rev l = l")):
            note, = self.check(program, REVERSES)["notes"]
            self.assertIn(f": {name} is the program's own (line 1)", note)
        note, = self.check("let min a _ = a", options=["--check", "fun a b -> min a b = a + 0"])["notes"]
        self.assertIn("min is the program's own", note)
        self.assertEqual(self.check(RIGHT, REVERSES)["notes"], [])

    def test_a_boolean_function_that_nothing_asserts(self):
        self.assertIn("reversed is not checked", self.check(WRONG, BOOLEAN + LENGTH)["notes"][0])
        self.assertIn("states a property", self.check(WRONG, BOOLEAN, code=2)["reasons"][0])
        self.check(WRONG, BOOLEAN.replace("reversed", "main"), code=2)
        self.assertEqual(self.check(RIGHT, BOOLEAN, options=["--check", "reversed"])["notes"], [])


if __name__ == "__main__":
    unittest.main()
