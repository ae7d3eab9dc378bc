#pragma once

#include "solver/certify/queries.hpp"

namespace mlverify::solver {

/// Queries that check the laws of words in the theory of sequences, and those of products in
/// non-linear arithmetic. Laws that differ only in their unknowns are checked once.
std::string law_queries(const Terms& laws, const QueryWriter& writer);

}  // namespace mlverify::solver
