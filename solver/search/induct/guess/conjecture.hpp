#pragma once

#include "solver/search/induct/guess/observers.hpp"
#include "solver/search/induct/guess/tester.hpp"

namespace mlverify::solver {

/// A claim that has passed the tests.
struct Conjecture {
  Term claim;
  Term subject{};  // if set, the claim is of use wherever this term occurs
  std::shared_ptr<const SampleTable> table{};
  /// If it generalises another claim, the values at which it gives that one.
  std::optional<Terms> special_case{};
  /// Whether it is worth having even if it follows at once, for the terms that it brings to a case.
  bool is_a_hint = false;
  Term companion{};  // if set, it must occur beside the subject
};

using Conjectures = std::vector<Conjecture>;

/// A case that an induction could not close.
struct Stuck {
  Terms facts;       // literals, which should contradict each other
  Terms hypotheses;  // what the induction hypothesis says there
  Terms terms;       // all that occur, also in the instances of lemmas
};

/// What the guessers work with.
struct Laboratory {
  Laboratory(const Definitions& definitions, std::uint64_t seed)
      : definitions(definitions), tester(definitions, seed), observers(definitions) {}

  const Definitions& definitions;
  Tester tester;
  Observers observers;
};

/// The rows of a table that show why a claim was guessed: its subject, and what that is made of.
std::shared_ptr<const SampleTable> table_for(const Term& subject, const Term& value, Table& table,
                                             const RowSet& rows);

}  // namespace mlverify::solver
