// The evidence for an answer, in the input's own names.
#pragma once

#include "solver/clauses/derivation.hpp"
#include "solver/clauses/lemma.hpp"

namespace mlverify::solver {

/// One `(assert (forall ...))` for each lemma, after comments that explain the functions in them.
/// `predicates` are all those that the lemmas may name, the solver's own included.
std::string write_lemmas(const Signature& signature, const std::vector<Predicate>& predicates,
                         const std::vector<Lemma>& lemmas);

/// One numbered step a line: the fact, its clause, and the steps it follows from. A clause is given
/// by its line in the input if there are `lines`, and otherwise by its number.
std::string write_derivation(const ClauseSystem& system, const Derivation& derivation,
                             const std::vector<std::size_t>& lines = {});

}  // namespace mlverify::solver
