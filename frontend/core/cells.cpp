#include "frontend/core/cells.hpp"

#include <algorithm>

#include "frontend/reachable.hpp"

namespace mlverify::frontend::core {

std::vector<TypeId> fields_of(const Type& type) {
  std::vector<TypeId> fields;
  for (const Constructor& constructor : type.constructors)
    fields.insert(fields.end(), constructor.fields.begin(), constructor.fields.end());
  return fields;
}

std::set<TypeId> parts_of(const std::vector<Type>& types, const std::vector<TypeId>& wholes) {
  const auto parts = reachable(wholes, [&](TypeId whole) { return fields_of(types[whole]); });
  return {parts.begin(), parts.end()};
}

std::set<TypeId> cells_in(const std::vector<Type>& types, const std::vector<TypeId>& wholes) {
  std::set<TypeId> cells = parts_of(types, wholes);
  std::erase_if(cells, [&](TypeId part) { return types[part].kind != TypeKind::Cell; });
  return cells;
}

bool is_recursive(const std::vector<Type>& types, TypeId type) {
  return parts_of(types, fields_of(types[type])).contains(type);
}

bool can_carry_anything(const std::vector<Type>& types, const std::vector<TypeId>& wholes) {
  return std::ranges::any_of(parts_of(types, wholes),
                             [&](TypeId part) { return types[part].is_open(); });
}

std::vector<bool> cell_holders(const std::vector<Type>& types) {
  std::vector<std::vector<TypeId>> users(types.size());
  std::vector<TypeId> cells;
  for (TypeId type = 0; type < types.size(); ++type) {
    for (const TypeId field : fields_of(types[type])) users[field].push_back(type);
    if (types[type].kind == TypeKind::Cell) cells.push_back(type);
  }
  std::vector<bool> holds(types.size());
  for (const TypeId holder : reachable(cells, [&](TypeId type) { return users[type]; }))
    holds[holder] = true;
  return holds;
}

}  // namespace mlverify::frontend::core
