// The evidence for an answer, in terms that Z3 and cvc5 read after the input's declarations.
#pragma once

#include "solver/base/clauses/derivation.hpp"
#include "solver/base/clauses/lemma.hpp"
#include "solver/outside/smtlib/reader.hpp"

namespace mlverify::solver {

/// One `(assert (forall ...))` for each lemma, after declarations of what the input lacks.
/// `predicates` are all those that the lemmas may name, the solver's own included.
std::string write_lemmas(const Script& script, const std::vector<Predicate>& predicates,
                         const std::vector<Lemma>& lemmas);

/// One numbered step a line: the fact, the line of its clause, and the steps it follows from.
std::string write_derivation(const Script& script, const Derivation& derivation);

}  // namespace mlverify::solver
