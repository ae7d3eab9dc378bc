#pragma once

#include <string_view>

#include "solver/clauses/clause.hpp"

namespace mlverify::solver {

/// The SMT-LIB symbols for the sorts, constructors, selectors and predicates of a problem.
class Symbols {
 public:
  enum class Style : std::uint8_t {
    /// For solvers: letters, digits and `_` only, all distinct, and none that Z3 or cvc5 defines.
    /// So a name with any other character, such as `a!1`, is free for the caller's own use.
    Portable,
    /// For people: as the input had them, between bars where needed.
    Verbatim,
  };

  Symbols(const Signature& signature, const std::vector<Predicate>& predicates,
          Style style = Style::Portable);

  [[nodiscard]] const std::string& sort(Sort sort) const { return sorts_[sort.key()]; }
  [[nodiscard]] const std::string& constructor(const Constructor& constructor) const;
  [[nodiscard]] const std::string& selector(const Constructor& constructor,
                                            std::size_t field) const;
  [[nodiscard]] const std::string& predicate(PredicateId id) const { return predicates_[id]; }

  /// Reserves one more global symbol, as near to `wish` as may be.
  std::string fresh(std::string_view wish);
  /// Distinct names for bound variables, which hide no global symbol.
  [[nodiscard]] std::vector<std::string> locals(const std::vector<Variable>& variables) const;

 private:
  /// Each name that is taken, with the last number tried after it.
  using Taken = std::unordered_map<std::string, std::size_t>;
  [[nodiscard]] std::string unused(std::string_view wish, Taken& taken) const;
  std::string member(const std::string& wish);

  Style style_;
  Taken globals_;
  std::vector<std::string> sorts_;
  std::vector<std::string> predicates_;
  std::unordered_map<const Constructor*, std::vector<std::string>> members_;  // itself, its fields
};

}  // namespace mlverify::solver
