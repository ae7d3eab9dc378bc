#include "chcgen/readback/elements.hpp"

#include <algorithm>
#include <array>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/word.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Segment;
using solver::Segments;

class Idioms {
 public:
  Idioms(Term element, Scope& scope) : element_(std::move(element)), scope_(scope) {}

  /// A comparison of sums of counts.
  std::optional<Text> bags(const Term& fact) {
    if ((!fact.is(Op::Equal) && !fact.is(Op::LessEqual)) || !fact[0].sort().is_int())
      return std::nullopt;
    const solver::Polynomial all = difference(fact[0], fact[1]);
    std::array<Segments, 2> sides;
    for (const auto& [monomial, coefficient] : all.summands) {
      const std::optional<Segment> part = counted(monomial);
      constexpr int most_copies = 3;
      if (!part || abs(coefficient) > most_copies) return std::nullopt;
      Segments& side = sides[coefficient > 0 ? 0 : 1];
      side.insert(side.end(), *abs(coefficient).to_machine(), *part);
    }
    if (all.constant != 0 || sides[0].empty() || sides[1].empty()) return std::nullopt;
    if (fact.is(Op::Equal)) return symmetric(sides[0], "is a permutation of", sides[1]);
    Text text = sentence(list(sides[1]), "has all the elements of", list(sides[0]));
    text.words += ", counting repeats";
    return text;
  }

  /// An equivalence between memberships.
  std::optional<Text> sets(const Term& fact) {
    if (!fact.is(Op::Equal) || !fact[0].sort().is_bool()) return std::nullopt;
    const auto left = ruled_out(conjuncts(negation(fact[0])));
    const auto right = ruled_out(conjuncts(negation(fact[1])));
    if (!left || !right) return std::nullopt;
    return symmetric(*left, "has the same set of elements as", *right);
  }

  /// Conditions that no element meets all of, one of which is to be in some list.
  std::optional<Text> for_all(Terms conditions) {
    const auto is_membership = [&](const Term& condition) {
      const std::optional<Segment> part = holder(condition);
      return part && !part->is_letter;
    };
    const auto is_in_result = [&](const Term& c) {
      return is_membership(c) && scope_.mentions_result(c);
    };
    auto found = std::ranges::find_if(conditions, is_in_result);
    if (found == conditions.end()) found = std::ranges::find_if(conditions, is_membership);
    if (found == conditions.end()) return std::nullopt;
    const Term whole = holder(*found)->term;
    conditions.erase(found);
    if (conditions.empty()) return scope_.term(is_nil(whole));
    if (const auto others = ruled_out(conditions)) {
      return sentence({"every element of " + scope_.term(whole).at(Level::Append)}, "is in",
                      list(*others));
    }
    const Text property = scope_.term(negation(conjunction(conditions)));
    const Text test{"(fun " + scope_.term(element_).words + " -> " + property.words + ")"};
    return scope_.on_list("for_all", whole, {test, scope_.term(whole)});
  }

 private:
  /// The list in which a term counts the element, or the single value that it compares it with.
  std::optional<Segment> counted(const Term& term) {
    if (term.is(Op::Count) && term[0] == element_ && !contains(term[1], element_)) {
      list_sort_ = term[1].sort();
      return Segment{term[1], false};
    }
    const bool is_indicator =
        term.is(Op::Ite) && term[1] == solver::number(1) && term[2] == solver::number(0);
    return is_indicator ? holder(term[0]) : std::nullopt;
  }

  /// The list that a formula says the element is in, or the value that it says it is.
  std::optional<Segment> holder(const Term& formula) {
    for (const Term& part : solver::subterms({formula})) {
      const bool is_count = part.is(Op::Count);
      if (is_count && (formula == less(solver::number(0), part) ||
                       formula == distinct(part, solver::number(0)))) {
        return counted(part);
      }
    }
    if (!formula.is(Op::Equal) || (formula[0] != element_ && formula[1] != element_))
      return std::nullopt;
    const Term& other = formula[formula[0] == element_ ? 1 : 0];
    return contains(other, element_) ? std::nullopt : std::optional(Segment{other, true});
  }

  /// The lists and values that the conditions keep the element out of, if that is all they do.
  std::optional<Segments> ruled_out(const Terms& conditions) {
    Segments parts;
    for (const Term& condition : conditions) {
      const std::optional<Segment> part = holder(negation(condition));
      if (!part) return std::nullopt;
      parts.push_back(*part);
    }
    return parts;
  }

  Text list(Segments parts) {
    std::ranges::stable_sort(parts, {}, [](const Segment& part) {
      return std::pair(!part.is_letter, part.term.variable_bound());
    });
    return scope_.term(concatenation(*list_sort_, parts));
  }

  std::optional<Text> symmetric(Segments a, const std::string& verb, Segments b) {
    if (!list_sort_) return std::nullopt;
    const auto is_result = [&](const Segment& part) { return scope_.mentions_result(part.term); };
    if (std::ranges::none_of(a, is_result) && std::ranges::any_of(b, is_result)) a.swap(b);
    return sentence(list(a), verb, list(b));
  }

  Term element_;
  Scope& scope_;
  std::optional<solver::Sort> list_sort_;
};

/// Lists of different types can hold the same elements, and cannot be appended.
bool counts_in_one_sort(const Term& formula) {
  std::set<std::size_t> sorts;
  for (const Term& part : solver::subterms({formula})) {
    if (part.is(Op::Count)) sorts.insert(part[1].sort().key());
  }
  return sorts.size() == 1;
}

}  // namespace

std::optional<Text> about_every(const Term& element, const Term& guard, const Term& fact,
                                Scope& scope) {
  const Term exception = solver::conjunction({guard, negation(fact)});
  if (!counts_in_one_sort(exception)) return std::nullopt;
  Idioms idioms(element, scope);
  if (guard.is_true()) {
    if (auto text = idioms.bags(fact)) return text;
    if (auto text = idioms.sets(fact)) return text;
  }
  Terms conditions = conjuncts(guard);
  for (const Term& condition : conjuncts(negation(fact))) conditions.push_back(condition);
  return idioms.for_all(conditions);
}

}  // namespace mlverify::chcgen
