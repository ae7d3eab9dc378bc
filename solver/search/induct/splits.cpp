// Every split is sound, and the only question is which one ends. A call that has got past some of
// its tests will unfold after a few more, so what it waits for costs nothing. To look into a
// variable that no call has begun on brings in new calls on its parts, which will be blocked in
// turn. That costs more the deeper the variable lies.
#include "solver/search/induct/splits.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/matching.hpp"
#include "solver/search/induct/unfold.hpp"

namespace mlverify::solver {
namespace {

/// What must be known of a list or natural to tell the constructor of a term made from it.
Term leading_part(const Term& term) {
  if (term.is(Op::Append) || term.is(Op::Select)) return leading_part(term[0]);
  if (!term.is(Op::Natural)) return term;
  const Terms parts = subterms({term[0]});
  const auto sized =
      std::ranges::find_if(parts, [](const Term& t) { return t.is(Op::Size) || t.is(Op::Length); });
  return sized == parts.end() ? term : (*sized)[0];
}

Term subject_of(Term condition) {
  while (condition.is(Op::Not) || condition.is(Op::And) || condition.is(Op::Or) ||
         condition.is(Op::Ite)) {
    condition = Term(condition[0]);
  }
  const bool is_test =
      condition.is(Op::Is) || (condition.is(Op::Equal) && condition[1].is(Op::Construct) &&
                               condition[1].arguments().empty());
  if (!is_test) return condition;
  const Term part = leading_part(condition[0]);
  if (part.is(Op::Ite)) return subject_of(part[0]);
  return part.is(Op::Construct) ? condition : part;
}

/// Whether an argument has a constructor of a recursive type at its top, or in a tuple there.
bool is_spelled_out(const Term& call) {
  return std::ranges::any_of(call.arguments(), [](const Term& part) {
    return part.is(Op::Construct) && (part.sort().is_recursive() || is_spelled_out(part));
  });
}

int price_of(const Term& subject, const Prices& prices) {
  int price = 0;
  for (const Term& unknown : variables_of(subject)) {
    if (unknown.index() < prices.variables.size())
      price = std::max(price, prices.variables[unknown.index()]);
  }
  return price;
}

/// To know the top of what a total function returns, it is best to look into its argument.
std::optional<Split> split_for_result(const Term& call, const Prices& prices,
                                      const Definitions& definitions, Simplifier& simplifier) {
  const Term blocker = examine(call, definitions, simplifier).blocker;
  if (!blocker || !subject_of(blocker).is(Op::Variable) ||
      definitions.at(call.predicate()).measures.empty())
    return std::nullopt;
  return Split{subject_of(blocker), 1 + price_of(subject_of(blocker), prices), call};
}

/// The argument may be a result too, which is worth a look if the `terms` speak of its top.
std::optional<Split> split_for_top(const Term& call, const Terms& terms, const Prices& prices,
                                   const Definitions& definitions, Simplifier& simplifier) {
  if (auto split = split_for_result(call, prices, definitions, simplifier)) return split;
  const Term blocker = examine(call, definitions, simplifier).blocker;
  const Term inner = blocker ? subject_of(blocker) : Term();
  const auto is_its_top = [&](const Term& term) { return term.is(Op::Select) && term[0] == inner; };
  if (!inner || !inner.is(Op::Call) || std::ranges::none_of(terms, is_its_top)) return std::nullopt;
  return Split{inner, 1, call};
}

/// The theory may search all numbers to compare `n mod 3` with `(n - 1) / 3`, but not once it has
/// the remainder.
std::optional<Split> split_on_remainder(const Term& remainder, const Terms& terms,
                                        Simplifier& simplifier) {
  const auto is_shifted = [&](const Term& term) {
    return term.is(Op::Divide) && term[1] == remainder[1] && term[0] != remainder[0] &&
           (term[0] - remainder[0]).is_value();
  };
  if (!remainder[1].is_value() || remainder[1].number() > budget::most_remainders ||
      std::ranges::none_of(terms, is_shifted))
    return std::nullopt;
  for (Integer value = 0; value < remainder[1].number(); value = value + 1) {
    const Term test = simplifier.rewrite(equal(remainder, number(value)));
    if (!test.is(Op::Boolean)) return Split{test};
  }
  return std::nullopt;
}

std::optional<Split> split_for_arithmetic(const Term& term, const Terms& terms,
                                          Simplifier& simplifier) {
  if (term.is(Op::Modulo)) return split_on_remainder(term, terms, simplifier);
  // OCaml's division of a number whose sign is not known. By a variable, it brings in products.
  if (term.is(Op::Ite) && (term[1].is(Op::Divide) || term[1].is(Op::Modulo)) &&
      !contains(term[0], Op::Ite) && !contains(term[0], Op::Divide))
    return Split{subject_of(term[0]), term[1][1].is_value() ? 1 : 0};
  // The theory cannot multiply a conditional out.
  std::optional<Split> split;
  for (const Term& factor : is_nonlinear(term) ? term.arguments() : Terms()) {
    if (factor.is(Op::Ite)) split = Split{subject_of(factor[0])};
  }
  return split;
}

/// The constructors of a term that the live branches tell apart, if several others are left.
std::vector<const Constructor*> tested_in(const Term& subject, const Term& application,
                                          const Definitions& definitions, Simplifier& simplifier) {
  if (!subject.sort().is_data() || subject.sort().datatype->constructors.size() < 3) return {};
  const Terms arguments = definitions.at(application.predicate()).arguments_of(application);
  Terms tests;
  for (const Branch* branch : examine(application, definitions, simplifier).live) {
    for (const Term& condition : conjuncts(branch->guard)) {
      if (!has_application(condition) && condition.variable_bound() <= arguments.size())
        tests.push_back(simplifier.rewrite(substitute(condition, arguments)));
    }
  }
  tests = subterms(tests);
  std::vector<const Constructor*> tested;
  for (const Constructor& constructor : subject.sort().datatype->constructors) {
    if (std::ranges::count(tests, is(constructor, subject)) > 0) tested.push_back(&constructor);
  }
  if (tested.size() + 2 > subject.sort().datatype->constructors.size()) tested.clear();
  return tested;
}

std::optional<Split> priced_split(const Term& application, const Prices& prices,
                                  const Definitions& definitions, Simplifier& simplifier) {
  const Examination examination = examine(application, definitions, simplifier);
  if (!examination.blocker) return std::nullopt;
  const Term subject = subject_of(examination.blocker);
  if (!definitions.at(application.predicate()).is_recursive) {
    const bool has_many =
        examination.live.size() > 2 && std::ranges::count(prices.opened, application) == 0 &&
        std::ranges::all_of(examination.live, [](const Branch* b) { return b->locals.empty(); });
    return Split{.subject = subject,
                 .branches = has_many ? examination.live : std::vector<const Branch*>()};
  }
  if (subject.is(Op::Call) && !subject.sort().is_bool()) {
    // A simplifier looks at what it has made of the children, and there are only so many.
    const bool is_on_a_child = subject.predicate() == application.predicate() && is_flat(subject) &&
                               !subject.sort().is_list() && price_of(subject, prices) <= 1;
    if (examination.is_under_way && (!subject.sort().is_recursive() || is_on_a_child) &&
        has_constructor(application))
      return Split{subject, 0};
    if (examination.is_under_way && application.predicate() != subject.predicate()) {
      if (auto inner = split_for_result(subject, prices, definitions, simplifier)) return inner;
    }
    return Split{subject, examination.is_under_way ? 1 : 3};
  }
  const int price = price_of(subject, prices);
  if (!examination.is_under_way) return Split{subject, 1 + 2 * std::min(price, 1)};
  // A call that has a constructor to use up may be looking for the rest of one pattern.
  if (subject.is(Op::Variable) && subject.sort().is_recursive())
    return Split{subject, std::clamp(is_spelled_out(application) ? price - 1 : price, 0, 2)};
  return Split{subject, is_unrolling(application, prices.opened, prices.own, definitions) ? 1 : 0};
}

}  // namespace

bool has_constructor(const Term& call) {
  return std::ranges::any_of(call.arguments(), [](const Term& part) {
    return part.is(Op::Construct) && part.sort().is_recursive();
  });
}

bool is_unrolling(const Term& application, const Terms& opened, const Terms& own,
                  const Definitions& definitions) {
  const std::vector<Role> roles = roles_in(application, definitions);
  Terms earlier = opened;  // the calls that this one may have come from
  std::erase_if(earlier, [&](const Term& other) {
    if (other == application || other.symbol() != application.symbol()) return true;
    for (std::size_t i = 0; i < roles.size(); ++i) {
      if (roles[i] == Role::Fixed && other[i] != application[i]) return true;
    }
    return false;
  });
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const Term& part = application[i];
    if (roles[i] == Role::Consumed && part.is(Op::Construct) && part.sort().is_recursive() &&
        std::ranges::none_of(earlier, [&](const Term& other) { return other[i] == part; }))
      return false;
  }
  const auto is_same = [&](const Term& other) {
    const auto inputs = [&](const Term& t) {
      return t.is(Op::Call) ? t.arguments()
                            : inputs_of(t.arguments(), definitions.at(t.predicate()).mode);
    };
    return other.predicate() == application.predicate() && inputs(other) == inputs(application);
  };
  return std::ranges::count(opened, application.predicate(), &Term::predicate) > 0 &&
         std::ranges::none_of(own, is_same) && std::ranges::none_of(opened, is_same);
}

std::optional<Split> split_for(const Term& application, const Prices& prices,
                               const Definitions& definitions, Simplifier& simplifier) {
  std::optional<Split> split = priced_split(application, prices, definitions, simplifier);
  if (!split) return split;
  split->application = application;
  split->tested = tested_in(split->subject, application, definitions, simplifier);
  return split;
}

std::optional<Split> choose_split(const Terms& facts, const Prices& prices,
                                  const Definitions& definitions, Simplifier& simplifier) {
  // A test brings in no new calls, as a look into a variable does. And the theory is told the
  // branches of an observer, so a producer needs its split more.
  const auto rank = [](const Split& split) {
    const bool is_for_observer =
        split.application && split.application.is(Op::Call) && !split.application.sort().is_data();
    return std::tuple(split.cost, is_for_observer,
                      split.cost == 0 && split.subject.sort().is_recursive());
  };
  const Terms terms = subterms(facts);
  TermSet selected;
  for (const Term& term : terms) {
    if (term.is(Op::Select) && !term[0].sort().is_list()) selected.insert(term[0]);
  }
  std::optional<Split> best;
  for (const Term& term : terms) {
    std::optional<Split> split;
    if (is_application(term)) split = split_for(term, prices, definitions, simplifier);
    if (!split && term.sort().is_int()) split = split_for_arithmetic(term, terms, simplifier);
    if (term.is(Op::Select) && term[0].is(Op::Call) && term[0].sort().is_recursive())
      split = split_for_top(term[0], terms, prices, definitions, simplifier);
    // The facts already speak of the top of such a variable, so to spell it out adds little.
    if (split && split->cost > 1 && split->subject.is(Op::Variable) &&
        selected.contains(split->subject))
      split->cost = price_of(split->subject, prices) <= 1 ? 0 : 1;
    if (split && (!best || rank(*split) < rank(*best))) best = split;
  }
  return best;
}

}  // namespace mlverify::solver
