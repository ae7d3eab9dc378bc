#include "chcgen/readback/combine.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using Lemmas = std::vector<Lemma>;

/// The result variable of an invariant that has no variable besides its arguments; else null.
Term result_of(const Lemma& lemma, const Reading& reading) {
  if (lemma.atoms.size() != 1 || reading.meaning(lemma.atoms[0].predicate).role != Role::Returns)
    return {};
  const Terms& arguments = lemma.atoms[0].arguments;
  const bool is_closed =
      std::max(lemma.guard.variable_bound(), lemma.fact.variable_bound()) <= arguments.size();
  return is_closed && !reading.is_view(lemma.atoms[0].predicate) &&
                 arguments.back().is(Op::Variable)
             ? arguments.back()
             : Term();
}

/// "if not (f x) then not p" reads better as "if p then f x".
void contrapose(Lemma& lemma, const Term& result) {
  if (lemma.guard != negation(result) || contains(lemma.fact, result)) return;
  lemma.guard = negation(lemma.fact);
  lemma.fact = result;
}

/// Puts what `other` says into `lemma`, if the two are halves of one equation.
bool absorb(Lemma& lemma, const Lemma& other) {
  if (lemma.atoms != other.atoms) return false;
  const Term a = lemma.fact;
  const Term& b = other.fact;
  if (lemma.guard == other.guard && a.is(Op::LessEqual) && b == less_equal(a[1], a[0])) {
    lemma.fact = equal(a[0], a[1]);
    return true;
  }
  const bool is_converse = (other.guard == a && b == lemma.guard) ||
                           (other.guard == negation(lemma.guard) && b == negation(a));
  if (!is_converse || lemma.guard.is(Op::Boolean) || a.is(Op::Boolean)) return false;
  lemma.fact = a.is(Op::Not) ? equal(negation(lemma.guard), a[0]) : equal(lemma.guard, a);
  lemma.guard = solver::boolean(true);
  return true;
}

/// What an equation between counts of any element says about lengths; null for other facts.
Term lengths_implied_by(const Lemma& lemma) {
  if (lemma.atoms.size() != 1 || !lemma.fact.is(Op::Equal) || !lemma.fact[0].sort().is_int())
    return {};
  const std::size_t arguments = lemma.atoms[0].arguments.size();
  const auto is_element = [&](const Term& term) {
    return term.is(Op::Variable) && term.index() >= arguments;
  };
  const solver::Polynomial counts = difference(lemma.fact[0], lemma.fact[1]);
  solver::Polynomial lengths;
  for (const auto& [count, coefficient] : counts.summands) {
    const bool is_indicator = count.is(Op::Ite) && count[0].is(Op::Equal) &&
                              std::ranges::any_of(count[0].arguments(), is_element);
    if (!is_indicator && !(count.is(Op::Count) && is_element(count[0]))) return {};
    lengths.add(is_indicator ? count[1] : length(count[1]), coefficient);
  }
  return equal(lengths.to_term(), solver::number(0));
}

/// That a permutation has the same length goes without saying.
void drop_implied_lengths(Lemmas& lemmas) {
  for (const Lemma& bags : Lemmas(lemmas)) {
    const Term implied = lengths_implied_by(bags);
    std::erase_if(lemmas, [&](const Lemma& other) {
      return other.guard == bags.guard && other.fact == implied;
    });
  }
}

/// What an invariant says that `part` of the result equals; null if it says something else.
Term value_given(const Lemma& lemma, const Term& part) {
  if (!lemma.fact.is(Op::Equal) || (lemma.fact[0] != part && lemma.fact[1] != part)) return {};
  const Term& value = lemma.fact[lemma.fact[0] == part ? 1 : 0];
  return contains(value, part[0]) ? Term() : value;
}

/// If the invariants of one function give each part of its result and no more, the one equation.
std::optional<Lemma> whole_equation(const Lemmas& lemmas, const Term& result) {
  const solver::Constructor& tuple = result.sort().datatype->constructors[0];
  if (lemmas.size() != tuple.fields.size()) return std::nullopt;
  Terms parts(tuple.fields.size());
  for (const Lemma& lemma : lemmas) {
    for (std::size_t i = 0; lemma.guard.is_true() && i < parts.size(); ++i) {
      if (const Term value = value_given(lemma, select(tuple, i, result))) parts[i] = value;
    }
  }
  if (std::ranges::count(parts, Term()) > 0) return std::nullopt;
  return Lemma{lemmas[0].atoms, solver::boolean(true), equal(result, construct(tuple, parts))};
}

}  // namespace

Lemmas combined_lemmas(const Reading& reading) {
  std::vector<Lemmas> groups;  // of lemmas with the same atoms
  for (Lemma lemma : reading.result.lemmas) {
    if (const Term result = result_of(lemma, reading); result && result.sort().is_bool())
      contrapose(lemma, result);
    const auto group = std::ranges::find_if(
        groups, [&](const Lemmas& known) { return known[0].atoms == lemma.atoms; });
    if (group == groups.end()) {
      groups.push_back({lemma});
    } else if (std::ranges::none_of(*group, [&](Lemma& known) { return absorb(known, lemma); })) {
      group->push_back(lemma);
    }
  }
  Lemmas all;
  for (Lemmas& group : groups) {
    drop_implied_lengths(group);
    if (const Term result = result_of(group[0], reading); result && result.sort().is_record()) {
      if (const auto whole = whole_equation(group, result)) group = {*whole};
    }
    std::stable_partition(group.begin(), group.end(),
                          [](const Lemma& lemma) { return lemma.guard.is_true(); });
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

}  // namespace mlverify::chcgen
