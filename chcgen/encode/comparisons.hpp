// `eq_as_multiset` and `eq_as_set` as plain Horn clauses. That two lists differ is shown by one
// element, and that they agree by a recursive predicate.
#pragma once

#include "chcgen/encode/draft.hpp"

namespace mlverify::chcgen {

/// Each is a predicate on two lists and the Boolean result, defined when it is first asked for.
solver::PredicateId same_multiset(Draft& draft, solver::Sort list);
solver::PredicateId same_set(Draft& draft, solver::Sort list);

}  // namespace mlverify::chcgen
