#pragma once

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// Whether a term is a call of an atom's own predicate, in the place of that output.
bool is_output_of(const Term& atom, const Term& part);

/// The side of an equation that it would be better to be without: a call on a concatenation or with
/// known fields, or a prefix that is one element longer than another.
std::optional<std::size_t> side_to_expand(const Term& fact);

/// Whether an operator is one that an SMT solver is not told the meaning of, except through laws.
bool needs_laws(const Symbol& symbol);

/// Applies a symbol through its builder. If that takes more than the SMT solver knows by itself,
/// the equation between the plain application and the result is added to `laws`.
Term apply_with_law(const Symbol& symbol, const Terms& arguments, Terms& laws);

/// The native prover. It solves equations for variables, substitutes them, and lets the builders
/// push Reverse and the measures down to the variables. Most obligations about patterns and
/// polynomials then hold by their form alone, with no SMT call.
class Simplifier {
 public:
  /// Rewrites an Op::Call or Op::Holds whose arguments are simplified; null leaves it as it is.
  using Unfolder = std::function<Term(const Term&, Simplifier&)>;

  /// The laws that the steps rest on are added to `laws`.
  explicit Simplifier(Terms& laws, Unfolder unfolder = {})
      : laws_(&laws), unfolder_(std::move(unfolder)) {}

  /// Learns from the facts, and returns what is left of them: {false} if they contradict each
  /// other. Variables in `fixed` are not solved for.
  Terms absorb(Terms facts, const std::function<bool(const Term&)>& fixed = {});

  /// A simpler term that the facts absorbed so far make equal to this one.
  Term rewrite(const Term& term);

  /// The same symbol, applied to the simpler arguments.
  Term rewrite_arguments(const Term& term);

  /// Like `rewrite`, but also decides a comparison that follows at a glance from two known bounds.
  Term decide(const Term& condition);

  /// Keeps the solved variables, and forgets the facts that `absorb` returned.
  void forget_facts() {
    known_.clear();
    rewritten_.clear();
  }

 private:
  Term rewrite_in(const Term& term, const Term& argument);
  Term rewrite_application(const Term& term);
  [[nodiscard]] bool depends_on(const Term& term, const Term& unknown) const;
  [[nodiscard]] Term tightened(const Term& fact) const;
  bool solve(const Term& fact, const std::function<bool(const Term&)>& fixed);
  void remember(const Term& fact);
  bool is_nonnegative(const Term& term, bool is_first_bound = true);

  Terms* laws_;
  Unfolder unfolder_;
  TermMap<Term> solved_;     // variable to term
  TermMap<Term> known_;      // formula to truth value, or term to construction
  TermMap<Term> rewritten_;  // since either has changed
};

}  // namespace mlverify::solver
