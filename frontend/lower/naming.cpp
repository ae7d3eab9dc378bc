#include "frontend/lower/naming.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "frontend/core/value.hpp"

namespace mlverify::frontend::lower {
namespace {

using core::ParameterName;
using core::TypeKind;

bool is_operator(const std::string& name) {
  static const std::set<std::string> words{"mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"};
  const auto is_name_character = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '\'';
  };
  return !std::ranges::all_of(name, is_name_character) || words.contains(name);
}

/// The library's `_sort` stands in for `sort`.
std::string public_name(const types::Binder& binder) {
  const bool is_private = !binder.location.in_user_code() && binder.name.starts_with('_');
  return binder.name.substr(is_private ? 1 : 0);
}

bool is_infix(const types::Binder& binder) {
  const std::string name = public_name(binder);
  return binder.prefix.empty() && is_operator(name) && !name.starts_with("let") &&
         !name.starts_with("and") &&
         std::string_view("!?~.#").find(name[0]) == std::string_view::npos;
}

ParameterName name_of(const types::Pattern& pattern) {
  ParameterName name;
  if (pattern.kind == types::Pattern::Kind::Bind) {
    if (!pattern.parts.empty()) name = name_of(*pattern.parts[0]);
    name.name = pattern.binder->name;
  } else if (pattern.kind == types::Pattern::Kind::Construct && pattern.constructor == nullptr) {
    for (const types::Pattern* part : pattern.parts) name.components.push_back(name_of(*part));
  }
  return name;
}

std::string usual_name(const core::Type& type) {
  switch (type.kind) {
    case TypeKind::Int: return "n";
    case TypeKind::Char: return "c";
    case TypeKind::Bool: return "b";
    case TypeKind::Tuple: return "p";
    case TypeKind::Record: return type.notation == core::Notation::Array ? "a" : "r";
    case TypeKind::List: return "l";
    case TypeKind::String: return "s";
    case TypeKind::Closure:
    case TypeKind::Table: return "f";
    default: return type.name.ends_with(" option") ? "o" : "t";
  }
}

/// Names from the source get the first pick, so this runs once without and once with `make_up`.
void make_distinct(ParameterName& name, TypeId type, bool make_up, std::set<std::string>& taken,
                   const core::Program& program) {
  if (name.name.empty() == make_up) {
    const std::string stem = make_up ? usual_name(program.types[type]) : name.name;
    name.name = stem;
    for (int suffix = 2; !taken.insert(name.name).second; ++suffix)
      name.name = stem + std::to_string(suffix);
  }
  for (std::size_t i = 0; i < name.components.size(); ++i) {
    make_distinct(name.components[i], program.types[type].constructors[0].fields[i], make_up, taken,
                  program);
  }
}

std::string lambda_text(const types::Expr& lambda) {
  constexpr std::size_t longest_text = 60;
  std::string text;
  for (const char byte : lambda.location.text().substr(0, 4 * longest_text)) {
    if (std::isspace(static_cast<unsigned char>(byte)) == 0) {
      text += byte;
    } else if (!text.ends_with(' ')) {
      text += ' ';
    }
  }
  if (!text.starts_with('(')) text = "(" + text + ")";
  const bool is_whole =
      text.size() <= longest_text && lambda.location.text().size() <= 4 * longest_text;
  return is_whole && text.find("fun") <= 2
             ? to_utf8(text)
             : "<fun at line " + std::to_string(lambda.location.start().line) + ">";
}

/// What goes before the next argument of a function of this type, which then moves on past it.
std::string separator(types::Type*& type) {
  if (type == nullptr || types::resolve(type)->kind != types::Type::Kind::Arrow) return " ";
  const types::Type* arrow = types::resolve(type);
  type = arrow->arguments[1];
  return ' ' + label_as_prefix(arrow->label);
}

void write(const Value& value, const core::Program& program, std::vector<core::CallPiece>& pieces) {
  if (value.term) {
    if (core::is_constant(*value.term)) {
      pieces.emplace_back(core::format_argument(program, value.term->type, {value.term->number}));
    } else {
      pieces.emplace_back(static_cast<std::size_t>(value.term->number));
    }
    return;
  }
  const Closure& closure = *value.closure;
  if (!closure.arguments.empty()) pieces.emplace_back("(");
  if (closure.code->kind == Code::Kind::Table) {
    write(closure.captured[0], program, pieces);
  } else {
    const types::Binder* name = closure.code->binder;
    pieces.emplace_back(name != nullptr ? name_as_expression(*name)
                                        : lambda_text(*closure.code->expr));
  }
  types::Type* type = closure.code->expr != nullptr ? closure.code->expr->type : nullptr;
  for (const Value& argument : closure.arguments) {
    pieces.emplace_back(separator(type));
    write(argument, program, pieces);
  }
  if (!closure.arguments.empty()) pieces.emplace_back(")");
}

}  // namespace

std::string display_name(const types::Binder& binder) {
  return binder.prefix + public_name(binder);
}

std::string name_as_expression(const types::Binder& binder) {
  const std::string name = public_name(binder);
  return binder.prefix + (is_operator(name) ? "( " + name + " )" : name);
}

std::string label_as_prefix(std::string_view label) {
  if (label.empty()) return "";
  return (label.starts_with('?') ? "" : "~") + std::string(label) + ':';
}

void name_parameters(core::Function& function, const types::Expr* lambda, const Values& arguments,
                     const core::Program& program) {
  for (const Value& argument : arguments) {
    if (lambda == nullptr || lambda->kind != types::Expr::Kind::Lambda || lambda->cases.size() > 1)
      break;
    const Closure* closure = argument.closure.get();
    const bool is_table = closure != nullptr && closure->code->kind == Code::Kind::Table;
    if (const TermPtr& term = is_table ? closure->captured[0].term : argument.term) {
      const ParameterName name = name_of(*lambda->cases[0].pattern);
      function.parameters[term->number] = {name, false};
    }
    lambda = lambda->cases[0].body;
  }
  std::set<std::string> taken;
  for (const bool make_up : {false, true}) {
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
      make_distinct(function.parameters[i].name, function.variables[i].type, make_up, taken,
                    program);
      function.variables[i].name = function.parameters[i].name.name;
    }
  }
}

std::vector<core::CallPiece> call_syntax(const Closure& callee, const Values& arguments,
                                         const core::Program& program) {
  std::vector<core::CallPiece> pieces;
  const types::Binder& name = *callee.code->binder;
  if (arguments.size() == 2 && is_infix(name)) {
    write(arguments[0], program, pieces);
    pieces.emplace_back(" " + public_name(name) + " ");
    write(arguments[1], program, pieces);
    return pieces;
  }
  pieces.emplace_back(name_as_expression(name));
  types::Type* type = name.type;
  for (const Value& argument : arguments) {
    pieces.emplace_back(separator(type));
    write(argument, program, pieces);
  }
  return pieces;
}

}  // namespace mlverify::frontend::lower
