#include "chcgen/encode/cells/resolve.hpp"

#include <algorithm>

#include "chcgen/encode/cells/resolver.hpp"
#include "frontend/core/cells.hpp"
#include "frontend/core/effects.hpp"
#include "frontend/core/terms.hpp"

namespace mlverify::chcgen {
namespace {

using core::FunctionId;
using core::TypeId;

/// Cells that are inside cells, exceptions or data of no fixed size.
std::set<TypeId> evidently_stored(const std::vector<core::Type>& types) {
  const std::vector<bool> holds_cells = core::cell_holders(types);
  std::vector<TypeId> containers{core::exception_type};
  for (TypeId type = 0; type < types.size(); ++type) {
    if (types[type].kind == core::TypeKind::Cell)
      containers.push_back(core::contents_of(types[type]));
    if (holds_cells[type] && core::is_recursive(types, type)) containers.push_back(type);
  }
  return core::cells_in(types, containers);
}

core::Function lookup_function(FunctionId self, TypeId store, TypeId address, TypeId contents) {
  core::Function lookup{.name = "contents",
                        .parameters = {{{"store"}}, {{"address"}}},
                        .variables = {{"store", store},
                                      {"address", address},
                                      {"other", address},
                                      {"x", contents},
                                      {"rest", store}},
                        .result = contents,
                        .call_syntax = {"contents ", std::size_t{0}, " ", std::size_t{1}}};
  const auto variable = [&](core::VariableId id) {
    return core::variable(id, lookup.variables[id].type);
  };
  const core::Arm latest{
      Store::entry,
      {2, 3, 4},
      core::make_if(core::operation(core::Operator::Equal, {variable(2), variable(1)}),
                    core::returning(variable(3)),
                    core::make_expr(contents, core::Call{self, {variable(4), variable(1)}, {}}))};
  lookup.body = core::make_expr(
      contents, core::Case{variable(0), {latest}, core::make_expr(contents, core::Stop{})});
  return lookup;
}

}  // namespace

Resolver::Resolver(const core::Program& source, const std::set<TypeId>& stored)
    : source_(source), program_(source) {
  if (!stored.empty()) shared_cells_.push_back(core::int_type);
  for (const TypeId cell : stored) add_store(cell);
  has_shape_ = core::cell_holders(program_.types);
  find_self_contained();
}

void Resolver::add_store(TypeId cell) {
  const TypeId contents = core::contents_of(source_.types[cell]);
  const Store store{shared_cells_.size(), program_.types.size(), program_.functions.size()};
  program_.types[cell] = {core::TypeKind::Int, "address"};
  program_.types.push_back({core::TypeKind::Variant,
                            source_.types[cell].name + " store",
                            {{"Unused", {}}, {"Assigned", {cell, contents, store.type}}}});
  program_.functions.push_back(lookup_function(store.lookup, store.type, cell, contents));
  shared_cells_.push_back(store.type);
  stores_[cell] = store;
}

void Resolver::find_self_contained() {
  const std::vector<bool> holds_cells = core::cell_holders(source_.types);
  for (const core::Function& function : source_.functions) {
    bool is_apart = !holds_cells[function.result] &&
                    (!holds_cells[core::exception_type] || function.escaping_sites.empty());
    for (std::size_t i = 0; i < function.parameters.size(); ++i)
      is_apart = is_apart && !holds_cells[function.variables[i].type];
    is_self_contained_.push_back(is_apart);
  }
  // Nothing catches their exceptions.
  for (const core::Entry& entry : source_.entries) is_self_contained_[entry.function] = true;
  if (source_.start_up) is_self_contained_[*source_.start_up] = true;
}

const Copy& Resolver::copy_for(FunctionId function, const std::vector<Shape>& arguments,
                               Parts& parts) {
  constexpr std::size_t most_copies = 5'000;
  Copy fresh{function, program_.functions.size(), {}, shared_cells_};
  for (const Shape& argument : arguments) fresh.arguments.push_back(outline_of(argument, parts));
  Copy*& copy = known_[{function, fresh.arguments}];
  if (copy != nullptr) return *copy;
  for (const Shape& argument : fresh.arguments) {
    for_each_part(argument, [&](const Shape& part) {
      if (part.kind != Shape::Kind::Cell || part.number < fresh.cells.size()) return;
      if (known_.size() > most_copies) throw Aliased{part.type};
      fresh.cells.push_back(core::contents_of(program_.types[part.type]));
    });
  }
  program_.functions.emplace_back();
  copy = &copies_.emplace_back(std::move(fresh));
  rewrite(*copy);
  return *copy;
}

bool Resolver::rewrite(Copy& copy) {
  const auto knowledge = [&] {
    return std::tuple(copy.used.size(), copy.changed.size(), copy.result.has_value(),
                      copies_.size());
  };
  const auto before = knowledge();
  core::Function function = rewritten(copy, *this);
  program_.functions[copy.function] = std::move(function);
  return knowledge() != before;
}

core::Program Resolver::run() && {
  for (FunctionId id = 0; id < source_.functions.size(); ++id) {
    core::Function& function = program_.functions[id];
    function.escaping_sites.clear();
    if (is_self_contained_[id]) {
      copies_.push_back({id, id, {}, shared_cells_});
    } else {
      function.origin = core::Origin::Generated;
      function.body = core::make_expr(function.result, core::Stop{});
      function.name.clear();
      function.location = {};
      std::erase(program_.surveyed, id);
    }
  }
  for (bool is_settled = false; !is_settled;) {
    is_settled = true;
    // NOLINTNEXTLINE(modernize-loop-convert): rewriting adds copies
    for (std::size_t i = 0; i < copies_.size(); ++i) is_settled &= !rewrite(copies_[i]);
  }
  core::infer_effects(program_);
  return std::move(program_);
}

bool has_cells(const core::Program& program) {
  return std::ranges::count(program.types, core::TypeKind::Cell, &core::Type::kind) > 0;
}

Resolved resolve_cells(const core::Program& program) {
  for (std::set<TypeId> stored = evidently_stored(program.types);;) {
    try {
      Resolved resolved{Resolver(program, stored).run(), {}};
      for (const TypeId cell : stored) {
        const std::string& name = program.types[cell].name;
        if (std::ranges::count(resolved.stored_types, name) == 0)
          resolved.stored_types.push_back(name);
      }
      return resolved;
    } catch (const Aliased& aliased) {
      stored.merge(core::cells_in(program.types, {aliased.type}));
    }
  }
}

}  // namespace mlverify::chcgen
