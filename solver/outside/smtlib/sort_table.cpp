#include "solver/outside/smtlib/sort_table.hpp"

#include <algorithm>
#include <set>

namespace mlverify::solver {
namespace {

// Also what stops a datatype whose parameters grow at each level.
constexpr std::size_t most_sorts = 1000;

constexpr std::string_view z3_list =
    "(declare-datatype List (par (T) ((nil) (insert (head T) (tail (List T))))))";

/// The first item of a list, or an atom itself.
const SExpr& head_of(const SExpr& form) { return form.items.empty() ? form : form.items[0]; }

std::span<const SExpr> rest_of(const SExpr& form) {
  return std::span(form.items).subspan(form.items.empty() ? 0 : 1);
}

bool mentions(const SExpr& form, const std::string& name) {
  return form.text == name ||
         std::ranges::any_of(form.items, [&](const SExpr& item) { return mentions(item, name); });
}

bool has_field_of(const SExpr& constructor, const std::string& sort) {
  return std::ranges::any_of(rest_of(constructor), [&](const SExpr& field) {
    return field.items.size() == 2 && mentions(field.items[1], sort);
  });
}

ReadError unsupported(const SExpr& name) {
  return {name.place, "the sort " + cited(name.text) +
                          " is not supported: only Int, Bool and declared datatypes are"};
}

/// A repeated selector would have no one meaning.
void check_distinct_names(const Datatype& datatype, Place place) {
  std::set<std::string> constructors;
  std::set<std::string> selectors;
  const auto add = [&](std::set<std::string>& names, const std::string& name) {
    if (names.insert(name).second) return;
    throw ReadError(place, cited(name) + " is declared twice in " + cited(datatype.name));
  };
  for (const Constructor& constructor : datatype.constructors) {
    add(constructors, constructor.name);
    for (const Field& field : constructor.fields) add(selectors, field.name);
  }
}

}  // namespace

std::string name_of(Sort sort) {
  return sort.is_data() ? sort.datatype->name : sort.is_int() ? "Int" : "Bool";
}

const Constructor* constructor_named(Sort sort, const std::string& name) {
  if (!sort.is_data()) return nullptr;
  const auto& constructors = sort.datatype->constructors;
  const auto found = std::ranges::find(constructors, name, &Constructor::name);
  return found == constructors.end() ? nullptr : &*found;
}

void SortTable::define(const SExpr& name, const Definition& definition) {
  const std::string& text = name.symbol("the name of a sort");
  if (text == "Int" || text == "Bool" || !definitions_.emplace(text, definition).second) {
    throw ReadError(name.place, "the sort " + cited(text) + " is declared already");
  }
  for (const SExpr& constructor : definition.constructors) {
    declared_constructors_.emplace(head_of(constructor).symbol("a constructor"),
                                   std::pair(&name, &constructor));
  }
}

void SortTable::define_datatype(const SExpr& name, const SExpr& body) {
  constexpr std::string_view expected = "a list of constructors";
  if (!body.starts_with("par")) return define(name, {{}, body.list(expected, 1)});
  const auto parts = body.tuple("(par (PARAMETER...) (CONSTRUCTOR...))", 3);
  define(name, {parts[1].list("a list of parameters"), parts[2].list(expected, 1)});
}

/// A sort with parameters is checked where it is used, but its `List` is the one known now.
void SortTable::check(const SExpr& name) {
  const Definition& definition = definition_of(name);
  const auto holds_list = [](const SExpr& constructor) {
    return has_field_of(constructor, "List");
  };
  if (definition.parameters.empty()) {
    resolve(name);
  } else if (definition.alias != nullptr
                 ? mentions(*definition.alias, "List")
                 : std::ranges::any_of(definition.constructors, holds_list)) {
    definition_of({SExpr::Kind::Symbol, name.place, "List"});
  }
}

std::string SortTable::text_of(const std::string& name, const std::vector<Sort>& arguments) const {
  constexpr std::size_t longest_argument = 10'000;  // definitions can double a text at each level
  if (arguments.empty()) return quoted_if_needed(name);
  std::string text = "(" + quoted_if_needed(name);
  for (const Sort argument : arguments) {
    text += " " + (argument.is_data() ? instances_.at(argument.datatype).text : name_of(argument))
                      .substr(0, longest_argument);
  }
  return text + ")";
}

std::optional<ReadError> SortTable::objection_to(const SExpr& sort) const {
  if (sort.starts_with("_") && sort.items.size() > 1) return unsupported(sort.items[1]);
  for (const SExpr& part : sort.items) {
    if (auto objection = objection_to(part)) return objection;
  }
  const bool is_known = sort.text == "Int" || sort.text == "Bool" || sort.text == "List" ||
                        definitions_.contains(sort.text);
  return is_known || !sort.is_symbol() ? std::nullopt : std::optional(unsupported(sort));
}

void SortTable::add_names(InputNames& names) const {
  for (const auto& [name, definition] : definitions_) {
    names.taken.insert(name);
    for (const SExpr& constructor : definition.constructors) {
      names.taken.insert(head_of(constructor).text);
      for (const SExpr& field : rest_of(constructor)) names.taken.insert(head_of(field).text);
    }
  }
  for (const auto& [datatype, instance] : instances_) {
    names.sorts[datatype->index] = instance.text;
    const Definition& definition = definitions_.at(instance.name);
    for (const Constructor& constructor : datatype->constructors) {
      const auto is_settled = [&](const SExpr& parameter) {
        return has_field_of(definition.constructors[constructor.index], parameter.text);
      };
      if (declared_constructors_.count(constructor.name) > 1 ||
          !std::ranges::all_of(definition.parameters, is_settled)) {
        names.ambiguous.insert(&constructor);
      }
    }
  }
}

void SortTable::define_sort(const SExpr& command) {
  const auto parts = command.tuple("(define-sort NAME (PARAMETER...) SORT)", 4);
  define(parts[1], {parts[2].list("a list of parameters"), {}, &parts[3]});
  check(parts[1]);
}

void SortTable::declare_datatype(const SExpr& command) {
  const auto parts = command.tuple("(declare-datatype NAME (CONSTRUCTOR...))", 3);
  define_datatype(parts[1], parts[2]);
  check(parts[1]);
}

void SortTable::declare_datatypes(const SExpr& command) {
  const auto parts = command.tuple("(declare-datatypes ((NAME ARITY)...) (DEFINITION...))", 3);
  const auto heads = parts[1].list("a list of sorts");
  if (heads.empty() || !heads[0].is_list()) {
    for (const SExpr& body : parts[2].list("a list of datatypes")) {
      const auto items = body.list("(NAME CONSTRUCTOR...)", 2);
      define(items[0], {heads, items.subspan(1), nullptr, true});
    }
    for (const SExpr& body : parts[2].items) check(body.items[0]);
    return;
  }
  const auto bodies = parts[2].tuple("one definition for each sort", heads.size());
  for (std::size_t i = 0; i < heads.size(); ++i) {
    define_datatype(heads[i].tuple("(NAME ARITY)", 2)[0], bodies[i]);
  }
  for (const SExpr& head : heads) check(head.items[0]);
}

const SortTable::Definition& SortTable::definition_of(const SExpr& name) {
  if (name.text == "List" && !definitions_.contains(name.text)) {
    built_in_list_ = parse_sexprs(z3_list);
    declare_datatype(built_in_list_[0]);
  }
  const auto found = definitions_.find(name.symbol("a sort"));
  if (found != definitions_.end()) return found->second;
  throw unsupported(name);
}

Sort SortTable::resolve(const SExpr& sort) {
  const Sort result = resolve(sort, {});
  finish(sort.place);
  return result;
}

Sort SortTable::resolve(const SExpr& sort, const Bindings& bindings) {
  if (sort.starts_with("_") && sort.items.size() > 1) return instantiate(sort.items[1], {});
  std::vector<Sort> arguments;
  if (sort.is_symbol()) {
    if (const auto bound = bindings.find(sort.text); bound != bindings.end()) return bound->second;
    if (sort.text == "Int") return Sort::integer();
    if (sort.text == "Bool") return Sort::boolean();
    if (const Definition& definition = definition_of(sort); definition.implicit_arguments) {
      for (const SExpr& parameter : definition.parameters) {
        if (bindings.contains(parameter.text)) arguments.push_back(bindings.at(parameter.text));
      }
    }
  }
  for (const SExpr& argument : rest_of(sort)) arguments.push_back(resolve(argument, bindings));
  return instantiate(head_of(sort), arguments);
}

Sort SortTable::instantiate(const SExpr& name, const std::vector<Sort>& arguments) {
  const Definition& definition = definition_of(name);
  if (arguments.size() != definition.parameters.size()) {
    throw ReadError(name.place, "wrong number of arguments for the sort " + cited(name.text));
  }
  Bindings bindings;
  std::pair<std::string, std::vector<std::size_t>> key{name.text, {}};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    bindings[definition.parameters[i].symbol("a sort parameter")] = arguments[i];
    key.second.push_back(arguments[i].key());
  }
  const Sort pending{Sort::Kind::Data, nullptr};
  const auto [entry, is_new] = resolved_.emplace(key, pending);
  if (!is_new && entry->second == pending) {
    throw ReadError(name.place, "the sort " + cited(name.text) + " is defined by itself");
  }
  if (!is_new) return entry->second;
  if (resolved_.size() > most_sorts) {
    throw ReadError(name.place, "more than " + std::to_string(most_sorts) + " sorts");
  }
  if (definition.alias != nullptr) return entry->second = resolve(*definition.alias, bindings);

  const std::string text = text_of(name.text, arguments);
  Datatype& datatype = signature_.declare(arguments.empty() ? name.text : text);
  entry->second = Sort::data(datatype);
  instances_[&datatype] = {name.text, arguments, text};
  unfinished_.push_back(&datatype);
  for (const SExpr& declaration : definition.constructors) {
    datatype.constructors.push_back(read_constructor(declaration, bindings));
  }
  return entry->second;
}

Constructor SortTable::read_constructor(const SExpr& declaration, const Bindings& bindings) {
  Constructor constructor{head_of(declaration).text, {}};
  for (const SExpr& field : rest_of(declaration)) {
    const auto parts = field.tuple("(SELECTOR SORT)", 2);
    constructor.fields.push_back({parts[0].symbol("a selector"), resolve(parts[1], bindings)});
  }
  return constructor;
}

void SortTable::finish(Place place) {
  if (unfinished_.empty()) return;
  signature_.finish();
  for (const Datatype* datatype : unfinished_) {
    if (datatype->base == nullptr) {
      throw ReadError(place, "the datatype " + cited(datatype->name) + " has no finite value");
    }
    check_distinct_names(*datatype, place);
    for (const Constructor& constructor : datatype->constructors) {
      constructors_.emplace(constructor.name, &constructor);
    }
  }
  unfinished_.clear();
}

bool SortTable::has_constructor(const std::string& name) const {
  return declared_constructors_.contains(name);
}

/// Binds the names in `pattern` to the matching parts of `sort`.
void SortTable::unify(const SExpr& pattern, Sort sort, Bindings& bindings) const {
  if (pattern.is_symbol()) bindings.emplace(pattern.text, sort);
  const auto instance = instances_.find(sort.datatype);
  if (instance == instances_.end() || instance->second.name != head_of(pattern).text) return;
  const auto patterns = rest_of(pattern);
  const std::vector<Sort>& arguments = instance->second.arguments;
  for (std::size_t i = 0; i < std::min(patterns.size(), arguments.size()); ++i) {
    unify(patterns[i], arguments[i], bindings);
  }
}

/// Makes the instances that a constructor's arguments call for, where they settle all parameters.
void SortTable::instantiate_for(const SExpr& constructor, const std::vector<Sort>& arguments) {
  const auto [first, end] = declared_constructors_.equal_range(constructor.text);
  for (auto candidate = first; candidate != end; ++candidate) {
    const auto [owner, declaration] = candidate->second;
    const auto parameters = definition_of(*owner).parameters;
    const auto fields = rest_of(*declaration);
    if (parameters.empty() || fields.size() != arguments.size()) continue;
    Bindings bindings;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      unify(fields[i].tuple("(SELECTOR SORT)", 2)[1], arguments[i], bindings);
    }
    std::vector<Sort> settled;
    for (const SExpr& parameter : parameters) {
      if (bindings.contains(parameter.text)) settled.push_back(bindings.at(parameter.text));
    }
    if (settled.size() == parameters.size()) instantiate(*owner, settled);
  }
  finish(constructor.place);
}

const Constructor* SortTable::find_constructor(const SExpr& name,
                                               const std::vector<Sort>& arguments) {
  instantiate_for(name, arguments);
  const Constructor* found = nullptr;
  const auto [first, end] = constructors_.equal_range(name.text);
  for (auto candidate = first; candidate != end; ++candidate) {
    if (!std::ranges::equal(candidate->second->fields, arguments, {}, &Field::sort)) continue;
    if (found != nullptr) {
      throw ReadError(name.place, "the sort of " + cited(name.text) +
                                      " is ambiguous: write (as CONSTRUCTOR SORT)");
    }
    found = candidate->second;
  }
  return found;
}

}  // namespace mlverify::solver
