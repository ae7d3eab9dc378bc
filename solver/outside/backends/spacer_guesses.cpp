// Spacer's invariants of the length abstraction, read back as guesses about the given clauses.
#include "solver/outside/backends/engines.hpp"
#include "solver/outside/backends/length_abstraction.hpp"
#include "solver/outside/backends/spacer.hpp"
#include "solver/outside/smtlib/term_reader.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::solver {
namespace {

/// The conjuncts of a `define-fun` over its parameters, but for those with quantifiers.
Terms conjuncts_of(const SExpr& definition) {
  Signature signature;
  Declarations declarations{SortTable(signature)};
  TermReader reader(declarations);
  const auto parts = definition.tuple("a definition", 5);
  reader.bind_variables(parts[2]);
  const Expression body = reader.read(parts[4]);
  Terms found;
  for (const Expression& part :
       body.kind == Expression::Kind::And ? *body.parts : Expressions{body}) {
    if (!part.is_plain()) continue;
    for (const Term& conjunct : conjuncts(part.term)) {
      if (conjunct.variable_bound() <= parts[2].items.size()) found.push_back(conjunct);
    }
  }
  return found;
}

std::vector<Lemma> lemmas_of(const std::vector<SExpr>& model, const ClauseSystem& system,
                             const Symbols& symbols) {
  std::map<std::string, const SExpr*> definitions;
  for (const SExpr& definition : model) {
    if (definition.items.size() > 1) definitions[definition.items[1].text] = &definition;
  }
  std::vector<Lemma> lemmas;
  for (PredicateId id = 0; id < system.predicates.size(); ++id) {
    const auto definition = definitions.find(symbols.predicate(id));
    if (definition == definitions.end()) continue;
    const Terms parameters = formal_parameters(system.predicates[id]);
    for (const Term& conjunct : conjuncts_of(*definition->second)) {
      const Term fact = substitute(conjunct, measured(parameters));
      lemmas.push_back({{{id, parameters}}, boolean(true), fact, View::Spacer});
    }
  }
  return lemmas;
}

}  // namespace

std::vector<Lemma> spacer_guesses(const ClauseSystem& system, std::chrono::milliseconds limit) {
  const ClauseSystem abstraction = length_abstraction(system);
  const auto model = spacer_model(write_clauses(abstraction), limit);
  if (!model) return {};
  try {
    return lemmas_of(parse_sexprs(*model), system,
                     Symbols(*abstraction.signature, abstraction.predicates));
  } catch (const ReadError&) {
    return {};
  }
}

}  // namespace mlverify::solver
