// What the values of a type can have in them, and above all whether cells.
#pragma once

#include <set>
#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::frontend::core {

/// Of all its constructors.
std::vector<TypeId> fields_of(const Type& type);

/// The types of all parts of these types' values, themselves included.
std::set<TypeId> parts_of(const std::vector<Type>& types, const std::vector<TypeId>& wholes);

/// Those of them that are cells.
std::set<TypeId> cells_in(const std::vector<Type>& types, const std::vector<TypeId>& wholes);

/// Whether a value of the type can have another as a proper part.
bool is_recursive(const std::vector<Type>& types, TypeId type);

/// Whether a part can be a closure or an exception, whose type does not say what is in it.
bool can_carry_anything(const std::vector<Type>& types, const std::vector<TypeId>& wholes);

/// By type: whether a value is a cell or can have one as a part.
std::vector<bool> cell_holders(const std::vector<Type>& types);

inline TypeId contents_of(const Type& cell) { return cell.constructors[0].fields[0]; }

}  // namespace mlverify::frontend::core
