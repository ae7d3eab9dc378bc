#pragma once

#include <set>

#include "solver/base/logic/evaluate.hpp"
#include "solver/search/induct/define/definitions.hpp"
#include "solver/search/sample/values.hpp"

namespace mlverify::solver {

/// Tests conjectures on random values, by running the definitions. A row has a value for each
/// variable, at the variable's number.
class Tester {
 public:
  Tester(const Definitions& definitions, std::uint64_t seed);
  Tester(const Tester&) = delete;
  Tester& operator=(const Tester&) = delete;

  /// Makes values common that have this property of one variable, such as being a balanced tree.
  void favour(const Term& property);

  /// Makes words of this sort equal as often as the names in a program are.
  void use_few(Sort names);

  /// Lets some numbers lie near the large constants of the terms, such as `max_int`. A bound that
  /// no test meets would seem to be idle.
  void reach_the_limits_in(const Terms& terms);

  /// Up to `count` distinct rows on which the facts hold. If `large`, half have long lists.
  std::vector<Terms> examples(const Terms& unknowns, const Terms& facts, std::size_t count,
                              bool large = false);
  /// A row on which the facts hold together.
  std::optional<Terms> example(const Terms& facts, std::size_t trials = 150);
  /// Whether there is no such row, though the facts could be evaluated.
  bool seem_contradictory(const Terms& facts, std::size_t trials = 150);

  /// The value that a variable has in a trial.
  const Term& value(const Term& unknown, std::size_t trial);
  /// The row with another value for one of these variables.
  Terms varied(Terms row, const Terms& unknowns);
  /// Null where a value is unspecified, or takes too long.
  Term evaluate(const Term& term, const Terms& row);
  bool is_true(const Term& formula, const Terms& row);
  [[nodiscard]] const Oracle& oracle() const { return oracle_; }
  /// Grows about as the time spent does, but is the same in every run.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

 private:
  struct Search {
    std::optional<Terms> row;
    bool is_conclusive = true;
  };

  Search search(const Terms& facts, std::size_t trials);
  Terms row_of(const Terms& unknowns, std::size_t trial);
  std::size_t first_false(const Terms& facts, const Terms& row);
  /// Gives the variables of a pattern the matching parts of a value.
  void assign(const Term& pattern, const Term& value, Terms& row);
  void ascend(const Term& word, Terms& row);
  bool repair(Terms& row, const Terms& facts, int attempts);
  Term with_few_names(const Term& value, Random& random) const;
  Term near_limits(const Term& value, Random& random) const;
  Term composed(Sort sort, const Terms& pool, int depth);
  Term run(const Symbol& symbol, const Terms& arguments);
  Term run_branches(const Term& application);
  Term witness_for(const Term& sought, Terms arguments);
  Term unspecified(const Term& application);

  const Definitions& definitions_;
  std::uint64_t seed_;
  Terms limits_;
  Random random_;
  Oracle oracle_;
  TermSet favoured_;
  std::set<std::size_t> names_;         // keys of sorts
  std::map<std::size_t, Terms> pools_;  // by the key of their sort
  TermMap<Terms> values_;
  TermMap<Term> results_;
  int depth_ = 0;
  int fuel_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace mlverify::solver
