#include "chcgen/encode/cells/signature.hpp"

#include <algorithm>

#include "chcgen/encode/cells/names.hpp"
#include "frontend/core/terms.hpp"

namespace mlverify::chcgen {
namespace {

using core::VariableId;
using Kind = Shape::Kind;
using Places = std::map<const Shape*, std::size_t>;

VariableId add_parameter(core::Parameter parameter, core::TypeId type, core::Function& function) {
  std::string& name = parameter.name.name;
  const std::string stem = name;
  for (int suffix = 2; std::ranges::count(function.variables, name, &core::Variable::name) > 0;
       ++suffix)
    name = stem + std::to_string(suffix);
  function.variables.push_back({name, type});
  function.parameters.push_back(std::move(parameter));
  return function.variables.size() - 1;
}

/// False if the call cannot be written over the parameters.
bool spell_call(const Copy& copy, const Places& places, const Resolver& resolver,
                core::Function& function) {
  function.call_syntax.clear();
  for (const core::CallPiece& piece : resolver.source().functions[copy.original].call_syntax) {
    const auto* index = std::get_if<std::size_t>(&piece);
    if (index == nullptr) {
      function.call_syntax.push_back(piece);
    } else if (!spell(copy.arguments[*index], places, resolver.types(), function.call_syntax)) {
      return false;
    }
  }
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    if (function.parameters[i].expression && !shows_parameter(function, i)) return false;
  }
  return resolver.stores().empty();
}

}  // namespace

Parts declare_parameters(const Copy& copy, const Resolver& resolver, core::Function& function) {
  function.parameters.clear();
  function.variables.clear();
  Parts parts;
  std::map<std::size_t, VariableId> passed;
  Places places;
  for (std::size_t i = 0; i < copy.arguments.size(); ++i) {
    const core::Parameter& whole = resolver.source().functions[copy.original].parameters[i];
    for (const auto& [part, name, expression] :
         part_names(copy.arguments[i], whole.name, resolver.types())) {
      const bool is_cell = part->kind == Kind::Cell;
      if (is_cell && (!copy.used.contains(part->number) || passed.contains(part->number))) continue;
      core::Parameter parameter{name, whole.captured, whole.expression};
      if (part != &copy.arguments[i] && !whole.expression) parameter.expression = expression;
      const VariableId id = places[part] = add_parameter(
          std::move(parameter), is_cell ? copy.cells[part->number] : part->type, function);
      if (is_cell) {
        passed[part->number] = id;
      } else {
        parts.plain.push_back(core::variable(id, part->type));
      }
    }
  }
  for (std::size_t cell = 0; cell < resolver.shared_cells().size(); ++cell) {
    if (copy.used.contains(cell))
      passed[cell] = add_parameter({{"store"}, true, ""}, copy.cells[cell], function);
  }
  for (std::size_t cell = 0; cell < copy.cells.size(); ++cell) {
    if (passed.try_emplace(cell, function.variables.size()).second)
      function.variables.push_back({"", copy.cells[cell]});
    parts.cells.push_back(passed[cell]);
  }
  if (!spell_call(copy, places, resolver, function)) hide_call(function);
  return parts;
}

std::vector<Shape> passed_parts(const Copy& callee, const Parts& parts, const Resolver& resolver) {
  std::vector<Shape> passed;
  std::set<std::size_t> left = callee.used;
  const auto pass = [&](const Shape& part) {
    if (part.kind == Kind::Plain || left.erase(part.number) > 0)
      passed.push_back(filled(part, parts));
  };
  for (const Shape& argument : callee.arguments) for_each_part(argument, pass);
  for (std::size_t cell = 0; cell < resolver.shared_cells().size(); ++cell)
    pass({Kind::Cell, resolver.shared_cells()[cell], cell});
  return passed;
}

void hide_call(core::Function& function) {
  function.origin = core::Origin::Generated;
  use_plain_call_syntax(function);
}

}  // namespace mlverify::chcgen
