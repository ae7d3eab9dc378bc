// Conjectures of a fixed form, which only need testing.
#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// The claim without the premises about calls and sizes that it does not need. These would only
/// make the induction hypothesis harder to use, as would a constructor around one of its variables.
Conjectures without_idle_premises(const Term& claim, Laboratory& laboratory);

/// That a function cannot tell two containers apart if they meet `agreement`, which says of
/// variables 0 and 1 that all look-ups in them give the same.
Conjectures congruences(const Term& agreement, const Terms& terms, Laboratory& laboratory);

/// The claim for any value in place of a result that it only uses as a supply of values.
Conjectures for_any_result(const Term& claim, Laboratory& laboratory);

/// The claim for the reverse of a list that a loop consumes. An induction on that goes along the
/// list from its end, and so looks at the loop's last round.
Conjectures from_the_end(const Term& claim, const Definitions& definitions);

/// The claim for any state in place of a constant that several functions start from, as a decoder
/// does with its encoder.
Conjectures from_any_common_start(const Term& claim, Laboratory& laboratory);

/// For a claim that a result is never some number: that it stays on one side of that number.
Conjectures on_one_side(const Term& claim, Laboratory& laboratory);

/// That a test of neighbouring elements holds of `a @ b` if it holds of both and where they meet.
Conjectures seams(const Terms& terms, Laboratory& laboratory);

/// That a function grows or falls with a number, if two of its calls differ in just that.
Conjectures monotonicities(const Terms& terms, Laboratory& laboratory);

/// The lists that a claim says are equal, and the claims that each is sorted and that they have
/// the same count of an element, which is a further variable.
struct SortedPair {
  Term a;
  Term b;
  Terms parts;
};

/// Nothing unless all those claims pass the tests.
std::optional<SortedPair> as_sorted_pair(const Term& claim, Laboratory& laboratory);

}  // namespace mlverify::solver
