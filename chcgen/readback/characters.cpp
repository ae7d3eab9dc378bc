// To the solver a character is its code. Here each term gets its OCaml type back.

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {
namespace {

bool has_character_field(const solver::Constructor& constructor, std::size_t field,
                         const Sorts& sorts) {
  const core::Type* owner = sorts.type_of(solver::Sort::data(*constructor.owner));
  return owner != nullptr &&
         owner->constructors[constructor.index].fields[field] == core::char_type;
}

bool is_character_parameter(PredicateId predicate, std::size_t position, const Reading& reading) {
  const core::Function* function = reading.function(predicate);
  if (function == nullptr) return false;
  if (position < function->parameters.size())
    return function->variables[position].type == core::char_type;
  const Meaning& meaning = reading.meaning(predicate);
  if (meaning.role != Role::Raises)
    return meaning.role == Role::Returns && function->result == core::char_type;
  const Payload& payload = reading.encoding.payloads[meaning.site];
  const core::Type& exceptions = reading.encoding.program->types[core::exception_type];
  return payload.is_field &&
         exceptions.constructors[payload.constructor.value_or(0)].fields[0] == core::char_type;
}

}  // namespace

bool is_character_code(const Term& term) {
  return term.is(Op::Number) && term.number() >= 0 && term.number() <= UINT8_MAX;
}

bool Scope::holds_characters(const Term& list) const {
  const Term& whole = list.is(Op::Elements) ? list[0] : list;
  for (const solver::Constructor& constructor : whole.sort().datatype->constructors) {
    for (std::size_t field = 0; field < constructor.fields.size(); ++field) {
      if (has_character_field(constructor, field, reading_.encoding.sorts)) return true;
    }
  }
  return false;
}

bool Scope::is_character(const Term& term) const {
  if (!term.sort().is_int()) return false;
  const auto fits = [&](const Term& branch) {
    return is_character(branch) || is_character_code(branch);
  };
  switch (term.op()) {
    case Op::Select:
      return has_character_field(term.constructor(), term.index(), reading_.encoding.sorts);
    case Op::Last:
    case Op::Witness: return holds_characters(term[0]);
    case Op::Call: return is_character_parameter(term.predicate(), term.index(), reading_);
    case Op::Ite:
      return !(term[1].is_value() && term[2].is_value()) && fits(term[1]) && fits(term[2]);
    default: return characters_.contains(term);
  }
}

bool Scope::takes_character(const Term& parent, std::size_t position) const {
  switch (parent.op()) {
    case Op::Construct:
      return has_character_field(parent.constructor(), position, reading_.encoding.sorts);
    case Op::Count: return position == 0 && holds_characters(parent[1]);
    case Op::Call:
    case Op::Holds: return is_character_parameter(parent.predicate(), position, reading_);
    default: return false;
  }
}

void Scope::note_characters(const Terms& all) {
  for (const Term& part : solver::subterms(all)) {
    for (std::size_t i = 0; i < part.arguments().size(); ++i) {
      if (part[i].is(Op::Variable) && takes_character(part, i)) characters_.insert(part[i]);
    }
  }
}

Text Scope::typed(const Term& term, bool as_character) {
  if (!term.sort().is_int() || is_character(term) == as_character) return this->term(term);
  if (!as_character) return application("Char.code", {this->term(term)});
  if (term.is(Op::Ite)) return choice(term, true);
  if (!is_character_code(term)) return application("Char.chr", {this->term(term)});
  return {format_value(*reading_.encoding.program, core::char_type,
                       {term.number().to_machine().value_or(0)})};
}

Texts Scope::arguments_of(const Term& parent) {
  Texts texts;
  for (const Term& argument : parent.arguments())
    texts.push_back(typed(argument, takes_character(parent, texts.size())));
  return texts;
}

}  // namespace mlverify::chcgen
