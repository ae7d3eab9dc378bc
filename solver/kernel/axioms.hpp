// What the clauses say about their least model.
//
// Fix, for each derivable atom, one of its lowest derivations. `Depth` is its height, and `Chosen`
// gives the values of the variables of the clause that it ends with. So no rule needs a fresh name.
// Of the derivable atoms with the same inputs, fix one of the least depth: `Call` gives its
// outputs. On other arguments these functions have any values.
//
// Nothing here assumes that a predicate is a function, or that it is total. Those are lemmas.
#pragma once

#include <map>

#include "solver/kernel/proof.hpp"

namespace mlverify::solver::kernel {

Term depth_of(const Atom& atom);
Terms variables_of(const Clause& clause);
/// The body's atoms and the constraint.
Term premise_of(const Clause& clause);
/// The values of the variables of clause `number`, if it is the one that derives these arguments.
Terms chosen_values(const Clause& clause, std::size_t number, const Terms& arguments);
/// That the clause, with these values, derives the atom from atoms of a lower depth.
Term derives(const Clause& clause, const Terms& values, const Atom& atom);

class Axioms {
 public:
  explicit Axioms(const ClauseSystem& given);

  void add(const DefinePredicates& definition);
  void add(const DeclareOutputs& declaration);

  /// The formula of an instance of any rule but Rule::Lemma.
  [[nodiscard]] Term formula_of(const Instance& instance) const;
  [[nodiscard]] const ClauseSystem& system() const { return system_; }

 private:
  [[nodiscard]] Atom atom_of(PredicateId predicate, const Terms& arguments) const;
  [[nodiscard]] Term forwards(std::size_t number, const Terms& values) const;
  [[nodiscard]] Term backwards(const Atom& atom) const;
  [[nodiscard]] Term choice(const Atom& atom) const;
  void add(const Clause& clause);

  ClauseSystem system_;
  std::vector<std::vector<std::size_t>> clauses_of_;
  std::map<PredicateId, std::vector<bool>> outputs_;
};

}  // namespace mlverify::solver::kernel
