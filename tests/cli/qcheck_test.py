"""QCheck's tests as properties."""
import shutil
import subprocess
import unittest

from projects_test import EXAMPLES, ProjectTest

# A generator, a measure of its values, and the least and the greatest that QCheck can give.
RANGES = [
    ("QCheck.small_nat", "x", 0, 99),
    ("QCheck.small_signed_int", "x", -99, 99),
    ("QCheck.neg_int", "x", -9999, 0),
    ("QCheck.(int_range (-3) 7)", "x", -3, 7),
    ("QCheck.(make Gen.nat)", "x", 0, 9999),
    ("QCheck.(oneof [int_bound 2; always 9])", "x", 0, 9),
    ("QCheck.(frequency [1, 2 -- 3; 0, always 9])", "x", 2, 3),
    ("QCheck.(map (fun n -> 2 * n) (1 -- 4))", "x", 2, 8),
    ("QCheck.(pair (oneofl [1; 5]) (option (1 -- 2)))", "fst x + Option.value (snd x) ~default:0", 1, 7),
    ("QCheck.(list_of_size Gen.(1 -- 3) bool)", "List.length x", 1, 3),
    ("QCheck.(string_of_size Gen.(1 -- 2))", "String.length x", 1, 2),
    ("QCheck.numeral_char", "Char.code x", 48, 57),
    ("QCheck.printable_char", "Char.code x", 10, 125),
    ("QCheck2.Gen.printable", "Char.code x", 10, 126),
    ("QCheck2.Gen.(let* n = 1 -- 3 in int_range ~origin:n n 4)", "x", 1, 4),
]


def range_tests(*laws):
    return "".join(
        f'let _ = {generator.partition(".")[0]}.Test.make ~name:"{index}" ({generator}) '
        f'(fun x -> let n = {measure} in {law.format(low=low, high=high)})\n'
        for index, (generator, measure, low, high) in enumerate(RANGES) for law in laws)


class Tests(ProjectTest):
    def statuses(self, program, code):
        return [(one.get("test"), one["status"]) for one in self.result(program, code=code)["assertions"]]

    def test_no_value_is_outside_a_range(self):
        found = self.statuses(range_tests("({low}) <= n && n <= ({high})"), 0)
        self.assertEqual(found, [(f'"{index}"', "proved") for index in range(len(RANGES))])

    def test_both_ends_of_a_range_are_tried(self):
        for line in range_tests("n <> ({low}) || n > ({high})", "n <> ({high}) || n < ({low})").splitlines():
            with self.subTest(line):
                self.assertIn('Assert_failure ("a.ml", 1, 8)', self.replayed(self.write("a.ml", line)))

    def test_the_real_generators_stay_in_those_ranges(self):
        tests = range_tests("({low}) <= n && n <= ({high})").replace("let _ =", "let () = QCheck2.Test.check_exn @@")
        self.write("p/ranges.ml", tests.replace("~name", "~count:2000 ~name"))
        self.write("p/dune", "(test (name ranges) (libraries qcheck-core))")
        self.write("p/dune-project", "(lang dune 2.0)")
        done = self.dune("p", "test")
        self.assertEqual(done.returncode, 0, done.stdout)

    def test_assumptions(self):
        test = "open QCheck\nlet t = Test.make int (fun n -> %s)"
        self.assertEqual(self.statuses(test % "assume (n > 0); n >= 1", 0), [('"t"', "proved")])
        self.statuses(test % "n > 0 ==> (n >= 1)", 0)
        self.assertIn("was not checked", self.result(test % "n <> n ==> false", code=2)["reasons"][0])
        self.statuses(test % "try n > 0 ==> true with _ -> false", 1)
        self.assertIn("Division_by_zero", self.replayed(self.write("a.ml", test % "n <> 0 ==> (n / n = 1)")))

    def test_a_law_that_raises_is_not_proved(self):
        program = """let t = QCheck.(Test.make (small_list int) (fun l -> List.hd l = List.hd l))
                     let u = QCheck.(Test.make int (fun n -> n = n))"""
        self.assertEqual([one for one in self.statuses(program, 1) if one[0]], [('"t"', "fails"), ('"u"', "proved")])

    def test_tests_inside_a_runner(self):
        program = """let () = exit (QCheck_runner.run_tests ~verbose:true QCheck.[
          (let limit = 5 in let small = make ~print:Print.int ~shrink:Shrink.int (Gen.int_bound limit) in
           Test.make ~count:9 ~name:"a \\"*) <b>\\n" (set_print (Format.asprintf "%a" Format.pp_print_int) small)
           @@ fun n -> n > 0 ==> (n < limit))])"""
        self.assertEqual(self.statuses(program, 1), [('"a \\"*) <b>\\010"', "fails")])
        self.assertIn('Assert_failure ("a.ml", 3, 11)', self.replayed("a.ml"))
        self.statuses(program.replace("n < limit", "n <= limit"), 0)

    def test_alcotest(self):
        program = """let tests = [ QCheck.(Test.make small_nat (fun n -> n < 100)) ]
          let () = Alcotest.run "a" [ "laws", List.map QCheck_alcotest.to_alcotest tests%s ]"""
        self.assertIn("only the QCheck tests", self.result(program % "")["notes"][0])
        self.result(program % '; "more", [ Alcotest.test_case "b" `Quick (fun () -> assert (1 = 2)) ]', code=2)

    def test_an_opened_framework(self):
        laws = "let half n = n / 2\nlet law = QCheck.Test.make QCheck.small_nat (fun n -> half n < %d)\n"
        for opening, runner in (("open Alcotest\n", 'let () = run "a" [ "laws", [ QCheck_alcotest.to_alcotest law %s ] ]'),
                                ("open OUnit2\n", 'let () = run_test_tt_main ("a" >::: [ QCheck_ounit.to_ounit2_test law %s ])')):
            with self.subTest(opening):
                self.assertIn("only the QCheck tests", self.result(opening + laws % 50 + runner % "")["notes"][0])
                self.assertIn("Assert_failure", self.replayed(self.write("a.ml", opening + laws % 49 + runner % "")))
                case = "; test_case (fun _ -> %s)" % ("assert_equal 1 2" if "OUnit" in opening else 'check int "b" 1 2')
                self.assertIn("line 4 was not checked", self.result(opening + laws % 50 + runner % case, code=2)["reasons"][0])
                self.result(opening + "let main n = assert (n = n)", code=3)

    def test_an_opened_framework_hides_its_names(self):
        program = "let %s _ = true\nopen Alcotest\nlet law = QCheck.Test.make QCheck.int (fun n -> %s n)"
        self.assertIn("module Alcotest", self.result(program % ("pass", "pass"), code=2)["reasons"][0])
        self.result(program % ("holds", "holds"))

    def test_a_usual_runner_raises_no_doubt(self):
        self.result("""let law = QCheck.Test.make QCheck.int (fun n -> n = n)
          let () = let code = QCheck_runner.run_tests ~verbose:true (List.concat [ [ law ] @ [] ]) in
            Printf.printf "%d\\n" code; print_endline (string_of_int code); if code <> 0 then exit code""")

    def test_a_recursive_generator_of_an_abstract_type(self):
        self.write("bush.ml", "type t = Leaf | Node of t * t\nlet leaf = Leaf\nlet node a b = Node (a, b)\n"
                              "let rec size = function Leaf -> 0 | Node (a, b) -> 1 + size a + size b")
        self.write("bush.mli", "type t\nval leaf : t\nval node : t -> t -> t\nval size : t -> int")
        self.write("a.ml", """open QCheck2
          let tree = Gen.(sized_size (int_bound 4) @@ fix (fun self n ->
            if n = 0 then pure Bush.leaf else oneof [ pure Bush.leaf; map2 Bush.node (self (n / 2)) (self (n / 2)) ]))
          let t = Test.make tree (fun t -> Bush.size t <> 2)""")
        self.assertIn('Assert_failure ("a.ml", 4, 18)', self.replayed("a.ml"))

    def test_what_is_passed_over_is_named_and_never_safe(self):
        fine = 'open QCheck\nlet fine = Test.make ~name:"fine" int (fun n -> n = n)\n'
        for other, reason in (
                ("let t = Test.make float (fun _ -> false)", "QCheck.float"),
                ("let t = QCheck.(Test.make brand_new (fun _ -> false))", "brand_new"),
                ("let t = Test.make (option ~ratio:1.0 int) (fun o -> o <> None)", "floats"),
                ("let t = Test.make (fun1 Observable.int int) (fun (Fun (_, f)) -> f 1 = 2)", '"t"'),
                ("let t limit = Test.make int (fun n -> n < limit)", "depends on limit"),
                ("let r = ref 0\nlet t = Test.make int (fun _ -> incr r; !r = 1)", "mutable"),
                ("let t = let r = ref 0 in Test.make int (fun _ -> incr r; !r = 1)", "mutable"),
                ("let t = Test.make_neg int (fun _ -> true)", "make_neg"),
                ("let t = List.map (Test.make int) [ (fun _ -> false) ]", "Test.make"),
                ("module F (X : sig end) = struct let t = Test.make int (fun _ -> false) end", "functor"),
                ("let () = QCheck_runner.run_tests_main (List.tl [] @ [ fine ])", "line 3"),
                ("let () = exit (1 / QCheck_runner.run_tests [ fine ])", "line 3"),
                ('let unused = [ fine; failwith "no" ]', "line 3"),
                ("let () = let [ t ] = [ fine; fine ] in QCheck_runner.run_tests_main [ t ]", "line 3"),
                ("let r = ref 0\nlet () = incr r; QCheck_runner.run_tests_main [ fine ]\nlet () = assert (!r = 0)", "line 4"),
                ("let () = assert (1 = 2); QCheck_runner.run_tests_main [ fine ]", "line 3")):
            with self.subTest(other):
                report = self.result(fine + other, code=2)
                self.assertIn(reason, " ".join(report["reasons"]))
                self.assertEqual(report["assertions"][0]["status"], "proved")

    def test_the_examples_pass_under_qcheck(self):
        shutil.copytree(EXAMPLES / "12_qcheck", self.folder / "p")
        done = self.dune("p", "build")
        self.assertEqual(done.returncode, 0, done.stdout)
        for name in ("sort_test", "merge_bug"):
            done = subprocess.run([self.folder / f"p/_build/default/{name}.exe", "--seed", "1"], capture_output=True, text=True)
            self.assertEqual((done.returncode, "success" in done.stdout), (0, True), done.stdout)


if __name__ == "__main__":
    unittest.main()
