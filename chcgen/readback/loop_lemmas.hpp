// What an induction has proved of a loop, in the program's variables.
//
// To a proof a loop is a function from the state where a round starts to the state at its end, so a
// lemma about it reads "if this holds now, that will hold when the loop ends". Its condition is the
// invariant that one would write by hand.
#pragma once

#include "chcgen/readback/invariants.hpp"

namespace mlverify::chcgen {

/// Conditions that are among the `known` invariants of the loop are left out.
std::vector<Invariant> read_loop_lemmas(const std::vector<Invariant>& known, Reading& reading);

}  // namespace mlverify::chcgen
