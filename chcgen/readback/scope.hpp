// The solver's terms as OCaml, in the program's own names.
#pragma once

#include <set>

#include "chcgen/encoding.hpp"
#include "chcgen/readback/text.hpp"
#include "solver/logic/polynomial.hpp"
#include "solver/strategy/solve.hpp"

namespace mlverify::chcgen {

/// What all the texts about one result of the solver share.
struct Reading {
  const Encoding& encoding;
  const solver::Result& result;
  /// A sentence for each notation that has been used and that OCaml lacks.
  std::set<std::string> glossary{};

  /// Looks through the solver's `called` views.
  [[nodiscard]] const Meaning& meaning(solver::PredicateId predicate) const;
  /// Null for a built-in predicate.
  [[nodiscard]] const core::Function* function(solver::PredicateId predicate) const;
  /// How many of a predicate's parameters are not results.
  [[nodiscard]] std::size_t inputs(solver::PredicateId predicate) const;
};

/// False for a variable that a local function or a `fun` has captured.
bool shows_parameter(const core::Function& function, std::size_t index);

/// The variables of one lemma or clause, and the texts of terms over them.
class Scope {
 public:
  explicit Scope(Reading& reading) : reading_(reading) {}

  /// Gives a variable that has no name yet a distinct one, as near to `wish` as may be.
  void name(const solver::Term& variable, const std::string& wish);
  [[nodiscard]] bool is_taken(const std::string& name) const { return taken_.contains(name); }
  /// Names the variables among a call's arguments after the function's parameters.
  void name_arguments(solver::PredicateId predicate, const solver::Terms& arguments);
  void alias(const solver::Term& variable, Text text) { names_[variable] = std::move(text); }
  /// From now on, the atom's result, a variable, is written as the call itself.
  void define(const solver::Atom& call);
  /// Equations are arranged to say what the results are.
  void mark_result(const solver::Term& variable) { results_.insert(variable); }
  [[nodiscard]] bool mentions_result(const solver::Term& term) const;

  Text term(const solver::Term& term);
  /// `f a b`, from the first arguments of an atom.
  Text call(solver::PredicateId predicate, const solver::Terms& arguments);
  /// `f a b = r`, `f a b raises Not_found`, and so on.
  Text atom(const solver::Atom& atom);
  /// `raises Not_found`, `fails the assertion on line 3`. The payload may be null.
  std::string failure(core::SiteId site, const solver::Term& payload);
  /// Joined by `&&`, or by "and" if any is a sentence.
  static Text all_of(const Texts& conditions);

 private:
  // scope.cpp
  Text variable(const solver::Term& term);
  Text result_of(const solver::Term& term);
  Text notation(const std::string& function, const std::string& meaning,
                const solver::Terms& arguments);
  Texts terms(const solver::Terms& all);
  [[nodiscard]] bool has_kind(solver::Sort sort, core::TypeKind kind) const;

  // formulas.cpp
  Text formula(const solver::Term& term, bool positive);
  Text equation(solver::Term left, solver::Term right, bool positive);
  std::optional<Text> affix(const solver::Term& whole, const solver::Term& word, bool positive);
  Text choice(const solver::Term& term);

  // arithmetic.cpp
  Text comparison(const solver::Term& term, bool positive);
  std::optional<Text> emptiness(const solver::Term& measure, bool is_zero);
  Text sum(const solver::Polynomial& polynomial);
  Text product(const solver::Term& monomial, const solver::Integer& coefficient);
  Text division(const solver::Term& term, bool truncates);
  [[nodiscard]] bool is_character(const solver::Term& term) const;

  // data.cpp
  Text construction(const solver::Term& term);
  Text constructed(const solver::Constructor& constructor, const Texts& fields);
  Text word(const solver::Term& term);
  Text selection(const solver::Term& term);
  Text measure(const solver::Term& term);
  std::optional<Text> own_word_for(const solver::Term& measure);
  void note_list_shape(solver::Sort sort);

  Reading& reading_;
  solver::TermMap<Text> names_;
  std::set<std::string> taken_;
  solver::TermMap<solver::Atom> calls_;
  solver::TermSet results_;
  solver::TermSet characters_;
};

}  // namespace mlverify::chcgen
