// Builders of constructors, selectors and testers.
#include <stdexcept>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

bool chooses_a_construction(const Term& term) {
  return term.is(Op::Ite) && (term[1].is(Op::Construct) || term[2].is(Op::Construct));
}

}  // namespace

Term construct(const Constructor& constructor, Terms fields) {
  return {{Op::Construct, Sort::data(*constructor.owner), 0, &constructor}, std::move(fields)};
}

Term select(const Constructor& constructor, std::size_t field, const Term& term) {
  if (term.is(Op::Construct) && &term.constructor() == &constructor) return term[field];
  if (chooses_a_construction(term)) {
    return ite(term[0], select(constructor, field, term[1]), select(constructor, field, term[2]));
  }
  return {{Op::Select, constructor.fields[field].sort, field, &constructor}, {term}};
}

Term is(const Constructor& constructor, const Term& term) {
  const auto& siblings = constructor.owner->constructors;
  if (siblings.size() == 1) return boolean(true);
  if (term.is(Op::Construct)) return boolean(&term.constructor() == &constructor);
  if (chooses_a_construction(term)) {
    return ite(term[0], is(constructor, term[1]), is(constructor, term[2]));
  }
  if (constructor.fields.empty()) return equal(term, construct(constructor));
  if (siblings.size() == 2) {  // one test then serves for both
    const Constructor& other = siblings[1 - constructor.index];
    if (other.fields.empty() || other.index == 0) return negation(is(other, term));
  }
  return {{Op::Is, Sort::boolean(), 0, &constructor}, {term}};
}

Term expansion(const Constructor& constructor, const Term& term) {
  Terms fields;
  for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
    fields.push_back(select(constructor, i, term));
  }
  return construct(constructor, std::move(fields));
}

Term default_value(Sort sort) {
  if (sort.is_bool()) return boolean(false);
  if (sort.is_int()) return number(0);
  const Constructor* base = sort.datatype->base;
  if (base == nullptr) throw std::invalid_argument(sort.datatype->name + " has no finite value");
  Terms fields;
  for (const Field& field : base->fields) fields.push_back(default_value(field.sort));
  return construct(*base, std::move(fields));
}

Term nil(Sort list) { return construct(*list.datatype->base); }

Term cons(const Term& element, const Term& list) {
  const Datatype& type = *list.sort().datatype;
  Terms fields(2);
  fields[type.head] = element;
  fields[type.tail] = list;
  return construct(*type.step, std::move(fields));
}

Term head(const Term& list) {
  return select(*list.sort().datatype->step, list.sort().datatype->head, list);
}

Term tail(const Term& list) {
  return select(*list.sort().datatype->step, list.sort().datatype->tail, list);
}

Term is_nil(const Term& list) { return is(*list.sort().datatype->base, list); }

}  // namespace mlverify::solver
