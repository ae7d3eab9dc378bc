#pragma once

#include "solver/search/sample/store.hpp"

namespace mlverify::solver {

/// The constraints of a run. Each is checked or solved as soon as enough of its variables are
/// known, and waits until then. Variable i of a formula is cell `frame + i` of the store.
class Constraints {
 public:
  using Ref = Store::Ref;

  struct Pending {
    const Term* formula;
    Ref frame;
    bool done = false;
  };
  struct Mark {
    Store::Mark store;
    std::size_t pending, finished;
  };
  /// An unknown that a constraint waits for, and the value at which the constraint just turns.
  struct Blocker {
    Ref cell;
    std::optional<std::int64_t> boundary;
  };

  Store store;

  /// Each is false if the constraints can no longer hold. The formula must outlive the run.
  bool post(const Term& formula, Ref frame);
  bool propagate();

  /// The cell of a term, with none if it depends on an unknown; always one for a pattern.
  Ref build(const Term& term, Ref frame);

  [[nodiscard]] const std::vector<Pending>& pending() const { return pending_; }
  /// Nothing if no constraint waits; a cell of `none` if one can never be decided.
  std::optional<Blocker> first_blocker();

  [[nodiscard]] Mark mark() const { return {store.mark(), pending_.size(), finished_.size()}; }
  void undo(const Mark& mark);

 private:
  struct Linear {
    std::int64_t constant = 0;
    std::vector<std::pair<Ref, std::int64_t>> unknowns;
  };

  std::optional<bool> enforce(const Term& formula, Ref frame);
  std::optional<bool> enforce_equation(const Term& equation, Ref frame);
  std::optional<std::int64_t> word(const Term& term, Ref frame);
  std::optional<std::int64_t> arithmetic(const Term& term, Ref frame);
  bool linearise(const Term& comparison, Ref frame);
  bool add_linear(const Term& term, std::int64_t factor, Ref frame);

  std::vector<Pending> pending_;
  std::vector<std::uint32_t> finished_;
  std::vector<Ref> blockers_;
  Linear linear_;
};

}  // namespace mlverify::solver
