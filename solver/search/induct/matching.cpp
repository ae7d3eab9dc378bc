// Matching modulo the equations of a case, as in Simplify's E-matching, and modulo the laws of
// concatenation and addition, which the builders' normal forms would else hide. A trigger should be
// rare enough not to flood a case, and is best the call that the lemma explains.
#include "solver/search/induct/matching.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"

namespace mlverify::solver {
namespace {

using Matches = std::vector<Terms>;

class Matcher {
 public:
  explicit Matcher(const Ground& ground) : ground_(ground) {}

  [[nodiscard]] Matches match(const Term& pattern, const Term& term, Terms values) const {
    if (pattern.is(Op::Variable) && !values[pattern.index()]) {
      values[pattern.index()] = term;
      return {values};
    }
    if (is_bound(pattern, values)) {
      const Term image = substitute(pattern, values);
      const bool same = image == term || std::ranges::count(equals_of(term), image) > 0;
      // Whether a call or a sum equals a term is for the theory to say.
      const bool may_be_same =
          is_application(pattern) || (pattern.is(Op::Add) && contains(term, Op::Divide));
      return same || may_be_same ? Matches{values} : Matches{};
    }
    Matches found = match_root(pattern, term, values);
    for (const Term& other : equals_of(term)) join(found, match_root(pattern, other, values));
    return found;
  }

  [[nodiscard]] Matches match_arguments(const Term& pattern, const Term& term,
                                        const Terms& values) const {
    if (pattern.symbol() != term.symbol() || pattern.arguments().size() != term.arguments().size())
      return {};
    Matches partial{values};
    for (std::size_t i = 0; i < term.arguments().size(); ++i) {
      if (pattern[i].sort() != term[i].sort()) return {};
      Matches next;
      for (const Terms& so_far : partial) join(next, match(pattern[i], term[i], so_far));
      partial = std::move(next);
    }
    return partial;
  }

  static void join(Matches& found, const Matches& more) {
    for (const Terms& values : more) {
      if (found.size() < budget::most_matches && std::ranges::count(found, values) == 0)
        found.push_back(values);
    }
  }

 private:
  [[nodiscard]] const Terms& equals_of(const Term& term) const {
    static const Terms none;
    const auto found = ground_.equals.find(term);
    return found == ground_.equals.end() ? none : found->second;
  }

  static bool is_bound(const Term& pattern, const Terms& values) {
    if (pattern.is(Op::Variable)) return static_cast<bool>(values[pattern.index()]);
    return std::ranges::all_of(pattern.arguments(),
                               [&](const Term& part) { return is_bound(part, values); });
  }

  [[nodiscard]] Matches match_root(const Term& pattern, const Term& term,
                                   const Terms& values) const {
    if (pattern.is(Op::Append)) return match_append(pattern, term, values);
    if (pattern.is(Op::Add)) return match_sum(pattern, term, values);
    if (pattern.is(Op::Reverse) && contains(term, Op::Reverse))
      return match(pattern[0], reverse(term), values);
    if (pattern.is(Op::Construct) && pattern.sort().is_record() && !term.is(Op::Construct))
      return match_arguments(pattern, expansion(pattern.constructor(), term), values);
    if (pattern.is(Op::Natural)) return match(pattern[0], size(term), values);
    if (pattern.is(Op::Size) && pattern[0].sort().is_natural() && !term.is(Op::Size)) {
      return evidently_nonnegative(term)
                 ? match(pattern[0], natural(pattern[0].sort(), term), values)
                 : Matches{};
    }
    return match_arguments(pattern, term, values);
  }

  [[nodiscard]] Matches match_both(const Term& first, const Term& front, const Term& second,
                                   const Term& back, const Terms& values) const {
    Matches found;
    for (const Terms& so_far : match(first, front, values))
      join(found, match(second, back, so_far));
    return found;
  }

  [[nodiscard]] Matches match_append(const Term& pattern, const Term& term,
                                     const Terms& values) const {
    const Segments segments = segments_of(term);
    Matches found;
    for (std::size_t cut = 1; cut <= segments.size(); ++cut) {
      // The whole word is a front only for a call, or for a variable that is known to be it, as in
      // `rotate (len a) (a @ b)`.
      if (cut == segments.size() && !is_bound(pattern[0], values) && !pattern[0].is(Op::Call))
        break;
      if (cut == 1 && segments[0].is_letter && !is_bound(pattern[0], values) && segments.size() > 2)
        continue;
      join(found, match_both(pattern[0], concatenation(term.sort(), std::span(segments).first(cut)),
                             pattern[1],
                             concatenation(term.sort(), std::span(segments).subspan(cut)), values));
    }
    return found;
  }

  [[nodiscard]] Matches match_sum(const Term& pattern, const Term& term,
                                  const Terms& values) const {
    Terms open;
    Term rest = term;
    for (const Term& summand : pattern.arguments()) {
      if (is_bound(summand, values)) {
        rest = rest - substitute(summand, values);
      } else {
        open.push_back(summand);
      }
    }
    if (open.size() == 1) return match(open[0], rest, values);
    Matches found;
    if (open.size() != 2 || !rest.is(Op::Add)) return found;
    for (const Term& summand : rest.arguments())
      join(found, match_both(open[0], summand, open[1], rest - summand, values));
    return found;
  }

  const Ground& ground_;
};

void add_outermost(const Term& term, Terms& found) {
  if (!is_application(term)) {
    for (const Term& part : term.arguments()) add_outermost(part, found);
  } else if (std::ranges::count(found, term) == 0) {
    found.push_back(term);
  }
}

Terms producers_in(const Term& observer) {
  Terms producers;
  for (const Term& argument : observer.arguments()) add_outermost(argument, producers);
  return producers;
}

/// Whether a call has all the variables of a formula, and no other is of the same function.
bool is_sole_call(const Term& call, const Term& formula) {
  return variables_of(call).size() == variables_of(formula).size() &&
         std::ranges::count(subterms({formula}), call.symbol(), &Term::symbol) == 1;
}

/// `first` and further patterns, until all the variables are bound; empty if that cannot be done.
Terms completed(const Term& first, const Terms& patterns, Terms unbound) {
  Terms trigger;
  const auto binds = [&](const Term& pattern) {
    return std::ranges::count_if(unbound,
                                 [&](const Term& unknown) { return contains(pattern, unknown); });
  };
  for (Term next = first; binds(next) > 0; next = *std::ranges::max_element(patterns, {}, binds)) {
    trigger.push_back(next);
    std::erase_if(unbound, [&](const Term& unknown) { return contains(next, unknown); });
  }
  return unbound.empty() ? trigger : Terms();
}

}  // namespace

Ground::Ground(const Terms& facts) : terms(subterms(facts)) {
  for (const Term& fact : facts) {
    for (const Term& way : fact.is(Op::Or) ? fact.arguments() : Terms{fact}) {
      for (const Term& literal : conjuncts(way)) {
        // Among several conclusions, only what a variable is: the others would match too much.
        if (!literal.is(Op::Equal) || (literal != way && !literal[0].is(Op::Variable))) continue;
        equals[literal[0]].push_back(literal[1]);
        equals[literal[1]].push_back(literal[0]);
      }
    }
  }
}

void Ground::include(const Terms& more) {
  terms.insert(terms.end(), more.begin(), more.end());
  terms = subterms(terms);
}

std::vector<Terms> matches(const Term& pattern, const Terms& values, const Ground& ground) {
  const Matcher matcher(ground);
  Matches found;
  for (const Term& term : ground.terms)
    Matcher::join(found, matcher.match_arguments(pattern, term, values));
  return found;
}

Terms counts_of_ends(const Terms& terms) {
  Terms counts;
  for (const Term& term : terms) {
    const bool is_an_end = term.is(Op::Last) || (term.is(Op::Select) && term[0].sort().is_list() &&
                                                 term.sort() != term[0].sort());
    if (is_an_end && term.sort().is_int() && has_application(term[0]) && !term[0].is(Op::Append))
      counts.push_back(count(term, term[0]));
  }
  return counts;
}

Term flat(const Term& term) {
  Terms holes;
  for (const Term& part : term.arguments()) holes.push_back(variable(holes.size(), part.sort()));
  return {term.symbol(), std::move(holes)};
}

bool is_flat(const Term& term) {
  return std::ranges::all_of(term.arguments(),
                             [](const Term& part) { return part.is(Op::Variable); });
}

Terms outermost_applications(const Term& formula) {
  Terms found;
  add_outermost(formula, found);
  return found;
}

std::vector<Terms> triggers_of(const Term& formula) {
  Terms patterns = outermost_applications(formula);
  // Where there are calls, the atoms only say that these are defined.
  if (!std::ranges::all_of(patterns, is_definedness)) std::erase_if(patterns, is_definedness);
  Terms firsts = patterns;
  // A call on plain variables is too common a sight, unless the lemma is what explains it.
  const auto is_common = [&](const Term& call) {
    const bool is_explained = !call.sort().is_bool() && is_sole_call(call, formula);
    return is_flat(call) && !is_explained;
  };
  if (!std::ranges::all_of(firsts, is_flat)) std::erase_if(firsts, is_common);
  for (const Term& term : subterms({formula})) {
    if (term.is(Op::Count) || term.is(Op::Construct) || term.is(Op::LessEqual))
      patterns.push_back(term);
  }
  std::vector<Terms> triggers;
  for (const Term& first : firsts) {
    if (Terms trigger = completed(first, patterns, variables_of(formula)); !trigger.empty())
      triggers.push_back(std::move(trigger));
  }
  if (std::ranges::any_of(triggers, [](const Terms& trigger) { return trigger.size() == 1; })) {
    std::erase_if(triggers, [](const Terms& trigger) { return trigger.size() > 1; });
  }
  // A property of a result is worth knowing wherever that result is computed.
  for (const Term& observer : outermost_applications(formula)) {
    for (const Term& result : observer.sort().is_bool() && !is_definedness(observer)
                                  ? producers_in(observer)
                                  : Terms()) {
      Terms others = patterns;
      std::erase_if(others, [&](const Term& other) { return contains(other, result); });
      others.push_back(result);
      if (Terms trigger = completed(result, others, variables_of(formula)); !trigger.empty())
        triggers.push_back(std::move(trigger));
    }
  }
  return triggers;
}

}  // namespace mlverify::solver
