#pragma once

#include "solver/clauses/clause.hpp"

namespace mlverify::solver {

struct NormalClause {
  Clause clause;
  Terms originals;  // each variable of the given clause, as a term over those of `clause`
};

/// An equivalent clause with records spelled out field by field, equations substituted, and no
/// unused variable. Nothing if its constraint is plainly false.
std::optional<NormalClause> normalise(Clause clause);

/// The system with every clause normalised, and `origin` set to where it stood. Each kept
/// clause's NormalClause::originals is added to `originals`, if given.
ClauseSystem normalise(const ClauseSystem& system, std::vector<Terms>* originals = nullptr);

}  // namespace mlverify::solver
