// What is known at compile time of a value that has cells in it.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::chcgen {

namespace core = frontend::core;

/// The constructors down to each cell, and which cell that is. The rest is left to run time.
struct Shape {
  enum class Kind {
    Plain,  // `term`, which has no cell; in an outline, the plain part with this `number`
    Cell,   // the variable `number` has the contents; in an outline, the cell with this `number`
    Data,   // constructor `number` of `fields`
  };
  Kind kind = Kind::Plain;
  core::TypeId type = core::unit_type;
  std::size_t number = 0;
  std::vector<Shape> fields{};
  core::TermPtr term{};

  bool operator<(const Shape& other) const;
};

/// What an outline leaves out.
struct Parts {
  std::vector<core::VariableId> cells{};
  std::vector<core::TermPtr> plain{};
};

/// The shape with numbers for its parts, which are added to `parts`. A cell that is there already
/// keeps its number, so an outline shows which cells are the same.
Shape outline_of(const Shape& shape, Parts& parts);
Shape filled(const Shape& outline, const Parts& parts);

/// The type of a part in which two outlines differ.
std::optional<core::TypeId> difference(const Shape& first, const Shape& second);

/// Calls `visit` on each cell and each plain part, from left to right.
template <typename Visit>
void for_each_part(const Shape& shape, const Visit& visit) {
  if (shape.kind != Shape::Kind::Data) visit(shape);
  for (const Shape& field : shape.fields) for_each_part(field, visit);
}

}  // namespace mlverify::chcgen
