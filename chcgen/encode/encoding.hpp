// A core program as Horn clauses.
//
// Each function has a predicate for what it returns, and one for each site whose exception can
// escape it. Each path through its body is one clause. A path of an entry that ends in an exception
// is a goal. The encoding is exact: a goal has a derivation just if some run fails there.
//
// Cells are first resolved into variables. The outputs of a function follow its result, which is
// then left out if it is unit. Those that are changed cells also follow an exception that is
// caught.
#pragma once

#include <set>
#include <tuple>

#include "chcgen/encode/cells/resolve.hpp"
#include "chcgen/encode/payloads.hpp"
#include "chcgen/encode/sorts.hpp"
#include "solver/base/clauses/clause.hpp"
#include "solver/base/clauses/ranking.hpp"

namespace mlverify::chcgen {

enum class Role : std::uint8_t {
  Returns,  // (arguments, result)
  Raises,   // (arguments) or (arguments, payload): the exception of `site` escapes
  Reaches,  // (arguments): the call gets to `site`
  Join,     // (arguments, live variables): the call gets to a point where many paths meet
  Called,   // (arguments): a run of the entry whose number is `site` makes this call
  BuiltIn,  // part of the definition of `eq_as_multiset` or `eq_as_set`
};

/// What a predicate says about the program.
struct Meaning {
  Role role = Role::BuiltIn;
  core::FunctionId function = 0;
  core::SiteId site = 0;
  bool operator<(const Meaning& other) const {
    return std::tie(role, function, site) < std::tie(other.role, other.function, other.site);
  }
};

/// A result of `read_int` or `Random`, chosen after so many of the clause's body atoms.
struct Choice {
  std::size_t after_atoms = 0;
  solver::Term value;
};

/// Where a clause comes from. Its first variables are the parameters of the function.
struct Provenance {
  std::vector<Choice> choices{};
  std::size_t entry = 0;       // of a goal
  core::SiteId site = 0;       // of a goal
  bool continues_run = false;  // its first atom is that the function is Called
  bool has_no_run = false;     // a goal about one function, whatever it is called with
};

/// Refers to its program, which must outlive it.
struct Encoding {
  const core::Program* program;  // `source`, or that with its cells resolved
  solver::ClauseSystem system;
  Sorts sorts;
  std::vector<Payload> payloads;         // by site
  std::vector<Meaning> meanings{};       // by predicate
  std::vector<Provenance> provenance{};  // by clause
  const core::Program* source = nullptr;
  std::shared_ptr<const Resolved> resolved{};  // null if the source has no cells
  std::set<core::FunctionId> merged{};         // the copies of functions that a twin stands in for
  /// By predicate, if there are cells: the variables whose last values end its parameters.
  std::vector<std::vector<core::VariableId>> outputs{};
};

/// Whether a clause's variable has one of the names that those with none in the source get.
inline bool is_made_up_name(const std::string& name) {
  return name == "r" || name == "rest" || name == "v";
}

/// What the goals need not ask.
struct Settled {
  std::set<core::SiteId> sites{};
  /// Entries' functions and the start-up, if they have only one run and it is known to return.
  std::set<core::FunctionId> runs{};
};

/// Clauses that are satisfiable just if no run of an entry fails and, where runs must end, each
/// recursive call descends in these rankings.
Encoding encode_failures(const core::Program& program, const Settled& settled = {},
                         const solver::Rankings& rankings = {});

/// Clauses with no goal, which define what the functions on the way to a recursion are Called with.
Encoding encode_calls(const core::Program& program, const Settled& settled);

/// Clauses that are satisfiable just if no run of an entry gets to one of these assertions.
Encoding encode_reachability(const core::Program& program, const std::vector<core::SiteId>& sites);

/// Clauses with no goal, which define what the surveyed functions return and raise.
Encoding encode_survey(const core::Program& program);

/// The predicates of such an encoding that speak of a surveyed function, in source order.
std::vector<solver::PredicateId> surveyed_predicates(const Encoding& encoding);

}  // namespace mlverify::chcgen
