#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

/// What a simplifier's facts decide about which branches of an application apply.
struct Examination {
  std::vector<const Branch*> live;  // those whose guard is not false
  const Branch* certain = nullptr;  // one whose guard is true
  Term blocker{};                   // an open condition of a live branch
  bool is_blocked_on_inputs = false;
  bool is_under_way = false;  // whether anything has been decided
};

Examination examine(const Term& application, const Definitions& definitions,
                    Simplifier& simplifier);

/// The result of a call whose branch is decided; else null. Adds the reason to `sketch`.
Term unfold_call(const Term& call, const Definitions& definitions, Simplifier& simplifier,
                 Sketch& sketch);

/// A new variable, which stands for `value`.
Term name_for(const Term& value, Renaming& names);

/// That an atom holds only by one of its live branches, whose atoms have lower derivations if
/// that is wanted; and,
/// as far as that needs no quantifier, that it holds by each. Each new variable gets its value in
/// `names`.
Terms unfold_atom(const Term& atom, const Examination& examination, const Definitions& definitions,
                  bool with_depths, Renaming& names, Sketch& sketch);

}  // namespace mlverify::solver
