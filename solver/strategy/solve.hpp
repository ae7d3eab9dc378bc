// The solver's interface: clauses in, a verdict with evidence out.
#pragma once

#include <chrono>
#include <map>
#include <set>

#include "solver/base/clauses/derivation.hpp"
#include "solver/base/clauses/lemma.hpp"
#include "solver/search/induct/advice.hpp"
#include "solver/search/learn/rejection.hpp"
#include "solver/search/options.hpp"

namespace mlverify::solver {

struct Options {
  std::chrono::steady_clock::time_point deadline;
  /// Once one goal is refuted, how much longer to work on the others.
  std::chrono::milliseconds patience{0};
  std::uint64_t seed = 0;
  bool prove = true;
  bool refute = true;
  /// Where cores are short, the refuter gets only a small share of one.
  bool favours_prover = false;
  /// Keep only the lemmas that the proofs need. Without it a result may list more.
  bool minimise = false;
  bool certificate = false;
  bool proof = false;
  bool explain = false;
  std::vector<View> without{};
  /// The goals, by position, that state lemmas for the others. Each is used once it is proved.
  std::set<std::size_t> lemmas{};
  /// Whether the user has stated facts for an induction to use, so that it is tried early.
  bool has_stated_facts = false;

  [[nodiscard]] SearchOptions for_search() const { return {seed, without, explain, lemmas}; }
};

enum class Verdict : std::uint8_t { Sat, Unsat, Unknown };

/// Why one clause holds: with its body atoms, `assumptions` hold, and they imply `conclusion`.
struct Argument {
  Clause clause;      // as the solver saw it: simplified, with non-recursive predicates inlined
  Terms assumptions;  // instances of lemmas, over the clause's variables
  Term conclusion;    // the lemmas about the head; false for a goal
};

struct GoalResult {
  std::size_t clause = 0;  // the goal's position in the system
  Verdict verdict = Verdict::Unknown;
  Derivation derivation{};  // if Unsat; it has been replayed on the system as given
  /// If Unknown, the case of the goal that the lemmas do not rule out, when the prover got so far.
  std::optional<Clause> stuck{};
  bool by_induction = false;  // if Sat: whether invariants were not enough
  bool rejected = false;      // if Unknown: whether the kernel has rejected a proof of it
  Advice advice{};            // if Unknown, and if the options ask to minimise
};

struct Result {
  Verdict verdict = Verdict::Unknown;  // Unsat if any goal is, Sat if all are
  std::vector<GoalResult> goals;
  /// The system's predicates, then those that the solver added; lemmas may speak of both.
  std::vector<Predicate> predicates;
  /// For each predicate that an Op::Call names, which parameters are its inputs, in order.
  std::map<PredicateId, std::vector<std::size_t>> inputs;
  /// Lemmas that the kernel has accepted: those that the proofs use or, while a goal stays unknown,
  /// those that bear on it, the most relevant first.
  std::vector<Lemma> lemmas;
  std::vector<Lemma> other_lemmas;    // while a goal stays unknown, if asked to explain
  std::string certificate;            // SMT-LIB text, if asked for and the verdict is Sat
  std::string proof;                  // likewise, in the format of "proof/proof_file.hpp"
  std::vector<Argument> arguments;    // if asked to explain
  std::vector<Rejection> rejections;  // if asked to explain
  bool timed_out = false;             // otherwise Unknown means that the solver ran out of ideas
  bool crashed = false;               // a worker process died, at the cost of its further results
  /// Counters for people: "samples", "lemmas", "smt_checks", "search_runs", "search_depth", ...
  std::map<std::string, std::uint64_t> statistics;
};

/// Searches for proofs and for refutations in two child processes, and returns by the deadline.
/// `on_news` hears of the goals each time that a worker reports while some are still open.
Result solve(const ClauseSystem& system, const Options& options,
             const std::function<void(const std::vector<GoalResult>&)>& on_news = {});

/// Proves what it can about these predicates, whatever the goals; the result has only lemmas.
Result describe(const ClauseSystem& system, const std::vector<PredicateId>& predicates,
                const Options& options);

}  // namespace mlverify::solver
