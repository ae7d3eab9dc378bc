"""One textbook program for each kind of step that an induction may need."""
import unittest
from pathlib import Path

from command import CommandTest

TEXTBOOK = Path(__file__).resolve().parents[1] / "bench/textbook"
KINDS = {
    "a hypothesis that is a concatenation": "search_trees/treap_join",
    "a lemma about the front of a word": "list_exercises/run_length_maximal_runs",
    "the last branch of a comparison": "search_trees/bst_delete",
    "a test of neighbours, behind a head": "heaps_queues/binomial_insert_ranks",
    "the ends of a result, by their counts": "sorting/counting_sort_between",
    "a recursion that another function steers": "interpreters/small_step_big_step",
    "a hypothesis for a function that may not return": "interpreters/unassigned_variable",
    "a parser that fails in several places": "interpreters/parse_with_exceptions",
    "a pattern with no variable": "interpreters/secrets_do_not_leak",
    "a simplifier that looks at its own results": "interpreters/template_fill_in_stages",
    "a machine with a stack of trees": "search_trees/inorder_explicit_stack",
    "the claim as the invariant of its loop": "numbers/stern_brocot_neighbours",
    "a premise that the state makes up for": "list_exercises/majority_vote",
    "the last round of a loop": "numbers/fibonacci_sum",
    "divisibility": "numbers/gcd_common_divisor",
    "the sign of a dividend, and its remainder": "numbers/balanced_ternary",
    "products that the kernel must multiply out": "numbers/bernoulli_inequality",
}


class Inductions(CommandTest):
    def test_each_kind_is_proved_and_the_kernel_rejects_nothing(self):
        for kind, name in KINDS.items():
            with self.subTest(kind):
                result = self.result((TEXTBOOK / f"{name}.ml").read_text(), "--stats")
                self.assertEqual(result["statistics"]["rejected_proofs"], 0)

    def test_a_search_of_two_lists_is_told_by_whether_the_first_succeeds(self):
        result = self.result("""let main x a b c =
            let find l = List.find_opt (fun y -> y <= x) l in
            assume (find a = None);
            assert (find (List.rev (b @ a)) = find (List.rev b) && find (a @ c) = find c)""")
        self.assertEqual(result["verdict"], "safe")

    def test_an_insertion_keeps_a_property_if_the_new_element_has_it(self):
        result = self.result("""let rec put k v = function
              | [] -> [ (k, v) ]
              | ((j, _) as first) :: rest -> if k < j then (k, v) :: first :: rest else first :: put k v rest
            let good = List.for_all (fun (k, v) -> v = if k mod 2 = 0 then k / 2 else 3 * k + 1)
            let learn table k = put k (if k mod 2 = 0 then k / 2 else 3 * k + 1) table
            let main keys = assert (good (List.fold_left learn [] keys))""")
        self.assertEqual(result["verdict"], "safe")

    def test_a_pattern_in_a_tuple_may_look_two_cells_deep(self):
        result = self.result("""type e = Leaf of int | Times of e list
            let rec shift (e, k) = match e with
              | Leaf n -> Leaf (n + k)
              | Times [] -> Leaf 1
              | Times (one :: rest) ->
                if rest <> [] then Times [ shift (one, k); shift (Times rest, k) ] else shift (one, k)
            let rec worth k = function Leaf n -> n + k | Times l -> product k l
            and product k = function [] -> 1 | e :: rest -> worth k e * product k rest
            let main e k = assert (worth 0 (shift (e, k)) = worth k e)""")
        self.assertEqual(result["verdict"], "safe")


if __name__ == "__main__":
    unittest.main()
