#include "solver/deduce/smt/word_equations.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/smt/laws.hpp"
#include "solver/deduce/smt/simplifier.hpp"

namespace mlverify::solver {
namespace {

bool is_concatenation(const Term& list) {
  return list.is(Op::Construct) || list.is(Op::Append) || list.is(Op::Reverse);
}

/// One side of an equation, cut after each number of segments in turn.
struct Side {
  Term word;
  Segments segments = segments_of(word);

  [[nodiscard]] Term front(std::size_t count) const {
    return concatenation(word.sort(), std::span(segments).first(count));
  }
  [[nodiscard]] Term back(std::size_t count) const {
    return concatenation(word.sort(), std::span(segments).subspan(count));
  }
};

/// The values at which a law speaks of two words, each cut after so many segments.
Terms cuts(const Side& a, std::size_t i, const Side& b, std::size_t j) {
  return {a.front(i), a.back(i), b.front(j), b.back(j)};
}

}  // namespace

WordEquations::WordEquations(const Terms& terms, GroundSolver& model) : model_(model) {
  for (const Term& term : terms) {
    if (!term.sort().is_list() || is_alias(term)) continue;
    lists_.push_back(term);
    class_of(term);
  }
}

WordEquations::Class& WordEquations::class_of(const Term& list) {
  const auto [place, is_new] = identities_.try_emplace(list);
  if (is_new) {
    place->second = model_.identity(list);
    classes_[place->second].members.push_back(list);
  }
  return classes_[place->second];
}

Term WordEquations::form_of_member(const Term& member, Terms& laws) {
  Terms arguments = member.arguments();
  for (Term& argument : arguments) {
    if (argument.sort() != member.sort()) continue;
    argument = normal_form(argument);
    if (!argument) return {};
  }
  return apply_with_law(member.symbol(), arguments, laws);
}

Term WordEquations::normal_form(const Term& list) {
  Class& equals = class_of(list);
  if (equals.normal_form || equals.visiting) return equals.normal_form;
  const Terms members = equals.members;
  if (std::ranges::find(members, nil(list.sort())) != members.end()) {
    return equals.normal_form = nil(list.sort());
  }
  equals.visiting = true;
  Term best;
  std::size_t most_segments = 0;
  for (const Term& member : members) {
    Terms unused;
    const Term form = is_concatenation(member) ? form_of_member(member, unused) : Term();
    const std::size_t segments = form ? segments_of(form).size() : 0;
    if (segments > most_segments) {
      best = form;
      most_segments = segments;
    }
  }
  equals.visiting = false;
  if (best) return equals.normal_form = best;
  for (const Term& member : members) {
    if (!is_concatenation(member) && (!best || member < best)) best = member;
  }
  // A class of concatenations alone gets its form once the cycle through it is closed.
  return equals.normal_form = best;
}

Laws WordEquations::normalising_laws() {
  Laws laws;
  for (const Term& list : lists_) normal_form(list);
  for (const Term& list : lists_) {
    if (is_concatenation(list)) form_of_member(list, laws.formulas);
  }
  return laws;
}

void WordEquations::add_laws_for_fronts(const Term& equation, Laws& laws) const {
  if (!equation.is(Op::Equal) || !equation[0].sort().is_list() || !contains(equation, Op::Call) ||
      !std::ranges::all_of(equation.arguments(), is_concatenation))
    return;
  for (const Term& side : equation.arguments()) {
    const std::size_t cut = segments_of(side).size();
    for (const Term& list : side.is(Op::Append) ? lists_ : Terms()) {
      if (!list.is(Op::Append) || list[0] != side[0]) continue;
      const Side whole{list};
      if (whole.segments.size() <= cut || whole.front(cut) != side) continue;
      for (const Term& front : equation.arguments())
        apply_with_law(list.symbol(), {front, whole.back(cut)}, laws.formulas);
    }
  }
}

Laws WordEquations::splitting_laws() {
  Laws laws;
  TermSet seen;
  for (const Term& list : lists_) {
    Terms unused;
    const Term own = is_concatenation(list) ? form_of_member(list, unused) : Term();
    const Term shared = normal_form(list);
    if (own && shared && own != shared && seen.insert(equal(own, shared)).second) {
      split(own, shared, laws);
    }
  }
  return laws;
}

void WordEquations::split(const Term& left, const Term& right, Laws& laws) {
  const Side a{left};
  const Side b{right};
  if (a.segments.empty() || b.segments.empty()) return;
  if (left.is(Op::Reverse) || right.is(Op::Reverse)) {
    const Symbol mirror{Op::Reverse, left.sort()};
    apply_with_law(mirror, {left}, laws.formulas);
    apply_with_law(mirror, {right}, laws.formulas);
    laws.add(implication(equal(left, right), equal(reverse(left), reverse(right))));
  }
  if (a.segments.size() == 1 || b.segments.size() == 1) return;

  // Cuts that hold in every model are worth more than one that holds in this one.
  std::vector<Terms> certain;
  Terms by_model;
  for (std::size_t i = 1; i < a.segments.size(); ++i) {
    const Term front = length(a.front(i));
    const Integer position = model_.integer(front);
    for (std::size_t j = 1; j < b.segments.size(); ++j) {
      const Term other_front = length(b.front(j));
      if (front == other_front || length(a.back(i)) == length(b.back(j))) {
        certain.push_back(cuts(a, i, b, j));
      } else if (by_model.empty() && position == model_.integer(other_front)) {
        by_model = cuts(a, i, b, j);
      }
    }
  }
  if (certain.empty() && !by_model.empty()) certain.push_back(by_model);
  // Equal ends are what most goals are about, and the cuts before them may never be reached.
  laws.add("same_cut", cuts(a, 1, b, 1));
  laws.add("same_cut", cuts(a, a.segments.size() - 1, b, b.segments.size() - 1));
  for (const Terms& values : certain) laws.add("same_cut", values);
  if (!certain.empty()) return;
  const Integer surplus = model_.integer(length(a.front(1)) - length(b.front(1)));
  if (surplus != 0) laws.add("overlap", surplus > 0 ? cuts(a, 1, b, 1) : cuts(b, 1, a, 1));
}

}  // namespace mlverify::solver
