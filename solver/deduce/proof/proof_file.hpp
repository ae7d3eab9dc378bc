// Proofs as text; docs/certificates.md describes the format. The reader need not be trusted:
// whatever steps it gives, the kernel checks them against the problem.
#pragma once

#include "solver/base/clauses/ranking.hpp"
#include "solver/kernel/proof.hpp"
#include "solver/outside/smtlib/read_error.hpp"

namespace mlverify::solver {

constexpr int proof_format = 1;
/// The same after a list of rankings, from which the problem's goals of descent are made.
constexpr int proof_format_with_rankings = 2;

std::string write_proof(const ClauseSystem& given, const kernel::Proof& proof);

std::string with_rankings(std::string_view proof, const Rankings& rankings);
/// None if the text has none. Throws a ReadError if they are malformed.
Rankings read_rankings(std::string_view proof);

struct ProofFile {
  kernel::Proof steps;
  std::vector<Place> places;  // of each step
};

/// Throws a ReadError if the text is no proof, or is one for a problem of another shape.
ProofFile read_proof(std::string_view text, const ClauseSystem& given);

/// Why the kernel does not accept a proof.
struct Objection {
  std::optional<std::size_t> step{};  // the first that fails; none if a step is missing
  std::string reason;
};

/// Runs the kernel alone. There is no objection just if the steps prove every goal.
std::optional<Objection> recheck(const ClauseSystem& given, const kernel::Proof& proof);

/// The problem, with the predicates and clauses that a proof adds to it.
ClauseSystem extended(ClauseSystem given, const kernel::Proof& proof);

}  // namespace mlverify::solver
