// Spacer's proof names the ground facts of a derivation, but neither our clauses nor the values of
// their variables. A second script asks Z3 for those, one fact at a time.
#include <fmt/format.h>

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/outside/backends/engines.hpp"
#include "solver/outside/backends/spacer.hpp"
#include "solver/outside/smtlib/sexpr.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::solver {
namespace {

using Clock = std::chrono::steady_clock;

/// Reads values and ground facts in what Z3 prints. Throws a ReadError at anything unexpected.
class ReplyReader {
 public:
  ReplyReader(const ClauseSystem& system, const Symbols& symbols)
      : system_(system), symbols_(symbols) {
    for (PredicateId id = 0; id < system.predicates.size(); ++id) {
      predicates_.emplace(symbols.predicate(id), id);
    }
  }

  Term value(const SExpr& written, Sort sort) {
    const SExpr& form = resolved(written);
    if (sort.is_bool()) return boolean(form.is_word("true"));
    if (sort.is_int() && form.kind == SExpr::Kind::Numeral)
      return number(Integer::parse(form.text));
    if (sort.is_int() && form.starts_with("-")) {
      return number(0) - value(form.tuple("a negative number", 2)[1], sort);
    }
    const auto parts = application(form);
    for (std::size_t i = 0; sort.is_data() && i < sort.datatype->constructors.size(); ++i) {
      const Constructor& constructor = sort.datatype->constructors[i];
      if (symbols_.constructor(constructor) != parts[0].text) continue;
      std::vector<Sort> sorts;
      for (const Field& field : constructor.fields) sorts.push_back(field.sort);
      return construct(constructor, values(parts, sorts));
    }
    throw ReadError(form.place, "expected a value");
  }

  /// Adds the conclusions of a proof's steps, each after those of its premises.
  void collect_facts(const SExpr& proof, std::vector<Atom>& facts) {
    if (proof.items.empty() || proof.starts_with("forall")) return;
    if (proof.starts_with("let")) bind(proof);
    for (const SExpr& part : proof.items) collect_facts(part, facts);
    if (!proof.items[0].starts_with("_") && !proof.starts_with("asserted")) return;
    const auto conclusion = application(resolved(proof.items.back()));
    const auto predicate = predicates_.find(conclusion[0].text);
    if (predicate == predicates_.end()) return;
    const PredicateId id = predicate->second;
    Atom fact{id, values(conclusion, system_.predicates[id].parameters)};
    if (std::ranges::find(facts, fact) == facts.end()) facts.push_back(std::move(fact));
  }

 private:
  static std::span<const SExpr> application(const SExpr& form) {
    return form.is_list() ? form.list("an application", 1) : std::span(&form, 1);
  }

  Terms values(std::span<const SExpr> application, const std::vector<Sort>& sorts) {
    if (application.size() != sorts.size() + 1)
      throw ReadError(application[0].place, "wrong arity");
    Terms result;
    for (std::size_t i = 0; i < sorts.size(); ++i)
      result.push_back(value(application[i + 1], sorts[i]));
    return result;
  }

  /// Z3 does not reuse a name while an earlier meaning of it is in use.
  void bind(const SExpr& let) {
    for (const SExpr& binding : let.tuple("a let", 3)[1].items) {
      const auto parts = binding.tuple("a binding", 2);
      bound_[parts[0].text] = &parts[1];
    }
  }

  const SExpr& resolved(const SExpr& form) {
    if (form.starts_with("let")) {
      bind(form);
      return resolved(form.items[2]);
    }
    const auto meaning = bound_.find(form.text);
    return meaning == bound_.end() ? form : *meaning->second;
  }

  const ClauseSystem& system_;
  const Symbols& symbols_;
  std::unordered_map<std::string, PredicateId> predicates_;
  std::unordered_map<std::string, const SExpr*> bound_;
};

/// Spacer gives up at a selector, so each becomes a variable that is the field where there is one.
Clause without_selectors(Clause clause) {
  TermMap<Term> fields;
  Terms constraints{clause.constraint};
  for (const Term& part : subterms(terms_of(clause))) {
    if (!part.is(Op::Select) || fields.contains(part)) continue;
    const Constructor& constructor = part.constructor();
    Terms parts;
    for (const Field& field : constructor.fields) {
      const Term name = add_variable(clause, {field.name, field.sort});
      fields.emplace(select(constructor, parts.size(), part[0]), name);
      parts.push_back(name);
    }
    constraints.push_back(
        implication(is(constructor, part[0]), equal(part[0], construct(constructor, parts))));
  }
  const auto replace_in = [&](Atom& atom) {
    for (Term& argument : atom.arguments) argument = replace(argument, fields);
  };
  std::ranges::for_each(clause.body, replace_in);
  if (clause.head) replace_in(*clause.head);
  clause.constraint = replace(conjunction(constraints), fields);
  return clause;
}

Term same_arguments(const Atom& a, const Atom& b) {
  if (a.predicate != b.predicate) return boolean(false);
  Terms equations;
  for (std::size_t i = 0; i < a.arguments.size(); ++i) {
    equations.push_back(equal(a.arguments[i], b.arguments[i]));
  }
  return conjunction(equations);
}

/// Finds the instance of a clause behind each fact. Step number `facts.size()` is the goal.
class Reconstruction {
 public:
  Reconstruction(const ClauseSystem& system, const Symbols& symbols, std::vector<Atom> facts)
      : system_(system), symbols_(symbols), facts_(std::move(facts)) {}

  /// For each step, Z3 prints `sat`, then the number of a clause and the values of all candidates.
  [[nodiscard]] std::string script() const {
    std::string text = write_datatypes(*system_.signature, symbols_);
    text += write_declaration("chosen!", {}, Sort::integer(), symbols_);
    for (std::size_t clause = 0; clause < system_.clauses.size(); ++clause) {
      const std::vector<Variable>& variables = system_.clauses[clause].variables;
      for (std::size_t i = 0; i < variables.size(); ++i) {
        text += write_declaration(name_of(clause, i), {}, variables[i].sort, symbols_);
      }
    }
    for (std::size_t step = 0; step <= facts_.size(); ++step) text += question(step);
    return text;
  }

  [[nodiscard]] Derivation derivation(const std::vector<SExpr>& replies) const {
    Derivation result;
    for (std::size_t step = 0; 2 * step + 1 < replies.size(); ++step) {
      result.steps.push_back(read_step(replies[2 * step + 1]));
    }
    return result;
  }

 private:
  static std::string name_of(std::size_t clause, std::size_t variable) {
    return fmt::format("c{}!{}", clause, variable);
  }

  /// When an instance of the clause takes this step from earlier facts.
  [[nodiscard]] Term takes_step(const Clause& clause, std::size_t step) const {
    if (clause.head.has_value() == (step == facts_.size())) return boolean(false);
    Terms conditions{clause.head ? same_arguments(*clause.head, facts_[step]) : boolean(true)};
    if (conditions[0].is_false()) return conditions[0];
    conditions.push_back(clause.constraint);
    for (const Atom& atom : clause.body) {
      Terms choices;
      for (std::size_t i = 0; i < step; ++i) choices.push_back(same_arguments(atom, facts_[i]));
      conditions.push_back(disjunction(choices));
    }
    return conjunction(conditions);
  }

  [[nodiscard]] std::string question(std::size_t step) const {
    std::string choices;
    std::string wanted;
    for (std::size_t clause = 0; clause < system_.clauses.size(); ++clause) {
      const Term condition = takes_step(system_.clauses[clause], step);
      if (condition.is_false()) continue;
      const Spelling spelling = [&](const Term& part) { return name_of(clause, part.index()); };
      choices += fmt::format(" (and (= chosen! {}) {})", clause,
                             write_term(condition, symbols_, spelling));
      for (std::size_t i = 0; i < system_.clauses[clause].variables.size(); ++i) {
        wanted += ' ' + name_of(clause, i);
      }
    }
    return fmt::format("(push) (assert (or false{})) (check-sat) (get-value (chosen!{})) (pop)\n",
                       choices, wanted);
  }

  [[nodiscard]] Derivation::Step read_step(const SExpr& reply) const {
    std::unordered_map<std::string, const SExpr*> values;
    for (const SExpr& pair : reply.items) {
      const auto parts = pair.tuple("a value", 2);
      values[parts[0].text] = &parts[1];
    }
    Derivation::Step step{std::stoul(values.at("chosen!")->text), {}, {}};
    const Clause& clause = system_.clauses.at(step.clause);
    ReplyReader reader(system_, symbols_);
    for (std::size_t i = 0; i < clause.variables.size(); ++i) {
      step.values.push_back(
          reader.value(*values.at(name_of(step.clause, i)), clause.variables[i].sort));
    }
    for (const Atom& atom : clause.body) {
      const auto premise = std::ranges::find(facts_, substitute(atom, step.values));
      step.premises.push_back(premise - facts_.begin());
    }
    return step;
  }

  const ClauseSystem& system_;
  const Symbols& symbols_;
  std::vector<Atom> facts_;
};

}  // namespace

std::optional<Derivation> spacer_refute(const ClauseSystem& system,
                                        std::chrono::milliseconds limit) {
  const Clock::time_point deadline = Clock::now() + limit;
  ClauseSystem plain = system;
  for (Clause& clause : plain.clauses) clause = without_selectors(clause);
  const auto proof = spacer_proof(write_clauses(plain), limit);
  if (!proof) return std::nullopt;
  try {
    const Symbols symbols(*system.signature, system.predicates);
    std::vector<Atom> facts;
    for (const SExpr& form : parse_sexprs(*proof))
      ReplyReader(system, symbols).collect_facts(form, facts);
    const Reconstruction reconstruction(system, symbols, std::move(facts));
    const auto replies =
        z3_output(reconstruction.script(),
                  std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()));
    Derivation derivation = reconstruction.derivation(parse_sexprs(replies.value_or("")));
    if (replays(system, derivation)) return derivation;
  } catch (const ReadError&) {  // a reply that cannot be read is no evidence
  } catch (const std::logic_error&) {
  }
  return std::nullopt;
}

}  // namespace mlverify::solver
