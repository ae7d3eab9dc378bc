// The values of literal tokens. Each throws `Refusal` where OCaml reports an error.
#pragma once

#include <cstdint>
#include <string>

#include "frontend/source/source.hpp"

namespace mlverify::frontend::syntax {

/// As in OCaml, the decimal `max_int + 1` and 63 bits in another base wrap to negative numbers.
std::int64_t integer_value(const Location& token);

/// A literal after a minus sign.
std::int64_t negated(std::int64_t literal);

std::int64_t character_value(const Location& token);

/// Of `"..."` or of `{id|...|id}`.
std::string string_value(const Location& token);

}  // namespace mlverify::frontend::syntax
