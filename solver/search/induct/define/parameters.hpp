// What the recursion of a function does with each of its inputs.
#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

enum class Role : std::uint8_t {
  Fixed,        // is passed on as it is
  Consumed,     // changes, and decides when the recursion ends
  Accumulator,  // changes, and does not decide that
};

/// The role of each argument of an Op::Call or Op::Holds. An output counts as fixed.
std::vector<Role> roles_in(const Term& application, const Definitions& definitions);

bool has_accumulator(const Term& application, const Definitions& definitions);

/// Whether a function has no test but of the results of calls, as one that goes on while `step`
/// finds something to do.
bool is_steered_by_a_call(const Term& application, const Definitions& definitions);

/// Whether a formula only hands a variable to recursions that pass it on as it is, as they do a
/// function or an environment. Neither an induction on it nor a split is then of use.
bool is_inert(const Term& unknown, const Term& formula, const Definitions& definitions);

/// What it takes for every call in a term to return, inner calls first.
Terms definedness_of(const Term& term, const Definitions& definitions);

/// Whether an atom only says that a call among its arguments returns.
bool is_definedness(const Term& atom);

}  // namespace mlverify::solver
