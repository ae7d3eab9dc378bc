#pragma once

#include <map>
#include <set>
#include <string_view>

#include "solver/base/clauses/clause.hpp"

namespace mlverify::solver {

/// What a script declares. Its clauses may have other predicates, and their signature other sorts.
struct InputNames {
  std::set<std::string> taken;
  std::set<PredicateId> predicates;
  std::map<std::size_t, std::string> sorts;  // in SMT-LIB, by the index of the datatype
  std::set<const Constructor*> ambiguous;    // their arguments do not settle their sort
};

/// The SMT-LIB symbols for the sorts, constructors, selectors and predicates of a problem.
class Symbols {
 public:
  /// For a script of its own: letters, digits and `_` only, all distinct, and none that Z3 or cvc5
  /// defines. So a name with any other character, such as `a!1`, is free for the caller's own use.
  Symbols(const Signature& signature, const std::vector<Predicate>& predicates);
  /// For text that follows the input's declarations: its own names, and new ones for all else.
  Symbols(const Signature& signature, const std::vector<Predicate>& predicates,
          const InputNames& input);

  [[nodiscard]] bool is_portable() const { return is_portable_; }
  [[nodiscard]] bool is_taken(const std::string& name) const { return globals_.contains(name); }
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
  void add_new(const Datatype& datatype);

  bool is_portable_;
  Taken globals_;
  std::vector<std::string> sorts_{"Bool", "Int"};
  std::vector<std::string> predicates_;
  std::unordered_map<const Constructor*, std::vector<std::string>> members_;  // itself, its fields
};

}  // namespace mlverify::solver
