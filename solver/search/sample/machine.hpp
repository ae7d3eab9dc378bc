#pragma once

#include "solver/base/clauses/derivation.hpp"
#include "solver/search/sample/constraints.hpp"
#include "solver/search/sample/rules.hpp"
#include "solver/search/sample/values.hpp"

namespace mlverify::solver {

/// How one run searches.
struct RunPlan {
  std::size_t steps = 2000;  // the most rules that it may try
  /// The most guesses on one path. A guess is a rule that shapes an input which was unknown.
  std::size_t guesses = SIZE_MAX;
  /// The chance, in percent, of trying recursive rules first; none for the rules' own order.
  std::optional<std::size_t> growth = 60;
  /// The chance, in percent, that a rule's sources get random values, or random shapes.
  std::size_t seeding = 100;
  bool shapes_only = false;
  /// Finds values for variables 0, 1, ... that satisfy the formulas, where random tries fail.
  std::function<Terms(const Terms& formulas, const Terms& variables)> solve{};
};

/// Runs clauses on concrete values, by depth-first resolution. Unknown inputs take whatever shape
/// the chosen rules give them, and are filled in at random in the end.
class Machine {
 public:
  Machine(const Rules& rules, const std::vector<Mode>& modes) : rules_(rules), modes_(modes) {}

  /// Looks for a derivation of the query's body, with its variables set to `values` where given.
  bool run(const Rule& query, const Terms& values, const RunPlan& plan, ValueSource& source);

  /// After a failed run: whether it tried everything.
  [[nodiscard]] bool exhausted() const { return !cut_short_; }
  [[nodiscard]] std::size_t steps_taken() const { return steps_; }
  /// After a successful run: the values of the query's variables, and the whole derivation, whose
  /// steps have a value for each variable of their rule.
  Terms answer();
  Derivation derivation();

 private:
  using Ref = Store::Ref;
  /// One use of a rule, and the body atom of an earlier use that it derives.
  struct Use {
    const Rule* rule;
    Ref frame;
    std::size_t parent;
    std::size_t position;  // in the order of the parent's rule
  };

  bool proceed(std::size_t use, std::size_t position, std::size_t guesses);
  bool enter(const Rule& rule, const Use& caller, const Atom& atom, bool& guessed);
  bool start(const Rule& rule, Ref frame);
  bool match(const Term& pattern, Ref frame, Ref value, bool& shaped);
  Store& store() { return constraints_.store; }
  bool label(int& tries);
  bool solve_pending();
  Ref new_frame(const Rule& rule);
  Terms values_of(const Use& use);

  const Rules& rules_;
  const std::vector<Mode>& modes_;
  Constraints constraints_;

  std::vector<Use> uses_;
  std::unordered_map<Ref, Term> filled_;
  const RunPlan* plan_ = nullptr;
  ValueSource* source_ = nullptr;
  std::size_t steps_ = 0;
  bool cut_short_ = false;
  bool shaped_in_frame_ = false;  // whether the head being matched has bound something older
};

}  // namespace mlverify::solver
