// Names, calls and atoms.
#include "chcgen/readback/scope.hpp"

#include <algorithm>

#include "solver/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Op;
using solver::PredicateId;
using solver::Term;
using solver::Terms;

std::string usual_name(solver::Sort sort) {
  if (sort.is_list()) return "l";
  return sort.is_bool() ? "b" : sort.is_recursive() ? "t" : "x";
}

/// The operator between the two arguments, with a space on each side; empty for a prefix call.
std::string infix_operator(const core::Function& function) {
  const auto& pieces = function.call_syntax;
  if (pieces.size() != 3) return "";
  const auto* middle = std::get_if<std::string>(&pieces[1]);
  return middle != nullptr && *middle != " " ? *middle : "";
}

core::Value value_of(const core::Term& constant) {
  core::Value value{constant.number};
  for (const core::TermPtr& field : constant.operands) value.fields.push_back(value_of(*field));
  return value;
}

std::string line_of(const core::Site& site) { return std::to_string(site.location.start().line); }

}  // namespace

bool shows_parameter(const core::Function& function, std::size_t index) {
  return std::ranges::count(function.call_syntax, core::CallPiece(index)) > 0;
}

const Meaning& Reading::meaning(PredicateId predicate) const {
  static const Meaning added_by_solver;
  const PredicateId own = result.predicates[predicate].called.value_or(predicate);
  return own < encoding.meanings.size() ? encoding.meanings[own] : added_by_solver;
}

const core::Function* Reading::function(PredicateId predicate) const {
  const Meaning& meant = meaning(predicate);
  return meant.role == Role::BuiltIn ? nullptr : &encoding.program->functions[meant.function];
}

std::size_t Reading::inputs(PredicateId predicate) const {
  const solver::Predicate& own =
      result.predicates[result.predicates[predicate].called.value_or(predicate)];
  return own.parameters.size() - own.results.value_or(0);
}

void Scope::name(const Term& variable, const std::string& wish) {
  if (!variable.is(Op::Variable) || names_.contains(variable)) return;
  std::string chosen = wish;
  const std::string stem = wish.substr(0, wish.find_last_not_of("0123456789") + 1);
  for (int suffix = 2; !taken_.insert(chosen).second; ++suffix)
    chosen = stem + std::to_string(suffix);
  names_[variable] = {chosen};
}

// A captured variable must have its own name, which the text of a `fun` may mention.
void Scope::name_arguments(PredicateId predicate, const Terms& arguments) {
  const core::Function* function = reading_.function(predicate);
  if (function == nullptr) return;
  const std::size_t count = std::min(function->parameters.size(), arguments.size());
  for (const bool captured : {true, false}) {
    for (std::size_t i = 0; i < count; ++i) {
      if (function->parameters[i].captured != captured || calls_.contains(arguments[i])) continue;
      name(arguments[i], function->parameters[i].name.name);
      if (function->variables[i].type == core::char_type) characters_.insert(arguments[i]);
    }
  }
}

void Scope::define(const solver::Atom& call) {
  calls_[call.arguments.back()] = call;
  mark_result(call.arguments.back());
  const core::Function* function = reading_.function(call.predicate);
  if (function != nullptr && function->result == core::char_type) {
    characters_.insert(call.arguments.back());
  }
}

bool Scope::mentions_result(const Term& term) const {
  return std::ranges::any_of(solver::subterms({term}), [&](const Term& part) {
    return part.is(Op::Call) || results_.contains(part);
  });
}

Text Scope::term(const Term& term) {
  constexpr std::size_t heaviest = 600;
  if (term.weight() > heaviest) return {"..."};
  switch (term.op()) {
    case Op::Variable: return variable(term);
    case Op::Number:
    case Op::Add:
    case Op::Multiply: return sum(polynomial(term));
    case Op::Boolean:
    case Op::Not:
    case Op::And:
    case Op::Or:
    case Op::Equal:
    case Op::LessEqual:
    case Op::Is:
    case Op::Sorted:
    case Op::Holds: return formula(term, true);
    case Op::Ite: return choice(term);
    case Op::Divide:
    case Op::Modulo: return division(term, evidently_nonnegative(term[0]));
    case Op::Construct: return construction(term);
    case Op::Select: return selection(term);
    case Op::Append: return word(term);
    case Op::Call:
    case Op::Depth: return result_of(term);
    default: return measure(term);
  }
}

Text Scope::call(PredicateId predicate, const Terms& arguments) {
  const auto end = arguments.begin() + static_cast<std::ptrdiff_t>(reading_.inputs(predicate));
  const Texts inputs = terms({arguments.begin(), end});
  const core::Function* function = reading_.function(predicate);
  if (function == nullptr) return application(reading_.result.predicates[predicate].name, inputs);

  const std::string infix = infix_operator(*function);
  std::vector<std::string> texts;
  std::string captures;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const bool continues_append = infix == " @ " && i == 1;
    texts.push_back(inputs[i].at(continues_append ? Level::Append
                                 : infix.empty()  ? Level::Atom
                                                  : Level::Application));
    const std::string& own_name = function->parameters[i].name.name;
    if (!shows_parameter(*function, i) && inputs[i].words != own_name) {
      captures += "let " + own_name + " = " + inputs[i].words + " in ";
    }
  }
  const std::string words = format_call(*function, texts);
  if (!captures.empty()) return {"(" + captures + words + ")"};
  if (function->call_syntax.size() <= 1) return {words};
  return {words, infix.empty()    ? Level::Application
                 : infix == " @ " ? Level::Append
                                  : Level::Keyword};
}

Text Scope::atom(const solver::Atom& atom) {
  Text called = call(atom.predicate, atom.arguments);
  const Meaning& meaning = reading_.meaning(atom.predicate);
  const bool has_result = atom.arguments.size() > reading_.inputs(atom.predicate);
  const auto saying = [&](const std::string& words) {
    return Text{called.words + " " + words, Level::Sentence};
  };
  if (reading_.result.predicates[atom.predicate].called) return saying("is called");
  if (meaning.role == Role::Raises) {
    return saying(failure(meaning.site, has_result ? atom.arguments.back() : Term()));
  }
  if (meaning.role == Role::Reaches) {
    return saying("reaches line " + line_of(reading_.encoding.program->sites[meaning.site]));
  }
  if (meaning.role == Role::Join) {
    const auto live =
        atom.arguments.begin() + static_cast<std::ptrdiff_t>(reading_.inputs(atom.predicate));
    return saying("gets midway with (" +
                  joined(terms({live, atom.arguments.end()}), ", ", Level::Or) + ")");
  }
  if (!has_result) return called;
  const Term& result = atom.arguments.back();
  if (result.is_value() && result.sort().is_record() && result.arguments().empty())
    return saying("returns");
  return {called.at(Level::Append) + " = " + term(result).at(Level::Append), Level::Comparison};
}

std::string Scope::failure(core::SiteId site, const Term& payload) {
  const core::Program& program = *reading_.encoding.program;
  const core::Site& place = program.sites[site];
  const bool is_assertion =
      place.kind == core::SiteKind::Assert || place.kind == core::SiteKind::AssertFalse;
  if (is_assertion && place.location.in_user_code()) {
    return "fails the assertion on line " + line_of(place);
  }
  const Payload& known = reading_.encoding.payloads[site];
  if (known.constant) {
    return "raises " + format_value(program, core::exception_type, value_of(*known.constant));
  }
  if (payload && !known.is_field) return "raises " + term(payload).at(Level::Application);
  if (!known.constructor) return "raises an exception";
  const std::string& name =
      program.types[core::exception_type].constructors[*known.constructor].name;
  return "raises " + (payload ? application(name, {term(payload)}).words : name);
}

Text Scope::all_of(const Texts& conditions) {
  if (conditions.size() == 1) return conditions[0];
  if (std::ranges::count(conditions, Level::Sentence, &Text::level) == 0) {
    return {joined(conditions, " && ", Level::And), Level::And};
  }
  Texts parts = conditions;
  for (Text& part : parts) {
    if (part.level != Level::Sentence) part = {part.at(Level::And)};
  }
  return {joined(parts, " and ", Level::Sentence), Level::Sentence};
}

Text Scope::variable(const Term& term) {
  if (const auto defined = calls_.find(term); defined != calls_.end()) {
    return call(defined->second.predicate, defined->second.arguments);
  }
  if (term.sort().is_record() && term.sort().datatype->constructors[0].fields.empty())
    return {"()"};
  name(term, usual_name(term.sort()));
  return names_[term];
}

Text Scope::result_of(const Term& term) {
  const PredicateId predicate = term.predicate();
  const std::size_t inputs = reading_.inputs(predicate);
  const Role role = reading_.meaning(predicate).role;
  const bool is_plain =
      term.is(Op::Call) && term.arguments().size() == inputs && term.index() == inputs;
  if (is_plain && (role == Role::Returns || role == Role::BuiltIn))
    return call(predicate, term.arguments());
  const std::string part =
      term.is(Op::Depth) ? "depth" : "output" + std::to_string(term.index() + 1);
  return application(reading_.result.predicates[predicate].name + "." + part,
                     terms(term.arguments()));
}

Text Scope::notation(const std::string& function, const std::string& meaning,
                     const Terms& arguments) {
  reading_.glossary.insert(function + " " + meaning);
  return application(function, terms(arguments));
}

Texts Scope::terms(const Terms& all) {
  Texts texts;
  for (const Term& each : all) texts.push_back(term(each));
  return texts;
}

bool Scope::has_kind(solver::Sort sort, core::TypeKind kind) const {
  const core::Type* type = reading_.encoding.sorts.type_of(sort);
  return type != nullptr && type->kind == kind;
}

}  // namespace mlverify::chcgen
