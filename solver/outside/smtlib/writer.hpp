// Writes clauses, and the pieces they are made of, as SMT-LIB text.
#pragma once

#include "solver/outside/smtlib/symbols.hpp"

namespace mlverify::solver {

/// The symbol at the root of a term, if it is one of SMT-LIB's for truth values and integers.
std::optional<std::string> standard_symbol(const Term& term);

/// A CHC-COMP script, from `set-logic` to `check-sat`.
std::string write_clauses(const ClauseSystem& system);

/// The `declare-datatypes` commands for a signature, each sort after those that it uses.
std::string write_datatypes(const Signature& signature, const Symbols& symbols);

/// The same for one datatype, which is recursive by itself or not at all.
std::string write_datatype(const Datatype& datatype, const Symbols& symbols);

/// `(declare-fun name (parameters) result)` and a newline.
std::string write_declaration(const std::string& name, const std::vector<Sort>& parameters,
                              Sort result, const Symbols& symbols);

/// Gives the symbol at the root of a term that is a variable, or that SMT-LIB has no operator for:
/// Op::Append and all after it, except Op::Holds.
using Spelling = std::function<std::string(const Term&)>;

/// A term on one line. Its large repeated parts are bound by `let`, to names such as `a!1`.
std::string write_term(const Term& term, const Symbols& symbols, const Spelling& spelling);

/// `((x Int) (y Int))`.
std::string write_binders(const std::vector<Variable>& variables,
                          const std::vector<std::string>& names, const Symbols& symbols);

/// `(forall (...) body)`, or just the body if there are no variables.
std::string write_forall(const std::vector<Variable>& variables,
                         const std::vector<std::string>& names, const std::string& body,
                         const Symbols& symbols);

}  // namespace mlverify::solver
