// A clause becomes a branch by solving for its own variables: a pattern becomes tests and
// selectors, and the output of an atom becomes a call. What is left is a guard and results over the
// parameters alone, as in the program that the clause came from.
#include "solver/search/induct/define/definitions.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/deduce/check/discharge.hpp"
#include "solver/kernel/axioms.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver {
namespace {

/// Gets rid of a clause's own variables, by solving its equations for them in order.
class Eliminator {
 public:
  Eliminator(Terms facts, Terms kept, std::size_t first_local)
      : facts(std::move(facts)), kept(std::move(kept)), first_local_(first_local) {
    for (std::size_t i = 0; i < this->facts.size();) i = eliminate_with(i) ? 0 : i + 1;
  }

  Terms facts;
  Terms kept;  // terms that the solutions are substituted in

 private:
  bool eliminate_with(std::size_t position) {
    const Term fact = facts[position];
    if (const Terms parts = conjuncts(fact); parts.size() != 1) return expand(position, parts);
    if (fact.variable_bound() <= first_local_) return false;
    if (fact.is(Op::Not)) return bind(fact[0], boolean(false));
    if (!fact.is(Op::Equal)) return bind(fact, boolean(true));
    if (fact[0].sort().is_int()) {
      const Polynomial parts = difference(fact[0], fact[1]);
      return std::any_of(parts.summands.rbegin(), parts.summands.rend(), [&](const auto& summand) {
        return is_local(summand.monomial) &&
               bind(summand.monomial, solve_for(summand.monomial, fact));
      });
    }
    if (bind(fact[1], fact[0]) || bind(fact[0], fact[1])) return true;
    if (!fact[1].is(Op::Construct) || !binds_a_local(fact[1], fact[0])) return false;
    Terms parts{is(fact[1].constructor(), fact[0])};
    for (std::size_t i = 0; i < fact[1].arguments().size(); ++i) {
      parts.push_back(equal(select(fact[1].constructor(), i, fact[0]), fact[1][i]));
    }
    return expand(position, parts);
  }

  [[nodiscard]] bool is_local(const Term& term) const {
    return term.is(Op::Variable) && term.index() >= first_local_;
  }

  [[nodiscard]] bool binds_a_local(const Term& pattern, const Term& subject) const {
    return std::ranges::any_of(variables_of(pattern), [&](const Term& used) {
      return is_local(used) && !contains(subject, used);
    });
  }

  bool bind(const Term& unknown, const Term& value) {
    if (!is_local(unknown) || !value || contains(value, unknown)) return false;
    Terms values(unknown.index() + 1);
    values.back() = value;
    facts = substitute(facts, values);
    kept = substitute(kept, values);
    return true;
  }

  bool expand(std::size_t position, const Terms& parts) {
    const auto place = facts.erase(facts.begin() + static_cast<std::ptrdiff_t>(position));
    facts.insert(place, parts.begin(), parts.end());
    return true;
  }

  std::size_t first_local_;
};

/// What an atom says, in terms of calls.
void add_meaning(const Atom& atom, const Definition& definition, Terms& facts) {
  const Terms outputs = outputs_of(atom.arguments, definition.mode);
  const Terms arguments = definition.resolved(atom.arguments);
  const Terms results = outputs_of(arguments, definition.mode);
  facts.push_back(definition.closed_form ? substitute(definition.closed_form->guard, arguments)
                                         : definition.definedness(arguments));
  for (std::size_t i = 0; i < outputs.size(); ++i) facts.push_back(equal(results[i], outputs[i]));
}

/// The meanings of the atoms are stated at the clause's variables, and again at the `values` that
/// elimination has found for these, so that the ledger meets every term that was simplified.
Sketch sketch_backwards(const Clause& clause, const Terms& values, const Definitions& definitions) {
  Sketch sketch{.terms = terms_of(clause)};
  for (const Atom& atom : clause.body) {
    if (const auto& meaning = definitions.at(atom.predicate).meaning)
      sketch.instances.push_back({*meaning, atom.arguments});
  }
  const Terms& sources = clause.pedigree->sources;
  Terms unshifted = clause.head ? definitions.at(clause.head->predicate).parameters : Terms();
  unshifted.insert(unshifted.end(), sources.begin(), sources.end());
  Sketch both = Renaming(sources)(sketch);
  both.add(Renaming(Renaming(unshifted)(values))(sketch));
  return both;
}

TheoremId state_forwards(const Clause& clause, const Reading& reading,
                         const Definitions& definitions, const std::vector<PredicateId>& component,
                         Theorems& theorems) {
  Sketch sketch{{{clause.pedigree->forwards, kernel::variables_of(clause)}}};
  for (const Atom& atom : clause.body) {
    const auto& existence = definitions.at(atom.predicate).existence;
    if (existence && std::ranges::count(component, atom.predicate) == 0)
      sketch.instances.push_back({*existence, atom.arguments});
  }
  const Definition& own = definitions.at(clause.head->predicate);
  Terms premises = reading.branch.recursion;
  premises.push_back(reading.branch.guard);
  const Term conclusion =
      holds({own.predicate, with_outputs(own.parameters, own.mode, reading.branch.results)});
  return theorems.add({kernel::implies(kernel::all(premises), conclusion),
                       Renaming(reading.values)(std::move(sketch))});
}

}  // namespace

Terms Definition::arguments_for(const Terms& inputs) const {
  Terms arguments;
  auto next = inputs.begin();
  for (std::size_t i = 0; i < mode.size(); ++i) {
    const Symbol output{
        .op = Op::Call, .sort = parameters[i].sort(), .index = i, .predicate = predicate};
    arguments.push_back(mode[i] ? Term(output, inputs) : *next++);
  }
  return arguments;
}

Terms Definition::resolved(const Terms& arguments) const {
  Terms result = arguments_for(inputs_of(arguments, mode));
  for (std::size_t i = 0, k = 0; closed_form && i < mode.size(); ++i) {
    if (mode[i]) result[i] = substitute(closed_form->results[k++], arguments);
  }
  return result;
}

Terms Definition::arguments_of(const Term& application) const {
  return application.is(Op::Holds) ? application.arguments()
                                   : arguments_for(application.arguments());
}

Term Definition::definedness(const Terms& arguments) const {
  if (!is_total) return holds({predicate, arguments});
  Terms conditions = conjuncts(substitute(domain, arguments));
  std::erase_if(conditions, [](const Term& c) {
    return c.is(Op::LessEqual) && evidently_nonnegative(c[1] - c[0]);
  });
  return conjunction(conditions);
}

Terms Definition::body() const {
  Terms parts;
  for (const Branch& branch : branches) {
    parts.push_back(branch.guard);
    parts.insert(parts.end(), branch.results.begin(), branch.results.end());
  }
  return parts;
}

Term Definition::depth(const Terms& arguments) const {
  return kernel::depth_of({predicate, arguments});
}

bool Definition::is_over_inputs(const Term& term) const {
  return std::ranges::all_of(variables_of(term), [&](const Term& used) {
    return used.index() < mode.size() && !mode[used.index()];
  });
}

Term Definition::calls_equal(const Terms& results) const {
  Terms equations;
  for (const Term& call : outputs_of(resolved(parameters), mode))
    equations.push_back(kernel::eq(call, results[equations.size()]));
  return kernel::all(equations);
}

Sketch Definition::yields(const Branch& branch) const {
  Sketch sketch{{{branch.forwards, parameters}}};
  if (meaning)
    sketch.instances.push_back({*meaning, with_outputs(parameters, mode, branch.results)});
  return sketch;
}

bool has_application(const Term& term) {
  return contains(term, Op::Call) || contains(term, Op::Holds);
}

Reading read_clause(const Clause& clause, const Definitions& definitions, Theorems& theorems,
                    const std::vector<PredicateId>& component) {
  const Definition* own = clause.head ? &definitions.at(clause.head->predicate) : nullptr;
  const std::size_t arity = own != nullptr ? own->parameters.size() : 0;
  Terms shifted;
  for (const Variable& local : clause.variables)
    shifted.push_back(variable(arity + shifted.size(), local.sort));
  const Clause apart = substitute(clause, shifted);

  Terms facts;
  Terms kept;
  for (std::size_t i = 0; i < arity; ++i) {
    const Term& pattern = apart.head->arguments[i];
    own->mode[i] ? kept.push_back(pattern) : facts.push_back(equal(own->parameters[i], pattern));
  }
  const auto results = std::ssize(kept);
  for (const Atom& atom : apart.body) {
    const Definition& callee = definitions.at(atom.predicate);
    add_meaning(atom, callee, facts);
    if (std::ranges::count(component, atom.predicate) > 0)
      kept.push_back(holds({atom.predicate, callee.resolved(atom.arguments)}));
  }
  facts.push_back(apart.constraint);
  const auto calls = std::ssize(kept);
  kept.insert(kept.end(), shifted.begin(), shifted.end());

  Eliminator solved(std::move(facts), std::move(kept), arity);
  std::stable_partition(solved.facts.begin(), solved.facts.end(),
                        [](const Term& fact) { return !has_application(fact); });
  const auto start = solved.kept.begin();
  Reading reading{
      {conjunction(solved.facts), {start, start + results}, {start + results, start + calls}, {}},
      {start + calls, solved.kept.end()},
      {}};
  Branch& branch = reading.branch;
  Terms parts(start, start + calls);
  parts.push_back(branch.guard);
  for (const Term& term : subterms(parts)) {
    if (!term.is(Op::Variable) || term.index() < arity) continue;
    branch.locals.push_back(term);
    branch.sources.push_back(clause.pedigree->sources[term.index() - arity]);
  }
  reading.backwards = sketch_backwards(clause, reading.values, definitions);
  if (own != nullptr)
    branch.forwards = state_forwards(clause, reading, definitions, component, theorems);
  return reading;
}

Term factored(const Terms& alternatives) {
  Terms shared = conjuncts(alternatives[0]);
  for (const Term& alternative : alternatives) {
    const Terms own = conjuncts(alternative);
    std::erase_if(shared, [&](const Term& part) { return std::ranges::count(own, part) == 0; });
  }
  Terms rests;
  for (const Term& alternative : alternatives) {
    Terms own = conjuncts(alternative);
    std::erase_if(own, [&](const Term& part) { return std::ranges::count(shared, part) > 0; });
    rests.push_back(conjunction(own));
  }
  // `a < b || b < a` is better known as `a <> b`.
  for (std::size_t i = 0; i < rests.size(); ++i) {
    const Term less_than = rests[i];
    if (!less_than.is(Op::LessEqual) ||
        std::erase(rests, less(less_than[1] + number(1), less_than[0])) == 0)
      continue;
    std::ranges::replace(rests, less_than, distinct(less_than[0], less_than[1] + number(1)));
  }
  shared.push_back(disjunction(rests));
  return conjunction(shared);
}

std::vector<Instance> invariant_instances(const Terms& terms, const Definitions& definitions,
                                          const Checker& checker) {
  std::vector<Instance> instances;
  TermSet seen;
  for (const Term& term : terms) {
    if (!is_application(term) || checker.invariants(term.predicate()).empty()) continue;
    const Definition& definition = definitions.at(term.predicate());
    const Terms arguments = definition.arguments_of(term);
    const Term atom = holds({term.predicate(), arguments});
    if (!seen.insert(atom).second) continue;
    const Term condition = term.is(Op::Call) ? definition.definedness(arguments) : atom;
    for (const TheoremId invariant : checker.invariants(term.predicate())) {
      instances.push_back({invariant, arguments, condition.is_true() ? Term() : condition});
    }
  }
  return instances;
}

Sketch sketch_with_calls(const Obligation& obligation, const Definitions& definitions,
                         const Theorems& theorems) {
  Sketch sketch = sketch_of(obligation, theorems);
  for (const Instance& hypothesis : obligation.hypotheses) {
    const Definition& subject =
        definitions.at(theorems[hypothesis.theorem].lemma->atoms[0].predicate);
    if (subject.existence) sketch.instances.push_back({*subject.existence, hypothesis.values});
  }
  return sketch;
}

std::optional<Sketch> Examiner::refute(const Terms& facts) {
  Terms lower = subterms(facts);
  std::erase_if(lower, [&](const Term& term) {
    return !term.is(Op::Holds) &&
           (!term.is(Op::Call) || std::ranges::count(component, term.predicate()) > 0);
  });
  Obligation obligation{.facts = facts,
                        .hypotheses = invariant_instances(lower, definitions, checker)};
  if (!discharge(obligation, checker.theorems, checker.theory)) return std::nullopt;
  return sketch_with_calls(obligation, definitions, checker.theorems);
}

}  // namespace mlverify::solver
