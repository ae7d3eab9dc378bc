// What each top-level definition can lead to, through those that it uses.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "frontend/source/diagnostic.hpp"
#include "frontend/types/typed_tree.hpp"

namespace mlverify::frontend::plan {

/// What evaluating or calling the value of a top-level clause can lead to, through all it uses.
struct Facts {
  std::optional<Diagnostic> obstacle = {};  ///< The first construct outside the subset.
  bool reaches_assertion = false;           ///< Other than `assert false`.
  bool makes_choices = false;
  bool allocates = false;
  bool names_limits = false;  ///< The user's code has `max_int` or `min_int`.
  /// It depends on a top-level value that cannot be evaluated twice: on what was read or drawn, or
  /// on a cell.
  bool is_per_run = false;
};

/// Which top-level definitions use which.
class Dependencies {
 public:
  explicit Dependencies(const std::vector<const types::Definition*>& phrases);

  [[nodiscard]] const Facts& facts(const types::Clause& clause) const { return facts_.at(&clause); }
  /// Whether the expression, or what it uses, has `max_int` or `min_int`.
  [[nodiscard]] bool names_limits(const types::Expr& expr) const;
  /// Whether a definition other than its own, and other than a lemma, uses the name.
  [[nodiscard]] bool is_used(const types::Binder& binder) const { return used_.contains(&binder); }
  [[nodiscard]] const std::set<const types::Definition*>& per_run() const { return per_run_; }

 private:
  void analyse(const types::Definition& definition);
  /// Adds to `siblings` the clauses of the same `let rec` that this one uses.
  Facts scan(const types::Clause& user, const types::Definition& within,
             std::vector<const types::Clause*>& siblings);

  std::map<const types::Clause*, Facts> facts_;
  std::set<const types::Binder*> used_;
  std::set<const types::Definition*> per_run_;
};

}  // namespace mlverify::frontend::plan
