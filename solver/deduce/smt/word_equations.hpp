// Word equations, guided by a model. The ground solver's model says which list terms are equal and
// how long each is. Substituting equals gives each list a normal form; where two equal lists have
// different ones, the lengths say where to cut both (Levi's lemma). Each step is returned as a law,
// so the next model either respects it or does not exist.
#pragma once

#include <map>

#include "solver/base/logic/word.hpp"
#include "solver/deduce/smt/ground_solver.hpp"
#include "solver/deduce/smt/laws.hpp"

namespace mlverify::solver {

class WordEquations {
 public:
  /// Reads the classes of the list terms among `terms` from the solver's model.
  WordEquations(const Terms& terms, GroundSolver& model);

  /// A concatenation that the model makes equal to `list`, of lists that it says no more about.
  Term normal_form(const Term& list);

  /// Laws that equate each concatenation and reversal with its normal form.
  Laws normalising_laws();
  /// A lemma may equate two concatenations, of which one is only the front of a longer word.
  void add_laws_for_fronts(const Term& equation, Laws& laws) const;
  /// Laws that split the equations between different normal forms.
  Laws splitting_laws();

 private:
  struct Class {
    Terms members;
    Term normal_form{};
    bool visiting = false;
  };

  Class& class_of(const Term& list);
  Term form_of_member(const Term& member, Terms& laws);
  void split(const Term& left, const Term& right, Laws& laws);

  GroundSolver& model_;
  Terms lists_;
  TermMap<std::size_t> identities_;
  std::map<std::size_t, Class> classes_;
};

}  // namespace mlverify::solver
