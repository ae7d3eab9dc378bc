// Every limit of the search for inductions. None can cause a wrong verdict: too low a limit loses a
// proof, and too high a one spends the time that another proof needed. The values were tuned on the
// sets of docs/benchmarks.md; the comments say what each guards against.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace mlverify::solver {

struct Allowance {
  int work = 0;
  int gambles = 0;  // the most that the splits on one path may cost together
};

/// How far a search may go.
struct Reach {
  int depth = 0;  // of lemmas that need lemmas
  Allowance allowance;
};

// clang-format off
namespace budget {

// The searches that the strategy asks for. Each keeps the lemmas of those before it, and has about
// three times the work, so that the last one takes most of the time.
constexpr Reach without_lemmas{0, {150, 4}};
constexpr Reach glance{2, {250, 2}};
constexpr Reach brief{3, {700, 2}};
constexpr std::array<Reach, 3> thorough{{{4, {2500, 3}}, {4, {8000, 4}}, {5, {32'000, 4}}}};

// Work. A unit is about a millisecond, but counts steps, so a seed fixes every result.

/// The theory counts about one step in a microsecond.
constexpr std::uint64_t steps_in_a_unit = 1000;
/// What copying and simplifying a case costs beside the theory.
constexpr std::uint64_t steps_of_a_case = 150;
constexpr std::uint64_t steps_of_an_unfolding = 12;  // likewise, for a call
/// An evaluation is cheaper than a step of the theory.
constexpr std::uint64_t test_steps_in_a_unit = 2500;
constexpr int work_of_a_table = 2;  // filling and fitting one
constexpr int work_of_a_glance = 7;  // enough for one round of laws on a small case
constexpr int work_of_a_short_attempt = 60;  // enough for nearly all inductions that succeed

// The search for lemmas.

/// Each ends with a new lemma; more mean that they do not help.
constexpr int most_rounds_for_a_claim = 12;
/// Later ones come from instances that are far from the claim.
constexpr std::size_t most_subjects = 8;
/// The others are mostly special cases of these.
constexpr std::size_t stuck_cases_of_an_attempt = 2;
constexpr std::size_t largest_group = 8;  // each claim is a hypothesis in the cases of all
constexpr std::size_t most_claims_together = 6;  // likewise, for the cases of a goal
constexpr std::size_t most_measures = 4;  // each costs a whole attempt

// One induction.

constexpr int parts_for_gambles = 12;  // most gambles are lost, so each gets a part of the work
constexpr int least_for_a_gamble = 15;  // but enough for two or three cases
constexpr int work_for_a_branch = 30;  // of a function that does not recur: a few cases
constexpr int most_remainders = 4;  // each is a case of its own
constexpr int deepest_split = 18;  // a rebalancing of a tree needs a dozen
constexpr int unfoldings_for_each_case = 600;  // stops a call on a long literal, or an endless one
constexpr std::size_t most_unfolded_atoms = 24;  // each brings in a disjunction and new variables
constexpr std::size_t most_opened_calls = 14;  // each brings in all its branches
constexpr std::size_t most_lemma_instances = 70;  // beyond this one query takes most of an attempt
constexpr int sure_matching_rounds = 3;  // a lemma, one about its result, and a hypothesis
constexpr int matching_rounds = 5;  // if there are still few instances by then
constexpr std::size_t few_instances = 20;  // few enough to go on
/// So that one lemma cannot crowd out the others.
constexpr std::size_t most_instances_of_a_claim = 16;
/// Hypotheses at the result of a call, which are seldom smaller.
constexpr std::size_t most_doubtful = 6;
constexpr std::size_t most_matches = 24;  // words and sums match in many ways
constexpr std::size_t heaviest_form = 120;  // a larger one is better unfolded case by case

// Testing. The more it costs to be wrong about a conjecture, the more trials it gets.

constexpr std::size_t access_trials = 40;  // any other function fails these laws at once
constexpr std::size_t few_trials = 60;  // for a condition that is tested again in its conjecture
constexpr std::size_t summary_trials = 400;  // a false summary costs an attempt
constexpr std::size_t final_trials = 500;  // a generalisation was pushed until it nearly failed
constexpr std::size_t many_trials = 700;  // a false variant takes the place of the goal
constexpr std::size_t last_trials = 1500;  // before a conjecture is shown to the user
constexpr int fuel_for_each_call = 400;  // enough for a quadratic function on a sample
constexpr int deepest_call = 64;  // a number that is counted down may be large
constexpr std::size_t heaviest_value = 300;  // results may grow exponentially
constexpr std::size_t most_results = 200'000;  // bounds the memory of remembered calls
/// Long enough for a fold to build a tree that must be rebalanced.
constexpr std::size_t longest_list = 24;
constexpr std::int64_t largest_number = 1200;  // has several digits in base ten
constexpr std::int64_t least_limit = 100'000;  // a constant this large stands for infinity
constexpr std::size_t pool_size = 80;  // of values with a property: about a table's worth
/// About ten nodes, which is enough for a double rotation.
constexpr std::size_t heaviest_in_a_pool = 42;
constexpr int tries_for_a_pool = 2500;  // few random nodes keep a balanced tree balanced
/// The first trials have small values, whose calls are remembered.
constexpr std::size_t trials_to_draw_from = 128;

// Tables of observers. Each further column makes a fit by chance more likely.

constexpr std::size_t rows_of_a_table = 72;  // a few for each of the arms that an equation may have
constexpr std::size_t fewest_rows = 6;  // on fewer, anything fits
constexpr int most_corrections = 3;  // a true equation is found after one or two counterexamples
constexpr std::size_t most_rows_shown = 40;  // in a report
constexpr std::size_t most_holes = 9;  // the columns grow as a power of this
constexpr std::size_t most_observers = 24;  // the goal's own come first
constexpr std::size_t heaviest_observer = 16;  // a larger term is a part of the goal, and no notion
constexpr std::size_t most_instances_of_an_observer = 16;  // the lightest come first
constexpr std::size_t most_columns = 70;  // as many as there are rows
/// These are fitted with no cases, so chance matters less.
constexpr std::size_t most_deeper_instances = 40;
constexpr std::size_t most_deeper_columns = 160;  // likewise
constexpr std::size_t most_arms = 4;  // a longer list of cases is a coincidence
constexpr std::size_t least_support_of_an_arm = 4;  // so is a case with fewer rows
constexpr std::size_t most_compared = 10;  // numbers, of which each two give three guards
constexpr std::size_t most_summands = 28;  // of which each two give a product

// Reached states and invented notions.

constexpr std::size_t observed_runs = 40;  // each gives several states
constexpr std::size_t longest_run = 24;  // as long as the longest list
constexpr std::size_t most_states = 150;  // each is fitted once for each variable
constexpr std::size_t near_states = 250;  // few of them break the claim, and only those count
constexpr std::size_t most_compared_columns = 9;  // each two give a bound, under each flag
/// States on one side of an index; on fewer, anything holds.
constexpr std::size_t least_reached_support = 12;
constexpr std::size_t most_loops = 4;  // their states are joined in all ways
constexpr std::size_t runs_for_a_notion = 80;  // many give the same small value
constexpr std::size_t most_nodes = 200;  // to fit; the others only test the result
constexpr std::size_t fewest_nodes = 20;  // on fewer, anything holds
constexpr std::size_t most_facts = 3;  // each becomes an observer, and a premise of later guesses
constexpr std::size_t most_comparisons = 4;  // likewise

// Generalising and enumerating, which come last.

constexpr std::size_t most_variants = 8;  // each takes dozens of tests
constexpr std::size_t heaviest_conjecture = 90;  // a larger one is still the stuck case
constexpr std::size_t trials_of_a_term = 14;  // enough to tell nearly all terms apart
constexpr std::size_t first_trial = 7;  // skips the most trivial values
constexpr std::size_t largest_term = 8;  // `f a (g b c) @ [x]` is about this size
constexpr std::size_t most_terms_tried = 9000;  // about a tenth of a second
constexpr std::size_t terms_kept_for_each_value = 3;  // the smallest may contain the left side
constexpr std::size_t most_unknowns = 5;  // with more, the enumeration does not get deep

}  // namespace budget
// clang-format on
}  // namespace mlverify::solver
