#include "solver/outside/smtlib/model.hpp"

#include <map>

#include "solver/base/logic/build.hpp"
#include "solver/outside/smtlib/writer.hpp"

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

/// Declares and explains what the input lacks, as it is met.
class Glossary {
 public:
  Glossary(const Script& script, const std::vector<Predicate>& predicates)
      : input_(script.names),
        predicates_(predicates),
        symbols_(*script.system.signature, predicates, script.names) {}

  /// A function has one name for each sort that it is used at.
  std::string name(const Term& term) {
    const Description description = describe(term, predicates_);
    std::vector<std::size_t> key{term.predicate(), term.sort().key()};
    for (const Term& argument : term.arguments()) key.push_back(argument.sort().key());
    std::string& name = names_[{description.name, key}];
    if (name.empty()) {
      name = symbols_.fresh(description.name);
      declare(name, "(" + name + " " + description.parameters + "): " + description.meaning, term);
    }
    return name;
  }

  void declare_sorts_and_predicates(const Terms& terms) {
    for (const Term& part : subterms(terms)) {
      const Datatype* datatype = part.sort().datatype;
      if (datatype != nullptr && !input_.sorts.contains(datatype->index) &&
          datatypes_.insert(datatype).second) {
        text_ += write_datatype(*datatype, symbols_);
      }
      if (!part.is(Op::Holds) || input_.predicates.contains(part.predicate()) ||
          !added_.insert(part.predicate()).second)
        continue;
      const std::string& name = symbols_.predicate(part.predicate());
      const std::optional<PredicateId> called = predicates_[part.predicate()].called;
      declare(name,
              name + (called ? ": the arguments with which a goal asks for " +
                                   symbols_.predicate(*called)
                             : ": stands for a part of a clause"),
              part);
    }
  }

  [[nodiscard]] const Symbols& symbols() const { return symbols_; }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  void declare(const std::string& name, std::string comment, const Term& use) {
    std::erase_if(comment, [](char c) { return c == '\n' || c == '\r'; });
    std::vector<Sort> parameters;
    for (const Term& argument : use.arguments()) parameters.push_back(argument.sort());
    text_ += "; " + comment + '\n' + write_declaration(name, parameters, use.sort(), symbols_);
  }

  const InputNames& input_;
  const std::vector<Predicate>& predicates_;
  Symbols symbols_;
  std::map<std::pair<std::string, std::vector<std::size_t>>, std::string> names_;
  std::set<const Datatype*> datatypes_;
  std::set<PredicateId> added_;
  std::string text_;
};

std::string write_lemma(const Lemma& lemma, Glossary& glossary) {
  const Symbols& symbols = glossary.symbols();
  Terms premises;
  for (const Atom& atom : lemma.atoms) premises.push_back(holds(atom));
  premises.push_back(lemma.guard);
  const Term premise = conjunction(premises);
  glossary.declare_sorts_and_predicates({premise, lemma.fact});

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

std::string write_lemmas(const Script& script, const std::vector<Predicate>& predicates,
                         const std::vector<Lemma>& lemmas) {
  if (lemmas.empty()) return "; No lemma is needed: unfolding the clauses rules out every goal.\n";
  Glossary glossary(script, predicates);
  std::string text;
  for (const Lemma& lemma : lemmas) text += write_lemma(lemma, glossary);
  return glossary.text() + text;
}

std::string write_derivation(const Script& script, const Derivation& derivation) {
  const ClauseSystem& system = script.system;
  Glossary glossary(script, system.predicates);
  std::string text = "(derivation";
  std::size_t position = 0;
  for (const Derivation::Step& step : derivation.steps) {
    const std::optional<Atom>& head = system.clauses[step.clause].head;
    const Term fact = head ? holds(substitute(*head, step.values)) : boolean(false);
    glossary.declare_sorts_and_predicates({fact});
    text += "\n  (" + std::to_string(++position) + " " + write_term(fact, glossary.symbols(), {});
    text += " :line " + std::to_string(script.lines[step.clause]);
    for (std::size_t i = 0; i < step.premises.size(); ++i) {
      text += (i == 0 ? " :from (" : " ") + std::to_string(step.premises[i] + 1);
    }
    text += step.premises.empty() ? ")" : "))";
  }
  return glossary.text() + text + ")\n";
}

}  // namespace mlverify::solver
