// Type inference for patterns.

#include <algorithm>
#include <utility>

#include "frontend/source/nesting.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {

using Written = syntax::Pattern::Kind;

Module Checker::module_of(const Bound& bound) {
  Module module;
  for (const auto& [name, binder] : bound) module.values[name] = {binder, binder->type};
  return module;
}

const Binder* Checker::bind(const syntax::Path& name, Type* type, Bound& bound) {
  Binder*& binder = bound[name.name];
  if (binder != nullptr) {
    refuse(DiagnosticKind::Type, name.location,
           "Variable " + name.name + " is bound several times in this matching",
           "To say that two parts are equal, give them two names and compare them with when.");
  }
  if (first_alternative_ != nullptr && first_alternative_->contains(name.name)) {
    binder = first_alternative_->at(name.name);
    expect(name.location, type, binder->type, in_pattern);
  } else {
    binder = world_.add(Binder{.name = name.name, .type = type, .location = name.location});
  }
  return binder;
}

const Pattern* Checker::check(const syntax::Pattern& pattern, Type* expected, Bound& bound) {
  const NestingGuard guard(depth_, pattern.location);
  Pattern& result = *world_.add(Pattern{.type = expected, .location = pattern.location});
  switch (pattern.kind) {
    case Written::Any: break;
    case Written::Alias: result.parts = {check(pattern.parts[0], expected, bound)}; [[fallthrough]];
    case Written::Variable:
      result.kind = Pattern::Kind::Bind;
      result.binder = bind(pattern.path, alias_type(result), bound);
      break;
    case Written::Constant:
    case Written::Range: check_constant(pattern, result); break;
    case Written::Tuple: check_tuple(pattern, result, bound); break;
    case Written::List:
    case Written::Cons:
      check_list(pattern, list_type(expected, pattern.location), result, bound);
      break;
    case Written::Array: check_array(pattern, result, bound); break;
    case Written::Tag: check_tag(pattern, result, bound); break;
    case Written::TagsOf: check_tags_of(pattern, result); break;
    case Written::Constructor: check_constructor(pattern, result, bound); break;
    case Written::Record: check_record(pattern, result, bound); break;
    case Written::Or: check_alternatives(pattern, result, bound); break;
    case Written::Annotated:
      expect(pattern.location, translate(*pattern.type), expected, in_pattern);
      return check(pattern.parts[0], expected, bound);
    case Written::Open: {
      const Scope::Layer layer(scope_, opened(scope_.module(pattern.path), pattern.location));
      return check(pattern.parts[0], expected, bound);
    }
    case Written::Exception:
      check_unsupported(pattern, "exception patterns inside other patterns", result, bound);
      break;
    case Written::Unsupported: check_unsupported(pattern, pattern.path.name, result, bound); break;
  }
  return &result;
}

void Checker::check_constant(const syntax::Pattern& pattern, Pattern& result) {
  const syntax::Constant& constant = pattern.constant;
  const std::int64_t other = pattern.kind == Written::Range ? pattern.last : constant.number;
  expect(pattern.location, constant_type(constant, pattern.location), result.type, in_pattern);
  result.kind = constant.kind == syntax::Constant::Kind::String ? Pattern::Kind::String
                                                                : Pattern::Kind::Range;
  result.first = std::min(constant.number, other);
  result.last = std::max(constant.number, other);
  result.text = constant.bytes;
}

void Checker::check_tuple(const syntax::Pattern& pattern, Pattern& result, Bound& bound) {
  const std::vector<Type*> components = fresh(pattern.parts.size());
  expect(pattern.location, store_.tuple(components), result.type, in_pattern);
  result.kind = Pattern::Kind::Construct;
  for (std::size_t i = 0; i < components.size(); ++i) {
    result.parts.push_back(check(pattern.parts[i], components[i], bound));
  }
}

void Checker::check_unsupported(const syntax::Pattern& pattern, const std::string& construct,
                                Pattern& result, Bound& bound) {
  result.kind = Pattern::Kind::Unsupported;
  result.text = construct;
  for (const auto& part : pattern.parts) result.parts.push_back(check(part, fresh(), bound));
}

void Checker::check_array(const syntax::Pattern& pattern, Pattern& result, Bound& bound) {
  Type* array = fresh_instance(predefined_.array);
  expect(pattern.location, array, result.type, in_pattern);
  Pattern* elements = world_.add(Pattern{.type = store_.named(predefined_.list, array->arguments),
                                         .location = pattern.location});
  check_list(pattern, elements->type, *elements, bound);
  result.kind = Pattern::Kind::Construct;
  result.constructor = predefined_.array->constructors[0];
  result.parts = {elements};
}

void Checker::check_list(const syntax::Pattern& pattern, Type* list, Pattern& result,
                         Bound& bound) {
  expect(pattern.location, list, result.type, in_pattern);
  const bool has_tail = pattern.kind == Written::Cons;
  Pattern* cell = &result;
  for (std::size_t i = 0; i + (has_tail ? 1 : 0) < pattern.parts.size(); ++i) {
    Pattern* rest = world_.add(Pattern{.type = list, .location = pattern.location});
    cell->kind = Pattern::Kind::Construct;
    cell->constructor = list->declaration->constructors[1];
    cell->parts = {check(pattern.parts[i], list->arguments[0], bound), rest};
    cell = rest;
  }
  if (has_tail) {
    *cell = *check(pattern.parts.back(), list, bound);
  } else {
    cell->kind = Pattern::Kind::Construct;
    cell->constructor = list->declaration->constructors[0];
  }
}

void Checker::check_constructor(const syntax::Pattern& pattern, Pattern& result, Bound& bound) {
  const auto [constructor, outside] = find_constructor(pattern.path, result.type);
  if (!outside.empty()) return check_unsupported(pattern, outside, result, bound);
  const std::size_t arity = constructor->fields.size();
  std::vector<const syntax::Pattern*> arguments;
  for (const syntax::Pattern& argument : pattern.parts) {
    if (argument.kind == Written::Any) {
      arguments.assign(arity, &argument);
    } else if (argument.kind == Written::Tuple && arity > 1) {
      for (const auto& component : argument.parts) arguments.push_back(&component);
    } else {
      arguments = {&argument};
    }
  }
  if (arguments.size() != arity) refuse_arity(pattern.location, *constructor, arguments.size());
  Type* instance = fresh_instance(constructor->owner);
  expect(pattern.location, instance, result.type, in_pattern);
  result.kind = Pattern::Kind::Construct;
  result.constructor = constructor;
  for (std::size_t i = 0; i < arity; ++i) {
    result.parts.push_back(
        check(*arguments[i], store_.specialise(constructor->fields[i], instance), bound));
  }
}

void Checker::check_record(const syntax::Pattern& pattern, Pattern& result, Bound& bound) {
  const auto [record, outside] = find_record(pattern.labels, result.type, false);
  if (record == nullptr) return check_unsupported(pattern, outside, result, bound);
  Type* instance = fresh_instance(record->owner);
  expect(pattern.location, instance, result.type, in_pattern);
  result.kind = Pattern::Kind::Construct;
  result.constructor = record;
  for (Type* field : record->fields) {
    result.parts.push_back(world_.add(Pattern{.type = store_.specialise(field, instance)}));
  }
  const std::vector<std::size_t> indexes = field_indexes(*record, pattern.labels);
  for (std::size_t i = 0; i < indexes.size(); ++i) {
    result.parts[indexes[i]] = check(pattern.parts[i], result.parts[indexes[i]]->type, bound);
  }
}

void Checker::check_alternatives(const syntax::Pattern& pattern, Pattern& result, Bound& bound) {
  result.kind = Pattern::Kind::Or;
  Bound first = bound;
  result.parts = {check(pattern.parts[0], result.type, first)};
  const Bound* outer = std::exchange(first_alternative_, &first);
  for (std::size_t i = 1; i < pattern.parts.size(); ++i) {
    Bound other = bound;
    result.parts.push_back(check(pattern.parts[i], result.type, other));
    Bound all = first;
    all.insert(other.begin(), other.end());
    for (const auto& [name, binder] : all) {
      if (first.contains(name) && other.contains(name)) continue;
      refuse(DiagnosticKind::Type, pattern.location,
             "Variable " + name + " must occur on both sides of this | pattern");
    }
  }
  first_alternative_ = outer;
  bound = std::move(first);
}

/// The name in `Error _ as e` has the most general type of a value of that shape, so that it can be
/// returned where a `result` with another first parameter is expected.
Type* Checker::alias_type(const Pattern& pattern) {
  if (pattern.kind == Pattern::Kind::Construct && pattern.constructor == nullptr) {
    std::vector<Type*> components;
    for (const Pattern* part : pattern.parts) components.push_back(alias_type(*part));
    return store_.tuple(std::move(components));
  }
  if (pattern.kind == Pattern::Kind::Construct && pattern.constructor->owner == predefined_.tags) {
    return tag_type(pattern.constructor->name,
                    pattern.parts.empty() ? nullptr : alias_type(*pattern.parts[0]), true);
  }
  if (pattern.kind == Pattern::Kind::Construct) {
    if (!pattern.constructor->mutable_fields.empty()) return pattern.type;
    Type* instance = fresh_instance(pattern.constructor->owner);
    for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
      expect(pattern.location, alias_type(*pattern.parts[i]),
             store_.specialise(pattern.constructor->fields[i], instance), in_pattern);
    }
    return instance;
  }
  if (pattern.parts.empty() || pattern.kind == Pattern::Kind::Unsupported) return pattern.type;
  Type* type = alias_type(*pattern.parts[0]);
  for (std::size_t i = 1; i < pattern.parts.size(); ++i) {
    expect(pattern.location, alias_type(*pattern.parts[i]), type, in_pattern);
  }
  return type;
}

}  // namespace mlverify::frontend::types
