// The recorded steps of a run, in the program's own words.
#pragma once

#include <string>
#include <vector>

#include "frontend/run/interpreter.hpp"

namespace mlverify::frontend {

/// The text, cut short if it is long.
std::string abridged(const std::string& text);
/// `format_value` and `format_argument`, abridged.
std::string brief_value(const core::Program& program, core::TypeId type, const core::Value& value);
std::string brief_argument(const core::Program& program, core::TypeId type,
                           const core::Value& value);

/// `rev [0; 1] = [1; 0]`, `last [] raises Not_found`, `count := 2`, or the start of a loop's round.
std::string format_recorded_call(const core::Program& program, const RecordedCall& call);

/// A variable of a loop where a round starts: `!acc` and `[0; 1]`.
struct RoundValue {
  std::string name;
  std::string value;
};

/// The counter, and the mutable values that the loop uses.
std::vector<RoundValue> round_values(const core::Program& program, const RecordedCall& round);

/// Whether a reader knows this step: it is not of generated code, nor of a helper of the library.
bool is_visible_step(const core::Program& program, const RecordedCall& call);

/// What happened on the way to a failure. A call comes when it ends, and is opened up only if the
/// failure or a loop is in it. Rounds come as they start, with their assignments indented.
std::vector<std::string> trace_of(const core::Program& program,
                                  const std::vector<RecordedCall>& calls);

}  // namespace mlverify::frontend
