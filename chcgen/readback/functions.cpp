#include "chcgen/readback/functions.hpp"

#include <algorithm>

#include "chcgen/encode/twins.hpp"
#include "frontend/core/terms.hpp"

namespace mlverify::chcgen {
namespace {

using core::FunctionId;
using solver::PredicateId;

std::string usual_call(const core::Function& function, bool with_names) {
  std::vector<std::string> arguments;
  arguments.reserve(function.parameters.size());
  for (const core::Parameter& parameter : function.parameters)
    arguments.push_back(with_names ? parameter.name.name : "_");
  return format_call(function, arguments);
}

/// The other copies of a function whose calls read the same. They differ in the functions that they
/// have captured, which a call does not show.
std::vector<FunctionId> twins_of(FunctionId id, const core::Program& program) {
  const core::Function& function = program.functions[id];
  std::vector<FunctionId> twins;
  if (!function.is_local && !is_specialised(function)) return twins;
  for (FunctionId other = 0; other < program.functions.size(); ++other) {
    const core::Function& copy = program.functions[other];
    if (other != id && copy.location == function.location &&
        usual_call(copy, false) == usual_call(function, false))
      twins.push_back(other);
  }
  return twins;
}

bool differs_from_twin(PredicateId predicate, const Encoding& encoding) {
  const Meaning& own = encoding.meanings[predicate];
  return std::ranges::any_of(twins_of(own.function, *encoding.program), [&](FunctionId twin) {
    const auto match = std::ranges::find_if(encoding.meanings, [&](const Meaning& other) {
      return other.function == twin && other.role == own.role && other.site == own.site;
    });
    return match == encoding.meanings.end()
               ? !encoding.merged.contains(twin)
               : !are_defined_alike(predicate, match - encoding.meanings.begin(), encoding.system);
  });
}

struct Caller {
  FunctionId function = 0;
  frontend::Location place;
};

/// A copy is made for its first call, by an earlier function.
std::optional<Caller> first_caller(FunctionId id, const core::Program& program) {
  for (FunctionId caller = 0; caller < id; ++caller) {
    for (const core::Call* call : calls_in(program.functions[caller])) {
      if (call->function == id) return Caller{caller, call->location};
    }
  }
  return std::nullopt;
}

/// Follows the callers of a twin until one of them reads unlike any other.
std::string origin_of_twin(FunctionId id, const core::Program& program) {
  const std::optional<Caller> caller = first_caller(id, program);
  if (!caller) return "";
  const core::Function& function = program.functions[caller->function];
  const bool is_shared = std::ranges::any_of(twins_of(id, program), [&](FunctionId twin) {
    const std::optional<Caller> other = first_caller(twin, program);
    return other && other->function == caller->function;
  });
  std::string text;
  if (caller->place.in_user_code() && (is_shared || function.origin == core::Origin::Generated)) {
    const frontend::Position start = caller->place.start();
    text = ", called at line " + std::to_string(start.line) + ", column " +
           std::to_string(start.column);
  }
  if (function.origin != core::Origin::Generated && !is_library_helper(function))
    text += ", within " + usual_call(function, true);
  return twins_of(caller->function, program).empty() && !is_library_helper(function)
             ? text
             : text + origin_of_twin(caller->function, program);
}

/// Whether at the end of the program its name means something else: another function, or what the
/// operator means in any invariant.
bool is_hidden(const core::Function& function, const core::Program& program) {
  constexpr std::string_view standard = " @ ^ + - * / mod = <> < <= > >= && || not ";
  if (function.origin != core::Origin::User) return false;
  if (standard.find(' ' + function.name + ' ') != std::string_view::npos) return true;
  const auto position = [&](const core::Function& one) {
    return std::pair(std::ranges::find(program.sources, one.location.source), one.location.begin);
  };
  return std::ranges::any_of(program.functions, [&](const core::Function& other) {
    return other.origin == core::Origin::User && other.name == function.name &&
           other.location != function.location &&
           (function.is_local || (!other.is_local && position(other) > position(function)));
  });
}

}  // namespace

// In the library, such names start with `_`. Reports leave that out, and `_sort` reads `List.sort`.
bool is_library_helper(const core::Function& function) {
  if (function.origin != core::Origin::Library) return false;
  const std::string name(function.location.text());
  const std::string& module = function.location.source->text;
  const auto is_public = [&](const std::string& keyword) {
    return module.find(keyword + name.substr(1) + ' ') != std::string::npos;
  };
  if (function.is_local ||
      (name.starts_with('_') && !is_public("\nlet ") && !is_public("\nlet rec ")))
    return true;
  // A `fun` of the library's own is spelled in the library's names.
  return std::ranges::any_of(function.call_syntax, [&](const core::CallPiece& piece) {
    const auto* text = std::get_if<std::string>(&piece);
    return text != nullptr && text->starts_with("(fun") && text->find(" _") != std::string::npos &&
           module.find(*text) != std::string::npos;
  });
}

bool names_library_helper(const std::string& name, const core::Program& program) {
  bool is_known = false;
  for (const core::Function& function : program.functions) {
    if (function.name != name) continue;
    if (!is_library_helper(function)) return false;
    is_known = true;
  }
  return is_known;
}

bool is_list_element(const core::Function& function) {
  return function.origin == core::Origin::Library && function.name == "List.get";
}

bool is_specialised(const core::Function& function) {
  const auto names_something = [](const core::CallPiece& piece) {
    const auto* text = std::get_if<std::string>(&piece);
    return text != nullptr && *text != " ";
  };
  return std::ranges::count_if(function.call_syntax, names_something) > 1;
}

bool defines(const core::Program& program, const std::string& name) {
  return std::ranges::any_of(program.functions, [&](const core::Function& function) {
    return function.origin == core::Origin::User && !function.is_local && function.name == name;
  });
}

Mark mark_of(PredicateId predicate, const Encoding& encoding) {
  const core::Program& program = *encoding.program;
  const FunctionId id = encoding.meanings[predicate].function;
  const core::Function& function = program.functions[id];
  if (function.origin == core::Origin::Generated) return {};
  const bool is_twin = differs_from_twin(predicate, encoding);
  if (!is_twin && !is_hidden(function, program)) return {};
  const auto earlier = std::span(program.functions).first(id);
  Mark mark{
      "#" + std::to_string(1 + std::ranges::count(earlier, function.name, &core::Function::name)),
      "the " + function.name};
  if (function.location.in_user_code()) {
    mark.meaning += " of line " + std::to_string(function.location.start().line);
    if (program.sources.size() > 1)
      mark.meaning += " of " + frontend::to_utf8(function.location.source->name);
  } else {
    mark.meaning += " of the library";
  }
  if (is_twin) mark.meaning += origin_of_twin(id, program);
  return mark;
}

}  // namespace mlverify::chcgen
