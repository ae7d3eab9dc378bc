// Induction is easier on functions than on relations, so predicates are read as functions where
// that is proved to be right. Op::Call(inputs) is an output of some derivable atom with these
// inputs, if there is one. If the predicate is functional, it is the output of every such atom; if
// it is also total, there always is one.
#pragma once

#include <map>

#include "solver/deduce/check/checker.hpp"
#include "solver/deduce/simplify/modes.hpp"

namespace mlverify::solver {

/// One clause over its predicate's parameters: where `guard` holds of the inputs, the predicate
/// holds with `results` as outputs. Variables past the parameters are existential.
struct Branch {
  Term guard;
  Terms results;
  Terms recursion;  // the body's atoms of the predicate's own component, as Op::Holds
  Terms locals;
  Terms sources{};  // the value of each local where this is the branch taken, over the parameters
  /// The guard and `recursion` imply that the predicate holds with these results.
  TheoremId forwards = 0;
  /// For a function's branch with no locals: the guard implies that the calls equal the results.
  TheoremId equation = 0;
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
  /// For a witness, which has no branches: what its output satisfies, if any value does.
  Term sought{};

  // The theorems behind all this, over the parameters.
  /// If there are outputs or a closed form: the predicate holds only with its calls or that form.
  std::optional<TheoremId> meaning{};
  /// If it is total or has a closed form: it does hold with those, within the domain.
  std::optional<TheoremId> existence{};
  /// Some branch applies: within the domain if it is total, and else wherever it holds.
  TheoremId coverage = 0;
  /// Shows that wherever the predicate holds, some branch applies with its locals at their sources.
  Sketch reading{};

  /// The arguments of the atom with these inputs, whose outputs are calls.
  [[nodiscard]] Terms arguments_for(const Terms& inputs) const;
  /// The same, with the closed form's results if there is one.
  [[nodiscard]] Terms resolved(const Terms& arguments) const;
  /// The arguments of the atom that an Op::Call or Op::Holds speaks of.
  [[nodiscard]] Terms arguments_of(const Term& application) const;
  /// What it takes for the atom with these arguments, whose outputs are calls, to hold.
  [[nodiscard]] Term definedness(const Terms& arguments) const;
  /// The guards and results of all branches.
  [[nodiscard]] Terms body() const;
  [[nodiscard]] Term depth(const Terms& arguments) const;
  [[nodiscard]] bool is_over_inputs(const Term& term) const;
  /// That the outputs, as `resolved` gives them, equal these terms over the parameters.
  [[nodiscard]] Term calls_equal(const Terms& results) const;
  /// Shows `calls_equal` for a branch's results, from its guard and its recursion.
  [[nodiscard]] Sketch yields(const Branch& branch) const;
};

using Definitions = std::map<PredicateId, Definition>;

inline bool is_application(const Term& term) { return term.is(Op::Call) || term.is(Op::Holds); }
bool has_application(const Term& term);

struct Reading {
  Branch branch;
  Terms values;      // of the clause's variables, over the parameters and locals
  Sketch backwards;  // over the clause's sources: where it is the way taken, the branch applies
};

/// Reads a clause as a branch. The predicates in its body must have definitions, if only so far as
/// their modes. For a goal, the guard is its whole body.
Reading read_clause(const Clause& clause, const Definitions& definitions, Theorems& theorems,
                    const std::vector<PredicateId>& component = {});

/// The disjunction of some conjunctions, with what they share in front.
Term factored(const Terms& alternatives);

/// The invariants of the calls and atoms among `terms`.
std::vector<Instance> invariant_instances(const Terms& terms, const Definitions& definitions,
                                          const Checker& checker);

/// The sketch of an obligation with such hypotheses, which take total functions to be defined.
Sketch sketch_with_calls(const Obligation& obligation, const Definitions& definitions,
                         const Theorems& theorems);

/// Answers questions about a component whose calls are not yet known to be defined, and so with the
/// invariants of its atoms and of the calls below it only.
struct Examiner {
  const std::vector<PredicateId>& component;
  const Definitions& definitions;
  Checker& checker;

  std::optional<Sketch> refute(const Terms& facts);
};

}  // namespace mlverify::solver
