#pragma once

#include <optional>
#include <string_view>

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// The name, in proofs and certificates, of an operator that needs no constructor or predicate to
/// say which it is. Empty for the others.
std::string_view name_of(const Symbol& symbol);
/// The symbol with that name, but for its sort.
std::optional<Symbol> symbol_named(std::string_view name);

}  // namespace mlverify::solver
