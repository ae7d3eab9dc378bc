#include "solver/deduce/smt/theory.hpp"

#include <algorithm>
#include <utility>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/smt/example.hpp"
#include "solver/deduce/smt/products.hpp"
#include "solver/deduce/smt/word_equations.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_terms = 6000;  // past this, word equations are being split without end

Laws sortedness_laws(const Terms& terms) {
  Laws laws;
  for (const Term& claim : terms) {
    if (!claim.is(Op::Sorted) || claim[0].is(Op::Construct) || claim[0].is(Op::Append)) continue;
    const Term& list = claim[0].is(Op::Reverse) ? claim[0][0] : claim[0];
    for (const Term& term : terms) {
      if (term.is(Op::Count) && term[1] == list) laws.add("sorted_bounds", {term[0], claim[0]});
    }
  }
  return laws;
}

}  // namespace

void Theory::assume_law(std::string_view name, Terms values) {
  Laws& laws = levels_.back().laws;
  laws.add(name, std::move(values));
  assume(laws.formulas.back());
}

Laws Theory::laws() const {
  Laws all;
  for (const Level& level : levels_) {
    std::ranges::copy(level.laws.formulas, std::back_inserter(all.formulas));
    std::ranges::copy(level.laws.named, std::back_inserter(all.named));
  }
  return all;
}

GroundSolver& Theory::ground() {
  if (!solver_) solver_ = std::make_unique<GroundSolver>();
  return *solver_;
}

Terms Theory::facts() {
  simplify_pending();
  return gather(&Level::facts);
}

Answer Theory::check_briefly(int most_rounds) {
  simplify_pending();
  if (levels_.back().contradictory) return Answer::Unsat;
  send_facts();
  send_laws(sortedness_laws(gather(&Level::terms)), levels_.back());
  for (int round = 1; terms_.size() < most_terms; ++round) {
    ++smt_checks_;
    terms_checked_ += terms_.size();
    const Answer answer = solver_->check();
    is_cut_short_ = answer == Answer::Sat && round == most_rounds;
    if (answer != Answer::Sat || is_cut_short_ || !refine()) return answer;
  }
  return Answer::Unknown;
}

Answer Theory::check(int most_rounds) {
  const Answer answer = check_briefly(most_rounds);
  return answer == Answer::Sat && is_cut_short_ ? Answer::Unknown : answer;
}

std::uint64_t Theory::work() const {
  return solver_ ? 100 * smt_checks_ + 3 * terms_checked_ + solver_->work() / 3 : 0;
}

bool Theory::refine() {
  const Terms terms = gather(&Level::terms);
  WordEquations words(terms, *solver_);
  Laws laws = words.normalising_laws();
  const Terms facts = gather(&Level::facts);
  for (const Term& fact : facts) words.add_laws_for_fronts(fact, laws);
  add_product_laws(terms, facts, *solver_, laws);
  Level& level = levels_.back();
  if (!send_laws(std::move(laws), level) && !send_laws(words.splitting_laws(), level)) return false;
  send_laws(sortedness_laws(gather(&Level::terms)), level);
  return true;
}

Terms Theory::example(const Terms& terms) {
  Terms wanted;
  for (const Term& term : terms) wanted.push_back(simplified(term));
  return example_values(wanted, gather(&Level::terms), *solver_);
}

Term Theory::simplified(const Term& term) {
  simplify_pending();
  return levels_.back().simplifier.rewrite(term);
}

void Theory::push() {
  simplify_pending();
  levels_.push_back({levels_.back().simplifier, levels_.back().contradictory});
}

void Theory::pop() {
  const Level& level = levels_.back();
  for (const Term& term : level.fixed) fixed_.erase(term);
  for (const Term& formula : level.formulas) formulas_.erase(formula);
  for (const Term& term : level.terms) terms_.erase(term);
  if (solver_levels_ == levels_.size()) {
    solver_->pop();
    --solver_levels_;
  }
  levels_.pop_back();
  pending_.clear();
  steps_.clear();
}

void Theory::simplify_pending() {
  Level& level = levels_.back();
  if (level.contradictory) pending_.clear();
  if (pending_.empty() && steps_.empty()) return;
  const Terms facts = level.simplifier.absorb(
      std::exchange(pending_, {}), [&](const Term& unknown) { return fixed_.contains(unknown); });
  level.contradictory = std::ranges::any_of(facts, &Term::is_false);
  level.facts.insert(level.facts.end(), facts.begin(), facts.end());
  std::ranges::copy(steps_, std::back_inserter(level.laws.formulas));
  steps_.clear();
  for (const Term& term : subterms(facts)) {
    if (term.is(Op::Variable) && fixed_.insert(term).second) level.fixed.push_back(term);
  }
}

void Theory::send_facts() {
  ground();
  for (std::size_t depth = solver_levels_; depth <= levels_.size(); ++depth) {
    if (depth > solver_levels_) {
      solver_->push();
      ++solver_levels_;
    }
    Level& level = levels_[depth - 1];
    const Terms fresh(level.facts.begin() + static_cast<std::ptrdiff_t>(level.facts_sent),
                      level.facts.end());
    level.facts_sent = level.facts.size();
    Laws laws;
    for (const Term& fact : fresh) send(fact, level, laws);
    for (const Term& term : subterms(fresh)) add_selector_laws(term, laws);
    send_laws(std::move(laws), level);
  }
}

bool Theory::send_laws(Laws laws, Level& level) {
  bool any_new = false;
  for (std::size_t next = 0; next < laws.formulas.size(); ++next) {
    const Term law = laws.formulas[next];
    if (!send(law, level, laws)) continue;
    level.laws.add(law);
    any_new = true;
  }
  if (any_new) std::ranges::move(laws.named, std::back_inserter(level.laws.named));
  return any_new;
}

bool Theory::send(const Term& formula, Level& level, Laws& further_laws) {
  if (formula.is_true() || !formulas_.insert(formula).second) return false;
  level.formulas.push_back(formula);
  solver_->add(formula);
  meet(formula, level, further_laws);
  return true;
}

void Theory::meet(const Term& term, Level& level, Laws& further_laws) {
  if (term.is(Op::Number) || !terms_.insert(term).second) return;
  for (const Term& argument : term.arguments()) meet(argument, level, further_laws);
  level.terms.push_back(term);
  add_term_laws(term, further_laws);

  const std::optional<Probe> own = probe_of(term);
  if (!own && !term.sort().is_data()) return;
  bool is_new = own.has_value();
  for (const Level& outer : levels_) {
    for (const Probe& probe : outer.probes) {
      if (probe.sort == term.sort()) add_probe_laws(probe, term, further_laws);
      is_new = is_new && probe != own;
    }
  }
  if (!is_new) return;
  level.probes.push_back(*own);
  for (const Term& earlier : gather(&Level::terms)) {
    if (earlier.sort() == own->sort) add_probe_laws(*own, earlier, further_laws);
  }
}

Terms Theory::gather(Terms Level::*part) const {
  Terms all;
  for (const Level& level : levels_)
    all.insert(all.end(), (level.*part).begin(), (level.*part).end());
  return all;
}

}  // namespace mlverify::solver
