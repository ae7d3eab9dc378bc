#include "chcgen/readback/shaped_lemma.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

/// With these, all the invariants of one function show its call in the same way.
Terms tuple_fields_in_siblings(const Lemma& lemma, const std::vector<Lemma>& all) {
  const auto is_tuple_field = [&](const Term& part) {
    const auto is_of_tuple = [](const Term& inner) {
      return inner.is(Op::Variable) || (inner.is(Op::Select) && inner[0].sort().is_record());
    };
    return part.is(Op::Select) && part.variable_bound() <= lemma.atoms[0].arguments.size() &&
           std::ranges::all_of(solver::subterms({part}), is_of_tuple);
  };
  if (lemma.atoms.size() != 1) return {};
  Terms formulas{lemma.guard, lemma.fact};
  for (const Lemma& other : all) {
    if (other.atoms == lemma.atoms) formulas.insert(formulas.end(), {other.guard, other.fact});
  }
  Terms fields;
  std::ranges::copy_if(solver::subterms(formulas), std::back_inserter(fields), is_tuple_field);
  return fields;
}

/// What the program calls the parts of a result, as in `let (small, large) = partition p l`.
std::vector<std::string> names_given_to_result(PredicateId predicate, const Reading& reading) {
  for (const solver::Clause& clause : reading.encoding.system.clauses) {
    const auto call = std::ranges::find(clause.body, predicate, &Atom::predicate);
    if (call == clause.body.end()) continue;
    for (const Term& match : conjuncts(clause.constraint)) {
      if (!match.is(Op::Equal) || match[0] != call->arguments.back() || !match[1].is(Op::Construct))
        continue;
      std::vector<std::string> names;
      for (const Term& field : variables_of(match[1]))
        names.push_back(clause.variables[field.index()].name);
      if (std::ranges::none_of(names, is_made_up_name)) return names;
    }
  }
  return {};
}

/// A lemma that mentions a call is meant for when the call returns, so it need not say that. It
/// must if it also speaks of failures, and as code if the call can raise.
Lemma without_returns(Lemma lemma, const Reading& reading) {
  const Terms parts = parts_of(lemma);
  const auto is_failure = [&](const Term& part) {
    return part.is(Op::Holds) && reading.meaning(part.predicate()).role == Role::Raises;
  };
  if (std::ranges::any_of(parts, is_failure)) return lemma;
  for (const Term& atom : parts) {
    if (!atom.is(Op::Holds) || atom.arguments().empty()) continue;
    const Term& call = atom.arguments().back();
    const core::Function* function = reading.function(atom.predicate());
    if (!call.is(Op::Call) || call.predicate() != atom.predicate() || function == nullptr) continue;
    const bool is_needed = reading.as_code && !function->escaping_sites.empty();
    const Term guard =
        is_needed ? lemma.guard : replace(lemma.guard, {{atom, solver::boolean(true)}});
    const bool is_concluded = std::ranges::count(conjuncts(lemma.fact), atom) > 0;
    const Term fact = is_needed && !is_concluded
                          ? lemma.fact
                          : replace(lemma.fact, {{atom, solver::boolean(true)}});
    if (!contains(guard, call) && !contains(fact, call)) continue;
    lemma.guard = guard;
    lemma.fact = fact;
  }
  return lemma;
}

}  // namespace

ShapedLemma::ShapedLemma(const Lemma& lemma, const std::vector<Lemma>& others, Terms extra,
                         Reading& reading)
    : Lemma(without_returns(lemma, reading)),
      scope(reading),
      extra(std::move(extra)),
      reading_(reading),
      siblings_(tuple_fields_in_siblings(lemma, others)) {
  Terms all = this->extra;
  all.insert(all.end(), {guard, fact});
  for (const Atom& atom : atoms) all.push_back(holds(atom));
  for (const Term& term : all) next_variable_ = std::max(next_variable_, term.variable_bound());

  for (const Atom& atom : lemma.atoms) {
    const core::Function* function = reading.function(atom.predicate);
    for (std::size_t i = 0; function != nullptr && i < function->parameters.size(); ++i) {
      const core::ParameterName& name = function->parameters[i].name;
      if (!name.components.empty()) spell_out_components(atom.arguments[i], name);
    }
  }
  while (spell_out_selected()) {
  }
  all = {guard, fact};
  for (const Atom& atom : atoms) all.push_back(holds(atom));
  scope.note_characters(all);
  define_results();
  for (const Atom& atom : atoms) scope.name_arguments(atom.predicate, atom.arguments);
  for (const Term& part : solver::subterms({fact, guard})) {
    if (part.is(Op::Call) || part.is(Op::Holds))
      scope.name_arguments(part.predicate(), part.arguments());
  }
  for (const Atom& atom : atoms) name_results(atom);
}

bool ShapedLemma::is_call(const Atom& atom) const {
  const Role role = reading_.meaning(atom.predicate).role;
  return (role == Role::Returns || role == Role::BuiltIn) && !reading_.is_view(atom.predicate) &&
         atom.arguments.size() == reading_.inputs(atom.predicate) + 1;
}

/// Replaces a variable by a constructor with new variables for its fields, and returns those. If
/// its type has other constructors, the lemma may say less afterwards, and is still true.
Terms ShapedLemma::spell_out(const Term& whole, const solver::Constructor& constructor) {
  Terms fields;
  for (const solver::Field& field : constructor.fields)
    fields.push_back(variable(next_variable_++, field.sort));
  Terms values(whole.index() + 1);
  values.back() = construct(constructor, fields);
  guard = substitute(guard, values);
  fact = substitute(fact, values);
  extra = substitute(extra, values);
  siblings_ = substitute(siblings_, values);
  if (parameter_at(whole, true)) {
    guard = solver::conjunction({equal(whole, values.back()), guard});
  } else {
    for (Atom& atom : atoms) atom = substitute(atom, values);
  }
  return fields;
}

void ShapedLemma::spell_out_components(const Term& whole, const core::ParameterName& name) {
  if (name.components.empty() || !whole.is(Op::Variable)) return scope.name(whole, name.name);
  const Terms fields = spell_out(whole, whole.sort().datatype->constructors[0]);
  for (std::size_t i = 0; i < fields.size(); ++i)
    spell_out_components(fields[i], name.components[i]);
}

/// A record inside a constructor may have no type of its own, so no variable can stand for it.
void ShapedLemma::spell_out_if_record(const Term& whole) {
  const core::Type* type = reading_.type_of(whole.sort());
  if (type == nullptr || type->kind != core::TypeKind::Record) return;
  const Terms fields = spell_out(whole, whole.sort().datatype->constructors[0]);
  for (std::size_t i = 0; i < fields.size(); ++i)
    scope.name(fields[i], type->constructors[0].labels[i]);
}

/// Spells out one variable whose fields have no names in OCaml; false if there is none.
bool ShapedLemma::spell_out_selected() {
  Terms roots = siblings_;
  roots.insert(roots.end(), extra.begin(), extra.end());
  roots.insert(roots.end(), {guard, fact});
  const Terms parts = solver::subterms(roots);
  for (const Term& part : parts) {
    if (!part.is(Op::Select) || !part[0].is(Op::Variable) || part[0].sort().is_list()) continue;
    const core::Type* type = reading_.type_of(part[0].sort());
    const auto is_rival = [&](const Term& other) {
      return other.is(Op::Select) && other[0] == part[0] &&
             &other.constructor() != &part.constructor();
    };
    if (type == nullptr || type->kind == core::TypeKind::Record ||
        std::ranges::any_of(parts, is_rival))
      continue;
    const std::optional<core::Parameter> parameter = parameter_at(part[0], false);
    const Terms fields = spell_out(part[0], part.constructor());
    if (fields.size() == 1) spell_out_if_record(fields[0]);
    for (std::size_t i = 0; parameter && fields.size() > 1 && i < fields.size(); ++i) {
      scope.name(fields[i], parameter->name.name + std::to_string(i + 1));
    }
    return true;
  }
  return false;
}

/// The parameter that a term is passed for, among those that a call shows or else those it hides.
std::optional<core::Parameter> ShapedLemma::parameter_at(const Term& argument, bool hidden) const {
  for (const Atom& atom : atoms) {
    const core::Function* function = reading_.function(atom.predicate);
    for (std::size_t i = 0; function != nullptr && i < function->parameters.size(); ++i) {
      if (atom.arguments[i] == argument && shows_parameter(*function, i) != hidden)
        return function->parameters[i];
    }
  }
  return std::nullopt;
}

// A record is better named once than spelled as a call before each of its fields. A function that
// makes choices may give another result each time that its call is written.
void ShapedLemma::define_results() {
  Terms inputs;
  for (const Atom& atom : atoms) {
    const auto given = std::span(atom.arguments).first(reading_.inputs(atom.predicate));
    inputs.insert(inputs.end(), given.begin(), given.end());
    if (!is_call(atom) || !atom.arguments.back().is(Op::Variable)) continue;
    const core::Function* function = reading_.function(atom.predicate);
    if (function != nullptr && function->may_choose) continue;
    const Term& result = atom.arguments.back();
    const auto selects_from_it = [&](const Term& part) {
      return part.is(Op::Select) && part[0] == result;
    };
    if (atoms.size() == 1 && std::ranges::any_of(siblings_, selects_from_it)) continue;
    if (std::ranges::any_of(inputs, [&](const Term& input) { return contains(input, result); }))
      continue;
    scope.define(atom);
    defined.push_back(atom);
    inputs.push_back(result);
  }
}

void ShapedLemma::name_results(const Atom& atom) {
  const bool has_result = atom.arguments.size() > reading_.inputs(atom.predicate);
  if (!has_result || std::ranges::count(defined, atom) > 0) return;
  const Terms parts = variables_of(atom.arguments.back());
  const std::vector<std::string> given = names_given_to_result(atom.predicate, reading_);
  const bool fits =
      given.size() == parts.size() &&
      std::ranges::none_of(given, [&](const std::string& name) { return scope.is_taken(name); });
  for (std::size_t i = 0; i < parts.size(); ++i) {
    scope.name(parts[i], fits ? given[i] : parts.size() == 1 ? "r" : "r" + std::to_string(i + 1));
    scope.mark_result(parts[i]);
  }
}

}  // namespace mlverify::chcgen
