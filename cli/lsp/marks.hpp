// What an editor is to show of one version of a text, apart from the protocol's words for it.
#pragma once

#include "cli/lsp/text.hpp"

namespace mlverify::cli::lsp {

/// With the protocol's numbers.
enum class Severity : std::uint8_t { Error = 1, Warning, Information, Hint };

struct Mark {
  Range range;
  Severity severity = Severity::Hint;
  std::string status;  // `proved`, `fails`, ..., `unchecked` or `note`
  std::string message;
  /// Whether it only says that there is no answer, which may yet come while the check is running.
  bool is_open = false;
};

/// A function or a loop that has invariants.
struct Subject {
  Range name;
  std::vector<Range> uses{};
  std::vector<std::string> invariants{};
};

/// Code that may be added to the end of the text.
struct Addition {
  std::string title;
  std::string text;
  std::vector<Range> occasions;  // it is offered on their lines
};

struct Marks {
  std::vector<Mark> marks{};
  std::vector<Subject> subjects{};
  std::vector<std::string> glossary{};
  std::vector<Addition> additions{};
};

}  // namespace mlverify::cli::lsp
