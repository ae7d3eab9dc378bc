// From bytes to phrases. Both functions throw `Refusal`.
#pragma once

#include "frontend/compile.hpp"
#include "frontend/syntax/tree.hpp"

namespace mlverify::frontend::plan {

/// The whole text of a file.
Location read_source(const SourceFile& file);

/// Its phrases, of which there must be some.
syntax::Structure parse_file(const Location& text);

}  // namespace mlverify::frontend::plan
