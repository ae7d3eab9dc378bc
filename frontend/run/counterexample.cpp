#include "frontend/run/counterexample.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/run/shrink.hpp"

namespace mlverify::frontend {
namespace {

using Calls = std::vector<RecordedCall>;

std::string abridged(const std::string& text) {
  constexpr std::size_t longest_value = 300;
  return text.size() > longest_value ? text.substr(0, longest_value) + "..." : text;
}

/// The calls made on the way to the failure, in the order in which they ended. `calls[first]` and
/// those after it at its depth have one caller; a call is opened up only if the failure is in it.
void trace_calls(const core::Program& program, const Calls& calls, std::size_t first,
                 bool in_library, std::vector<std::string>& lines) {
  const std::size_t depth = calls[first].depth;
  const auto end = std::find_if(calls.begin() + static_cast<std::ptrdiff_t>(first), calls.end(),
                                [&](const RecordedCall& call) { return call.depth < depth; });
  const std::size_t stop = end - calls.begin();
  for (std::size_t i = first, next = first; i < stop; i = next) {
    for (next = i + 1; next < stop && calls[next].depth > depth;) ++next;
    const core::Origin origin = program.functions[calls[i].function].origin;
    if (calls[i].raised && next == stop && i + 1 < next) {
      trace_calls(program, calls, i + 1, origin == core::Origin::Library, lines);
    }
    if (program.functions[calls[i].function].is_helper) continue;
    if (origin == core::Origin::User || (origin == core::Origin::Library && !in_library)) {
      lines.push_back(format_recorded_call(program, calls[i]));
    }
  }
}

/// Whether the run failed before it came to the entry's own function.
bool fails_in_phrases(const core::Program& program, const Calls& calls) {
  return std::ranges::any_of(calls, [&](const RecordedCall& call) {
    return call.raised && call.depth == 1 && program.start_up == call.function;
  });
}

}  // namespace

std::optional<Counterexample> confirm_counterexample(const core::Program& program,
                                                     std::size_t entry, const Input& input) {
  const core::Function& function = program.functions[program.entries[entry].function];
  if (input.arguments.size() != function.parameters.size()) return std::nullopt;
  for (std::size_t i = 0; i < input.arguments.size(); ++i) {
    if (!core::is_value_of(program, function.variables[i].type, input.arguments[i]))
      return std::nullopt;
  }
  Interpreter interpreter(program);
  Run run = interpreter.run(program.entries[entry].function, input);
  if (run.outcome != Outcome::Raised) return std::nullopt;
  return shrink(program, interpreter, {entry, input, std::move(run)});
}

std::string format_recorded_call(const core::Program& program, const RecordedCall& call) {
  const core::Function& function = program.functions[call.function];
  std::vector<std::string> arguments;
  std::vector<std::string> captured;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    arguments.push_back(
        abridged(core::format_argument(program, function.variables[i].type, call.arguments[i])));
    if (std::ranges::find(function.call_syntax, core::CallPiece(i)) == function.call_syntax.end()) {
      captured.push_back(function.parameters[i].name.name + " = " + arguments.back());
    }
  }
  const core::TypeId type = call.raised ? core::exception_type : function.result;
  return fmt::format("{} {} {}{}{}", core::format_call(function, arguments),
                     call.raised ? "raises" : "=",
                     abridged(core::format_value(program, type, call.result)),
                     captured.empty() ? "" : ", where ", fmt::join(captured, " and "));
}

std::string format_entry_call(const core::Program& program, const Counterexample& counterexample) {
  const core::Entry& entry = program.entries[counterexample.entry];
  std::string text = entry.name;
  for (std::size_t i = 0; i < counterexample.input.arguments.size(); ++i) {
    text +=
        " " + core::format_argument(program, program.functions[entry.function].variables[i].type,
                                    counterexample.input.arguments[i]);
  }
  return text;
}

Explanation explain(const core::Program& program, const Counterexample& counterexample) {
  const Run& run = counterexample.run;
  Explanation explanation;
  if (!fails_in_phrases(program, run.calls))
    explanation.call = to_utf8(format_entry_call(program, counterexample));
  std::ranges::replace(explanation.call, '\n', ' ');
  for (const std::int64_t choice : run.choices)
    explanation.choices.push_back(std::to_string(choice));
  explanation.exception = abridged(core::format_value(program, core::exception_type, run.result));
  if (!run.sides.empty()) {
    explanation.left = abridged(core::format_value(program, run.sides_type, run.sides[0]));
    explanation.right = abridged(core::format_value(program, run.sides_type, run.sides[1]));
  }

  std::vector<std::string>& trace = explanation.trace;
  if (!run.calls.empty()) trace_calls(program, run.calls, 0, false, trace);
  if (!trace.empty() && trace.back().starts_with(explanation.call + " raises")) trace.pop_back();
  constexpr std::ptrdiff_t kept_at_each_end = 6;
  if (std::ssize(trace) > 2 * kept_at_each_end + 1) {
    trace.insert(trace.erase(trace.begin() + kept_at_each_end, trace.end() - kept_at_each_end),
                 "...");
  }
  return explanation;
}

}  // namespace mlverify::frontend
