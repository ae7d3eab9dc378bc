#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

struct Variable {
  std::string name;  // for display only; need not be unique
  Sort sort;
};

struct Predicate {
  std::string name;
  std::vector<Sort> parameters;
  /// If known, how many of the last parameters are results that the others determine. This only
  /// guides the search: the solver proves whatever it relies on.
  std::optional<std::size_t> results{};
  /// Set on predicates that the solver adds. Such a predicate holds for the arguments with which a
  /// goal may ask for `called`: for a function's failure, those that the function is called with.
  std::optional<PredicateId> called{};
};

struct Atom {
  PredicateId predicate = 0;
  Terms arguments;
  bool operator==(const Atom&) const = default;
};

struct Pedigree;

/// For all values of the variables, `body` and `constraint` imply `head`. A clause with no head is
/// a goal: its body must never hold.
struct Clause {
  std::vector<Variable> variables;  // variable number i of the terms below
  std::vector<Atom> body;
  Term constraint;
  std::optional<Atom> head{};
  /// The clause of the input that this one stems from; the solver fills it in.
  std::size_t origin = 0;
  /// How it follows from the input, if the prover has derived it.
  std::shared_ptr<const Pedigree> pedigree{};
};

struct ClauseSystem {
  std::shared_ptr<Signature> signature = std::make_shared<Signature>();
  std::vector<Predicate> predicates;
  std::vector<Clause> clauses;
};

/// A predicate's parameters as variables 0, 1, ...
Terms formal_parameters(const Predicate& predicate);
/// An atom as a formula.
Term holds(const Atom& atom);
Atom substitute(const Atom& atom, const Terms& values);
/// Substitutes in every term of a clause, leaving its list of variables as it is.
Clause substitute(const Clause& clause, const Terms& values);
/// The constraint and every argument of every atom.
Terms terms_of(const Clause& clause);
/// Adds a variable to a clause and returns it.
Term add_variable(Clause& clause, Variable added);

}  // namespace mlverify::solver
