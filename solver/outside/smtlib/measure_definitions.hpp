// The functions on lists and trees that invariants use, as recursive definitions in SMT-LIB.
#pragma once

#include "solver/outside/smtlib/symbols.hpp"

namespace mlverify::solver {

class MeasureDefinitions {
 public:
  /// The symbols must outlive this.
  MeasureDefinitions(Symbols& symbols, const InputNames& input)
      : symbols_(symbols), input_(input) {}

  /// The function at the root of a term, which is defined when it is first met. It must be one that
  /// `can_define`.
  std::string name(const Term& term);
  /// Declares the sorts in a term that the input lacks.
  void declare_sorts(const Term& term);
  /// One command for each, after those that it uses.
  [[nodiscard]] const std::vector<std::string>& commands() const { return commands_; }

 private:
  std::string name(Op op, Sort subject);
  void declare(Sort sort);
  std::string on_lists(Op op, Sort list, const std::string& self);
  std::string on_node(Op op, const Term& node, const std::string& self);
  std::string on_trees(Op op, Sort tree, const std::string& self);
  std::string key_of(Sort element, const std::string& text);
  std::string write(const Term& term);

  Symbols& symbols_;
  const InputNames& input_;
  /// What every definition calls its first parameter, if it has two, and its last.
  std::vector<std::string> parameters_ = symbols_.locals({{"a", {}}, {"v", {}}});
  std::map<std::pair<Op, std::size_t>, std::string> names_;
  std::set<const Datatype*> declared_;
  std::vector<std::string> commands_;
};

/// Whether every part of the term is SMT-LIB's own, a predicate, or has a definition here.
bool can_define(const Term& term);

}  // namespace mlverify::solver
