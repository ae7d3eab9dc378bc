#pragma once

#include "solver/search/learn/vocabulary.hpp"

namespace mlverify::solver {

struct Evidence {
  const std::vector<Terms>& samples;
  const std::vector<Terms>& misses;  // rows that are not derivable, and that no lemma excludes yet
  const TermSet& rejected;           // claims not to guess again
};

struct GuessOptions {
  Effort effort = Effort::Patterns;
  std::vector<View> without{};
  bool with_tables = false;
};

/// Lemmas that hold on all the samples. Samples are grouped by no guard, by one, and by two, and
/// each view is asked about each group. Of the thousands of facts that come back, most follow from
/// a few others. The near misses tell which: a fact is kept only if it excludes one of them that
/// the facts kept so far allow.
std::vector<Lemma> guess_lemmas(const Subject& subject, const Evidence& evidence,
                                const GuessOptions& options);

}  // namespace mlverify::solver
