// Names, calls and atoms.
#include "chcgen/readback/scope.hpp"

#include <algorithm>

#include "chcgen/readback/failures.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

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

std::string line_of(const core::Site& site) { return std::to_string(site.location.start().line); }

}  // namespace

void Scope::name(const Term& variable, const std::string& wish, bool is_captured) {
  if (!variable.is(Op::Variable) || names_.contains(variable)) return;
  std::string chosen = wish;
  const std::string stem = wish.substr(0, wish.find_last_not_of("0123456789") + 1);
  const auto hides_function = [&] {
    return !is_captured && defines(*reading_.encoding.program, chosen);
  };
  for (int suffix = 2; hides_function() || !taken_.insert(chosen).second; ++suffix)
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
      name(arguments[i], function->parameters[i].name.name, captured);
    }
  }
}

void Scope::define(const Atom& call) {
  calls_[call.arguments.back()] = call;
  mark_result(call.arguments.back());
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
    case Op::Ite: return choice(term, is_character(term));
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

/// With a name that means just this function.
std::vector<core::CallPiece> Scope::call_syntax(PredicateId predicate) {
  const core::Function& own = *reading_.function(predicate);
  std::vector<core::CallPiece> pieces = own.call_syntax;
  const bool is_infix = !infix_operator(own).empty();
  auto* name = pieces.empty() ? nullptr : std::get_if<std::string>(&pieces[is_infix ? 1 : 0]);
  if (name == nullptr) return pieces;
  if (is_library_helper(own)) {
    *name = is_list_element(own) ? "List.nth" : "<library code>";
    return pieces;
  }
  const PredicateId encoded = reading_.viewed(predicate);
  if (!reading_.marks.contains(encoded))
    reading_.marks[encoded] = mark_of(encoded, reading_.encoding);
  if (const Mark& mark = reading_.marks[encoded]; !mark.suffix.empty()) {
    name->insert(name->size() - (is_infix ? 1 : 0), mark.suffix);
    reading_.glossary.insert(own.name + mark.suffix + " is " + mark.meaning);
  } else if (own.origin == core::Origin::Library && !is_infix) {
    *name = standard(*name, {}).words;
  }
  return pieces;
}

Text Scope::call(PredicateId predicate, const Terms& arguments) {
  const auto end = arguments.begin() + static_cast<std::ptrdiff_t>(reading_.inputs(predicate));
  const Texts inputs = arguments_of(solver::holds({predicate, {arguments.begin(), end}}));
  const core::Function* function = reading_.function(predicate);
  const std::string& name = reading_.result.predicates[predicate].name;
  if (reading_.is_invented(predicate)) {
    return notation(name,
                    name.starts_with("witness")
                        ? "a b is a key that tells a from b, if any does"
                        : "is not in the program: the equations for it define it",
                    inputs);
  }
  if (function == nullptr) return application(name, inputs);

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
  core::Function spelled;
  spelled.call_syntax = call_syntax(predicate);
  const std::string words = format_call(spelled, texts);
  if (!captures.empty()) return {"(" + captures + words + ")"};
  if (function->call_syntax.size() <= 1) return {words};
  return {words, infix.empty()    ? Level::Application
                 : infix == " @ " ? Level::Append
                                  : Level::Keyword};
}

Text Scope::atom(const Atom& atom) {
  Text called = call(atom.predicate, atom.arguments);
  const Meaning& meaning = reading_.meaning(atom.predicate);
  const bool has_result = atom.arguments.size() > reading_.inputs(atom.predicate);
  const auto saying = [&](const std::string& words) {
    return Text{called.words + " " + words, Level::Sentence};
  };
  if (reading_.is_view(atom.predicate) || meaning.role == Role::Called) return saying("is called");
  if (meaning.role == Role::Raises) return saying(failure(atom));
  if (meaning.role == Role::Reaches) {
    return saying("reaches line " + line_of(reading_.encoding.program->sites[meaning.site]));
  }
  if (meaning.role == Role::Join)
    return saying("gets midway with (" + joined(results_of(atom), ", ", Level::Or) + ")");
  const core::Function* function = reading_.function(atom.predicate);
  if (function != nullptr && !function->outputs.empty()) {
    const Texts results = results_of(atom);
    return saying(results.empty() ? "ends" : "ends with " + joined(results, ", ", Level::Or));
  }
  if (!has_result) return called;
  const Term& result = atom.arguments.back();
  if (result.is_value() && result.sort().is_record() && result.arguments().empty())
    return saying("returns");
  return {called.at(Level::Append) + " = " + arguments_of(holds(atom)).back().at(Level::Append),
          Level::Comparison};
}

std::string Scope::failure(const Atom& atom) {
  const Meaning& meaning = reading_.meaning(atom.predicate);
  const Text payload = reading_.encoding.payloads[meaning.site].is_carried() &&
                               atom.arguments.size() > reading_.inputs(atom.predicate)
                           ? results_of(atom)[0]
                           : Text();
  return failure_text(meaning.site, payload, reading_.encoding) +
         place_if_ambiguous(meaning, reading_.encoding);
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

Texts Scope::results_of(const Atom& atom) {
  const Texts all = arguments_of(holds(atom));
  return {all.begin() + static_cast<std::ptrdiff_t>(reading_.inputs(atom.predicate)), all.end()};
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
  return application(reading_.result.predicates[predicate].name + "." + part, arguments_of(term));
}

Text Scope::standard(const std::string& function, const Texts& arguments) {
  const bool is_hidden = is_taken(function) || defines(*reading_.encoding.program, function);
  return application(is_hidden ? "Stdlib." + function : function, arguments);
}

Text Scope::notation(std::string function, const std::string& meaning, const Texts& arguments) {
  while (defines(*reading_.encoding.program, function)) function += '\'';
  reading_.glossary.insert(function + " " + meaning);
  return application(function, arguments);
}

}  // namespace mlverify::chcgen
