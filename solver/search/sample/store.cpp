#include "solver/search/sample/store.hpp"

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {

Store::Ref Store::node(const Constructor& constructor) {
  const auto first = static_cast<Ref>(cells_.size());
  for (const Field& field : constructor.fields) unknown(field.sort);
  const Ref ref = unknown(Sort::data(*constructor.owner));
  cells_[ref].kind = Cell::Kind::Node;
  cells_[ref].target = first;
  cells_[ref].constructor = &constructor;
  return ref;
}

Store::Ref Store::from_term(const Term& value, bool shape_only) {
  if (value.is(Op::Boolean)) return word(value.sort(), value.is_true() ? 1 : 0);
  if (value.is(Op::Number)) {
    const auto machine = value.number().to_machine();
    return shape_only ? unknown(value.sort()) : machine ? word(value.sort(), *machine) : none;
  }
  const Ref result = node(value.constructor());
  for (Ref i = 0; i < value.arguments().size(); ++i) {
    const Ref field = from_term(value[i], shape_only);
    if (field == none) return none;
    initialise(cells_[result].target + i, field);
  }
  return result;
}

Term Store::to_term(Ref ref, const std::function<Term(Ref)>& unknown) const {
  ref = resolve(ref);
  const Cell& cell = cells_[ref];
  if (cell.kind == Cell::Kind::Unbound) return unknown(ref);
  if (cell.kind == Cell::Kind::Word) {
    return cell.sort.is_bool() ? boolean(cell.word != 0) : number(cell.word);
  }
  Terms fields;
  fields.reserve(cell.constructor->fields.size());
  for (Ref i = 0; i < cell.constructor->fields.size(); ++i) {
    fields.push_back(to_term(cell.target + i, unknown));
  }
  return construct(*cell.constructor, std::move(fields));
}

bool Store::unify(Ref a, Ref b) {
  a = resolve(a);
  b = resolve(b);
  if (a == b) return true;
  if (is_unbound(b) && (!is_unbound(a) || b > a)) std::swap(a, b);
  if (is_unbound(a)) {
    constexpr int most_cells = 50'000;
    int fuel = most_cells;
    if (cells_[a].sort.is_recursive() && occurs(a, b, fuel)) return false;
    cells_searched += most_cells - fuel;
    bind(a, b);
    return true;
  }
  if (cells_[a].kind == Cell::Kind::Word) return cells_[a].word == cells_[b].word;
  if (cells_[a].constructor != cells_[b].constructor) return false;
  for (Ref i = 0; i < cells_[a].constructor->fields.size(); ++i) {
    if (!unify(cells_[a].target + i, cells_[b].target + i)) return false;
  }
  return true;
}

// A value too big to look through counts as cyclic: the run is given up.
bool Store::occurs(Ref cell, Ref within, int& fuel) const {
  within = resolve(within);
  if (within == cell || --fuel < 0) return true;
  const Cell& outer = cells_[within];
  if (outer.kind != Cell::Kind::Node) return false;
  for (Ref i = 0; i < outer.constructor->fields.size(); ++i) {
    if (outer.constructor->fields[i].sort.is_data() && occurs(cell, outer.target + i, fuel))
      return true;
  }
  return false;
}

std::optional<bool> Store::compare(Ref a, Ref b, std::vector<Ref>& blockers) const {
  a = resolve(a);
  b = resolve(b);
  if (a == b) return true;
  if (is_unbound(a) || is_unbound(b)) {
    if (is_unbound(a)) blockers.push_back(a);
    if (is_unbound(b)) blockers.push_back(b);
    return std::nullopt;
  }
  if (cells_[a].kind == Cell::Kind::Word) return cells_[a].word == cells_[b].word;
  if (cells_[a].constructor != cells_[b].constructor) return false;
  std::optional<bool> result = true;
  for (Ref i = 0; i < cells_[a].constructor->fields.size(); ++i) {
    const auto same = compare(cells_[a].target + i, cells_[b].target + i, blockers);
    if (same == false) return false;
    if (!same) result.reset();
  }
  return result;
}

void Store::watch(Ref cell, std::uint32_t constraint) {
  for (Ref next = cells_[cell].watchers; next != none; next = watchers_[next].next) {
    if (watchers_[next].constraint == constraint) return;
  }
  trail_.push_back({cell, cells_[cell].watchers});
  watchers_.push_back({constraint, cells_[cell].watchers});
  cells_[cell].watchers = static_cast<Ref>(watchers_.size() - 1);
}

void Store::bind(Ref cell, Ref value) {
  Cell& bound = cells_[cell];
  trail_.push_back({cell, bound.watchers});
  for (Ref next = bound.watchers; next != none; next = watchers_[next].next) {
    woken.push_back(watchers_[next].constraint);
  }
  bound.kind = Cell::Kind::Link;
  bound.target = value;
}

void Store::undo(const Mark& mark) {
  for (; trail_.size() > mark.trail; trail_.pop_back()) {
    Cell& cell = cells_[trail_.back().cell];
    cell.kind = Cell::Kind::Unbound;
    cell.watchers = trail_.back().watchers;
  }
  cells_.resize(mark.cells);
  watchers_.resize(mark.watchers);
  woken.clear();
}

}  // namespace mlverify::solver
