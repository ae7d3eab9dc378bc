#pragma once

#include <set>

#include "solver/smtlib/writer.hpp"

namespace mlverify::solver {

/// Writes terms for a certificate, in which the operators on words, the measures, products and
/// calls are uninterpreted functions. It declares each when it first meets it.
class QueryWriter {
 public:
  explicit QueryWriter(const ClauseSystem& system);

  std::string term(const Term& term);
  /// A term of arithmetic alone, with its products as SMT-LIB's own.
  [[nodiscard]] std::string arithmetic(const Term& term) const;
  /// `((v0 Int) ...)`, for the variables of a term.
  [[nodiscard]] std::string parameters(const Term& term) const;
  /// A query in a scope of its own, which declares the variables of `mentioned`.
  [[nodiscard]] std::string query(const std::string& title, const Terms& mentioned,
                                  const std::vector<std::string>& assertions) const;
  /// The datatypes, the predicates, and the functions met so far.
  [[nodiscard]] const std::string& declarations() const { return declarations_; }

 private:
  std::string spelling(const Term& term);
  Term hide_nonlinear(const Term& term, TermMap<Term>& done);

  Symbols symbols_;
  std::size_t predicate_count_;
  std::set<std::string> declared_;
  std::string declarations_;
};

}  // namespace mlverify::solver
