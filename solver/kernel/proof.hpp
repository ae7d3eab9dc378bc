// What a proof is. It holds only choices: which lemmas, which measures, which cases, and which
// instances. The kernel makes every formula that it relies on from these and from the clauses.
//
// Formulas have no quantifiers, and speak of the least model of the clauses. `Holds` is true of
// just the derivable atoms, and `Depth` is the height of an atom's lowest derivation. A lemma is
// true for all values of its variables.
#pragma once

#include <variant>

#include "solver/base/clauses/clause.hpp"

namespace mlverify::solver::kernel {

enum class Rule : std::uint8_t {
  Lemma,      // lemma number `index`: an earlier one, or an induction hypothesis
  Law,        // law number `index` of "laws.hpp"
  Forwards,   // clause number `index`: its body implies its head
  Backwards,  // if predicate `index` holds, one of its clauses has derived it
  Choice,     // if predicate `index` holds, it does so with its `Call`s as outputs too
};

/// A true formula: a rule, with a value for each of its variables or parameters.
struct Instance {
  Rule rule = Rule::Lemma;
  std::size_t index = 0;
  Terms values;
  bool operator==(const Instance&) const = default;
};

template <typename Proof>
struct CaseOf {
  Term assumption;
  Proof refutation;
};

/// Shows that some assumptions cannot hold. The instances are added to them. Each case is refuted
/// in turn, and denied from then on. The SMT solver must refute what is left.
struct Refutation {
  std::vector<Instance> instances{};
  std::vector<CaseOf<Refutation>> cases{};
};

using Case = CaseOf<Refutation>;

struct Claim {
  Term formula;
  Terms measure{};        // integers over the formula's variables, compared lexicographically
  Refutation refutation;  // of the formula's negation
};

/// Proves lemmas together, by well-founded induction. They get the next free numbers.
struct ProveLemmas {
  std::vector<Claim> claims;
};

/// Proves that the body of a goal clause never holds.
struct ProveGoal {
  std::size_t clause = 0;
  Refutation refutation;
};

/// Adds predicates and their clauses, which get the next free numbers.
struct DefinePredicates {
  std::vector<Predicate> predicates;
  std::vector<Clause> clauses;
};

/// Says which parameters of a predicate are outputs, and so gives its `Call`s their meaning.
struct DeclareOutputs {
  PredicateId predicate = 0;
  std::vector<bool> is_output;
};

using Step = std::variant<ProveLemmas, ProveGoal, DefinePredicates, DeclareOutputs>;
using Proof = std::vector<Step>;

}  // namespace mlverify::solver::kernel
