#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

/// Proves that each predicate of a component holds for every input in its domain, with its calls or
/// its closed form as outputs. On success the definitions are total, and have their measures.
bool prove_total(const std::vector<PredicateId>& component,
                 const std::map<PredicateId, Term>& domains, Definitions& definitions,
                 Checker& checker);

/// What the invariants say about the inputs alone.
Term domain_of(const Definition& definition, const Checker& checker);

/// A condition on a predicate's inputs, and the theorem that the predicate implies it.
struct Bound {
  Term condition;
  TheoremId theorem = 0;
};

/// The bounds that the branches show: a function that has no case for a constructor does not return
/// on it, and a recursion that ends at `i = n` ends only if it starts on one side of that.
std::vector<Bound> bounds_of(const Definition& definition, const Definitions& definitions,
                             Checker& checker);

/// Each size of an input, their sum, each number, and the distance to each bound in a guard. They
/// speak of the inputs alone, since they outlive the numbering of a branch's own variables.
Terms candidate_measures(const Definition& definition);

/// The measure that structural recursion on a value decreases.
Term structural_size(const Term& value);

}  // namespace mlverify::solver
