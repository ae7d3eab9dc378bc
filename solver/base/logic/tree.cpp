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

bool holds_recursive_data(Sort sort) {
  if (!sort.is_data() || sort.is_recursive()) return sort.is_recursive();
  return std::ranges::any_of(sort.datatype->constructors, [](const Constructor& constructor) {
    return std::ranges::any_of(constructor.fields, holds_recursive_data, &Field::sort);
  });
}

int least_cells_of_an_entry(Sort list) {
  if (!list.is_list() || !list.datatype->element().is_data()) return 1;
  const auto is_constant = [](const Constructor& one) { return one.fields.empty(); };
  return std::ranges::any_of(list.datatype->element().datatype->constructors, is_constant) ? 1 : 2;
}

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
