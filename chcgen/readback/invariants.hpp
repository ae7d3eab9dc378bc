// Chooses the lemmas that a report shows, and puts them in order.
#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

struct Invariant {
  std::string function;         // the one that it is mainly about
  frontend::Location location;  // of that function
  std::string text;
  bool is_about_failure = false;
  // The start of the text, if it only sets the scene: "let (a, b) = split l in ".
  std::string opening{};
  bool is_about_loop = false;
};

/// The lemmas of a result that say something about the user's code, in the order of the source.
std::vector<Invariant> read_invariants(Reading& reading);

/// "f x may raise ...", for each of these predicates that Raises and that no lemma is about.
std::vector<Invariant> unexplained_failures(const std::vector<PredicateId>& predicates,
                                            Reading& reading);

/// Sorts by place in the source, keeping the order within one function, and drops repeats.
void arrange(std::vector<Invariant>& invariants);

/// Whether a reader has a word for each part of a lemma.
bool is_readable(const Lemma& lemma, const Reading& reading);

/// Whether a lemma belongs in a report: it is not about generated code, nor a mere fact of the
/// standard library.
bool is_worth_reporting(const Lemma& lemma, const Reading& reading);

}  // namespace mlverify::chcgen
