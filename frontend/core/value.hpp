// Values, and their text as OCaml.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::frontend::core {

/// A value of a core type. It does not know its type.
struct Value {
  std::int64_t number = 0;  ///< The integer, code, 0 or 1; or the index of the constructor.
  std::vector<Value> fields = {};
  bool elided = false;  ///< Stands for a part too large to show, and prints as `...`.

  bool operator==(const Value&) const = default;
};

/// The value in OCaml's syntax: `[1; -2]`, `Some "a"`, `(function 0 -> true | _ -> false)`.
std::string format_value(const Program& program, TypeId type, const Value& value);

/// Likewise, in parentheses if a function's argument needs them.
std::string format_argument(const Program& program, TypeId type, const Value& value);

/// Whether the value has the type, and `ocaml` can represent its integers and characters.
bool is_value_of(const Program& program, TypeId type, const Value& value);

/// The value of a term that is written out in full, and nested at most so deep.
std::optional<Value> as_value(const Term& term, std::size_t depth = SIZE_MAX);

/// A least value of the type: 0, false, [], the first leaf.
Value simplest_value(const Program& program, TypeId type);

}  // namespace mlverify::frontend::core
