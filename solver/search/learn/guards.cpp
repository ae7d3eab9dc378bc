#include "solver/search/learn/guards.hpp"

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_pairs = 160;
constexpr std::size_t least_support_of_a_pair = 3;

/// Whether two guards together pick out enough samples, and fewer than either does.
bool overlap(const Guard& a, const Guard& b, const RowSet& samples) {
  return (a.rows & b.rows & samples).size() >= least_support_of_a_pair &&
         !(a.rows & samples).within(b.rows) && !(b.rows & samples).within(a.rows);
}

}  // namespace

bool tests_a_constructor(const Term& literal) {
  const Term& atom = literal.is(Op::Not) ? literal[0] : literal;
  return atom.is(Op::Is) || (atom.is(Op::Equal) && atom[1].is(Op::Construct));
}

bool go_together(const Term& a, const Term& b) {
  if (tests_a_constructor(a) && tests_a_constructor(b)) return true;
  if (!a.is(Op::LessEqual) || !b.is(Op::LessEqual)) return false;
  const auto is_between = [](const Term& low, const Term& high) {
    return low[0].is_value() && !low[1].is(Op::Length) && contains(high[0], low[1]);
  };
  return is_between(a, b) || is_between(b, a);
}

std::vector<Guard> GuardFinder::next(
    int depth, const std::vector<Literal>& literals, const Table& table, const RowSet& open,
    const std::function<bool(const Term&, const Term&)>& may_pair) {
  const RowSet& samples = table.sample_rows();
  const auto is_new = [&](const RowSet& rows) {
    return rows.meets(open) && groups_.insert(rows & (samples | open)).second;
  };
  if (depth == 0) {
    const RowSet all = samples | table.miss_rows();
    return is_new(all) ? std::vector<Guard>{{boolean(true), all}} : std::vector<Guard>{};
  }
  if (depth == 1) {
    for (const auto& [feature, true_on, false_on] : literals) {
      const bool splits = feature.is_guard && true_on.meets(samples) && !samples.within(true_on);
      if (splits && is_new(true_on)) singles_.push_back({feature.formula, true_on});
    }
    return singles_;
  }
  std::vector<Guard> pairs;
  for (std::size_t i = 0; i < singles_.size(); ++i) {
    for (std::size_t j = 0; j < i && pairs.size() < most_pairs; ++j) {
      const Guard& a = singles_[j];
      const Guard& b = singles_[i];
      if (overlap(a, b, samples) && may_pair(a.formula, b.formula) && is_new(a.rows & b.rows)) {
        pairs.push_back({conjunction({a.formula, b.formula}), a.rows & b.rows});
      }
    }
  }
  return pairs;
}

}  // namespace mlverify::solver
