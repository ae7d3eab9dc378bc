#include "solver/search/learn/cover.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/learn/guards.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_picks_at_once = 10;
constexpr std::size_t misses_for_each_special_case = 30;

/// A fact that says more than the near misses can show. With equal lengths, one inclusion of
/// multisets excludes as much as their equality does, but the prover cannot tell that. And `a = b`
/// excludes nearly as much as that both are empty.
bool is_vital(const Group& group, const Fact& fact, const RowSet& excludes) {
  if (!fact.formula.is(Op::Equal)) return false;
  if (fact.view == View::Bags) return group.vocabulary.element && group.guard.is_true();
  return fact.view == View::Words && group.effort == Effort::Patterns &&
         fact.formula[1].is_value() && excludes.size() > 0;
}

bool is_vital(const Candidate& candidate) {
  return is_vital(candidate.group, candidate.fact, candidate.excludes);
}

/// A guard other than one flag, one pattern, or one condition on the arbitrary element.
bool is_special_case(const Group& group) {
  const Term& element = group.vocabulary.element;
  if (group.guard.is(Op::And)) return true;
  return group.guard.weight() > 2 && !tests_a_constructor(group.guard) &&
         !(element && contains(group.guard, element));
}

/// Short facts are cheap, equations more so, and so are those that many samples support.
double cost_of(const Candidate& candidate) {
  const auto& [group, fact, excludes] = candidate;
  const double support = static_cast<double>(group.rows.size()) /
                         static_cast<double>(group.table.sample_rows().size() + 1);
  const auto weight = static_cast<double>(group.guard.weight() + fact.formula.weight());
  return 24 + weight - 8 * support - (fact.formula.is(Op::Equal) ? 6 : 0);
}

/// Facts about lengths follow from those about elements, but not by the prover's laws.
bool can_stand_in_for(const Candidate& other, const Candidate& candidate) {
  return &other != &candidate &&
         (candidate.group.vocabulary.element || !other.group.vocabulary.element);
}

}  // namespace

Cover::Cover(std::size_t misses, const TermSet& rejected) : rejected_(rejected), allowed_(misses) {
  for (std::size_t i = 0; i < misses; ++i) allowed_.insert(i);
}

void Cover::offer(const Group& group, Fact fact, RowSet excludes) {
  // A special case that explains next to nothing is seldom of use, and often false.
  const std::size_t least =
      1 + (is_special_case(group) ? allowed_.size() / misses_for_each_special_case : 0);
  if ((excludes & allowed_).size() < least && !is_vital(group, fact, excludes)) return;
  waiting_.push_back(
      &candidates_.emplace_back(Candidate{group, std::move(fact), std::move(excludes)}));
}

double Cover::merit(const Candidate& candidate) const {
  const std::size_t gain = (candidate.excludes & allowed_).size() + (is_vital(candidate) ? 1 : 0);
  return static_cast<double>(gain) / cost_of(candidate);
}

void Cover::choose(const std::function<bool(const Candidate&)>& is_eligible) {
  const auto rank = [&](const Candidate* c) { return is_eligible(*c) ? merit(*c) : 0.0; };
  for (std::size_t picks = 0; picks < most_picks_at_once && !waiting_.empty();) {
    const Candidate* best = *std::ranges::max_element(waiting_, {}, rank);
    if (rank(best) == 0) break;
    const Term claim = claim_of({{}, best->group.guard, best->fact.formula});
    if (!rejected_.contains(claim) && claims_.insert(claim).second) {
      allowed_ = allowed_ - best->excludes;
      chosen_.push_back(best);
      ++picks;
    }
    std::erase_if(waiting_, [&](const Candidate* c) {
      return c == best || (!c->excludes.meets(allowed_) && !is_vital(*c));
    });
  }
}

std::vector<const Candidate*> Cover::chosen() const {
  std::vector<const Candidate*> kept = chosen_;
  for (const Candidate* candidate : chosen_) {
    const bool is_plain_equation =
        candidate->group.guard.is_true() && candidate->fact.formula.is(Op::Equal);
    RowSet own = candidate->excludes;
    for (const Candidate* other : kept) {
      if (can_stand_in_for(*other, *candidate)) own = own - other->excludes;
    }
    if (own.size() == 0 && !is_plain_equation && !is_vital(*candidate)) std::erase(kept, candidate);
  }
  return kept;
}

}  // namespace mlverify::solver
