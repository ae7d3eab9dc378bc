#include "solver/deduce/proof/notation.hpp"

#include <algorithm>
#include <array>

namespace mlverify::solver {
namespace {

struct Entry {
  std::string_view name;
  Op op;
  std::size_t index = 0;
};

// Stored proofs use these names. A name from a problem never has a dot in it.
constexpr std::array<Entry, 27> entries{{
    {"false", Op::Boolean, 0},
    {"true", Op::Boolean, 1},
    {"not", Op::Not},
    {"and", Op::And},
    {"or", Op::Or},
    {"ite", Op::Ite},
    {"=", Op::Equal},
    {"<=", Op::LessEqual},
    {"+", Op::Add},
    {"*", Op::Multiply, 0},
    {"int.times", Op::Multiply, 1},
    {"int.div", Op::Divide},
    {"int.mod", Op::Modulo},
    {"list.append", Op::Append},
    {"list.reverse", Op::Reverse},
    {"list.take", Op::Take},
    {"list.drop", Op::Drop},
    {"list.last", Op::Last},
    {"list.length", Op::Length},
    {"list.count", Op::Count},
    {"list.sum", Op::Sum},
    {"list.sorted", Op::Sorted},
    {"list.witness", Op::Witness},
    {"tree.size", Op::Size},
    {"tree.height", Op::Height},
    {"tree.cells", Op::Cells},
    {"tree.elements", Op::Elements},
}};

}  // namespace

std::string_view name_of(const Symbol& symbol) {
  const auto* found = std::ranges::find_if(entries, [&](const Entry& entry) {
    return entry.op == symbol.op && entry.index == symbol.index;
  });
  return found == entries.end() ? "" : found->name;
}

std::optional<Symbol> symbol_named(std::string_view name) {
  const auto* found = std::ranges::find(entries, name, &Entry::name);
  if (found == entries.end()) return std::nullopt;
  return Symbol{.op = found->op, .index = found->index};
}

}  // namespace mlverify::solver
