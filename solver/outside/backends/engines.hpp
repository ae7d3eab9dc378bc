// Z3 and cvc5, spoken to in SMT-LIB text, so that their headers stay in one file each.
#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace mlverify::solver {

/// Whether the engine finds declarations and assertions unsatisfiable within a budget of its own
/// resource units. cvc5 is given only the commands and operators of `sequence_query`, and
/// refutes nothing if its module is not installed.
bool z3_refutes(const std::string& query, unsigned resource_budget);
bool cvc5_refutes(const std::string& query, unsigned resource_budget);

// These run Z3 in a child process. They give what it prints, or nothing if it crashes, takes longer
// than `limit`, or has the other answer.

std::optional<std::string> z3_output(const std::string& script, std::chrono::milliseconds limit);
/// Spacer's proof that clauses are unsatisfiable.
std::optional<std::string> spacer_proof(const std::string& clauses,
                                        std::chrono::milliseconds limit);
/// Spacer's model of clauses, as `define-fun` commands.
std::optional<std::string> spacer_model(const std::string& clauses,
                                        std::chrono::milliseconds limit);

}  // namespace mlverify::solver
