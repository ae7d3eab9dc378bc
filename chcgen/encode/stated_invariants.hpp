// The goals for `[@invariant]`.
//
// Other failures travel up through the callers to a goal. For an invariant, that would hide the
// step that matters, "it holds and one round breaks it", inside a recursive predicate. No handler
// catches this failure, so it is as exact to go the other way: the step is the goal, under the
// premise that some run makes the call. A proof seldom needs to know more of that premise.
#pragma once

#include "chcgen/encode/walk.hpp"

namespace mlverify::chcgen {

void add_invariant_goals(std::size_t entry, const Question& question, Draft& draft);

}  // namespace mlverify::chcgen
