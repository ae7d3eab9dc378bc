// The solver states facts on multisets and sets for one arbitrary element. People have words for
// them: "is a permutation of", "every element of", `List.for_all`.
#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// The text for "for every element x, `guard` implies `fact`", if there is an idiom for it.
std::optional<Text> about_every(const Term& element, const Term& guard, const Term& fact,
                                Scope& scope);

}  // namespace mlverify::chcgen
