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
  /// The request's program is the text. All three must outlive this.
  Annotator(const Text& text, const frontend::CompileRequest& request,
            const frontend::Compilation& compilation);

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
  const frontend::CompileRequest& request_;
  const frontend::Compilation& compilation_;
  std::optional<Additions> additions_;
};

/// Says on the first line why a text was not checked.
Mark unchecked(const Text& text, Severity severity, const std::string& reason);

}  // namespace mlverify::cli::lsp
