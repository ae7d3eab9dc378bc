#include "frontend/core/cells.hpp"

namespace mlverify::frontend::core {
namespace {

void add_fields(const Type& type, std::vector<TypeId>& fields) {
  for (const Constructor& constructor : type.constructors)
    fields.insert(fields.end(), constructor.fields.begin(), constructor.fields.end());
}

}  // namespace

std::set<TypeId> parts_of(const std::vector<Type>& types, std::vector<TypeId> wholes) {
  std::set<TypeId> parts;
  while (!wholes.empty()) {
    const TypeId next = wholes.back();
    wholes.pop_back();
    if (parts.insert(next).second) add_fields(types[next], wholes);
  }
  return parts;
}

std::set<TypeId> cells_in(const std::vector<Type>& types, std::vector<TypeId> wholes) {
  std::set<TypeId> cells = parts_of(types, std::move(wholes));
  std::erase_if(cells, [&](TypeId part) { return types[part].kind != TypeKind::Cell; });
  return cells;
}

bool is_recursive(const std::vector<Type>& types, TypeId type) {
  std::vector<TypeId> fields;
  add_fields(types[type], fields);
  return parts_of(types, std::move(fields)).contains(type);
}

std::vector<bool> cell_holders(const std::vector<Type>& types) {
  std::vector<std::vector<TypeId>> users(types.size());
  std::vector<TypeId> pending;
  for (TypeId type = 0; type < types.size(); ++type) {
    std::vector<TypeId> fields;
    add_fields(types[type], fields);
    for (const TypeId field : fields) users[field].push_back(type);
    if (types[type].kind == TypeKind::Cell) pending.push_back(type);
  }
  std::vector<bool> holds(types.size());
  while (!pending.empty()) {
    const TypeId next = pending.back();
    pending.pop_back();
    if (!holds[next]) pending.insert(pending.end(), users[next].begin(), users[next].end());
    holds[next] = true;
  }
  return holds;
}

}  // namespace mlverify::frontend::core
