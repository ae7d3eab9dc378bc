// Errors and notes, and their text in OCaml's format.
#pragma once

#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "frontend/source/source.hpp"

namespace mlverify::frontend {

enum class DiagnosticKind {
  Input,        ///< No program in the text, or an entry that does not exist.
  Lexical,      ///< A character or literal that OCaml does not have.
  Syntax,       ///< Tokens in an order that OCaml does not allow.
  Unbound,      ///< A name with no definition.
  Type,         ///< Any other error of OCaml's type checker.
  Unsupported,  ///< Valid OCaml outside the subset.
  Limit,        ///< Past one of the limits in limits.hpp.
  Skipped,      ///< Not an error: a definition outside the subset that nothing checked needs.
};

/// A second place that explains a diagnostic, such as the bracket that was never closed.
struct Remark {
  Location location;
  std::string message;
};

struct Diagnostic {
  DiagnosticKind kind = DiagnosticKind::Input;
  Location location;  ///< Has no source if the diagnostic is about no particular place.
  std::string message;
  std::string hint = {};
  std::vector<Remark> remarks = {};
};

/// The diagnostic in OCaml's format, ending in a line end: place, source line, carets, `Error:`.
/// A `Skipped` note takes one line.
std::string format_diagnostic(const Diagnostic& diagnostic);

/// How a pass gives up. It never leaves the front end: `compile` returns the diagnostic.
class Refusal : public std::exception {
 public:
  explicit Refusal(Diagnostic diagnostic) : diagnostic_(std::move(diagnostic)) {}
  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }
  [[nodiscard]] const char* what() const noexcept override { return diagnostic_.message.c_str(); }

 private:
  Diagnostic diagnostic_;
};

[[noreturn]] void refuse(DiagnosticKind kind, const Location& location, std::string message,
                         std::string hint = {});

/// "Floats are outside the subset that mlverify checks".
Diagnostic outside_subset(const Location& location, const std::string& construct);
[[noreturn]] void refuse_outside(const Location& location, const std::string& construct,
                                 std::string hint = {});

/// "Did you mean rev?" for the candidates closest to a misspelt name, or nothing.
std::string spelling_hint(const std::string& name, const std::vector<std::string>& candidates);

}  // namespace mlverify::frontend
