// Lists as words: their segments, and the builders of Append, Reverse, Take, Drop and Last.
#include "solver/base/logic/word.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"

namespace mlverify::solver {
namespace {

bool is_empty(const Term& list) { return list.is(Op::Construct) && list.arguments().empty(); }

Term prepend(std::span<const Segment> segments, Term list) {
  for (std::size_t i = segments.size(); i-- > 0;) {
    const Term& part = segments[i].term;
    if (segments[i].is_letter) {
      list = cons(part, list);
    } else {
      list = is_empty(list) ? part : Term({Op::Append, part.sort()}, {part, list});
    }
  }
  return list;
}

/// A list cut after as many segments as evidently fit in `count` elements.
struct Cut {
  Term front;
  Term back;
  Term remaining;  // null if the cut is exact
};

Cut cut(Term count, const Term& list) {
  const Segments segments = segments_of(list);
  std::size_t taken = 0;
  for (; taken < segments.size(); ++taken) {
    const Term remaining = count - length_of(segments[taken]);
    if (!evidently_nonnegative(remaining)) break;
    count = remaining;
  }
  const bool exact = taken == segments.size() || evidently_nonnegative(number(0) - count);
  return {concatenation(list.sort(), std::span(segments).first(taken)),
          concatenation(list.sort(), std::span(segments).subspan(taken)), exact ? Term() : count};
}

}  // namespace

Segments segments_of(Term list) {
  Segments segments;
  while (!is_empty(list)) {
    if (list.is(Op::Construct)) {
      segments.push_back({head(list), true});
      list = tail(list);
    } else if (list.is(Op::Append)) {
      for (const Segment& segment : segments_of(list[0])) segments.push_back(segment);
      list = Term(list[1]);
    } else {
      segments.push_back({list, false});
      break;
    }
  }
  return segments;
}

Term concatenation(Sort sort, std::span<const Segment> segments) {
  return prepend(segments, nil(sort));
}

Term length_of(const Segment& segment) {
  if (segment.is_letter) return number(1);
  const Term& list = segment.term.is(Op::Reverse) ? segment.term[0] : segment.term;
  return {{Op::Length, Sort::integer()}, {list}};
}

const Datatype* word_type(Sort sort) {
  if (!sort.is_data()) return nullptr;
  return sort.is_list() ? sort.datatype : sort.datatype->word;
}

Term append(const Term& a, const Term& b) { return is_empty(b) ? a : prepend(segments_of(a), b); }

Term reverse(const Term& list) {
  Segments segments = segments_of(list);
  std::ranges::reverse(segments);
  for (auto& [part, is_letter] : segments) {
    if (!is_letter)
      part = part.is(Op::Reverse) ? Term(part[0]) : Term({Op::Reverse, part.sort()}, {part});
  }
  return concatenation(list.sort(), segments);
}

Term take(const Term& count, const Term& list) {
  const auto [front, back, remaining] = cut(count, list);
  return remaining ? append(front, Term({Op::Take, list.sort()}, {remaining, back})) : front;
}

Term drop(const Term& count, const Term& list) {
  const auto [front, back, remaining] = cut(count, list);
  return remaining ? Term({Op::Drop, list.sort()}, {remaining, back}) : back;
}

Term last(const Term& list) {
  // Last and head are taken to agree on the empty list, where both are unspecified.
  Term result = head(nil(list.sort()));
  bool first = true;
  for (const auto& [part, is_letter] : segments_of(list)) {
    const Term own = is_letter              ? part
                     : part.is(Op::Reverse) ? head(part[0])
                                            : Term({Op::Last, result.sort()}, {part});
    result = is_letter || first ? own : ite(is_nil(part), result, own);
    first = false;
  }
  return result;
}

}  // namespace mlverify::solver
