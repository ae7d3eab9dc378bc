#include "frontend/types/world.hpp"

#include <cctype>

#include "frontend/syntax/parse.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

template <typename Names>
void overwrite(Names& into, const Names& from) {
  for (const auto& [name, meaning] : from) into.insert_or_assign(name, meaning);
}

}  // namespace

World::World() {
  Module* stdlib = add(Module{.libraries = {"Stdlib"}});
  standard_modules_ = {{"Stdlib", stdlib}, {"Pervasives", stdlib}};
  predefine_types(*stdlib);
  predefine_exceptions(*stdlib);
}

void World::predefine_types(Module& stdlib) {
  const auto declare = [&](const std::string& name, int arity, const std::string& outside = "") {
    Declaration* type =
        add(Declaration{.name = name, .is_covariant = outside.empty(), .outside = outside});
    for (int i = 0; i < arity; ++i) type->parameters.push_back(store.variable(generic_level));
    stdlib.types[name] = type;
    return type;
  };
  const auto variant = [&](Declaration* owner, const std::string& name, std::vector<Type*> fields) {
    Constructor* made =
        add(Constructor{name, owner, owner->constructors.size(), std::move(fields)});
    owner->constructors.push_back(made);
    stdlib.constructors[name] = made;
    return made;
  };
  predefined.int_type = store.named(declare("int", 0));
  predefined.char_type = store.named(declare("char", 0));
  predefined.bool_type = store.named(declare("bool", 0));
  predefined.string_type = store.named(declare("string", 0));
  predefined.exception_type = store.named(declare("exn", 0));
  predefined.unit_type = declare("unit", 0)->manifest = store.tuple({});

  Declaration* list = declare("list", 1);
  variant(list, "[]", {});
  variant(list, "::", {list->parameters[0], store.named(list, list->parameters)});

  Declaration* option = declare("option", 1);
  variant(option, "None", {});
  variant(option, "Some", {option->parameters[0]});
  Declaration* result = declare("result", 2);
  variant(result, "Ok", {result->parameters[0]});
  variant(result, "Error", {result->parameters[1]});
  Declaration* either = declare("Either.t", 2);
  variant(either, "Either.Left", {either->parameters[0]});
  variant(either, "Either.Right", {either->parameters[1]});

  const Declaration* string = predefined.string_type->declaration;
  const std::vector<Type*> cell{predefined.char_type, predefined.string_type};
  predefined.string_constructors =
      add(Module{.constructors = {{"End", add(Constructor{"End", string, 0})},
                                  {"Next", add(Constructor{"Next", string, 1, cell})}}});

  // Output is not modelled, so a channel carries nothing.
  Declaration* channel = declare("out_channel", 0);
  channel->manifest = predefined.unit_type;
  channel->is_sealed = true;

  Declaration* ref = declare("ref", 1, "references");
  ref->constructors = {add(Constructor{"", ref, 0, ref->parameters, {"contents"}, "references"})};
  stdlib.labels["contents"] = ref->constructors;
  declare("float", 0, "floats");
  declare("array", 1, "arrays");
  declare("in_channel", 0, "files");
}

void World::predefine_exceptions(Module& stdlib) {
  const auto exception = [&](const std::string& name, std::vector<Type*> fields = {}) {
    return stdlib.constructors[name] =
               add(Constructor{name, predefined.exception_type->declaration, 0, std::move(fields)});
  };
  Type* place = store.tuple({predefined.string_type, predefined.int_type, predefined.int_type});
  predefined.assert_failure = exception("Assert_failure", {place});
  predefined.match_failure = exception("Match_failure", {place});
  predefined.division_by_zero = exception("Division_by_zero");
  predefined.failure = exception("Failure", {predefined.string_type});
  predefined.invalid_argument = exception("Invalid_argument", {predefined.string_type});
  exception("Sys_error", {predefined.string_type});
  for (const char* name :
       {"Not_found", "Exit", "End_of_file", "Stack_overflow", "Out_of_memory", "Sys_blocked_io"}) {
    exception(name);
  }
}

const Module* World::standard_module(const std::string& name) {
  if (const auto known = standard_modules_.find(name); known != standard_modules_.end()) {
    return known->second;
  }
  if (!is_standard_module(name)) return nullptr;
  if (library_index(name).empty()) {
    return standard_modules_[name] = unknown_module("the contents of module " + name);
  }
  Module* module = add(Module{.libraries = {name}});
  // `List.t` is `list`, `Option.Some` is `Some`, and so on.
  const Module& stdlib = *standard_modules_.at("Stdlib");
  std::string type_name = name == "Either" ? "Either.t" : name;
  if (name != "Either") type_name[0] = static_cast<char>(std::tolower(name[0]));
  if (const auto type = stdlib.types.find(type_name); type != stdlib.types.end()) {
    module->types["t"] = type->second;
    for (const Constructor* constructor : type->second->constructors) {
      module->constructors[constructor->name.substr(constructor->name.find('.') + 1)] = constructor;
    }
  }
  return standard_modules_[name] = module;
}

const Module* World::unknown_module(std::string construct) {
  return add(Module{.outside = std::move(construct)});
}

const LibraryIndex& World::library_index(const std::string& module) {
  const auto [entry, is_new] = library_indexes_.try_emplace(module);
  if (is_new) entry->second = index_library_module(module);
  return entry->second;
}

std::optional<ValueEntry> World::library_value(const std::string& module, const std::string& name) {
  const LibraryIndex& index = library_index(module);
  const auto text = index.find(name);
  if (text == index.end()) return std::nullopt;
  ValueEntry& entry = library_values_[{module, name}];
  if (entry.binder == nullptr) {
    entry = Checker(*this, module).library_definition(syntax::parse_structure(text->second), name);
  }
  return entry;
}

void World::merge(Module& into, const Module& from) {
  for (const std::string& library : from.libraries) {
    const LibraryIndex& index = library_index(library);
    std::erase_if(into.values, [&](const auto& value) { return index.contains(value.first); });
    into.libraries.push_back(library);
  }
  overwrite(into.values, from.values);
  overwrite(into.types, from.types);
  overwrite(into.constructors, from.constructors);
  overwrite(into.modules, from.modules);
  overwrite(into.signatures, from.signatures);
  for (const auto& [label, records] : from.labels) {
    into.labels[label].insert(into.labels[label].end(), records.begin(), records.end());
  }
  if (!from.outside.empty()) into.outside = from.outside;
}

Diagnostic outside_subset(const Location& location, const std::string& construct) {
  std::string message = construct + " are outside the subset that mlverify checks";
  message[0] = static_cast<char>(std::toupper(message[0]));
  return {DiagnosticKind::Unsupported, location, message};
}

}  // namespace mlverify::frontend::types
