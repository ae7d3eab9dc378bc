#include "solver/outside/smtlib/declarations.hpp"

namespace mlverify::solver {

void Declarations::declare(const SExpr& name, Function function) {
  if (!functions.emplace(name.symbol("a name"), std::move(function)).second) {
    throw ReadError(name.place, cited(name.text) + " is declared already");
  }
}

// Tools use names as mere labels, and repeat them. That does no harm until one is used.
void Declarations::name_term(const SExpr& name, NamedTerm term) {
  const SExpr* text = term.text;
  const Sort sort = term.value.sort();
  Function& known =
      functions
          .emplace(name.symbol("a name"),
                   Function{.parameters = {}, .result = sort, .term = std::move(term)})
          .first->second;
  if (known.term && known.term->text != text) {
    known.objection.emplace(name.place, cited(name.text) + " names two terms, and is used");
  }
}

Referent Declarations::referent(const SExpr& name, const std::vector<Sort>& arguments) {
  if (const auto known = referents.find(&name); known != referents.end()) return known->second;
  Referent found;
  const auto declared = functions.find(name.text);
  if (declared != functions.end() && declared->second.parameters == arguments) {
    found.function = &declared->second;
  } else if (sorts.has_constructor(name.text)) {
    found.constructor = sorts.find_constructor(name, arguments);
  }
  return referents[&name] = found;
}

}  // namespace mlverify::solver
