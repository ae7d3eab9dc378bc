#include "solver/deduce/simplify/inline.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/simplify/dependencies.hpp"
#include "solver/kernel/axioms.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_cases = 64;  // that one clause may turn into
constexpr std::size_t most_atoms = 40;
constexpr std::size_t heaviest_term = 100'000;

using Clauses = std::vector<Clause>;

std::optional<Clause> resolve(Clause user, std::size_t position, const Clause& definition,
                              Sketch& coverage, Theorems& theorems) {
  const Terms arguments = user.body[position].arguments;
  Terms sources = user.pedigree->sources;
  std::ranges::copy(Renaming(Renaming(sources)(arguments))(definition.pedigree->sources),
                    std::back_inserter(sources));
  Sketch forwards{{{user.pedigree->forwards, kernel::variables_of(user)}}};
  const Terms imported = import_variables(definition, user);
  forwards.instances.push_back({definition.pedigree->forwards, imported});
  user.pedigree = std::make_shared<const Pedigree>(Pedigree{std::move(sources)});

  const Clause renamed = substitute(definition, imported);
  Terms constraints{user.constraint, renamed.constraint};
  for (std::size_t i = 0; i < arguments.size(); ++i)
    constraints.push_back(equal(arguments[i], renamed.head->arguments[i]));
  user.constraint = conjunction(constraints);
  const auto place = user.body.erase(user.body.begin() + static_cast<std::ptrdiff_t>(position));
  user.body.insert(place, renamed.body.begin(), renamed.body.end());
  return derive(user, std::move(forwards), coverage, theorems);
}

bool is_small(const Clause& clause) {
  return clause.body.size() <= most_atoms &&
         std::ranges::all_of(terms_of(clause),
                             [](const Term& term) { return term.weight() <= heaviest_term; });
}

class Inliner {
 public:
  Inliner(DerivedSystem& system, const std::function<bool(PredicateId)>& keep, Theorems& theorems)
      : system_(system),
        graph_(system),
        keep_(keep),
        theorems_(theorems),
        definitions_(system.predicates.size()),
        ready_(system.predicates.size()),
        used_outside_(system.predicates.size()) {
    for (const Clause& clause : system.clauses) {
      if (clause.head) definitions_[clause.head->predicate].push_back(clause);
      for (const Atom& atom : clause.body) {
        const std::size_t component = graph_.component_of[atom.predicate];
        if (!clause.head || graph_.component_of[clause.head->predicate] != component) {
          used_outside_[atom.predicate] = true;
        }
      }
    }
  }

  Clauses run() {
    for (const Component& component : graph_.components) inline_within(component);
    Clauses result;
    for (const Clauses& clauses : definitions_) {
      result.insert(result.end(), clauses.begin(), clauses.end());
    }
    for (const Clause& goal : system_.clauses) {
      if (!goal.head)
        std::ranges::move(expand_ways({goal}, system_.goal_ways.at(goal.origin)),
                          std::back_inserter(result));
    }
    return result;
  }

 private:
  void inline_within(const Component& component) {
    const auto expand_all = [&] {
      for (const PredicateId predicate : component.predicates)
        definitions_[predicate] = expand_ways(definitions_[predicate], system_.ways[predicate]);
    };
    expand_all();
    for (const PredicateId predicate : component.predicates) {
      if (keep_(predicate) || (component.recursive && !is_wrapper(predicate))) continue;
      ready_[predicate] = true;
      if (component.recursive) expand_all();
    }
  }

  [[nodiscard]] bool is_wrapper(PredicateId predicate) const {
    const Clauses& clauses = definitions_[predicate];
    const bool calls_itself = std::ranges::any_of(clauses, [&](const Clause& clause) {
      return std::ranges::count(clause.body, predicate, &Atom::predicate) > 0;
    });
    return !calls_itself && (clauses.size() == 1 || !used_outside_[predicate]);
  }

  Clauses expand_ways(const Clauses& clauses, Ways& ways) {
    Sketch coverage = ways.at(ways.parameters);
    Clauses expanded;
    for (const Clause& clause : clauses)
      std::ranges::move(expand(clause, coverage), std::back_inserter(expanded));
    if (coverage.instances.size() > 1) ways.restate(expanded, std::move(coverage), theorems_);
    return expanded;
  }

  /// Goes through the atoms from the last, so that those still to do keep their positions.
  Clauses expand(const Clause& clause, Sketch& coverage) {
    Clauses cases{clause};
    for (std::size_t position = clause.body.size(); position-- > 0;) {
      const PredicateId predicate = clause.body[position].predicate;
      const Clauses& definition = definitions_[predicate];
      if (!ready_[predicate] || cases.size() * definition.size() > 8 * most_cases) continue;
      Clauses next;
      Sketch step;
      for (const Clause& user : cases) {
        step.add(system_.ways[predicate].at(
            Renaming(user.pedigree->sources)(user.body[position].arguments)));
        for (const Clause& alternative : definition) {
          if (auto resolvent = resolve(user, position, alternative, step, theorems_))
            next.push_back(*resolvent);
        }
      }
      const bool affordable = next.size() <= most_cases || clause.body.size() == 1;
      if (!affordable || !std::ranges::all_of(next, is_small)) continue;
      cases = std::move(next);
      coverage.add(std::move(step));
    }
    return cases;
  }

  DerivedSystem& system_;
  Dependencies graph_;
  const std::function<bool(PredicateId)>& keep_;
  Theorems& theorems_;
  std::vector<Clauses> definitions_;
  std::vector<bool> ready_;
  std::vector<bool> used_outside_;
};

}  // namespace

Terms import_variables(const Clause& clause, Clause& target) {
  Terms imported;
  for (const Variable& unknown : clause.variables)
    imported.push_back(add_variable(target, unknown));
  return imported;
}

DerivedSystem inline_predicates(DerivedSystem system, const std::function<bool(PredicateId)>& keep,
                                Theorems& theorems) {
  system.clauses = Inliner(system, keep, theorems).run();
  return system;
}

}  // namespace mlverify::solver
