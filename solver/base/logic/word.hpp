#pragma once

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// One stretch of a list term: a single element, or a list that is not built by cons or Append.
struct Segment {
  Term term;
  bool is_letter = false;
  bool operator==(const Segment&) const = default;
};

using Segments = std::vector<Segment>;

Segments segments_of(Term list);
Term concatenation(Sort sort, std::span<const Segment> segments);
Term length_of(const Segment& segment);

/// The list type whose words a value is read as: its own for a list, that of Elements for a tree.
const Datatype* word_type(Sort sort);
/// Whether Sum and Sorted apply to lists of this element sort.
inline bool is_ordered(Sort element) { return element.is_int() || element.is_natural(); }

}  // namespace mlverify::solver
