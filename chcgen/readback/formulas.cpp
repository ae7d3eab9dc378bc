// The texts of Boolean terms.
#include <algorithm>

#include "chcgen/readback/scope.hpp"
#include "solver/base/logic/build.hpp"
#include "solver/base/logic/word.hpp"

namespace mlverify::chcgen {
namespace {

/// Whether a segment is what Take, Drop and tail leave of `whole`, perhaps reversed.
bool is_slice_of(const solver::Segment& segment, const Term& whole) {
  Term part = segment.term;
  while (!segment.is_letter && part.sort() == whole.sort()) {
    if (!part.is(Op::Take) && !part.is(Op::Drop) && !part.is(Op::Select)) break;
    part = Term(part.arguments().back());
    if (part == whole) return true;
  }
  return false;
}

Text negated(const Text& text) { return application("not", {text}); }

}  // namespace

Text Scope::formula(const Term& term, bool positive) {
  switch (term.op()) {
    case Op::Boolean: return {term.is_true() == positive ? "true" : "false"};
    case Op::Not: return formula(term[0], !positive);
    case Op::LessEqual: return comparison(term, positive);
    case Op::Equal:
      return term[0].sort().is_int() ? comparison(term, positive)
                                     : equation(term[0], term[1], positive);
    case Op::And:
    case Op::Or: {
      Texts parts;
      for (const Term& part : term.arguments()) parts.push_back(formula(part, positive));
      if (term.is(Op::And) == positive) return all_of(parts);
      return {joined(parts, " || ", Level::Or), Level::Or};
    }
    case Op::Is: {
      const Text pattern =
          constructed(term.constructor(), Texts(term.constructor().fields.size(), {"_"}));
      if (reading_.as_code) {
        const Text test{"(match " + this->term(term[0]).words + " with " + pattern.words +
                        " -> true | _ -> false)"};
        return positive ? test : negated(test);
      }
      return sentence(this->term(term[0]), positive ? "matches" : "does not match", pattern);
    }
    case Op::Sorted: {
      const bool descends = term[0].is(Op::Reverse);
      if (reading_.as_code) reading_.glossary.insert("sorted");
      const Text order{descends ? "sorted in descending order" : "sorted"};
      return sentence(this->term(descends ? term[0][0] : term[0]), positive ? "is" : "is not",
                      order);
    }
    default: {
      const Text text = term.is(Op::Holds) ? returning(term) : this->term(term);
      return positive ? text : negated(text);
    }
  }
}

/// An atom, which may only say that a call returns.
Text Scope::returning(const Term& atom) {
  const Term result = atom.arguments().empty() ? atom : atom.arguments().back();
  if (!result.is(Op::Call) || result.predicate() != atom.predicate())
    return this->atom({atom.predicate(), atom.arguments()});
  if (!reading_.as_code) return {term(result).words + " returns", Level::Sentence};
  return {"(try ignore " + term(result).at(Level::Atom) + "; true with _ -> false)"};
}

Text Scope::equation(Term left, Term right, bool positive) {
  if (left.sort().is_list() && !reading_.as_code) {
    if (const auto text = affix(left, right, positive)) return *text;
    if (const auto text = affix(right, left, positive)) return *text;
  }
  const auto rank = [&](const Term& side) {
    if (!mentions_result(side)) return 0;
    return side.is(Op::Call) || side.is(Op::Variable) ? 2 : 1;
  };
  if (rank(right) > rank(left)) std::swap(left, right);
  if (left.sort().is_bool() && left.is(Op::Not))
    return equation(left[0], negation(right), positive);
  if (left.sort().is_bool() && !positive) return equation(left, negation(right), true);
  const Text a = term(left);
  const Text b = term(right);
  const bool are_conditions =
      left.sort().is_bool() && std::max(a.level, b.level) <= Level::Comparison;
  if ((are_conditions && !reading_.as_code) || std::min(a.level, b.level) <= Level::Sentence) {
    const auto side = [](const Text& text) {
      return text.level == Level::Sentence ? text.words : text.at(Level::Or);
    };
    return {side(a) + " exactly when " + side(b), Level::Equivalence};
  }
  return {a.at(Level::Append) + (positive ? " = " : " <> ") + b.at(Level::Append),
          Level::Comparison};
}

/// `l = p @ List.drop (List.length p) l` says that p is a prefix of l, and likewise at the end.
std::optional<Text> Scope::affix(const Term& whole, const Term& word, bool positive) {
  const solver::Segments segments = segments_of(word);
  const auto is_slice = [&](const solver::Segment& segment) { return is_slice_of(segment, whole); };
  if (segments.size() < 2 || std::ranges::count_if(segments, is_slice) != 1) return std::nullopt;
  const auto slice = std::ranges::find_if(segments, is_slice);
  const Term front = concatenation(whole.sort(), {segments.begin(), slice});
  const Term back = concatenation(whole.sort(), {slice + 1, segments.end()});
  const Term rest = drop(length(front), whole);
  const Term middle = take(length(whole) - length(front) - length(back), rest);
  const bool is_rest =
      slice->term == rest || (length(front) == solver::number(1) && slice->term == tail(whole));
  if (slice->term != middle && !(is_rest && back.is_value())) return std::nullopt;

  if (segments.size() == 2 && (segments[0].is_letter || segments[1].is_letter)) {
    const bool is_first = segments[0].is_letter;
    const std::string end = is_first ? "start" : "end";
    return sentence(term(whole), positive ? end + "s with" : "does not " + end + " with",
                    typed(segments[is_first ? 0 : 1].term, holds_characters(whole)));
  }
  const std::string verb = positive ? "is a " : "is not a ";
  if (slice + 1 == segments.end()) return sentence(term(front), verb + "prefix of", term(whole));
  if (slice == segments.begin()) return sentence(term(back), verb + "suffix of", term(whole));
  const char* gap = reading_.has_kind(whole.sort(), core::TypeKind::String) ? " ^ _ ^ " : " @ _ @ ";
  const std::string form = term(front).at(Level::Cons) + gap + term(back).at(Level::Append);
  return sentence(term(whole), positive ? "has the form" : "does not have the form", {form});
}

Text Scope::choice(const Term& term, bool as_character) {
  const auto branch = [&](std::size_t position) { return typed(term[position], as_character); };
  const Term& condition = term[0];
  if (term.sort().is_int()) {
    const Term& then = term[1];
    const Term& otherwise = term[2];
    const Term zero = solver::number(0);
    const bool divides = then.is(Op::Divide) || then.is(Op::Modulo);
    if (divides && !as_character && condition == less_equal(zero, then[0]) &&
        otherwise == zero - apply(then.symbol(), {zero - then[0], then[1]})) {
      return division(then, true);
    }
    if (condition == less_equal(then, otherwise) || condition == less(then, otherwise)) {
      return standard("min", {branch(1), branch(2)});
    }
    if (condition == less_equal(otherwise, then) || condition == less(otherwise, then)) {
      return standard("max", {branch(2), branch(1)});
    }
  }
  return {"if " + this->term(condition).words + " then " + branch(1).at(Level::Or) + " else " +
              branch(2).at(Level::Keyword),
          Level::Keyword};
}

}  // namespace mlverify::chcgen
