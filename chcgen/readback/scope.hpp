// The solver's terms as OCaml, in the program's own names.
#pragma once

#include <set>

#include "chcgen/readback/functions.hpp"
#include "chcgen/readback/text.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/strategy/solve.hpp"

namespace mlverify::chcgen {

/// What all the texts about one result of the solver share.
struct Reading {
  const Encoding& encoding;
  const solver::Result& result;
  /// A sentence for each notation that has been used and that OCaml lacks.
  std::set<std::string> glossary{};
  std::map<solver::PredicateId, Mark> marks{};  // those that have been needed
  bool as_code = false;  // whether to write OCaml where a phrase would read better

  /// Looks through the solver's `called` views.
  [[nodiscard]] const Meaning& meaning(solver::PredicateId predicate) const;
  /// Null for a built-in predicate.
  [[nodiscard]] const core::Function* function(solver::PredicateId predicate) const;
  /// How many of a predicate's parameters are not results.
  [[nodiscard]] std::size_t inputs(solver::PredicateId predicate) const;
  /// Whether the search has defined it, for want of a word in the program.
  [[nodiscard]] bool is_invented(solver::PredicateId predicate) const;
  /// Whether it speaks of a function of our library that OCaml's lacks.
  [[nodiscard]] bool is_helper(solver::PredicateId predicate) const;
};

bool is_character_code(const solver::Term& term);

/// The variables of one lemma or clause, and the texts of terms over them.
class Scope {
 public:
  explicit Scope(Reading& reading) : reading_(reading) {}

  /// Gives a variable that has no name yet a distinct one, as near to `wish` as may be.
  /// One that a function has captured keeps its name even if that hides a function.
  void name(const solver::Term& variable, const std::string& wish, bool is_captured = false);
  [[nodiscard]] bool is_taken(const std::string& name) const { return taken_.contains(name); }
  /// Names the variables among a call's arguments after the function's parameters.
  void name_arguments(solver::PredicateId predicate, const solver::Terms& arguments);
  void alias(const solver::Term& variable, Text text) { names_[variable] = std::move(text); }
  /// From now on, the atom's result, a variable, is written as the call itself.
  void define(const solver::Atom& call);
  /// Equations are arranged to say what the results are.
  void mark_result(const solver::Term& variable) { results_.insert(variable); }
  [[nodiscard]] bool mentions_result(const solver::Term& term) const;

  /// Learns which variables of these terms are characters. Others are written as integers.
  void note_characters(const solver::Terms& all);
  void note_character(const solver::Term& variable) { characters_.insert(variable); }
  [[nodiscard]] bool is_character(const solver::Term& term) const;
  [[nodiscard]] bool holds_characters(const solver::Term& list) const;
  [[nodiscard]] bool takes_character(const solver::Term& parent, std::size_t position) const;

  Text term(const solver::Term& term);
  /// The same, converted if it is an integer where a character belongs, or the other way round.
  Text typed(const solver::Term& term, bool as_character);
  /// A function of `List`, or of `String` if that is what `list` is. One that OCaml lacks needs a
  /// `meaning`.
  Text on_list(const std::string& function, const solver::Term& list, const Texts& arguments,
               const std::string& meaning = "");
  /// `f a b`, from the first arguments of an atom.
  Text call(solver::PredicateId predicate, const solver::Terms& arguments);
  /// `f a b = r`, `f a b raises Not_found`, and so on.
  Text atom(const solver::Atom& atom);
  /// What an atom that Raises says of its call: `raises Not_found`, and where if that matters.
  std::string failure(const solver::Atom& atom);
  /// Joined by `&&`, or by "and" if any is a sentence.
  static Text all_of(const Texts& conditions);

 private:
  // scope.cpp
  Text variable(const solver::Term& term);
  Text result_of(const solver::Term& term);
  std::vector<core::CallPiece> call_syntax(solver::PredicateId predicate);
  Text standard(const std::string& function, const Texts& arguments);
  Text notation(std::string function, const std::string& meaning, const Texts& arguments);
  [[nodiscard]] bool has_kind(solver::Sort sort, core::TypeKind kind) const;

  // formulas.cpp
  Text formula(const solver::Term& term, bool positive);
  Text returning(const solver::Term& atom);
  Text equation(solver::Term left, solver::Term right, bool positive);
  std::optional<Text> affix(const solver::Term& whole, const solver::Term& word, bool positive);
  Text choice(const solver::Term& term, bool as_character);

  // arithmetic.cpp
  Text comparison(const solver::Term& term, bool positive);
  std::optional<Text> emptiness(const solver::Term& measure, bool is_zero);
  Text sum(const solver::Polynomial& polynomial);
  Text product(const solver::Term& monomial, const solver::Integer& coefficient);
  Text division(const solver::Term& term, bool truncates);

  // characters.cpp
  Texts arguments_of(const solver::Term& parent);

  // data.cpp
  Text construction(const solver::Term& term);
  Text constructed(const solver::Constructor& constructor, const Texts& fields);
  Text word(const solver::Term& term);
  Text string(const solver::Term& term);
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
