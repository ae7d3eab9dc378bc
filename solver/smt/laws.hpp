// The ground solver knows nothing of lists, trees or products. It gets instances of their laws
// instead, for the terms of the query at hand. A law is true whatever its variables stand for, so
// the choice of instances can cost a proof but cannot cause a wrong one.
#pragma once

#include "solver/logic/term.hpp"

namespace mlverify::solver {

/// The laws that a term needs by itself.
void add_term_laws(const Term& term, Terms& laws);

/// Spells out the argument of a selector or test as a constructor and its fields. This is for the
/// query's own terms: on those of the laws it would never end.
void add_selector_laws(const Term& term, Terms& laws);

/// Whether the term only occurs in a law as another name for one of its own parts.
bool is_alias(const Term& term);

/// A measure that a query takes of some value, and must therefore know of every value of the sort.
struct Probe {
  Op op;
  Sort sort;
  Term element{};  // for Op::Count
  bool operator==(const Probe&) const = default;
};

std::optional<Probe> probe_of(const Term& term);

/// The law that gives the measure of a term from those of its parts.
void add_probe_laws(const Probe& probe, const Term& term, Terms& laws);

/// How sortedness of `list` bounds an element that it holds.
Term sorted_bounds_law(const Term& element, const Term& list);

/// Two sorted lists that hold the same elements are equal.
Term sorted_uniqueness_law(const Term& a, const Term& b);

}  // namespace mlverify::solver
