// Proofs as the search records them: in outline. A sketch names the theorems that it uses by the
// search's own numbers, and leaves the routine laws to be filled in by the ledger.
#pragma once

#include <deque>
#include <map>

#include "solver/base/clauses/lemma.hpp"
#include "solver/kernel/proof.hpp"

namespace mlverify::solver {

using TheoremId = std::size_t;

/// A theorem with variable i replaced by `values[i]`. A variable with no value stays as it is.
struct Instance {
  TheoremId theorem = 0;
  Terms values{};
  /// For the search: what the theorem's atoms, or its being a hypothesis, amount to here.
  Term condition{};
  bool operator==(const Instance&) const = default;
};

/// The outline of a kernel::Refutation.
struct Sketch {
  using Case = kernel::CaseOf<Sketch>;
  std::vector<Instance> instances{};
  std::vector<kernel::Instance> axioms{};
  Terms terms{};  // that the search has taken to equal their simplified forms
  std::vector<Case> cases{};

  void add(Sketch other);
};

/// Replaces variable i by `values[i]`, where there is one, and simplifies nothing. A value may be
/// added later, for a variable that has not been met.
class Renaming {
 public:
  explicit Renaming(Terms values) : values(std::move(values)) {}

  Term operator()(const Term& term);
  Terms operator()(const Terms& terms);
  Sketch operator()(Sketch sketch);

  Terms values;

 private:
  TermMap<Term> images_;
};

struct Theorem {
  Term statement;   // what the kernel is asked to accept
  Sketch sketch{};  // refutes its negation
  /// Theorems that are proved together share the first one's number, and use each other wherever
  /// the measure is lower.
  std::optional<TheoremId> induction{};
  Terms measure{};
  /// For a theorem that a report may show: the same for people, and that its guard implies its
  /// fact, which is all that the search needs to assume.
  std::optional<Lemma> lemma{};
  Term claim{};
  bool restates_a_goal = false;
};

/// All that the search has stated, whether or not it went on to prove it.
class Theorems {
 public:
  TheoremId add(Theorem theorem);
  TheoremId add(Lemma lemma);
  Theorem& operator[](TheoremId id) { return all_[id]; }
  const Theorem& operator[](TheoremId id) const { return all_[id]; }

  std::vector<kernel::DefinePredicates> definitions;
  std::map<PredicateId, std::vector<bool>> outputs;  // of the predicates that have calls

 private:
  std::deque<Theorem> all_;
};

/// An instance of a theorem's claim, as the search assumes it.
Term formula_of(const Instance& instance, const Theorems& theorems);
/// The variable of an invariant that stands for any element, if the instance leaves it open.
Term open_variable(const Instance& instance, const Theorems& theorems);

}  // namespace mlverify::solver
