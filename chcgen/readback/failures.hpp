// The clauses have a predicate for each place that raises, and a reader sees only the exception.
#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// `raises Not_found`, `fails the assertion on line 3`. The payload's text may be empty.
std::string failure_text(core::SiteId site, const Text& payload, const Encoding& encoding);

/// " at line 2, column 8" if the function can fail in the same words elsewhere; else empty.
std::string place_if_ambiguous(const Meaning& failure, const Encoding& encoding);

/// Takes out the lemmas on the places where one function raises one exception, if there are several
/// and each has some. Returns a lemma for each such group, which speaks of all its places.
std::vector<Lemma> take_merged_failures(std::vector<Lemma>& lemmas, const Reading& reading);

}  // namespace mlverify::chcgen
