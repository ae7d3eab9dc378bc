// The declarations and clauses that are in force, under `push`, `pop` and `reset`. The stack keeps
// the commands themselves, and reads them again when some have been taken back.
#pragma once

#include <list>

#include "solver/outside/smtlib/script_reader.hpp"

namespace mlverify::solver {

class AssertionStack {
 public:
  /// Takes any command that is not a question or a remark. Throws a ReadError if it refuses one,
  /// and then answers no question until that command has been taken back.
  void run(SExpr command);
  /// The problem that a `check-sat` or a `query` poses.
  Script ask(const SExpr& question);
  /// The problem of a script that ends with no question.
  Script ask_implicitly();

  /// Takes note of `:global-declarations`; other options mean nothing here.
  void set_option(const SExpr& command);
  [[nodiscard]] std::size_t levels() const { return levels_; }

 private:
  struct Entry {
    SExpr command;
    std::size_t level = 0;
    bool is_refused = false;
  };

  void pop(const SExpr& command);
  void add(SExpr command);
  void take_back(const std::function<bool(const Entry&)>& is_dropped);
  ScriptReader& reader();
  std::unique_ptr<ScriptReader> take_reader(Place question);

  std::list<Entry> entries_;
  std::size_t levels_ = 0;
  bool keeps_declarations_ = false;
  std::unique_ptr<ScriptReader> reader_;  // has read the entries; null if that is yet to do
};

/// The value of `(set-option KEYWORD true)` or `false`, if the command is that.
std::optional<bool> flag_set_by(const SExpr& command, std::string_view keyword);

}  // namespace mlverify::solver
