#include "chcgen/encode/cells/shape.hpp"

#include <algorithm>
#include <tuple>

#include "frontend/core/terms.hpp"

namespace mlverify::chcgen {

using Kind = Shape::Kind;

bool Shape::operator<(const Shape& other) const {
  const auto own = std::tie(kind, type, number, term);
  const auto others = std::tie(other.kind, other.type, other.number, other.term);
  if (own != others) return own < others;
  return std::lexicographical_compare(fields.begin(), fields.end(), other.fields.begin(),
                                      other.fields.end());
}

// Unit carries no news, so it is no part.
Shape outline_of(const Shape& shape, Parts& parts) {
  Shape outline{shape.type == core::unit_type ? Kind::Data : shape.kind, shape.type, shape.number};
  if (outline.kind == Kind::Plain) {
    outline.number = parts.plain.size();
    parts.plain.push_back(shape.term);
  } else if (outline.kind == Kind::Cell) {
    outline.number = std::ranges::find(parts.cells, shape.number) - parts.cells.begin();
    if (outline.number == parts.cells.size()) parts.cells.push_back(shape.number);
  }
  for (const Shape& field : shape.fields) outline.fields.push_back(outline_of(field, parts));
  return outline;
}

Shape filled(const Shape& outline, const Parts& parts) {
  if (outline.type == core::unit_type) return {.term = core::unit()};
  if (outline.kind == Kind::Plain)
    return {.type = outline.type, .term = parts.plain[outline.number]};
  if (outline.kind == Kind::Cell) return {Kind::Cell, outline.type, parts.cells[outline.number]};
  Shape shape{Kind::Data, outline.type, outline.number};
  for (const Shape& field : outline.fields) shape.fields.push_back(filled(field, parts));
  return shape;
}

std::optional<core::TypeId> difference(const Shape& first, const Shape& second) {
  if (first.number != second.number) return first.type;
  for (std::size_t i = 0; i < first.fields.size(); ++i) {
    if (const auto type = difference(first.fields[i], second.fields[i])) return type;
  }
  return std::nullopt;
}

}  // namespace mlverify::chcgen
