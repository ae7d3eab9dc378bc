#pragma once

#include "solver/search/induct/define/definitions.hpp"
#include "solver/search/learn/learner.hpp"

namespace mlverify::solver {

/// Reads the predicates of a system as functions, each when a clause first needs it. It also adds
/// functions that the system lacks.
class Definer {
 public:
  /// `normal` is the system before inlining.
  Definer(const DerivedSystem& normal, const Learner& learner, Checker& checker);

  [[nodiscard]] const DerivedSystem& system() const { return system_; }
  [[nodiscard]] const Definitions& definitions() const { return definitions_; }
  Reading read(const Clause& clause);

  /// Defines that a formula about variable 0 holds of a recursive value and of all its parts of the
  /// same sort. Returns the call on variable 0, or null if it is not a total function.
  Term define_everywhere(const Term& local);

  /// Defines the sum over a list, variable 0, of a measure of an element, variable 1, and perhaps
  /// of a further variable. Returns the call on the list and on that variable, or null likewise.
  Term define_total(const Term& list, const Term& measure);

  /// A value for the last variable of a formula that makes it false, if any does.
  struct Witness {
    Term call;      // on the other variables
    Sketch sketch;  // shows that where the formula holds of the witness, it holds
  };
  Witness define_witness(const Term& formula);

  /// Takes over what another definer has invented.
  void adopt(const Definition& invention);

 private:
  void define(const Component& component, const std::vector<Mode>& modes);
  void try_total(const std::vector<PredicateId>& predicates);
  PredicateId begin_invention();
  void finish_invention(const std::string& name, std::vector<Clause> clauses, const Mode& mode);
  Term without_calls(const Term& term, Clause& clause) const;

  const Learner& learner_;
  Checker& checker_;
  DerivedSystem system_;
  Dependencies graph_;
  Definitions definitions_;
  std::size_t extensions_ = 0;  // how many of the theorems' new predicates the system has room for
};

}  // namespace mlverify::solver
