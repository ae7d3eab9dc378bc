// All that the kernel knows of lists, trees and products. To the SMT solver their operators are
// uninterpreted functions. The tests prove each law from the operators' recursive definitions.
#pragma once

#include <optional>
#include <string_view>

#include "solver/base/logic/term.hpp"

namespace mlverify::solver::kernel {

struct Law {
  std::string_view name;
  std::size_t arity = 0;
  /// The law at `arity` values; a Flaw if they are not of the sorts that it speaks of.
  std::function<Term(const Terms&)> statement;
};

const std::vector<Law>& laws();
std::optional<std::size_t> law_number(std::string_view name);

}  // namespace mlverify::solver::kernel
