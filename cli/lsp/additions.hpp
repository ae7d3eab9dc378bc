// Tests and lemmas as text to append to a program. Each is tried by compiling the program with it.
#pragma once

#include <map>

#include "frontend/compile.hpp"
#include "frontend/run/counterexample.hpp"

namespace mlverify::cli::lsp {

class Additions {
 public:
  /// Both must outlive this.
  Additions(const frontend::CompileRequest& request, const frontend::core::Program& program)
      : request_(request), program_(program) {}

  /// A phrase that makes the failing call. Nothing if `ocaml` would not fail on it in the same way.
  std::optional<std::string> test(const frontend::Explanation& story);
  /// Nothing if the program cannot take it.
  std::optional<std::string> definition(const std::string& code);

 private:
  [[nodiscard]] bool fits(const std::string& text) const;
  [[nodiscard]] std::string with_line_ends(const std::string& text) const;

  const frontend::CompileRequest& request_;
  const frontend::core::Program& program_;
  std::map<std::string, std::optional<std::string>> tried_;
};

}  // namespace mlverify::cli::lsp
