#include "solver/search/sample/constraints.hpp"

#include <algorithm>

namespace mlverify::solver {
namespace {

// Numbers stay below this, so that a sum or a checked product of two never overflows unseen.
constexpr std::int64_t largest = std::int64_t{1} << 61U;

std::optional<std::int64_t> bounded(std::optional<std::int64_t> value) {
  return value && -largest < *value && *value < largest ? value : std::nullopt;
}

std::optional<std::int64_t> times(std::int64_t a, std::int64_t b) {
  std::int64_t product = 0;
  return __builtin_mul_overflow(a, b, &product) ? std::nullopt : bounded(product);
}

}  // namespace

bool Constraints::post(const Term& formula, Ref frame) {
  blockers_.clear();
  if (const std::optional<bool> decided = enforce(formula, frame)) return *decided;
  pending_.push_back({&formula, frame});
  for (const Ref cell : blockers_) {
    if (store.is_unbound(cell)) store.watch(cell, pending_.size() - 1);
  }
  return true;
}

bool Constraints::propagate() {
  while (!store.woken.empty()) {
    const std::uint32_t index = store.woken.back();
    store.woken.pop_back();
    if (pending_[index].done) continue;
    blockers_.clear();
    const std::optional<bool> decided = enforce(*pending_[index].formula, pending_[index].frame);
    if (decided == false) return false;
    if (decided) {
      pending_[index].done = true;
      finished_.push_back(index);
      continue;
    }
    for (const Ref cell : blockers_) {
      if (store.is_unbound(cell)) store.watch(cell, index);
    }
  }
  return true;
}

std::optional<bool> Constraints::enforce(const Term& formula, Ref frame) {
  if (formula.is(Op::Equal)) return enforce_equation(formula, frame);
  if (formula.is(Op::Or)) {  // the last alternative that is still open must hold
    const Term* open = nullptr;
    int open_count = 0;
    for (const Term& alternative : formula.arguments()) {
      const auto truth = word(alternative, frame);
      if (truth == 1) return true;
      if (!truth && ++open_count == 1) open = &alternative;
    }
    if (open_count == 0) return false;
    return open_count == 1 ? enforce(*open, frame) : std::nullopt;
  }
  const auto truth = word(formula, frame);
  return truth ? std::optional(*truth != 0) : std::nullopt;
}

std::optional<bool> Constraints::enforce_equation(const Term& equation, Ref frame) {
  if (!equation[0].sort().is_int()) {
    const Ref a = build(equation[0], frame);
    const Ref b = build(equation[1], frame);
    return a == Store::none || b == Store::none ? std::nullopt : std::optional(store.unify(a, b));
  }
  if (!linearise(equation, frame)) return std::nullopt;
  const auto& [constant, unknowns] = linear_;
  if (unknowns.empty()) return constant == 0;
  const auto [cell, factor] = unknowns[0];
  if (unknowns.size() == 1) {
    return constant % factor == 0 &&
           store.unify(cell, store.word(Sort::integer(), -constant / factor));
  }
  if (unknowns.size() == 2 && constant == 0 && factor == -unknowns[1].second) {
    return store.unify(cell, unknowns[1].first);
  }
  return std::nullopt;
}

bool Constraints::linearise(const Term& comparison, Ref frame) {
  linear_.constant = 0;
  linear_.unknowns.clear();
  const bool left = add_linear(comparison[0], 1, frame);
  const bool right = add_linear(comparison[1], -1, frame);
  std::erase_if(linear_.unknowns, [](const auto& unknown) { return unknown.second == 0; });
  return left && right;
}

bool Constraints::add_linear(const Term& term, std::int64_t factor, Ref frame) {
  if (term.is(Op::Add)) {
    bool linear = true;
    for (const Term& summand : term.arguments())
      linear = add_linear(summand, factor, frame) && linear;
    return linear;
  }
  if (term.is(Op::Multiply) && term[0].is(Op::Number)) {
    const auto coefficient = word(term[0], frame);
    const auto scaled = coefficient ? times(factor, *coefficient) : std::nullopt;
    return scaled && add_linear(term[1], *scaled, frame);
  }
  if (const auto value = word(term, frame)) {
    const auto scaled = times(factor, *value);
    const auto total = scaled ? bounded(linear_.constant + *scaled) : std::nullopt;
    linear_.constant = total.value_or(0);
    return total.has_value();
  }
  if (!term.is(Op::Variable)) return false;
  const Ref cell = store.resolve(frame + term.index());
  const auto same = std::ranges::find(linear_.unknowns, cell, &std::pair<Ref, std::int64_t>::first);
  if (same == linear_.unknowns.end()) {
    linear_.unknowns.emplace_back(cell, factor);
  } else {
    same->second += factor;
  }
  return store.is_unbound(cell);
}

Constraints::Ref Constraints::build(const Term& term, Ref frame) {
  switch (term.op()) {
    case Op::Variable: return store.resolve(frame + term.index());
    case Op::Construct: {
      const Ref node = store.node(term.constructor());
      for (Ref i = 0; i < term.arguments().size(); ++i) {
        const Ref field = build(term[i], frame);
        if (field == Store::none) return field;
        store.initialise(store[node].target + i, field);
      }
      return node;
    }
    case Op::Select: {
      const Ref subject = build(term[0], frame);
      if (subject == Store::none) return subject;
      if (store.is_unbound(subject)) blockers_.push_back(subject);
      if (store[subject].constructor != &term.constructor()) return Store::none;
      return store.resolve(store[subject].target + term.index());
    }
    case Op::Ite: {
      const auto condition = word(term[0], frame);
      return condition ? build(term[*condition != 0 ? 1 : 2], frame) : Store::none;
    }
    default: {
      const auto value = word(term, frame);
      return value ? store.word(term.sort(), *value) : Store::none;
    }
  }
}

std::optional<std::int64_t> Constraints::word(const Term& term, Ref frame) {
  switch (term.op()) {
    case Op::Number: return bounded(term.number().to_machine());
    case Op::Boolean: return term.is_true();
    case Op::Variable:
    case Op::Select:
    case Op::Ite:
    case Op::Is: {
      const Ref cell = build(term.is(Op::Is) ? term[0] : term, frame);
      if (cell == Store::none) return std::nullopt;
      if (!store.is_unbound(cell)) {
        return term.is(Op::Is) ? store[cell].constructor == &term.constructor()
                               : bounded(store[cell].word);
      }
      blockers_.push_back(cell);
      return std::nullopt;
    }
    case Op::Not: {
      const auto truth = word(term[0], frame);
      return truth ? std::optional<std::int64_t>(*truth == 0) : std::nullopt;
    }
    case Op::And:
    case Op::Or: {
      std::optional<std::int64_t> result = term.is(Op::And);
      for (const Term& part : term.arguments()) {
        const auto truth = word(part, frame);
        if (truth && *truth != term.is(Op::And)) return truth;
        if (!truth) result.reset();
      }
      return result;
    }
    case Op::Equal: {
      const Ref a = build(term[0], frame);
      const Ref b = build(term[1], frame);
      if (a == Store::none || b == Store::none) return std::nullopt;
      const auto same = store.compare(a, b, blockers_);
      return same ? std::optional<std::int64_t>(*same) : std::nullopt;
    }
    default: return arithmetic(term, frame);
  }
}

std::optional<std::int64_t> Constraints::arithmetic(const Term& term, Ref frame) {
  if (term.op() > Op::Modulo) return std::nullopt;
  auto result = word(term[0], frame);
  for (std::size_t i = 1; i < term.arguments().size(); ++i) {
    const auto next = word(term[i], frame);
    if (!result || !next || (term.op() >= Op::Divide && *next == 0)) {
      result.reset();
      continue;
    }
    switch (term.op()) {
      case Op::LessEqual: result = *result <= *next; break;
      case Op::Add: result = bounded(*result + *next); break;
      case Op::Multiply: result = times(*result, *next); break;
      case Op::Divide: result = (Integer(*result) / *next).to_machine(); break;
      default: result = (Integer(*result) % *next).to_machine();
    }
  }
  return result;
}

std::optional<Constraints::Blocker> Constraints::first_blocker() {
  std::optional<Blocker> best;
  for (const auto& [formula, frame, done] : pending_) {
    if (done) continue;
    blockers_.clear();
    word(*formula, frame);
    if (blockers_.empty()) return Blocker{Store::none, std::nullopt};
    if (!best) best = Blocker{*std::ranges::min_element(blockers_), std::nullopt};
    const Term& atom = formula->is(Op::Not) ? (*formula)[0] : *formula;
    const bool compares = atom.is(Op::LessEqual) || (atom.is(Op::Equal) && atom[0].sort().is_int());
    if (compares && linearise(atom, frame) && linear_.unknowns.size() == 1) {
      return Blocker{linear_.unknowns[0].first, -linear_.constant / linear_.unknowns[0].second};
    }
  }
  return best;
}

void Constraints::undo(const Mark& mark) {
  for (; finished_.size() > mark.finished; finished_.pop_back()) {
    pending_[finished_.back()].done = false;
  }
  pending_.resize(mark.pending);
  store.undo(mark.store);
}

}  // namespace mlverify::solver
