// From reports to what an editor shows.
#pragma once

#include "cli/lsp/additions.hpp"
#include "cli/lsp/marks.hpp"
#include "cli/report/report.hpp"
#include "frontend/compile.hpp"

namespace mlverify::cli::lsp {

/// Turns the reports on a text into marks. What has no place in the text goes on its first line.
class Annotator {
 public:
  /// Compiles the request, whose program is the text: a report says too little about places. The
  /// text must outlive this.
  Annotator(const Text& text, frontend::CompileRequest request);
  Annotator(const Annotator&) = delete;
  Annotator& operator=(const Annotator&) = delete;

  /// Why there is nothing to verify, if that is so.
  [[nodiscard]] std::optional<Mark> refusal() const;
  Marks annotate(const Report& report);

 private:
  [[nodiscard]] bool is_here(const frontend::Location& location) const;
  [[nodiscard]] Range range_of(const frontend::Location& location) const;
  [[nodiscard]] Range first_word(const frontend::Location& location) const;
  [[nodiscard]] Mark mark_of(const Finding& finding, const Report& report) const;
  [[nodiscard]] Mark mark_of(const frontend::Diagnostic& diagnostic) const;
  [[nodiscard]] std::vector<Subject> subjects_of(const Report& report) const;
  void add_uses(std::vector<Subject>& subjects) const;
  void add_additions(const Report& report, Marks& marks);

  const Text& text_;
  frontend::CompileRequest request_;
  frontend::Compilation compilation_;
  std::optional<Additions> additions_;
};

/// Says on the first line why a text was not checked.
Mark unchecked(const Text& text, Severity severity, const std::string& reason);

}  // namespace mlverify::cli::lsp
