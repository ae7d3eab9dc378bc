#include "solver/base/logic/tree.hpp"

#include <algorithm>

namespace mlverify::solver {
namespace {

bool holds_lists(const Datatype& tree) {
  return std::ranges::any_of(tree.constructors, [&](const Constructor& constructor) {
    return std::ranges::any_of(
        constructor.fields, [&](const Field& field) { return field.sort.datatype == tree.word; });
  });
}

}  // namespace

Terms children_of(const Term& node) {
  Terms children;
  for (const Term& field : node.arguments()) {
    if (field.sort() == node.sort()) children.push_back(field);
  }
  return children;
}

Segments in_order(const Term& node) {
  const Datatype& tree = *node.sort().datatype;
  const bool letters = !holds_lists(tree);
  const Sort content = letters ? tree.word->element() : Sort::data(*tree.word);
  const Terms children = children_of(node);
  const bool binary = children.size() == 2;
  Segments parts;
  if (binary) parts.push_back({children[0], false});
  for (const Term& field : node.arguments()) {
    if (field.sort() == content) parts.push_back({field, letters});
    if (field.sort() == node.sort() && !binary) parts.push_back({field, false});
  }
  if (binary) parts.push_back({children[1], false});
  return parts;
}

}  // namespace mlverify::solver
