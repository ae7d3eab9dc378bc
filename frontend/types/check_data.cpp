// Constructors, records, fields and arrays.

#include <fmt/format.h>

#include <algorithm>

#include "frontend/limits.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

using Kind = Expr::Kind;

bool has_label(const Constructor& record, const std::string& label) {
  return std::ranges::find(record.labels, label) != record.labels.end();
}

}  // namespace

Found<const Constructor*> Checker::find_constructor(const syntax::Path& path, Type* expected) {
  const Type* known = store_.head(expected);
  if (known->kind == Type::Kind::Named) {
    for (const Constructor* constructor : known->declaration->constructors) {
      if (unqualified(constructor->name) != path.name) continue;
      if (!path.modules.empty()) scope_.constructor(path);  // It must be bound there.
      return {constructor, constructor->outside};
    }
  }
  const bool is_exception = known->declaration == predefined_.exception_type->declaration;
  auto found = is_exception ? scope_.exception(path) : scope_.constructor(path);
  if (found.meaning != nullptr) found.outside = found.meaning->outside;
  return found;
}

Type* Checker::list_type(Type* expected, const Location& location) {
  const Declaration& list = *find_constructor({{}, "::", location}, expected).meaning->owner;
  if (!list.is_list()) refuse_outside(location, "other meanings of [] and ::");
  return fresh_instance(&list);
}

Found<const Constructor*> Checker::find_record(const std::vector<syntax::Path>& labels,
                                               Type* expected, bool is_complete) {
  const Type* known = store_.head(expected);
  if (known->kind == Type::Kind::Unknown) return {nullptr, known->declaration->outside};
  if (known->kind == Type::Kind::Named && known->declaration->is_record() &&
      (in_library_ || (!known->declaration->is_opaque && !known->declaration->is_array)) &&
      has_label(*known->declaration->constructors[0], labels[0].name)) {
    return {known->declaration->constructors[0]};
  }
  // One label with a module says where all of them are.
  const auto qualified = std::ranges::find_if(
      labels, [](const syntax::Path& label) { return !label.modules.empty(); });
  const auto [records, outside] =
      scope_.records(qualified == labels.end() ? labels[0] : *qualified);
  if (records.empty()) return {nullptr, outside};
  const auto fitting = std::ranges::find_if(records, [&](const Constructor* record) {
    return (!is_complete || record->labels.size() == labels.size()) &&
           std::ranges::all_of(labels,
                               [&](const auto& label) { return has_label(*record, label.name); });
  });
  return {fitting == records.end() ? records.front() : *fitting};
}

std::vector<std::size_t> Checker::field_indexes(const Constructor& record,
                                                const std::vector<syntax::Path>& labels) {
  std::vector<std::size_t> indexes;
  for (const syntax::Path& label : labels) {
    const std::size_t index = std::ranges::find(record.labels, label.name) - record.labels.begin();
    if (index == record.labels.size()) {
      refuse(DiagnosticKind::Unbound, label.location,
             fmt::format("The record type {} has no field {}", record.owner->name, label.name),
             spelling_hint(label.name, record.labels));
    }
    if (std::ranges::find(indexes, index) != indexes.end()) {
      refuse(DiagnosticKind::Type, label.location,
             fmt::format("The record field {} is defined several times", label.name));
    }
    indexes.push_back(index);
  }
  return indexes;
}

void Checker::refuse_arity(const Location& location, const Constructor& constructor,
                           std::size_t given) {
  refuse(DiagnosticKind::Type, location,
         fmt::format(
             "The constructor {} expects {} argument(s),\nbut is applied here to {} argument(s)",
             constructor.name, constructor.fields.size(), given));
}

void Checker::require_public(const Declaration& type, const Location& location) {
  if (!type.is_private) return;
  refuse(DiagnosticKind::Type, location, "Cannot create values of the private type " + type.name,
         "Only the functions of its module can.");
}

void Checker::check(const syntax::Constructor& node, Expr& result) {
  auto [constructor, outside] = find_constructor(node.path, result.type);
  if (constructor == predefined_.assert_failure || constructor == predefined_.match_failure) {
    outside = "the places inside Assert_failure and Match_failure";
  }
  std::vector<syntax::ExprPtr> arguments;
  if (node.argument) arguments = {node.argument};
  if (!outside.empty()) return check(syntax::Unsupported{outside, arguments, "", true}, result);

  if (node.argument && constructor->fields.size() > 1) {
    const auto* tuple = std::get_if<syntax::Tuple>(&node.argument->node);
    if (tuple != nullptr && !tuple->components.empty()) arguments = tuple->components;
  }
  if (arguments.size() != constructor->fields.size()) {
    refuse_arity(result.location, *constructor, arguments.size());
  }
  require_public(*constructor->owner, result.location);
  Type* instance = fresh_instance(constructor->owner);
  expect(result.location, instance, result.type);
  result.kind = Kind::Construct;
  result.constructor = constructor;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    result.parts.push_back(
        check(*arguments[i], store_.specialise(constructor->fields[i], instance)));
  }
}

Pattern* Checker::open_record(const Constructor* record, Type* type, const Location& location) {
  Type* instance = fresh_instance(record->owner);
  expect(location, type, instance);
  Pattern pattern{.kind = Pattern::Kind::Construct, .type = instance, .constructor = record};
  for (std::size_t i = 0; i < record->fields.size(); ++i) {
    Type* field = store_.specialise(record->fields[i], instance);
    pattern.parts.push_back(record->mutable_fields.contains(i)
                                ? world_.add(Pattern{.type = field})
                                : world_.fresh_variable(record->labels[i], field));
  }
  return world_.add(std::move(pattern));
}

/// `{ base with a = e }` becomes `match base with { a; b } -> { a = e; b }`.
void Checker::check(const syntax::Record& node, Expr& result) {
  const Expr* base = node.base ? infer(*node.base) : nullptr;
  const bool base_decides =
      base != nullptr && store_.head(base->type)->kind != Type::Kind::Variable;
  const auto [record, outside] =
      find_record(node.labels, base_decides ? base->type : result.type, base == nullptr);
  if (record == nullptr) {
    check(syntax::Unsupported{outside, node.values, "", true}, result);
    if (base != nullptr) result.parts.push_back(base);
    return;
  }
  require_public(*record->owner, result.location);
  Type* instance = fresh_instance(record->owner);
  expect(result.location, instance, result.type);
  const Pattern* old = base != nullptr ? open_record(record, base->type, base->location) : nullptr;
  // A mutable field that is kept is read in its turn, after the new values to its right.
  const Pattern* whole = nullptr;
  if (old != nullptr && !record->mutable_fields.empty())
    whole = world_.fresh_variable("", old->type);
  world_.has_cells |= !record->mutable_fields.empty();
  Expr built{.kind = Kind::Construct,
             .type = result.type,
             .location = result.location,
             .constructor = record};
  built.parts.resize(record->fields.size());
  const std::vector<std::size_t> indexes = field_indexes(*record, node.labels);
  for (std::size_t i = 0; i < built.parts.size(); ++i) {
    Type* field = store_.specialise(record->fields[i], instance);
    const std::size_t given = std::ranges::find(indexes, i) - indexes.begin();
    if (given < indexes.size()) {
      built.parts[i] = check(*node.values[given], field);
    } else if (old != nullptr) {
      expect(result.location, old->parts[i]->type, field);
      built.parts[i] = whole != nullptr ? read_field(variable(whole->binder, result.location),
                                                     record, i, result.location)
                                        : variable(old->parts[i]->binder, result.location);
    } else {
      refuse(DiagnosticKind::Type, result.location,
             "Some record fields are undefined: " + record->labels[i]);
    }
  }
  if (old == nullptr) {
    result = std::move(built);
    return;
  }
  result.kind = Kind::Match;
  result.parts = {base};
  result.cases = {{whole != nullptr ? whole : old, nullptr, world_.add(std::move(built))}};
}

/// `e.a` becomes `match e with { a; _ } -> a`.
const Expr* Checker::read_field(const Expr* subject, const Constructor* record, std::size_t index,
                                const Location& location) {
  Pattern* pattern = open_record(record, subject->type, subject->location);
  const Pattern*& field = pattern->parts[index];
  if (field->binder == nullptr) field = world_.fresh_variable(record->labels[index], field->type);
  return bind_in(pattern, subject, variable(field->binder, location));
}

void Checker::check(const syntax::Field& node, Expr& result) {
  const Expr* subject = infer(*node.record);
  const auto [record, outside] = find_record({node.label}, subject->type, false);
  result.parts = {subject};
  if (record == nullptr) return check(syntax::Unsupported{outside, {}, "", true}, result);
  const Expr* field =
      read_field(subject, record, field_indexes(*record, {node.label})[0], result.location);
  expect(result.location, field->type, result.type);
  result = *field;
}

void Checker::check(const syntax::Assign& node, Expr& result) {
  const Expr* subject = infer(*node.field.record);
  const auto [record, outside] = find_record({node.field.label}, subject->type, false);
  result.parts = {subject};
  if (record == nullptr) return check(syntax::Unsupported{outside, {node.value}, "unit"}, result);
  const std::size_t index = field_indexes(*record, {node.field.label})[0];
  if (!record->mutable_fields.contains(index)) {
    refuse(DiagnosticKind::Type, result.location,
           "The record field " + record->labels[index] + " is not mutable",
           "Declare it as: mutable " + record->labels[index] + " : ...");
  }
  require_public(*record->owner, result.location);
  result.parts.push_back(check(
      *node.value, open_record(record, subject->type, subject->location)->parts[index]->type));
  expect(result.location, predefined_.unit_type, result.type);
  world_.has_cells = true;
  result.kind = Kind::Assign;
  result.number = static_cast<std::int64_t>(index);
}

void Checker::check_elements(const std::vector<syntax::ExprPtr>& elements,
                             const syntax::ExprPtr& tail, Type* list, Expr& result) {
  if (elements.size() > limits::literal_length) {
    refuse(DiagnosticKind::Limit, result.location,
           fmt::format("This list is too long: the limit is {} elements", limits::literal_length));
  }
  result.kind = Kind::List;
  for (const auto& element : elements) result.parts.push_back(check(*element, list->arguments[0]));
  result.parts.push_back(tail
                             ? check(*tail, list)
                             : world_.add(Expr{.kind = Kind::Construct,
                                               .type = list,
                                               .location = result.location,
                                               .constructor = list->declaration->constructors[0]}));
}

void Checker::check(const syntax::Array& node, Expr& result) {
  Type* array = fresh_instance(predefined_.array);
  expect(result.location, array, result.type);
  Expr* elements = world_.add(
      Expr{.type = store_.named(predefined_.list, array->arguments), .location = result.location});
  check_elements(node.elements, nullptr, elements->type, *elements);
  result.kind = Kind::Construct;
  result.constructor = predefined_.array->constructors[0];
  result.parts = {elements};
  world_.has_cells = true;
}

}  // namespace mlverify::frontend::types
