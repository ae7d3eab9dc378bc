#include "frontend/types/conformance.hpp"

#include <algorithm>

#include "frontend/types/world.hpp"

namespace mlverify::frontend::types {
namespace {

bool has_no_model(const Declaration& type) {
  const Declaration* last = &type;
  while (last != nullptr && last->manifest != nullptr) last = last->manifest->declaration;
  return last != nullptr && !last->outside.empty();
}

}  // namespace

bool Conformance::are_equal(Type* first, Type* second, const std::vector<Type*>& parameters) {
  const auto with_parameters = [&](Type* type) {
    std::vector<Type*> parts = parameters;
    parts.push_back(type);
    return store_.tuple(std::move(parts));
  };
  return store_.subsumes(with_parameters(first), with_parameters(second), level_);
}

/// An inline record has a type of its own, which the implementation's then stands behind.
bool Conformance::match_constructor(const Constructor& shown, const Constructor& actual) {
  if (unqualified(shown.name) != unqualified(actual.name) || shown.labels != actual.labels ||
      shown.mutable_fields != actual.mutable_fields)
    return false;
  if (!shown.outside.empty() || !actual.outside.empty()) return true;
  if (shown.fields.size() != actual.fields.size()) return false;
  const std::vector<Type*>& parameters = shown.owner->parameters;
  if (actual.owner->parameters.size() != parameters.size()) return false;
  const Type* instance = store_.named(actual.owner, parameters);
  for (std::size_t i = 0; i < shown.fields.size(); ++i) {
    Type* field = store_.specialise(actual.fields[i], instance);
    if (const auto record = inline_records_.find(&shown); record != inline_records_.end()) {
      record->second->is_private = record->second->is_sealed = shown.owner->is_private;
      if (field->declaration == nullptr || !implement(*record->second, *field->declaration))
        return false;
    } else if (!are_equal(field, shown.fields[i], parameters)) {
      return false;
    }
  }
  return true;
}

bool Conformance::match_constructors(const Declaration& shown, const Declaration& actual) {
  if (shown.constructors.empty()) return true;
  const Declaration* defined = actual.representation();
  if (defined == nullptr) return has_no_model(actual);
  const auto matches = [&](const Constructor* first, const Constructor* second) {
    return match_constructor(*first, *second);
  };
  return (shown.is_private || !defined->is_private) &&
         std::ranges::equal(shown.constructors, defined->constructors, matches);
}

void Conformance::stand_behind(Declaration& shown, const Declaration& actual) {
  shown.manifest = store_.named(&actual, shown.parameters);
  hide_later(shown);
}

bool Conformance::implement(Declaration& shown, const Declaration& actual) {
  if (shown.parameters.size() != actual.parameters.size()) return false;
  stand_behind(shown, actual);
  return match_constructors(shown, actual);
}

bool Conformance::conforms(const Declaration& shown, const Declaration& actual) {
  Type* provided = store_.named(&actual, shown.parameters);
  const auto is_shown = [&](Type* type) {
    return are_equal(type, shown.manifest, shown.parameters);
  };
  return (is_shown(provided) || (shown.is_private && is_shown(store_.without_privacy(provided)))) &&
         match_constructors(shown, actual);
}

void Conformance::finish(bool hides_types) {
  for (Declaration* declaration : new_types_) {
    declaration->hides_manifest = hides_types;
    declaration->is_sealed &= hides_types;
  }
}

}  // namespace mlverify::frontend::types
