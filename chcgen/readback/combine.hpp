// Tidies the lemmas of a proof before they are shown.
#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// Lemmas that say the same as the result's, in fewer and plainer words: two inequalities become an
/// equation, two implications an equivalence, and equations for each part of a tuple one for the
/// whole.
std::vector<Lemma> combined_lemmas(const Reading& reading);

}  // namespace mlverify::chcgen
