#pragma once

#include <deque>

#include "solver/clauses/lemma.hpp"
#include "solver/smt/theory.hpp"

namespace mlverify::solver {

using TheoremId = std::size_t;

/// A lemma's guard and fact at particular values, provided that `condition` holds. If the lemma has
/// one more variable than there are values, the instance stands for every value of that one.
struct Instance {
  TheoremId theorem = 0;
  Terms values;
  Term condition{};
  bool operator==(const Instance&) const = default;
};

/// One step of a proof: `facts` and `hypotheses` imply `conclusion`, or contradict each other.
struct Obligation {
  std::string title;
  std::optional<Clause> clause{};
  Terms facts{};
  std::vector<Instance> hypotheses{};
  std::optional<Instance> conclusion{};
  Terms definitions{};  // instances of the predicates' clauses, read as equations
  Terms laws{};         // see Theory::laws
};

/// A lemma and the obligations that prove it.
struct Theorem {
  Lemma lemma;
  Term claim;  // the lemma's guard implies its fact
  std::vector<Obligation> proof{};
  /// Theorems that must hold for this one's terms to mean anything, such as "f is a function".
  std::vector<TheoremId> rests_on{};
  bool is_technical = false;  // of no interest in a report
};

using Theorems = std::deque<Theorem>;

TheoremId add_theorem(Theorems& theorems, Lemma lemma);
/// A theorem that is stated by the titles of its obligations alone.
TheoremId add_technical_theorem(Theorems& theorems, std::vector<Obligation> proof);
Term formula_of(const Instance& instance, const Theorems& theorems);
/// The variable that an instance leaves open, or null.
Term open_variable(const Instance& instance, const Theorems& theorems);

}  // namespace mlverify::solver
