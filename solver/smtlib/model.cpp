#include "solver/smtlib/model.hpp"

#include <map>

#include "solver/logic/build.hpp"
#include "solver/smtlib/writer.hpp"

namespace mlverify::solver {
namespace {

struct Description {
  std::string name;
  std::string parameters;
  std::string meaning;
};

Description describe(const Term& term, const std::vector<Predicate>& predicates) {
  const auto of_predicate = [&](const std::string& suffix, const std::string& meaning) {
    return Description{predicates[term.predicate()].name + suffix, "inputs", meaning};
  };
  switch (term.op()) {
    case Op::Append: return {"append", "a b", "the list a followed by the list b"};
    case Op::Reverse: return {"reverse", "l", "the list l backwards"};
    case Op::Take: return {"take", "n l", "the first n elements of l"};
    case Op::Drop: return {"drop", "n l", "l without its first n elements"};
    case Op::Last: return {"last", "l", "the last element of l"};
    case Op::Length: return {"length", "l", "the number of elements of l"};
    case Op::Count: return {"count", "x l", "how often x occurs in l"};
    case Op::Sum: return {"sum", "l", "the sum of the elements of l"};
    case Op::Sorted: return {"sorted", "l", "whether l never decreases"};
    case Op::Size: return {"size", "t", "the number of recursive constructors in t"};
    case Op::Height: return {"height", "t", "the most recursive constructors on one path in t"};
    case Op::Elements: return {"elements", "t", "the list of t's elements, from left to right"};
    case Op::Natural: return {"natural", "n", "the Peano number n"};
    case Op::Witness: return {"witness", "a b", "an element that a and b have unequally often"};
    case Op::Depth: return of_predicate(".depth", "the height of the predicate's derivation");
    default: {
      const std::string position = std::to_string(term.index() + 1);
      return of_predicate("." + position, "argument " + position + " of the predicate");
    }
  }
}

/// Names the functions that SMT-LIB lacks as they are met, and keeps a legend of them.
class Glossary {
 public:
  Glossary(Symbols& symbols, const std::vector<Predicate>& predicates)
      : symbols_(symbols), predicates_(predicates) {}

  std::string name(const Term& term) {
    const Description description = describe(term, predicates_);
    std::string& name = names_[{description.name, term.predicate()}];
    if (name.empty()) {
      name = symbols_.fresh(description.name);
      std::string line = "; (" + name + " " + description.parameters + "): " + description.meaning;
      std::erase_if(line, [](char c) { return c == '\n' || c == '\r'; });
      legend_ += line + '\n';
    }
    return name;
  }

  [[nodiscard]] const std::string& legend() const { return legend_; }

 private:
  Symbols& symbols_;
  const std::vector<Predicate>& predicates_;
  std::map<std::pair<std::string, PredicateId>, std::string> names_;
  std::string legend_;
};

std::string write_lemma(const Lemma& lemma, const Symbols& symbols, Glossary& glossary) {
  Terms premises;
  for (const Atom& atom : lemma.atoms) premises.push_back(holds(atom));
  premises.push_back(lemma.guard);
  const Term premise = conjunction(premises);

  std::vector<Variable> variables;
  TermMap<std::size_t> positions;
  for (const Term& part : subterms({premise, lemma.fact})) {
    if (!part.is(Op::Variable)) continue;
    positions.emplace(part, variables.size());
    variables.push_back({"x" + std::to_string(variables.size() + 1), part.sort()});
  }
  const std::vector<std::string> names = symbols.locals(variables);
  const Spelling spelling = [&](const Term& part) {
    return part.is(Op::Variable) ? names[positions.at(part)] : glossary.name(part);
  };
  std::string body = write_term(lemma.fact, symbols, spelling);
  if (!premise.is_true()) body = "(=> " + write_term(premise, symbols, spelling) + " " + body + ")";
  return "(assert " + write_forall(variables, names, body, symbols) + ")\n";
}

}  // namespace

std::string write_lemmas(const Signature& signature, const std::vector<Predicate>& predicates,
                         const std::vector<Lemma>& lemmas) {
  if (lemmas.empty()) return "; No lemma is needed: unfolding the clauses rules out every goal.\n";
  Symbols symbols(signature, predicates, Symbols::Style::Verbatim);
  Glossary glossary(symbols, predicates);
  std::string text;
  for (const Lemma& lemma : lemmas) text += write_lemma(lemma, symbols, glossary);
  return glossary.legend() + text;
}

std::string write_derivation(const ClauseSystem& system, const Derivation& derivation,
                             const std::vector<std::size_t>& lines) {
  const Symbols symbols(*system.signature, system.predicates, Symbols::Style::Verbatim);
  std::string text = "(derivation";
  std::size_t position = 0;
  for (const Derivation::Step& step : derivation.steps) {
    const std::optional<Atom>& head = system.clauses[step.clause].head;
    const Term fact = head ? holds(substitute(*head, step.values)) : boolean(false);
    text += "\n  (" + std::to_string(++position) + " " + write_term(fact, symbols, {});
    text += lines.empty() ? " :clause " + std::to_string(step.clause + 1)
                          : " :line " + std::to_string(lines[step.clause]);
    for (std::size_t i = 0; i < step.premises.size(); ++i) {
      text += (i == 0 ? " :from (" : " ") + std::to_string(step.premises[i] + 1);
    }
    text += step.premises.empty() ? ")" : "))";
  }
  return text + ")\n";
}

}  // namespace mlverify::solver
