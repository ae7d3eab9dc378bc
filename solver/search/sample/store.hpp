#pragma once

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// Partly known values, for running clauses as a logic program: cells that are bound once, and
/// unbound again on backtracking. Integers and truth values are machine words.
class Store {
 public:
  using Ref = std::uint32_t;
  static constexpr Ref none = UINT32_MAX;

  struct Cell {
    enum class Kind : std::uint8_t { Unbound, Link, Word, Node };
    Kind kind = Kind::Unbound;
    Ref target = none;    // of a Link; the first field of a Node
    Ref watchers = none;  // of an Unbound cell: a list of constraints that wait for it
    Sort sort{};
    std::int64_t word = 0;
    const Constructor* constructor = nullptr;
  };

  struct Mark {
    std::size_t cells, trail, watchers;
  };

  Ref unknown(Sort sort) {
    cells_.emplace_back().sort = sort;
    return static_cast<Ref>(cells_.size() - 1);
  }
  Ref word(Sort sort, std::int64_t value) {
    const Ref ref = unknown(sort);
    cells_[ref].kind = Cell::Kind::Word;
    cells_[ref].word = value;
    return ref;
  }
  /// A constructor applied to new unknowns.
  Ref node(const Constructor& constructor);
  /// The cells of a value; `none` if a number in it is too big. With `shape_only`, integers inside
  /// a datatype are left unknown.
  Ref from_term(const Term& value, bool shape_only = false);
  /// The term for a cell, in which `unknown` stands in for each unbound one.
  Term to_term(Ref ref, const std::function<Term(Ref)>& unknown) const;

  [[nodiscard]] Ref resolve(Ref ref) const {
    while (cells_[ref].kind == Cell::Kind::Link) ref = cells_[ref].target;
    return ref;
  }
  const Cell& operator[](Ref ref) const { return cells_[ref]; }
  [[nodiscard]] bool is_unbound(Ref ref) const { return cells_[ref].kind == Cell::Kind::Unbound; }
  [[nodiscard]] std::size_t size() const { return cells_.size(); }

  bool unify(Ref a, Ref b);
  /// Binds a cell that nothing refers to yet, which needs no check for cycles.
  void initialise(Ref fresh, Ref value) { bind(fresh, value); }
  /// Whether two values are equal; if that is open, adds what it waits for to `blockers`.
  std::optional<bool> compare(Ref a, Ref b, std::vector<Ref>& blockers) const;

  /// Has `constraint` put in `woken` when the cell gets bound.
  void watch(Ref cell, std::uint32_t constraint);
  std::vector<std::uint32_t> woken;
  std::size_t cells_searched = 0;  // for cycles; this is most of the work on large values

  [[nodiscard]] Mark mark() const { return {cells_.size(), trail_.size(), watchers_.size()}; }
  void undo(const Mark& mark);

 private:
  struct Watcher {
    std::uint32_t constraint;
    Ref next;
  };
  struct Change {
    Ref cell;
    Ref watchers;
  };

  void bind(Ref cell, Ref value);
  [[nodiscard]] bool occurs(Ref cell, Ref within, int& fuel) const;

  std::vector<Cell> cells_;
  std::vector<Change> trail_;
  std::vector<Watcher> watchers_;
};

}  // namespace mlverify::solver
