// A lemma speaks of tuples and options through selectors, and of results through variables. Its
// text has patterns for the former, and the calls themselves for the latter.
#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// A lemma with patterns in place of the variables that it takes apart, and with all its names
/// chosen.
class ShapedLemma : public Lemma {
 public:
  /// `others` are shown along with it, and `extra` are further terms over its variables.
  ShapedLemma(const Lemma& lemma, const std::vector<Lemma>& others, Terms extra, Reading& reading);

  /// Whether the atom says what a call returns.
  [[nodiscard]] bool is_call(const Atom& atom) const;

  Scope scope;

  Terms extra;
  std::vector<Atom> defined;  // the atoms whose results are written as calls

 private:
  Terms spell_out(const Term& whole, const solver::Constructor& constructor);
  void spell_out_components(const Term& whole, const core::ParameterName& name);
  void spell_out_if_record(const Term& whole);
  bool spell_out_selected();
  [[nodiscard]] std::optional<core::Parameter> parameter_at(const Term& argument,
                                                            bool hidden) const;
  void define_results();
  void name_results(const Atom& atom);

  Reading& reading_;
  Terms siblings_;  // what the other invariants of the same predicate take out of tuples
  std::size_t next_variable_ = 0;
};

}  // namespace mlverify::chcgen
