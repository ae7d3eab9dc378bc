// Formulas about lists, decided in the theory of sequences.
#pragma once

#include <string>

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

enum class Engine : std::uint8_t { Z3, Cvc5 };

/// Whether the engine shows that a formula has no model. False says nothing: the encoding forgets
/// part of what the operators mean. The budget is positive, and in the engine's own resource units,
/// so the answer is the same in every run.
bool sequences_refute(const Term& formula, Engine engine, unsigned resource_budget);

/// The query that `sequences_refute` asks: declarations and assertions for the logic ALL, with no
/// `check-sat`. All the names that it declares start with `seq!`.
std::string sequence_query(const Term& formula);

}  // namespace mlverify::solver
