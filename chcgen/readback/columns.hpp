// The state of a loop, as the program writes it: `!acc`, `Array.length a`.
#pragma once

#include "chcgen/encode/rounds.hpp"
#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

Text text_of(const Column& column);

/// The array whose elements the column has. Empty if it is no array.
std::string array_of(const Column& column);

/// Names the parameters of the loop's predicate.
Scope scope_of(const LoopStates& loop, Reading& reading);

/// An array keeps its length, and has a shorter word for it. Empty if the text then says nothing.
std::string with_array_lengths(std::string text, const LoopStates& loop);

/// For a column that the text speaks of.
void explain_notation(const Column& column, const std::string& text,
                      std::set<std::string>& glossary);

}  // namespace mlverify::chcgen
