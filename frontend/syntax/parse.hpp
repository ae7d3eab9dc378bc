// From text to the syntax tree.
#pragma once

#include "frontend/syntax/tree.hpp"

namespace mlverify::frontend::syntax {

/// Parses the phrases in a stretch of source. Throws `Refusal`.
Structure parse_structure(const Location& text);

/// Parses the text of an `.mli` file. Throws `Refusal`.
ModuleType parse_interface(const Location& text);

/// Parses a stretch of source that is one expression. Throws `Refusal`.
ExprPtr parse_expression(const Location& text);

}  // namespace mlverify::frontend::syntax
