// The solver's terms as OCaml, in the program's own names.
#pragma once

#include <set>

#include "chcgen/readback/reading.hpp"
#include "chcgen/readback/text.hpp"
#include "solver/base/logic/polynomial.hpp"

namespace mlverify::chcgen {

bool is_character_code(const Term& term);

/// The variables of one lemma or clause, and the texts of terms over them.
class Scope {
 public:
  explicit Scope(Reading& reading) : reading_(reading) {}

  /// Gives a variable that has no name yet a distinct one, as near to `wish` as may be.
  /// One that a function has captured keeps its name even if that hides a function.
  void name(const Term& variable, const std::string& wish, bool is_captured = false);
  [[nodiscard]] bool is_taken(const std::string& name) const { return taken_.contains(name); }
  /// Names the variables among a call's arguments after the function's parameters.
  void name_arguments(PredicateId predicate, const Terms& arguments);
  void alias(const Term& variable, Text text) { names_[variable] = std::move(text); }
  /// From now on, the atom's result, a variable, is written as the call itself.
  void define(const Atom& call);
  /// Equations are arranged to say what the results are.
  void mark_result(const Term& variable) { results_.insert(variable); }
  [[nodiscard]] bool mentions_result(const Term& term) const;

  /// Learns which variables of these terms are characters. Others are written as integers.
  void note_characters(const Terms& all);
  void note_character(const Term& variable) { characters_.insert(variable); }
  [[nodiscard]] bool is_character(const Term& term) const;
  [[nodiscard]] bool holds_characters(const Term& list) const;
  [[nodiscard]] bool takes_character(const Term& parent, std::size_t position) const;

  Text term(const Term& term);
  /// The same, converted if it is an integer where a character belongs, or the other way round.
  Text typed(const Term& term, bool as_character);
  /// A function of `List`, or of `String` if that is what `list` is. One that OCaml lacks needs a
  /// `meaning`.
  Text on_list(const std::string& function, const Term& list, const Texts& arguments,
               const std::string& meaning = "");
  /// `f a b`, from the first arguments of an atom.
  Text call(PredicateId predicate, const Terms& arguments);
  /// `f a b = r`, `f a b raises Not_found`, and so on.
  Text atom(const Atom& atom);
  /// What an atom that Raises says of its call: `raises Not_found`, and where if that matters.
  std::string failure(const Atom& atom);
  /// Joined by `&&`, or by "and" if any is a sentence.
  static Text all_of(const Texts& conditions);

 private:
  // scope.cpp
  Text variable(const Term& term);
  /// The texts of the arguments that follow the inputs.
  Texts results_of(const Atom& atom);
  Text result_of(const Term& term);
  std::vector<core::CallPiece> call_syntax(PredicateId predicate);
  Text standard(const std::string& function, const Texts& arguments);
  Text notation(std::string function, const std::string& meaning, const Texts& arguments);

  // formulas.cpp
  Text formula(const Term& term, bool positive);
  Text returning(const Term& atom);
  Text equation(Term left, Term right, bool positive);
  std::optional<Text> affix(const Term& whole, const Term& word, bool positive);
  Text choice(const Term& term, bool as_character);

  // arithmetic.cpp
  Text comparison(const Term& term, bool positive);
  std::optional<Text> emptiness(const Term& measure, bool is_zero);
  Text sum(const solver::Polynomial& polynomial);
  Text product(const Term& monomial, const solver::Integer& coefficient);
  Text division(const Term& term, bool truncates);

  // characters.cpp
  Texts arguments_of(const Term& parent);

  // data.cpp
  Text construction(const Term& term);
  Text constructed(const solver::Constructor& constructor, const Texts& fields);
  Text word(const Term& term);
  Text string(const Term& term);
  Text selection(const Term& term);
  Text measure(const Term& term);
  std::optional<Text> own_word_for(const Term& measure);
  void note_list_shape(solver::Sort sort);

  Reading& reading_;
  solver::TermMap<Text> names_;
  std::set<std::string> taken_;
  solver::TermMap<Atom> calls_;
  solver::TermSet results_;
  solver::TermSet characters_;
};

}  // namespace mlverify::chcgen
