// What `infer` prints, as text (text.cpp) and as JSON (json.cpp).
#pragma once

#include "cli/infer/samples.hpp"

namespace mlverify::cli {

struct Inferred {
  Samples samples;
  patterns::Conjunction conjunction;
};

/// Variables are x, y, z, ... in order of appearance; a constant is spelled as an OCaml element.
patterns::Spelling spelling_for(const patterns::TuplePattern& pattern, const Samples& samples);

/// The pattern as equations between the columns, such as `c3 = List.rev c1 @ c2`.
std::vector<std::string> equations_of(const patterns::TuplePattern& pattern, const Samples& samples,
                                      patterns::Algebra algebra);

std::string algebra_name(patterns::Algebra algebra);

std::string inferred_as_text(const Inferred& inferred, const InferOptions& options);
std::string inferred_as_json(const Inferred& inferred, const InferOptions& options);
std::string error_as_json(const CsvError& error, const InferOptions& options);

}  // namespace mlverify::cli
