#pragma once

#include "solver/base/clauses/interpretation.hpp"
#include "solver/outside/smtlib/reader.hpp"

namespace mlverify::solver {

/// The response to `get-model`: a `define-fun` for each predicate, after the definitions that these
/// use. Nothing if a meaning has a part that SMT-LIB cannot define.
std::optional<std::string> write_definitions(const Script& script, const Interpretation& model);

}  // namespace mlverify::solver
