// An index cuts an array into the part before it and the rest. What a loop has done so far is then
// a fact about a word, and needs no quantifier.
#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// Whether a call reads or writes the element of a list at an index.
bool is_access(const Term& call, Laboratory& laboratory);

/// The parts into which a loop's counters cut the lists that it indexes.
Terms parts_at_counters(const Term& loop, Laboratory& laboratory);

/// Whether a claim has such a loop.
bool goes_over_an_array(const Term& claim, Laboratory& laboratory);

/// If some of the terms are such parts: how reading and writing at an index go with cutting there.
Conjectures cuts_at_indexes(const Terms& terms, Laboratory& laboratory);

}  // namespace mlverify::solver
