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
  Module* names = add(Module{.libraries = {"Prelude"}});
  predefine_types(*names);
  predefined.names = names;
  Module* stdlib = start_library_module("Stdlib", "");
  library_modules_["Prelude"] = library_modules_["Stdlib"] = {};
  define_standard_types(*stdlib);
  define_standard_exceptions(*stdlib);
  standard_modules_ = {{"Stdlib", stdlib}, {"Pervasives", add(*stdlib)}};
  stdlib->has_standard_modules = true;
  names->modules = {{"Stdlib", stdlib},
                    {std::string(library_root), stdlib},
                    {std::string(predefined_root), names}};
}

Declaration* World::declare(Module& module, const std::string& name, int arity,
                            const std::string& outside) {
  Declaration* type =
      add(Declaration{.name = name, .is_covariant = outside.empty(), .outside = outside});
  for (int i = 0; i < arity; ++i) type->parameters.push_back(store.variable(generic_level));
  module.types[unqualified(name)] = type;
  return type;
}

void World::add_constructor(Module& module, Declaration* owner, const std::string& name,
                            std::vector<Type*> fields) {
  owner->constructors.push_back(
      add(Constructor{name, owner, owner->constructors.size(), std::move(fields)}));
  module.constructors[unqualified(name)] = owner->constructors.back();
}

void World::predefine_types(Module& names) {
  predefined.int_type = store.named(declare(names, "int", 0));
  predefined.char_type = store.named(declare(names, "char", 0));
  predefined.bool_type = store.named(declare(names, "bool", 0));
  predefined.string_type = store.named(declare(names, "string", 0));
  predefined.exception_type = store.named(declare(names, "exn", 0));
  predefined.unit_type = declare(names, "unit", 0)->manifest = store.tuple({});

  Declaration* list = declare(names, "list", 1);
  add_constructor(names, list, "[]", {});
  add_constructor(names, list, "::", {list->parameters[0], store.named(list, list->parameters)});
  Declaration* option = declare(names, "option", 1);
  add_constructor(names, option, "None", {});
  add_constructor(names, option, "Some", {option->parameters[0]});

  declare(names, "float", 0, "floats");
  Declaration* array = declare(names, "array", 1);
  array->is_array = true;
  array->is_covariant = false;
  array->constructors = {add(Constructor{.owner = array,
                                         .fields = {store.named(list, array->parameters)},
                                         .labels = {"elements"},
                                         .mutable_fields = {0}})};
  predefined.list = list;
  predefined.option = option;
  predefined.array = array;
  predefined.tags = add(Declaration{});
  for (const char* name :
       {"bytes", "int32", "int64", "nativeint", "lazy_t", "floatarray", "extension_constructor"}) {
    names.types[name] = nullptr;
  }
}

void World::define_standard_types(Module& stdlib) {
  Declaration* result = declare(stdlib, "result", 2);
  add_constructor(stdlib, result, "Ok", {result->parameters[0]});
  add_constructor(stdlib, result, "Error", {result->parameters[1]});

  const Declaration* string = predefined.string_type->declaration;
  const std::vector<Type*> cell{predefined.char_type, predefined.string_type};
  Module* hidden =
      add(Module{.constructors = {{"End", add(Constructor{"End", string, 0})},
                                  {"Next", add(Constructor{"Next", string, 1, cell})}}});
  hidden->labels["elements"] = predefined.array->constructors;
  predefined.library_names = hidden;

  // Output is not modelled, so a channel is only its name.
  Declaration* channel = declare(stdlib, "out_channel", 0);
  channel->is_sealed = true;
  add_constructor(*hidden, channel, "stdout", {});
  add_constructor(*hidden, channel, "stderr", {});
  hidden->constructors["Output"] = channel->constructors[0];
  hidden->constructors["Errors"] = channel->constructors[1];
  predefined.channel_type = store.named(channel);

  Declaration* ref = declare(stdlib, "ref", 1);
  ref->is_covariant = false;
  ref->constructors = {add(Constructor{
      .owner = ref, .fields = ref->parameters, .labels = {"contents"}, .mutable_fields = {0}})};
  predefined.reference = ref;
  stdlib.labels["contents"] = ref->constructors;
  declare(stdlib, "in_channel", 0, "files");
  for (const char* name : {"format", "format4", "format6"}) stdlib.types[name] = nullptr;
}

void World::define_standard_exceptions(Module& stdlib) {
  const auto exception = [&](const std::string& name, std::vector<Type*> fields = {}) {
    return stdlib.constructors[name] = stdlib.exceptions[name] =
               add(Constructor{name, predefined.exception_type->declaration, 0, std::move(fields)});
  };
  Type* place = store.tuple({predefined.string_type, predefined.int_type, predefined.int_type});
  predefined.assert_failure = exception("Assert_failure", {place});
  predefined.match_failure = exception("Match_failure", {place});
  predefined.division_by_zero = exception("Division_by_zero");
  predefined.failure = exception("Failure", {predefined.string_type});
  predefined.invalid_argument = exception("Invalid_argument", {predefined.string_type});
  predefined.invariant_failure =
      add(Constructor{"Invariant_failure", predefined.exception_type->declaration});
  predefined.exit_call = add(Constructor{"Exit_call", predefined.exception_type->declaration});
  predefined.overflow =
      add(Constructor{"Integer_overflow", predefined.exception_type->declaration});
  predefined.stack_overflow = exception("Stack_overflow");
  exception("Sys_error", {predefined.string_type});
  for (const char* name : {"Not_found", "Exit", "End_of_file", "Out_of_memory", "Sys_blocked_io"}) {
    exception(name);
  }
}

const Expr* World::use(const Binder* binder, Type* type, const Location& location) {
  return add(
      Expr{.kind = Expr::Kind::Variable, .type = type, .location = location, .binder = binder});
}

const Expr* World::let(const Definition* definition, const Expr* body, const Location& location) {
  Expr* let = add(Expr{Expr::Kind::Let, body->type, location, {body}});
  let->definition = definition;
  return let;
}

const Pattern* World::fresh_variable(std::string name, Type* type, const Location& location) {
  const Binder* binder = add(Binder{.name = std::move(name), .type = type, .location = location});
  return add(
      Pattern{.kind = Pattern::Kind::Bind, .type = type, .location = location, .binder = binder});
}

const Constructor* World::tag(const std::string& name) {
  const Constructor*& known = tags_[name];
  if (known == nullptr) known = add(Constructor{name, predefined.tags});
  return known;
}

Module* World::start_library_module(const std::string& name, const std::string& prefix) {
  Module* module = add(Module{.libraries = {name}});
  library_modules_[name] = {prefix, {module}};
  const UnmodelledNames names = unmodelled_names(name);
  for (const std::string& type : names.types) module->types[type] = nullptr;
  for (const std::string& constructor : names.constructors)
    module->constructors[constructor] = module->exceptions[constructor] = nullptr;
  for (const std::string& label : names.labels) module->labels[label] = {nullptr};
  for (const std::string& signature : names.signatures) module->signatures[signature] = nullptr;
  for (const std::string& inner : names.modules)
    module->modules[inner] = unknown_module("the contents of module " + inner);
  return module;
}

void World::add_declarations(const std::string& name, Module& module) {
  const Location text = library_declarations(name);
  if (!text.source) return;
  const Module* declared = Checker(*this, name).add_structure(*add(syntax::parse_structure(text)));
  library_modules_.at(name).scope.push_back(declared);
  Module shown = *declared;
  std::erase_if(shown.types, [](const auto& type) { return type.first.starts_with('_'); });
  std::erase_if(shown.constructors,
                [](const auto& entry) { return entry.second->owner->is_opaque; });
  shown.labels.clear();
  merge(module, shown);
}

const Module* World::apply_library_functor(const std::string& functor, const Module* argument,
                                           bool is_ascending, const std::string& prefix) {
  // Two applications to one module have the same types.
  const Module*& result = applied_functors_[{functor, argument}];
  if (result != nullptr) return result;
  const std::string name = functor + ' ' + std::to_string(applied_functors_.size());
  Module* module = start_library_module(name, prefix);
  const ValueEntry before = *library_value("Stdlib", is_ascending ? "<" : ">");
  library_modules_.at(name).scope.push_back(
      add(Module{.values = {{"precedes", before}}, .modules = {{"Ord", argument}}}));
  add_declarations(name, *module);
  return result = module;
}

const Module* World::standard_module(const std::string& name) {
  if (const auto known = standard_modules_.find(name); known != standard_modules_.end()) {
    return known->second;
  }
  if (!has_library_file(name)) {
    return standard_modules_[name] = unknown_module("the contents of module " + name);
  }
  Module* module = start_library_module(name, name + '.');
  standard_modules_[name] = module;
  add_declarations(name, *module);
  if (has_library_file(name + ".Make")) {
    module->modules["Make"] =
        add(Module{.outside = "functors", .functor = add(Functor{.library = name + ".Make"})});
  }
  if (name == "Either") {
    Declaration* either = declare(*module, "Either.t", 2);
    add_constructor(*module, either, "Either.Left", {either->parameters[0]});
    add_constructor(*module, either, "Either.Right", {either->parameters[1]});
  }
  // `List.t` is `list`, `Option.Some` is `Some`, and so on.
  std::string type_name = name;
  type_name[0] = static_cast<char>(std::tolower(name[0]));
  for (const Module* owner : {predefined.names, standard_modules_.at("Stdlib")}) {
    const auto type = owner->types.find(type_name);
    if (type == owner->types.end() || type->second == nullptr) continue;
    module->types["t"] = type->second;
    if (type->second->is_record()) continue;
    for (const Constructor* constructor : type->second->constructors)
      module->constructors[constructor->name] = constructor;
  }
  return module;
}

const Module* World::qcheck_module(const std::string& name) {
  if (!name.starts_with(qcheck_library)) return nullptr;
  if (qcheck_model_ == nullptr) {
    Module* model = start_library_module(qcheck_library, "");
    add_declarations(qcheck_library, *model);
    qcheck_model_ = model;
  }
  const auto found = qcheck_model_->modules.find(name);
  if (found == qcheck_model_->modules.end()) return nullptr;
  const Module*& shown = standard_modules_[name];
  if (shown == nullptr) shown = shown_to_programs(*found->second, name);
  return shown;
}

const Module* World::shown_to_programs(const Module& model, const std::string& name) {
  if (model.values.empty()) return unknown_module("the contents of module " + name);
  Module shown = model;
  shown.is_of_qcheck = true;
  std::erase_if(shown.values, [](const auto& value) { return value.first.starts_with('_'); });
  for (auto& [inner, module] : shown.modules)
    module = shown_to_programs(*module, std::string(name).append(".").append(inner));
  if (name == qcheck_library) shown.labels["gen"] = {nullptr};
  if (shown.values.contains("fun1")) {
    shown.types["fun_"] = nullptr;
    shown.constructors["Fun"] = nullptr;
  }
  return add(std::move(shown));
}

const Module* World::unknown_module(std::string construct, bool applying_may_fail) {
  return add(Module{.outside = std::move(construct), .applying_may_fail = applying_may_fail});
}

const LibraryIndex& World::library_index(const std::string& module) {
  const auto [entry, is_new] = library_indexes_.try_emplace(module);
  if (is_new) entry->second = index_library_module(module);
  return entry->second;
}

bool World::has_recent_value(const std::string& module, const std::string& name) {
  const LibraryIndex& index = library_index(module);
  const auto entry = index.find(name);
  return entry != index.end() && entry->second.is_recent;
}

bool World::has_established_value(const std::string& module, const std::string& name) {
  const LibraryIndex& index = library_index(module);
  const auto entry = index.find(name);
  const bool is_private = name.starts_with('_') && !name.ends_with("__");  // Unlike `__LOC__`.
  return entry != index.end() && !entry->second.is_recent && !is_private;
}

std::optional<ValueEntry> World::library_value(const std::string& module, const std::string& name) {
  const LibraryIndex& index = library_index(module);
  const auto text = index.find(name);
  if (text == index.end()) return std::nullopt;
  ValueEntry& entry = library_values_[{module, name}];
  if (entry.binder == nullptr) {
    const syntax::Structure definition = syntax::parse_structure(text->second.text);
    entry = Checker(*this, module).add_structure(definition)->values.at(name);
  }
  return entry;
}

void World::merge(Module& into, const Module& from) {
  for (const std::string& library : from.libraries) {
    std::erase_if(into.values,
                  [&](const auto& value) { return has_established_value(library, value.first); });
    for (auto& [name, value] : into.values)
      value.is_hidden_later |= has_recent_value(library, name);
    std::erase(into.libraries, library);
    into.libraries.push_back(library);
  }
  if (from.has_standard_modules) {
    std::erase_if(into.modules,
                  [](const auto& module) { return is_standard_module(module.first); });
    into.has_standard_modules = true;
  }
  overwrite(into.values, from.values);
  overwrite(into.types, from.types);
  overwrite(into.constructors, from.constructors);
  overwrite(into.exceptions, from.exceptions);
  overwrite(into.modules, from.modules);
  overwrite(into.signatures, from.signatures);
  for (const auto& [label, records] : from.labels) {
    into.labels[label].insert(into.labels[label].end(), records.begin(), records.end());
  }
  if (!from.outside.empty()) into.outside = from.outside;
  into.applying_may_fail |= from.applying_may_fail;
}

std::string unqualified(const std::string& name) { return name.substr(name.rfind('.') + 1); }

}  // namespace mlverify::frontend::types
