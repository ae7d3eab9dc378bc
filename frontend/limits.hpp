// Past one of these a program is refused at once. docs/language.md states them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace mlverify::frontend::limits {

inline constexpr std::size_t file_bytes = 2'000'000;
inline constexpr std::size_t tokens = 250'000;
/// Of brackets, `let`, `match`, operators in a chain, and so on.
inline constexpr std::size_t nesting = 2'000;
/// Elements of one list literal, or bytes of one string literal.
inline constexpr std::size_t literal_length = 20'000;
/// Nodes of one type, written out as a tree.
inline constexpr std::size_t type_size = 10'000;
/// Type nodes made or visited in the whole of type inference.
inline constexpr std::size_t type_nodes = 2'000'000;
inline constexpr std::size_t typing_steps = 50'000'000;
/// Each checks the functor's body again.
inline constexpr std::size_t functor_applications = 2'000;
/// Monomorphic types in the core program.
inline constexpr std::size_t type_instances = 20'000;
/// Expressions and pattern tests lowered, counting each specialised copy.
inline constexpr std::size_t lowering_steps = 1'000'000;

/// Enough for plain recursion over any program within the limits above.
inline constexpr std::size_t stack_bytes = std::size_t{128} << 20;

/// OCaml's `max_int` and `min_int` on a 64-bit machine.
inline constexpr std::int64_t max_int = (std::int64_t{1} << 62) - 1;
inline constexpr std::int64_t min_int = -max_int - 1;

}  // namespace mlverify::frontend::limits
