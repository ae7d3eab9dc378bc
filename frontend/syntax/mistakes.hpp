// Turns the place where the lexer or the parser stopped into a message that names the mistake.
#pragma once

#include <cstddef>
#include <vector>

#include "frontend/source/diagnostic.hpp"

namespace mlverify::frontend::syntax {

/// `location` is the first byte of a character that starts no token.
Diagnostic explain_bad_character(const Location& location);

/// `tokens[offending]` cannot follow the tokens before it. The last token is the empty end.
Diagnostic explain_syntax_error(const std::vector<Location>& tokens, std::size_t offending);

}  // namespace mlverify::frontend::syntax
