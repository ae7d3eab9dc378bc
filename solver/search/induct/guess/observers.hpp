// A program states its properties through functions of its own. These observers give the columns of
// a table of samples, as the built-in measures do for invariants.
#pragma once

#include <set>

#include "solver/search/induct/define/definitions.hpp"
#include "solver/search/learn/table.hpp"

namespace mlverify::solver {

/// The term with its variables numbered in order of appearance.
Term renumbered(const Term& term);
/// A term, or its fields if it is a record.
Terms leaves_of(const Term& term);

/// The values of a sort that is a plain enumeration; else none.
Terms constants_of(Sort sort);

class Observers {
 public:
  explicit Observers(const Definitions& definitions) : definitions_(definitions) {}

  /// Takes in the functions that a goal uses, directly or not, and the ways in which it nests them.
  void add_goal(const Term& claim);

  /// Takes in a formula that no goal mentions; as a property if it has one variable.
  void add_invention(const Term& formula);

  /// Terms whose variables are holes.
  [[nodiscard]] const Terms& all() const { return all_; }
  /// What the goals assume or assert of some of these terms, such as being ordered.
  [[nodiscard]] Terms properties_of(const Terms& terms) const;
  [[nodiscard]] bool is_invented_property(const Term& call) const {
    return call.is(Op::Call) && invented_.contains(call.predicate());
  }
  /// The sorts of words that the functions compare as a whole, as they would strings.
  [[nodiscard]] const std::vector<Sort>& names() const { return names_; }
  /// What the functions compute from one number, variable 0, in more than a linear way.
  [[nodiscard]] const Terms& formulas() const { return formulas_; }
  [[nodiscard]] bool multiplies() const { return multiplies_; }

  /// Each observer applied to the leaves. `subject`, if set, is the term that the columns are to
  /// explain; columns that have the same values are then left out.
  Terms columns(const Terms& leaves, const Term& subject, Table& table) const;
  /// The columns, and the observers applied to them in turn.
  Terms deeper_columns(const Terms& columns, const Term& subject, Table& table) const;

 private:
  void add(const Term& observer);
  void add_function(PredicateId id);
  void add_tests_with_a_bound(const Term& test);
  void add_parts(const Term& term);

  const Definitions& definitions_;
  Terms all_;
  Terms properties_;
  Terms formulas_;
  std::vector<Sort> names_;
  std::set<PredicateId> functions_;
  std::set<PredicateId> invented_;
  bool multiplies_ = false;
};

}  // namespace mlverify::solver
