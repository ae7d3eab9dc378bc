#include "frontend/run/trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "frontend/core/cells.hpp"

namespace mlverify::frontend {
namespace {

using CallSpan = std::span<const RecordedCall>;

bool is_round(const core::Program& program, const RecordedCall& call) {
  return !call.is_assignment() && program.functions[call.function].is_loop;
}

bool is_unit(const core::Program& program, const RecordedCall& call) {
  return !call.raised && program.functions[call.function].result == core::unit_type;
}

/// `a.(2) <- 5`, if the call is the library's and is written so.
std::optional<std::string> element_assignment(const core::Program& program,
                                              const RecordedCall& call) {
  const core::Function& function = program.functions[call.function];
  if (function.origin != core::Origin::Library || call.arguments.size() != 3 ||
      !is_unit(program, call))
    return std::nullopt;
  const Location& place = std::get<core::Call>(call.source->node).location;
  const std::string_view text = place.in_user_code() ? place.text() : "";
  const std::size_t start = text.find_first_not_of("( ");
  const std::size_t index = text.find(".(");
  if (index == std::string_view::npos || text.find("<-") == std::string_view::npos ||
      text.find_first_of(" \n", start) < index || text.find(").(") < text.find("<-"))
    return std::nullopt;
  return fmt::format("{}.({}) <- {}", text.substr(start, index - start), call.arguments[1].number,
                     brief_value(program, function.variables[2].type, call.arguments[2]));
}

std::string format_round(const core::Program& program, const RecordedCall& round) {
  const int line = program.functions[round.function].location.start().line;
  std::string text = round.round == 0
                         ? fmt::format("loop of line {} starts", line)
                         : fmt::format("loop of line {} after round {}", line, round.round);
  const char* separator = ": ";
  for (const auto& [name, value] : round_values(program, round))
    text += std::exchange(separator, ", ") + name + " = " + value;
  return text;
}

std::string format_end(const core::Program& program, const RecordedCall& call) {
  const core::TypeId type =
      call.raised ? core::exception_type : program.functions[call.function].result;
  const std::string value = brief_value(program, type, call.result);
  if (!call.raised) return "= " + value;
  if (program.demands.total && value == "Exit_call") return "calls exit";
  return program.demands.overflow && value == "Integer_overflow" ? "overflows" : "raises " + value;
}

std::string format_call(const core::Program& program, const RecordedCall& call) {
  const core::Function& function = program.functions[call.function];
  std::vector<std::string> arguments;
  std::vector<std::string> captured;
  std::vector<std::string> changed;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const core::TypeId type = function.variables[i].type;
    const std::string& name = function.parameters[i].name.name;
    arguments.push_back(brief_argument(program, type, call.arguments[i]));
    if (!shows_parameter(function, i)) captured.push_back(name + " = " + arguments.back());
    if (call.arguments_afterwards[i] == call.arguments[i]) continue;
    const std::string value = brief_value(program, type, call.arguments_afterwards[i]);
    changed.push_back(function.origin == core::Origin::User ? name + " = " + value : value);
  }
  return fmt::format("{} {}{}{}{}{}", core::format_call(function, arguments),
                     format_end(program, call), captured.empty() ? "" : ", where ",
                     fmt::join(captured, " and "), changed.empty() ? "" : ", leaving ",
                     fmt::join(changed, " and "));
}

class Tracer {
 public:
  explicit Tracer(const core::Program& program) : program_(program) {}

  /// The first of the calls and the others at its depth have one caller.
  void add(CallSpan calls, bool in_library, const std::string& indent) {
    while (!calls.empty()) {
      const RecordedCall& call = calls.front();
      const auto end = std::find_if(calls.begin() + 1, calls.end(), [&](const RecordedCall& other) {
        return other.depth <= call.depth;
      });
      const CallSpan inner(calls.begin() + 1, end);
      calls = {end, calls.end()};
      if (call.is_assignment() || is_round(program_, call)) {
        lines.push_back(indent + format_recorded_call(program_, call));
        add(inner, false, indent + "  ");
      } else {
        add_call(call, inner, call.raised && calls.empty(), in_library, indent);
      }
    }
  }

  std::vector<std::string> lines;

 private:
  void add_call(const RecordedCall& call, CallSpan inner, bool has_failure, bool in_library,
                const std::string& indent) {
    const bool is_library = program_.functions[call.function].origin == core::Origin::Library;
    const bool has_loop =
        indent.empty() && std::ranges::any_of(inner, [&](const RecordedCall& other) {
          return is_round(program_, other);
        });
    if (has_failure || has_loop) add(inner, is_library, indent);
    // Within a round, the values are plain from its first line: what changes them is the news.
    const bool is_news =
        indent.empty() || call.raised || call.arguments_afterwards != call.arguments;
    if (is_visible_step(program_, call) && !(is_library && in_library) && is_news)
      lines.push_back(indent + format_recorded_call(program_, call));
  }

  const core::Program& program_;
};

}  // namespace

std::string abridged(const std::string& text) {
  constexpr std::size_t longest_value = 300;
  return text.size() > longest_value ? text.substr(0, longest_value) + "..." : text;
}

std::string brief_value(const core::Program& program, core::TypeId type, const core::Value& value) {
  return abridged(core::format_value(program, type, value));
}

std::string brief_argument(const core::Program& program, core::TypeId type,
                           const core::Value& value) {
  return abridged(core::format_argument(program, type, value));
}

std::vector<RoundValue> round_values(const core::Program& program, const RecordedCall& round) {
  const core::Function& loop = program.functions[round.function];
  std::vector<RoundValue> values;
  for (std::size_t i = 0; i < round.arguments.size(); ++i) {
    const core::TypeId type = loop.variables[i].type;
    const std::string& name = loop.parameters[i].name.name;
    const core::Value& value = round.arguments[i];
    if (!loop.parameters[i].captured) {
      if (type == core::int_type && name != core::unnamed_counter)
        values.insert(values.begin(), {name, std::to_string(value.number)});
    } else if (program.types[type].notation == core::Notation::Reference && !value.elided) {
      values.push_back(
          {'!' + name,
           brief_value(program, program.types[type].constructors[0].fields[0], value.fields[0])});
    } else if (program.types[type].kind != core::TypeKind::Closure &&
               !core::cells_in(program.types, {type}).empty()) {
      values.push_back({name, brief_value(program, type, value)});
    }
  }
  return values;
}

std::string format_recorded_call(const core::Program& program, const RecordedCall& call) {
  if (const auto* write = std::get_if<core::Access>(&call.source->node))
    return write->assignment + ' ' + brief_value(program, write->operands[1]->type, call.result);
  if (is_round(program, call)) return format_round(program, call);
  if (auto text = element_assignment(program, call)) return *text;
  return format_call(program, call);
}

bool is_visible_step(const core::Program& program, const RecordedCall& call) {
  if (call.is_assignment() || is_round(program, call)) return true;
  const core::Function& function = program.functions[call.function];
  return function.origin != core::Origin::Generated && !function.is_helper;
}

std::vector<std::string> trace_of(const core::Program& program,
                                  const std::vector<RecordedCall>& calls) {
  Tracer tracer(program);
  tracer.add(calls, false, "");
  return std::move(tracer.lines);
}

}  // namespace mlverify::frontend
