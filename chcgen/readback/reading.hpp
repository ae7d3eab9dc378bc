// A result of the solver, with what its predicates and sorts mean in the program.
#pragma once

#include <set>

#include "chcgen/readback/functions.hpp"
#include "solver/strategy/solve.hpp"

namespace mlverify::chcgen {

using solver::Atom;
using solver::Lemma;
using solver::Op;
using solver::PredicateId;
using solver::Term;
using solver::Terms;

/// What all the texts about one result of the solver share.
struct Reading {
  const Encoding& encoding;
  const solver::Result& result;
  /// A sentence for each notation that has been used and that OCaml lacks.
  std::set<std::string> glossary{};
  std::map<PredicateId, Mark> marks{};  // those that have been needed
  bool as_code = false;                 // whether to write OCaml where a phrase would read better

  /// Whether the solver has added it, to say what another predicate is called with.
  [[nodiscard]] bool is_view(PredicateId predicate) const {
    return result.predicates[predicate].called.has_value();
  }
  /// That other predicate, or else this one. The next three look through views too.
  [[nodiscard]] PredicateId viewed(PredicateId predicate) const {
    return result.predicates[predicate].called.value_or(predicate);
  }
  [[nodiscard]] const Meaning& meaning(PredicateId predicate) const;
  /// Null for a built-in predicate.
  [[nodiscard]] const core::Function* function(PredicateId predicate) const;
  /// How many of a predicate's parameters are not results.
  [[nodiscard]] std::size_t inputs(PredicateId predicate) const;
  /// Whether the search has defined it, for want of a word in the program.
  [[nodiscard]] bool is_invented(PredicateId predicate) const;
  /// Whether it speaks of a function of our library that OCaml's lacks.
  [[nodiscard]] bool is_helper(PredicateId predicate) const;

  /// Null for integers, Booleans, and the datatypes that the solver adds.
  [[nodiscard]] const core::Type* type_of(solver::Sort sort) const {
    return encoding.sorts.type_of(sort);
  }
  [[nodiscard]] bool has_kind(solver::Sort sort, core::TypeKind kind) const {
    return type_of(sort) != nullptr && type_of(sort)->kind == kind;
  }
};

/// The subterms of its guard and its fact.
inline Terms parts_of(const Lemma& lemma) { return solver::subterms({lemma.guard, lemma.fact}); }

}  // namespace mlverify::chcgen
