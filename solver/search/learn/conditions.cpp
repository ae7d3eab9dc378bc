#include "solver/search/learn/conditions.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_conditions = 12;

/// Names the variables of a pattern by their places in `whole`, without entering a list or tree.
void name_variables(const Term& pattern, const Term& whole, Terms& names) {
  if (pattern.is(Op::Variable) && !names[pattern.index()]) names[pattern.index()] = whole;
  if (pattern.is(Op::Add) && pattern.arguments().size() == 2 && pattern[1].is(Op::Number)) {
    name_variables(pattern[0], whole - pattern[1], names);
  }
  if (!pattern.is(Op::Construct) || pattern.sort().is_recursive()) return;
  for (std::size_t i = 0; i < pattern.arguments().size(); ++i) {
    name_variables(pattern[i], select(pattern.constructor(), i, whole), names);
  }
}

void add_conditions(const Clause& clause, const Terms& names, const Term& element, Terms& found) {
  for (const Term& term : subterms(terms_of(clause))) {
    if (!term.is(Op::LessEqual) && !term.is(Op::Equal)) continue;
    Terms unnamed = variables_of(term);
    std::erase_if(unnamed,
                  [&](const Term& used) { return static_cast<bool>(names[used.index()]); });
    if (unnamed.size() != (element ? 1 : 0) || (element && unnamed[0].sort() != element.sort()))
      continue;
    Terms values = names;
    if (element) values[unnamed[0].index()] = element;
    const Term condition = substitute(term, values);
    if (found.size() < most_conditions && std::ranges::count(found, condition) == 0)
      found.push_back(condition);
  }
}

}  // namespace

Terms conditions(const Subject& subject, const Term& element) {
  Terms found;
  for (const Clause* clause : subject.clauses) {
    std::vector<Atom> atoms = clause->body;
    if (clause->head) atoms.insert(atoms.begin(), *clause->head);
    const auto own = std::ranges::find(atoms, subject.id, &Atom::predicate);
    Terms names(clause->variables.size());
    for (std::size_t i = 0; own != atoms.end() && i < subject.parameters.size(); ++i) {
      name_variables(own->arguments[i], subject.parameters[i], names);
    }
    add_conditions(*clause, names, element, found);
  }
  return found;
}

}  // namespace mlverify::solver
