// The ground solver knows nothing of lists, trees or products. It gets instances of their laws
// instead, for the terms of the query at hand. This file only chooses among the kernel's laws.
#pragma once

#include "solver/kernel/proof.hpp"

namespace mlverify::solver {

kernel::Instance law_instance(std::string_view name, Terms values);

/// True formulas. Those that take more than rewriting to normal forms have an entry in `named`.
struct Laws {
  Terms formulas{};
  std::vector<kernel::Instance> named{};

  void add(const Term& formula) { formulas.push_back(formula); }
  void add(std::string_view name, Terms values);
};

/// The laws that a term needs by itself.
void add_term_laws(const Term& term, Laws& laws);

/// Spells out the argument of a selector or test as a constructor and its fields. This is for the
/// query's own terms: on those of the laws it would never end.
void add_selector_laws(const Term& term, Laws& laws);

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
void add_probe_laws(const Probe& probe, const Term& term, Laws& laws);

}  // namespace mlverify::solver
