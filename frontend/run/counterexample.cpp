#include "frontend/run/counterexample.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/run/shrink.hpp"

namespace mlverify::frontend {
namespace {

using Calls = std::vector<RecordedCall>;

/// Whether the run failed before it came to the entry's own function.
bool fails_in_phrases(const core::Program& program, const Calls& calls) {
  return std::ranges::any_of(calls, [&](const RecordedCall& call) {
    return call.raised && call.depth == 1 && program.start_up == call.function;
  });
}

std::string format_observation(const core::Program& program, const core::Comparison& comparison,
                               const Run& run) {
  if (run.outcome != Outcome::Returned) {
    if (run.outcome != Outcome::Raised) return "no result";
    switch (program.sites[run.site].kind) {
      case core::SiteKind::Recursion: return "never ends";
      case core::SiteKind::Exit: return "calls exit";
      case core::SiteKind::Overflow: return "overflows";
      default: return "raises " + brief_value(program, core::exception_type, run.result);
    }
  }
  const core::TypeId type = program.functions[comparison.expected].result;
  if (comparison.mutable_inputs.empty()) return brief_value(program, type, run.result);
  std::vector<std::string> parts;
  for (const core::TypeId part : program.types[type].constructors[0].fields)
    parts.push_back(brief_value(program, part, run.result.fields[parts.size()]));
  return fmt::format("{}, leaving {}", parts[0],
                     fmt::join(parts.begin() + 1, parts.end(), " and "));
}

void add_results(const core::Program& program, const Counterexample& counterexample,
                 const core::Comparison& comparison, Explanation& explanation) {
  const Input plain = counterexample.input.for_another_function();
  const Run expected = Interpreter(program).run(comparison.expected, plain);
  // Both sides come after the top-level values, so where one of those fails there is no input.
  if (expected.outcome == Outcome::Raised && expected.site == counterexample.run.site)
    return explanation.call.clear();
  explanation.expected = expected.outcome == Outcome::Raised
                             ? "an exception"
                             : format_observation(program, comparison, expected);
  const bool has_result = program.sites[counterexample.run.site].kind == core::SiteKind::Result;
  explanation.actual = format_observation(
      program, comparison,
      has_result ? Interpreter(program).run(comparison.actual, plain) : counterexample.run);
  if (comparison.is_repeated) explanation.call += ", called a second time";
}

}  // namespace

std::string format_endless(const core::Program& program, const Input& input, const Run& run) {
  const core::Function& function = program.functions[run.endless->function];
  const bool is_proved = input.endless_call == run.endless->number;
  if (function.is_loop) {
    return fmt::format(
        "the loop of line {} {}", function.location.start().line,
        is_proved ? "is proved never to end" : "comes round again with nothing changed");
  }
  std::vector<std::string> arguments;
  for (const core::Value& argument : run.endless->arguments) {
    const core::TypeId type = function.variables[arguments.size()].type;
    arguments.push_back(brief_argument(program, type, argument));
  }
  return to_utf8(core::format_call(function, arguments)) +
         (is_proved ? " is proved neither to return nor to raise"
                    : " leads to the same call again");
}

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

std::string format_entry_call(const core::Program& program, const Counterexample& counterexample) {
  const core::Entry& entry = program.entries[counterexample.entry];
  std::string text = entry.name;
  for (std::size_t i = 0; i < counterexample.input.arguments.size(); ++i) {
    text += " " + entry.labels[i] +
            core::format_argument(program, program.functions[entry.function].variables[i].type,
                                  counterexample.input.arguments[i]);
  }
  return text;
}

Explanation explain(const core::Program& program, const Counterexample& counterexample) {
  const Run& run = counterexample.run;
  Explanation explanation;
  if (!fails_in_phrases(program, run.calls))
    explanation.call = to_utf8(format_entry_call(program, counterexample));
  if (counterexample.input.is_shared) explanation.call += ", with equal parts shared";
  std::ranges::replace(explanation.call, '\n', ' ');
  for (const std::int64_t choice : run.choices)
    explanation.choices.push_back(std::to_string(choice));
  explanation.exception = brief_value(program, core::exception_type, run.result);
  if (!run.sides.empty()) {
    explanation.left = brief_value(program, run.sides_type, run.sides[0]);
    explanation.right = brief_value(program, run.sides_type, run.sides[1]);
  }

  const core::SiteKind kind = program.sites[run.site].kind;
  if (kind > core::SiteKind::Raise) explanation.exception.clear();
  if (kind == core::SiteKind::Recursion)
    explanation.endless = format_endless(program, counterexample.input, run);
  if (const auto& comparison = program.entries[counterexample.entry].comparison)
    add_results(program, counterexample, *comparison, explanation);
  std::vector<std::string>& trace = explanation.trace;
  trace = trace_of(program, run.calls);
  // A call that gives a wrong result is opened up, like one that raises.
  if (kind == core::SiteKind::Result && trace.size() == 1 && run.calls.size() > 1) {
    const auto is_outermost = [](const RecordedCall& call) { return call.depth == 1; };
    const auto last = std::find_if(run.calls.rbegin(), run.calls.rend(), is_outermost);
    const std::vector<std::string> inner = trace_of(program, Calls(last.base(), run.calls.end()));
    trace.insert(trace.begin(), inner.begin(), inner.end());
  }
  if (!trace.empty() && trace.back().starts_with(explanation.call + " raises")) trace.pop_back();
  const bool has_rounds =
      std::ranges::any_of(run.calls, [](const RecordedCall& call) { return call.round > 0; });
  const std::ptrdiff_t kept_at_each_end = has_rounds ? 12 : 6;
  if (std::ssize(trace) > 2 * kept_at_each_end + 1) {
    trace.insert(trace.erase(trace.begin() + kept_at_each_end, trace.end() - kept_at_each_end),
                 "...");
  }
  return explanation;
}

}  // namespace mlverify::frontend
