#include "solver/deduce/smt/simplifier.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"

namespace mlverify::solver {
namespace {

constexpr int most_passes = 24;

bool is_literal(const Term& formula) {
  const Term& atom = formula.is(Op::Not) ? formula[0] : formula;
  return !atom.is(Op::And) && !atom.is(Op::Or) && !atom.is(Op::Ite);
}

/// The theory is slow to see through a call that is known to be a concatenation.
std::optional<std::size_t> call_to_spell_out(const Term& fact) {
  for (const std::size_t side : {0, 1}) {
    if (fact.is(Op::Equal) && fact[side].is(Op::Call) && fact[1 - side].is(Op::Append) &&
        !contains(fact[1 - side], fact[side]))
      return side;
  }
  return std::nullopt;
}

/// A fact simplifies only those after it, so conditions and atoms come before what they unfold.
std::size_t urgency(const Term& fact) {
  if (!is_literal(fact)) return SIZE_MAX;
  if (fact.is(Op::Holds)) return fact.weight();
  if (side_to_expand(fact) || call_to_spell_out(fact)) return SIZE_MAX - 2;
  return contains(fact, Op::Call) ? SIZE_MAX - 1 : 0;
}

/// The empty list or zero, if the fact bounds the Length or Size of a variable by nothing.
Term emptied(const Term& fact) {
  if ((!fact.is(Op::Equal) && !fact.is(Op::LessEqual)) || fact[1] != number(0)) return {};
  const bool is_magnitude =
      fact[0].is(Op::Length) || (fact[0].is(Op::Size) && fact[0][0].sort().is_natural());
  return is_magnitude ? nil(fact[0][0].sort()) : Term();
}

}  // namespace

std::optional<std::size_t> side_to_expand(const Term& fact) {
  if (!fact.is(Op::Equal) || !fact[0].sort().is_data()) return std::nullopt;
  if (fact[0].is(Op::Call) && fact[0].sort().is_record() && fact[1].is(Op::Construct) &&
      !contains(fact[1], fact[0]))
    return 0;
  for (const std::size_t side : {0, 1}) {
    const Term& call = fact[side];
    const auto is_joined = [&](const Term& part) {
      return part.is(Op::Append) && !contains(fact[1 - side], part);
    };
    const bool is_spelled_out =
        call.is(Op::Take) && call[0].is(Op::Add) && !contains(fact[1 - side], call);
    const bool is_in_steps = call.is(Op::Call) && fact[1 - side].symbol() == call.symbol();
    if ((fact[1 - side].is(Op::Append) || is_in_steps) &&
        (is_spelled_out || (call.is(Op::Call) && std::ranges::any_of(call.arguments(), is_joined))))
      return side;
  }
  return std::nullopt;
}

bool is_output_of(const Term& atom, const Term& part) {
  return atom.is(Op::Holds) && part.is(Op::Call) && part.predicate() == atom.predicate() &&
         atom[part.index()] == part;
}

bool needs_laws(const Symbol& symbol) {
  if (symbol.op == Op::Multiply) return symbol.index == 1;
  return symbol.op == Op::Divide || symbol.op == Op::Modulo || symbol.op >= Op::Append;
}

Term apply_with_law(const Symbol& symbol, const Terms& arguments, Terms& laws) {
  Term result = solver::apply(symbol, arguments);
  if (needs_laws(symbol) && (result.symbol() != symbol || result.arguments() != arguments)) {
    laws.push_back(equal(Term(symbol, arguments), result));
  }
  return result;
}

Terms Simplifier::absorb(Terms facts, const std::function<bool(const Term&)>& fixed) {
  const TermMap<Term> known_before = known_;
  for (int pass = 0; pass < most_passes; ++pass) {
    known_ = known_before;
    rewritten_.clear();
    std::ranges::stable_sort(facts, {}, urgency);
    Terms remaining;
    std::ptrdiff_t found = 0;
    for (const Term& fact : facts) {
      for (Terms parts = conjuncts(rewrite(fact)); const Term& unsplit : parts) {
        const Term part = parts.size() > 1 ? rewrite(unsplit) : unsplit;
        if (part.is_false()) return {part};
        if (part.is_true()) continue;
        rewritten_.clear();
        if (solve(part, fixed)) continue;
        if (const Term equation = tightened(part); equation && solve(equation, fixed)) continue;
        remember(part);
        // What has just come to light may decide the calls in the facts before it.
        remaining.insert(
            is_literal(part) && !is_literal(fact) ? remaining.begin() + found++ : remaining.end(),
            part);
      }
    }
    if (remaining == facts) break;
    facts = std::move(remaining);
  }
  return facts;
}

/// `a = b` for `a <= b` if `b <= a` is known, as in the last branch of a search; else null.
Term Simplifier::tightened(const Term& fact) const {
  if (!fact.is(Op::LessEqual)) return {};
  const auto converse = known_.find(less_equal(fact[1], fact[0]));
  return converse != known_.end() && converse->second.is_true() ? equal(fact[0], fact[1]) : Term();
}

/// What is known of a term may be older than the solutions of its variables, so a rewritten term
/// can still have those.
bool Simplifier::depends_on(const Term& term, const Term& unknown) const {
  return std::ranges::any_of(variables_of(term), [&](const Term& part) {
    const auto solution = solved_.find(part);
    return part == unknown || (solution != solved_.end() && depends_on(solution->second, unknown));
  });
}

bool Simplifier::solve(const Term& fact, const std::function<bool(const Term&)>& fixed) {
  const auto bind = [&](const Term& unknown, const Term& value) {
    if (!unknown.is(Op::Variable) || !value || (fixed && fixed(unknown))) return false;
    return !depends_on(value, unknown) && solved_.emplace(unknown, value).second;
  };
  if (const Term empty = emptied(fact); empty && bind(fact[0][0], empty)) {
    laws_->push_back(implication(fact, equal(fact[0][0], empty)));
    return true;
  }
  if (fact.is(Op::Not)) return bind(fact[0], boolean(false));
  if (!fact.is(Op::Equal)) return bind(fact, boolean(true));
  if (!fact[0].sort().is_int()) return bind(fact[1], fact[0]) || bind(fact[0], fact[1]);

  const Polynomial parts = difference(fact[0], fact[1]);
  for (std::size_t i = parts.summands.size(); i-- > 0;) {
    const Term& unknown = parts.summands[i].monomial;
    if (unknown.is(Op::Variable) && bind(unknown, solve_for(unknown, fact))) return true;
    if (!unknown.is(Op::Size) || !unknown[0].sort().is_natural()) continue;
    const Term value = solve_for(unknown, fact);
    if (!value || !evidently_nonnegative(value)) continue;
    const Term solution = apply_with_law({Op::Natural, unknown[0].sort()}, {value}, *laws_);
    if (bind(unknown[0], solution)) {
      laws_->push_back(implication(fact, equal(unknown[0], solution)));
      return true;
    }
  }
  return false;
}

void Simplifier::remember(const Term& fact) {
  if (fact.is(Op::Equal) && (fact[1].is(Op::Construct) || fact[1].is(Op::Number)) &&
      !fact[0].is(Op::Add) && !fact[0].is(Op::Multiply) && !contains(fact[1], fact[0])) {
    known_.emplace(fact[0], fact[1]);
  }
  std::optional<std::size_t> side = side_to_expand(fact);
  if (!side && !unfolder_) side = call_to_spell_out(fact);  // else a lemma may yet match the call
  if (side) known_.emplace(fact[*side], fact[1 - *side]);
  known_.emplace(fact, boolean(true));
  known_.emplace(negation(fact), boolean(false));
}

Term Simplifier::decide(const Term& condition) {
  Term simple = rewrite(condition);
  const Term& atom = simple.is(Op::Not) ? simple[0] : simple;
  if (!atom.is(Op::LessEqual) && !(atom.is(Op::Equal) && atom[0].sort().is_int())) return simple;
  const Term gap = atom[1] - atom[0];
  const Term one = number(1);
  if (is_nonnegative(number(0) - gap - one)) return boolean(simple.is(Op::Not));
  if (!is_nonnegative(atom.is(Op::Equal) ? gap - one : gap)) return simple;
  return boolean(atom.is(Op::LessEqual) || simple.is(Op::Not));
}

bool Simplifier::is_nonnegative(const Term& term, bool is_first_bound) {
  const auto exceeds = [&](const Term& bound) {
    if (!evidently_nonnegative(term - bound)) return false;
    laws_->push_back(less_equal(bound, term));
    return true;
  };
  if (exceeds(number(0))) return true;
  const Polynomial parts = polynomial(term);
  if (parts.summands.empty()) return false;
  const Term& unknown = parts.summands.front().monomial;
  Terms bounds;
  for (const auto& [fact, value] : known_) {
    if (!fact.is(Op::LessEqual) || !value.is_true() || !contains(fact, unknown)) continue;
    const auto tight = known_.find(equal(fact[0], fact[1]));
    const bool is_strict = tight != known_.end() && tight->second.is_false();
    bounds.push_back(fact[1] - fact[0] - number(is_strict ? 1 : 0));
  }
  std::sort(bounds.begin(), bounds.end());
  return std::ranges::any_of(bounds, exceeds) ||
         (is_first_bound && parts.summands.size() == 2 &&
          std::ranges::any_of(bounds, [&](const Term& bound) {
            return !contains(term - bound, unknown) && is_nonnegative(term - bound, false);
          }));
}

Term Simplifier::rewrite(const Term& term) {
  if (term.is_value()) return term;
  if (term.is(Op::Variable)) {
    if (const auto found = solved_.find(term); found != solved_.end()) {
      return rewrite(found->second);
    }
    const auto found = known_.find(term);
    return found == known_.end() ? term : found->second;
  }
  if (const auto found = rewritten_.find(term); found != rewritten_.end()) return found->second;
  Term result = rewrite_application(term);
  rewritten_.emplace(term, result);
  return result;
}

Term Simplifier::rewrite_arguments(const Term& term) {
  Terms arguments;
  for (const Term& argument : term.arguments()) arguments.push_back(rewrite_in(term, argument));
  return {term.symbol(), std::move(arguments)};
}

/// An atom that says that a call returns keeps that call, so that it has but one form.
Term Simplifier::rewrite_in(const Term& term, const Term& argument) {
  return is_output_of(term, argument) ? rewrite_arguments(argument) : rewrite(argument);
}

Term Simplifier::rewrite_application(const Term& term) {
  Terms arguments;
  arguments.reserve(term.arguments().size());
  for (const Term& argument : term.arguments()) {
    const bool is_condition = unfolder_ && term.is(Op::Ite) && arguments.empty();
    arguments.push_back(is_condition ? decide(argument) : rewrite_in(term, argument));
    const Term& latest = arguments.back();
    if (!latest.is(Op::Boolean)) continue;
    if (term.is(Op::Ite) && arguments.size() == 1) {
      return rewrite(term[latest.is_true() ? 1 : 2]);
    }
    if (term.is(latest.is_true() ? Op::Or : Op::And)) return latest;
  }
  if (is_nonlinear(term) && arguments != term.arguments())
    laws_->push_back({{Op::Equal, Sort::boolean()}, {term, Term(term.symbol(), arguments)}});
  Term result =
      arguments == term.arguments() ? term : apply_with_law(term.symbol(), arguments, *laws_);
  if (unfolder_ && (result.is(Op::Call) || result.is(Op::Holds))) {
    if (Term unfolded = unfolder_(result, *this)) return unfolded;
  }
  if (unfolder_ && result.is(Op::LessEqual)) {  // lemmas are guessed from what is left, so tidy it
    for (const Term& truth : {result, negation(result)}) {
      if (!evidently_nonnegative(truth[1] - truth[0])) continue;
      laws_->push_back(truth);
      return boolean(truth == result);
    }
  }
  const auto found = known_.find(result);
  return found == known_.end() ? result : found->second;
}

}  // namespace mlverify::solver
