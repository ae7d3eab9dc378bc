// Induction is easier on functions than on relations, so predicates are read as functions where
// that is proved to be right. Op::Call(inputs) is an output of some derivable atom with these
// inputs, if there is one. If the predicate is functional, it is the output of every such atom; if
// it is also total, there always is one.
#pragma once

#include <map>

#include "solver/prove/checker.hpp"
#include "solver/simplify/modes.hpp"

namespace mlverify::solver {

/// One clause over its predicate's parameters: where `guard` holds of the inputs, the predicate
/// holds with `results` as outputs. Variables past the parameters are existential.
struct Branch {
  Term guard;
  Terms results;
  Terms recursion;  // the body's atoms of the predicate's own component, as Op::Holds
  Terms locals;
};

struct Definition {
  PredicateId predicate = 0;
  Terms parameters;
  Mode mode;  // has outputs only if the predicate is functional
  std::vector<Branch> branches{};
  /// Whether it holds for just the inputs in `domain`. Then the guards cover these, and do not
  /// mention `recursion`.
  bool is_total = false;
  Term domain{};
  bool is_recursive = false;
  Terms measures{};  // over the parameters; recursive calls decrease them lexicographically
  /// If set, atoms of the predicate are replaced by this one branch, and never appear in a goal.
  std::optional<Branch> closed_form{};
  std::vector<TheoremId> rests_on{};

  /// The arguments of the atom with these inputs, whose outputs are calls.
  [[nodiscard]] Terms arguments_for(const Terms& inputs) const;
  /// The arguments of the atom that an Op::Call or Op::Holds speaks of.
  [[nodiscard]] Terms arguments_of(const Term& application) const;
  /// What it takes for the atom with these arguments, whose outputs are calls, to hold.
  [[nodiscard]] Term definedness(const Terms& arguments) const;
  [[nodiscard]] Term depth(const Terms& arguments) const;
};

using Definitions = std::map<PredicateId, Definition>;

inline bool is_application(const Term& term) { return term.is(Op::Call) || term.is(Op::Holds); }
bool has_application(const Term& term);

/// Reads a clause as a branch. The predicates in its body must have definitions, if only so far as
/// their modes. For a goal, the guard is its whole body.
Branch read_branch(const Clause& clause, const Definitions& definitions,
                   const std::vector<PredicateId>& component = {});

/// The disjunction of some conjunctions, with what they share in front.
Term factored(const Terms& alternatives);

/// The invariants of the calls and atoms among `terms`.
std::vector<Instance> invariant_instances(const Terms& terms, const Definitions& definitions,
                                          const Checker& checker);

}  // namespace mlverify::solver
