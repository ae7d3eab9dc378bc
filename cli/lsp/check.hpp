// The language server's workers.
#pragma once

#include "cli/live/stamps.hpp"
#include "cli/lsp/marks.hpp"
#include "cli/verify/task.hpp"
#include "solver/outside/process/child.hpp"

namespace mlverify::cli::lsp {

/// The verification of one version of a text, in a process of its own. To destroy it cancels it.
class Check {
 public:
  /// The text and the options must outlive the check.
  Check(const std::string& path, const Text& text, const Options& options);

  solver::Child& process() { return child_; }
  /// Tells whether the message has changed the marks.
  bool take(std::string_view message);
  /// The other files that it has looked for, as they were then.
  [[nodiscard]] const Stamps& imports() const { return imports_; }
  /// When the process is to be given up.
  [[nodiscard]] Clock::time_point cutoff() const;
  [[nodiscard]] bool is_over() const { return child_.finished() || Clock::now() >= cutoff(); }

  /// What to show while it runs.
  [[nodiscard]] Marks so_far() const;
  /// What to show once it is over.
  [[nodiscard]] Marks result() const;

 private:
  const Text& text_;
  Task task_;
  solver::Child child_;
  std::optional<Marks> latest_;
  Stamps imports_;
};

}  // namespace mlverify::cli::lsp
