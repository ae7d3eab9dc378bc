#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// A lemma in the program's own names, in parts that lemmas on one call can share.
struct Statement {
  std::string opening;  // "last l raises Not_found only if ", "let (a, b) = split l in ", or empty
  Text claim;
  [[nodiscard]] std::string text() const { return opening + claim.words; }
};

Statement read_lemma(const solver::Lemma& lemma, Reading& reading);

/// Terms over the variables of a lemma with one atom, in the names that `read_lemma` gives them.
std::vector<std::string> read_columns(const solver::Lemma& lemma, const solver::Terms& columns,
                                      Reading& reading);

}  // namespace mlverify::chcgen
