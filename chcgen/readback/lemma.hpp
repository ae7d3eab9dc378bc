// One lemma as a sentence about the program.
#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// A lemma in the program's own names, in parts that lemmas on one call can share.
struct Statement {
  std::string opening;  // "let (a, b) = split l in ", "last l raises Not_found only if ", or empty
  Text claim;
  bool is_condition = false;  // the opening ends in "only if"

  [[nodiscard]] std::string text() const { return opening + claim.words; }
};

/// It writes a call in the same way as those of the `others` that are about the same function.
Statement read_lemma(const Lemma& lemma, Reading& reading, const std::vector<Lemma>& others = {});

/// For a lemma from `take_merged_failures`.
Statement read_merged_failure(const Lemma& lemma, Reading& reading);

/// What an invariant says about an atom whose variables, all below `next_variable`, are named in
/// `scope`. Empty if it plainly says nothing.
std::string read_instance(const Lemma& invariant, const Atom& atom, std::size_t next_variable,
                          Scope scope, const Reading& reading);

/// "if the guard then the fact". The variables of the atoms are named in `scope`.
std::string read_claim(const Lemma& lemma, Scope& scope);

/// Terms over the variables of a lemma with one atom, in the names that `read_lemma` gives them.
std::vector<std::string> read_columns(const Lemma& lemma, const Terms& columns, Reading& reading);

}  // namespace mlverify::chcgen
