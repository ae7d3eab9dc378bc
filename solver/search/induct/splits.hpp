#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

/// A case distinction: on the constructor of a term, or on the truth of a formula. The cost says
/// how much of a gamble it is; it is zero for one that a half-unfolded call is waiting for.
struct Split {
  Term subject;
  int cost = 0;
  Term application{};  // that is waiting for it
  /// If there are any, it is better to take each of these in turn than to go test by test.
  std::vector<const Branch*> branches{};
  /// If there are any, the call treats all other constructors alike, and these make one case.
  std::vector<const Constructor*> tested{};
};

/// What it costs to look into something.
struct Prices {
  /// By variable: more the deeper it lies, or if nothing recurs on it.
  const std::vector<int>& variables;
  const Terms& opened;  // the applications that have been split for, or unfolded as atoms
  const Terms& own;     // those of the claim
};

/// Whether a recursive argument of a call is spelled out, at least at its top.
bool has_constructor(const Term& call);

/// Whether an application comes from unfolding another of its function, and has no new constructor
/// to use up. That could go on for ever.
bool is_unrolling(const Term& application, const Terms& opened, const Terms& own,
                  const Definitions& definitions);

/// The split that lets this application unfold, if it is blocked.
std::optional<Split> split_for(const Term& application, const Prices& prices,
                               const Definitions& definitions, Simplifier& simplifier);

/// The cheapest split that lets some application in the facts unfold.
std::optional<Split> choose_split(const Terms& facts, const Prices& prices,
                                  const Definitions& definitions, Simplifier& simplifier);

}  // namespace mlverify::solver
