#pragma once

#include "solver/outside/smtlib/declarations.hpp"
#include "solver/outside/smtlib/reader.hpp"

namespace mlverify::solver {

/// Builds a Script from declarations, clauses and at most one question, which comes last.
class ScriptReader {
 public:
  ScriptReader() = default;
  ScriptReader(const ScriptReader&) = delete;
  ScriptReader& operator=(const ScriptReader&) = delete;

  /// The command must outlive the reader.
  void run(const SExpr& command);
  /// Throws unless the commands make sense with no question after them.
  void check_implicit_question() const;
  [[nodiscard]] std::size_t datatype_count() const {
    return script_.system.signature->datatypes().size();
  }
  Script finish() &&;

 private:
  enum class Dialect : std::uint8_t { Assertions, Rules };

  void continue_in(Dialect dialect, const SExpr& command);
  void declare_predicate(const SExpr& name, std::span<const SExpr> sorts);
  void declare_function(const SExpr& command);
  void declare_relation(const SExpr& command);
  void declare_variable(const SExpr& command);
  void define_function(const SExpr& command);
  void add(const Expression& formula, const Binders& binders, const SExpr& command);
  void assert_formula(const SExpr& command);
  void check_sat(const SExpr& command);
  void add_rule(const SExpr& command);
  void add_query(const SExpr& command);

  Script script_;
  Declarations declarations_{SortTable(*script_.system.signature)};
  std::optional<Dialect> dialect_;
  Place last_;
};

}  // namespace mlverify::solver
