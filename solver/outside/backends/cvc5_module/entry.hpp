#pragma once

#include "solver/outside/smtlib/sexpr.hpp"

/// The one function of the module that is linked to cvc5. See `cvc5_refutes`.
extern "C" bool mlverify_cvc5_refutes(std::span<const mlverify::solver::SExpr> commands,
                                      unsigned resource_budget);
