#pragma once

#include <cstdint>
#include <string>

#include "frontend/source/source.hpp"

/// The values of literal tokens. Each throws `Refusal` where OCaml reports an error.
namespace mlverify::frontend::syntax {

/// May be `max_int + 1`, which is in range after a minus sign.
std::int64_t integer_value(const Location& token);

std::int64_t character_value(const Location& token);

/// Of `"..."` or of `{id|...|id}`.
std::string string_value(const Location& token);

}  // namespace mlverify::frontend::syntax
