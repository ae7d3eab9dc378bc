// A lemma speaks of tuples and options through selectors, and of results through variables. Its
// text has patterns for the former, and the calls themselves for the latter.
#include "chcgen/readback/lemma.hpp"

#include <algorithm>

#include "chcgen/readback/elements.hpp"
#include "solver/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Atom;
using solver::Op;
using solver::Term;
using solver::Terms;

class LemmaReader {
 public:
  LemmaReader(const solver::Lemma& lemma, Terms columns, Reading& reading)
      : reading_(reading),
        scope_(reading),
        atoms_(lemma.atoms),
        guard_(lemma.guard),
        fact_(lemma.fact),
        columns_(std::move(columns)) {
    for (const Term& term : all_terms())
      next_variable_ = std::max(next_variable_, term.variable_bound());
    for (std::size_t i = 0; i < atoms_.size(); ++i) spell_out_parameters(i);
    while (spell_out_selected()) {
    }
    name_variables();
  }

  Statement statement() {
    const bool is_invariant = atoms_.size() == 1;
    if (is_invariant && reading_.result.predicates[atoms_[0].predicate].called) {
      return {"whenever " + scope_.atom(atoms_[0]).words + ", ", claim({})};
    }
    if (is_invariant && reading_.meaning(atoms_[0].predicate).role == Role::Raises)
      return failure();
    std::string opening;
    Texts conditions;
    for (const Atom& atom : atoms_) {
      if (std::ranges::count(defined_, atom) > 0) {
        if (is_mentioned(atom.arguments.back())) continue;
        const Text call = scope_.call(atom.predicate, atom.arguments);
        if (is_invariant) return returns(call);
        conditions.push_back({call.words + " returns", Level::Sentence});
      } else if (returns_tuple(atom)) {
        opening += "let " + scope_.term(atom.arguments.back()).words + " = " +
                   scope_.call(atom.predicate, atom.arguments).words + " in ";
      } else {
        conditions.push_back(scope_.atom(atom));
      }
    }
    return {opening, claim(conditions)};
  }

  std::vector<std::string> columns() {
    std::vector<std::string> texts;
    for (const Term& column : columns_) texts.push_back(scope_.term(column).words);
    return texts;
  }

 private:
  Statement failure() {
    const Atom& atom = atoms_[0];
    if (!guard_.is_true() || !fact_.is_false())
      return {scope_.atom(atom).words + " only if ", claim({})};
    const std::string never = "never " + scope_.failure(reading_.meaning(atom.predicate).site, {});
    return {"", {scope_.call(atom.predicate, atom.arguments).words + " " + never, Level::Sentence}};
  }

  Statement returns(const Text& call) {
    if (!guard_.is_true() || !fact_.is_false())
      return {call.words + " returns only if ", claim({})};
    return {"", {call.words + " never returns", Level::Sentence}};
  }

  Text claim(Texts conditions) {
    const Term element = arbitrary_element();
    Terms plain;
    Terms about_element;
    for (const Term& part : conjuncts(guard_)) {
      (element && contains(part, element) ? about_element : plain).push_back(part);
    }
    std::optional<Text> conclusion;
    if (element) conclusion = about_every(element, conjunction(about_element), fact_, scope_);
    const bool has_idiom = conclusion.has_value();
    if (!has_idiom) plain = conjuncts(guard_);
    if (!has_idiom && fact_.is_false() && !plain.empty()) {
      conclusion = scope_.term(negation(plain.back()));
      plain.pop_back();
    }
    if (!conclusion) conclusion = scope_.term(fact_);

    for (const Term& part : plain) conditions.push_back(scope_.term(part));
    if (!conditions.empty()) {
      conclusion = {"if " + Scope::all_of(conditions).words + " then " + conclusion->words,
                    Level::Keyword};
    }
    if (!element || has_idiom || atoms_.empty()) return *conclusion;
    return {"for any " + scope_.term(element).words + ", " + conclusion->words, Level::Keyword};
  }

  /// A variable that is counted in some list, and is no argument and no part of a list.
  [[nodiscard]] Term arbitrary_element() const {
    const Terms parts = solver::subterms({guard_, fact_});
    for (const Term& count : parts) {
      if (!count.is(Op::Count) || !count[0].is(Op::Variable)) continue;
      const auto holds_it = [&](const Term& part) {
        const bool is_built = part.is(Op::Call) || part.is(Op::Holds) || part.is(Op::Construct);
        return is_built && contains(part, count[0]);
      };
      const auto passes_it = [&](const Atom& atom) { return contains(holds(atom), count[0]); };
      if (std::ranges::none_of(parts, holds_it) && std::ranges::none_of(atoms_, passes_it))
        return count[0];
    }
    return {};
  }

  /// Replaces a variable by a constructor with new variables for its fields, and returns those.
  Terms spell_out(const Term& whole, const solver::Constructor& constructor) {
    Terms fields;
    for (const solver::Field& field : constructor.fields) {
      fields.push_back(variable(next_variable_++, field.sort));
    }
    Terms values(whole.index() + 1);
    values.back() = construct(constructor, fields);
    for (Atom& atom : atoms_) atom = substitute(atom, values);
    guard_ = substitute(guard_, values);
    fact_ = substitute(fact_, values);
    columns_ = substitute(columns_, values);
    return fields;
  }

  void spell_out_parameters(std::size_t atom) {
    const core::Function* function = reading_.function(atoms_[atom].predicate);
    for (std::size_t i = 0; function != nullptr && i < function->parameters.size(); ++i) {
      const core::ParameterName& name = function->parameters[i].name;
      if (!name.components.empty()) spell_out_components(Term(atoms_[atom].arguments[i]), name);
    }
  }

  void spell_out_components(const Term& whole, const core::ParameterName& name) {
    if (name.components.empty() || !whole.is(Op::Variable)) return scope_.name(whole, name.name);
    const Terms fields = spell_out(whole, whole.sort().datatype->constructors[0]);
    for (std::size_t i = 0; i < fields.size(); ++i)
      spell_out_components(fields[i], name.components[i]);
  }

  /// Spells out one variable whose fields have no names in OCaml; false if there is none.
  bool spell_out_selected() {
    Terms roots = columns_;
    roots.insert(roots.end(), {guard_, fact_});
    for (const Term& part : solver::subterms(roots)) {
      if (!part.is(Op::Select) || !part[0].is(Op::Variable) || part[0].sort().is_list()) continue;
      const core::Type* type = reading_.encoding.sorts.type_of(part[0].sort());
      if (type == nullptr || type->kind == core::TypeKind::Record) continue;
      if (!speaks_only_of(part)) continue;
      spell_out(part[0], part.constructor());
      return true;
    }
    return false;
  }

  /// Whether the lemma says nothing about values with another constructor than the selector's.
  [[nodiscard]] bool speaks_only_of(const Term& selection) const {
    const auto& constructors = selection[0].sort().datatype->constructors;
    return std::ranges::all_of(constructors, [&](const solver::Constructor& other) {
      if (&other == &selection.constructor()) return true;
      Terms values(selection[0].index() + 1);
      values.back() = expansion(other, selection[0]);
      return substitute(implication(guard_, fact_), values).is_true();
    });
  }

  void name_variables() {
    Terms inputs;
    for (const Atom& atom : atoms_) {
      const std::size_t count = reading_.inputs(atom.predicate);
      inputs.insert(inputs.end(), atom.arguments.begin(),
                    atom.arguments.begin() + static_cast<std::ptrdiff_t>(count));
      if (!is_call(atom) || !atom.arguments.back().is(Op::Variable)) continue;
      const Term& result = atom.arguments.back();
      if (std::ranges::any_of(inputs, [&](const Term& input) { return contains(input, result); }))
        continue;
      scope_.define(atom);
      defined_.push_back(atom);
      inputs.push_back(result);
    }
    for (const Atom& atom : atoms_) scope_.name_arguments(atom.predicate, atom.arguments);
    for (const Term& part : solver::subterms({fact_, guard_})) {
      if (part.is(Op::Call) || part.is(Op::Holds))
        scope_.name_arguments(part.predicate(), part.arguments());
    }
    for (const Atom& atom : atoms_) name_results(atom);
  }

  void name_results(const Atom& atom) {
    if (atom.arguments.size() == reading_.inputs(atom.predicate) ||
        std::ranges::count(defined_, atom) > 0)
      return;
    const Terms parts = variables_of(atom.arguments.back());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      scope_.name(parts[i], parts.size() == 1 ? "r" : "r" + std::to_string(i + 1));
      scope_.mark_result(parts[i]);
    }
  }

  [[nodiscard]] bool is_call(const Atom& atom) const {
    const Role role = reading_.meaning(atom.predicate).role;
    return (role == Role::Returns || role == Role::BuiltIn) &&
           !reading_.result.predicates[atom.predicate].called &&
           atom.arguments.size() == reading_.inputs(atom.predicate) + 1;
  }

  [[nodiscard]] bool returns_tuple(const Atom& atom) const {
    if (atoms_.size() > 1 || !is_call(atom) || !atom.arguments.back().is(Op::Construct))
      return false;
    return std::ranges::all_of(solver::subterms({atom.arguments.back()}), [](const Term& part) {
      return part.is(Op::Variable) || (part.is(Op::Construct) && part.sort().is_record());
    });
  }

  [[nodiscard]] bool is_mentioned(const Term& result) const {
    std::size_t mentions = 0;
    for (const Term& term : all_terms()) mentions += contains(term, result) ? 1 : 0;
    return mentions > 1;  // one is the atom that defines it
  }

  [[nodiscard]] Terms all_terms() const {
    Terms terms = columns_;
    terms.insert(terms.end(), {guard_, fact_});
    for (const Atom& atom : atoms_) terms.push_back(holds(atom));
    return terms;
  }

  Reading& reading_;
  Scope scope_;
  std::vector<Atom> atoms_;
  Term guard_;
  Term fact_;
  Terms columns_;
  std::vector<Atom> defined_;  // those whose results are written as calls
  std::size_t next_variable_ = 0;
};

}  // namespace

Statement read_lemma(const solver::Lemma& lemma, Reading& reading) {
  return LemmaReader(lemma, {}, reading).statement();
}

std::vector<std::string> read_columns(const solver::Lemma& lemma, const Terms& columns,
                                      Reading& reading) {
  return LemmaReader(lemma, columns, reading).columns();
}

}  // namespace mlverify::chcgen
