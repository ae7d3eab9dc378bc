// The grammar reads a chain of operators flat. This groups it by OCaml's precedences.
#pragma once

#include <string>
#include <vector>

#include "frontend/syntax/tree.hpp"

namespace mlverify::frontend::syntax {

/// An operand with the signs (`-`, `-.`, `+`) before it.
struct Operand {
  std::vector<Location> signs;
  ExprPtr value;
};

/// The tree of `operands[0] operators[0] operands[1] ...` under OCaml's precedences.
ExprPtr resolve_operators(const std::vector<Operand>& operands,
                          const std::vector<Location>& operators);

/// Joins patterns that have `::`, `,` or `|` between them.
Pattern resolve_pattern_operators(std::vector<Pattern> operands,
                                  const std::vector<Location>& operators);

template <typename Node>
ExprPtr make_expr(const Location& location, Node node) {
  return std::make_shared<const Expr>(Expr{location, std::move(node)});
}

/// The application of a value named by `function` to unlabelled arguments.
ExprPtr make_call(const Location& location, Path function, const std::vector<ExprPtr>& arguments);

}  // namespace mlverify::frontend::syntax
