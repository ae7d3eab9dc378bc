#pragma once

#include "solver/base/clauses/clause.hpp"

namespace mlverify::solver {

struct NormalClause {
  Clause clause;
  Terms originals;  // each variable of the given clause, as a term over those of `clause`
  Terms sources{};  // and each variable of `clause`, as a part of one of the given clause's
};

/// An equivalent clause with records spelled out field by field, equations substituted, and no
/// unused variable. Nothing if its constraint is plainly false. The products and quotients that it
/// has simplified are added to `steps`, if given, over the given clause's variables.
std::optional<NormalClause> normalise(Clause clause, Terms* steps = nullptr);

/// The system with every clause normalised, and `origin` set to where it stood. Each kept
/// clause's NormalClause::originals is added to `originals`, if given.
ClauseSystem normalise(const ClauseSystem& system, std::vector<Terms>* originals = nullptr);

}  // namespace mlverify::solver
