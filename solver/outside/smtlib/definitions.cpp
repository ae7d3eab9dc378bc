#include "solver/outside/smtlib/definitions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/outside/smtlib/measure_definitions.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::solver {
namespace {

/// Takes `value` apart as the pattern says, so that the pattern's variables need no quantifier.
/// What that leaves to be said goes into `equations`, as pairs of a pattern and a value.
void match(const Term& pattern, const Term& value, Terms& values, Terms& tests,
           std::vector<std::pair<Term, Term>>& equations) {
  if (pattern.is(Op::Variable) && !values[pattern.index()]) {
    values[pattern.index()] = value;
  } else if (pattern.is(Op::Construct) && !pattern.is_value()) {
    tests.push_back(is(pattern.constructor(), value));
    for (std::size_t i = 0; i < pattern.arguments().size(); ++i)
      match(pattern[i], select(pattern.constructor(), i, value), values, tests, equations);
  } else {
    equations.emplace_back(pattern, value);
  }
}

/// That the clause gives the parameters, for some values of the variables that come after them.
Term formula_of(const Clause& clause, const Terms& parameters) {
  Terms values(clause.variables.size());
  Terms parts;
  std::vector<std::pair<Term, Term>> equations;
  for (std::size_t i = 0; i < parameters.size(); ++i)
    match(clause.head->arguments[i], parameters[i], values, parts, equations);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!values[i]) values[i] = variable(parameters.size() + i, clause.variables[i].sort);
  }
  for (const auto& [pattern, value] : equations)
    parts.push_back(equal(value, substitute(pattern, values)));
  parts.push_back(substitute(clause.constraint, values));
  for (const Atom& atom : clause.body) parts.push_back(holds(substitute(atom, values)));
  return conjunction(parts);
}

std::string joined(const char* connective, const char* neutral,
                   const std::vector<std::string>& parts) {
  if (parts.size() <= 1) return parts.empty() ? neutral : parts[0];
  return fmt::format("({}\n      {})", connective, fmt::join(parts, "\n      "));
}

class DefinitionWriter {
 public:
  DefinitionWriter(const Script& script, const Interpretation& model)
      : model_(model),
        symbols_(*script.system.signature, model.predicates, script.names),
        measures_(symbols_, script.names) {}

  std::string write() {
    std::vector<std::string> definitions;
    definitions.reserve(model_.meanings.size());
    for (const Meaning& meaning : model_.meanings) definitions.push_back(define(meaning));
    definitions.insert(definitions.begin(), measures_.commands().begin(),
                       measures_.commands().end());
    std::string text = "(\n";
    for (const std::string& definition : definitions) text += "  " + definition + '\n';
    return text + ")\n";
  }

 private:
  std::string define(const Meaning& meaning) {
    const Terms parameters = formal_parameters(model_.predicates[meaning.predicate]);
    std::vector<std::string> facts;
    for (const Term& fact : meaning.facts)
      facts.push_back(closed("forall", fact, parameters.size()));
    if (meaning.cases) {
      std::vector<std::string> cases;
      for (const Clause& clause : *meaning.cases)
        cases.push_back(closed("exists", formula_of(clause, parameters), parameters.size()));
      facts.push_back(joined("or", "false", cases));
    }
    return fmt::format("(define-fun {} {} Bool\n    {})", symbols_.predicate(meaning.predicate),
                       binders(parameters), joined("and", "true", facts));
  }

  /// Binds the variables that are not parameters.
  std::string closed(const char* quantifier, const Term& formula, std::size_t parameters) {
    measures_.declare_sorts(formula);
    std::string body = write_term(formula, symbols_, [&](const Term& part) {
      return part.is(Op::Variable) ? name_of(part) : measures_.name(part);
    });
    Terms others = variables_of(formula);
    std::erase_if(others, [&](const Term& one) { return one.index() < parameters; });
    if (others.empty()) return body;
    return fmt::format("({} {} {})", quantifier, binders(others), body);
  }

  [[nodiscard]] std::string name_of(const Term& unknown) const {
    return symbols_.locals({{"x" + std::to_string(unknown.index() + 1), unknown.sort()}})[0];
  }

  [[nodiscard]] std::string binders(const Terms& unknowns) const {
    std::vector<Variable> variables;
    std::vector<std::string> names;
    for (const Term& unknown : unknowns) {
      variables.push_back({"", unknown.sort()});
      names.push_back(name_of(unknown));
    }
    return write_binders(variables, names, symbols_);
  }

  const Interpretation& model_;
  Symbols symbols_;
  MeasureDefinitions measures_;
};

}  // namespace

std::optional<std::string> write_definitions(const Script& script, const Interpretation& model) {
  for (const Meaning& meaning : model.meanings) {
    if (!std::ranges::all_of(meaning.facts, can_define)) return std::nullopt;
  }
  return DefinitionWriter(script, model).write();
}

}  // namespace mlverify::solver
