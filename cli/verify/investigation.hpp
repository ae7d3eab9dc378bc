// Decides, for each place in a program that can fail, whether it does. Cheap steps come first: a
// few runs, then the solver, then many more runs. A failure counts only once the interpreter has
// seen it.
#pragma once

#include "chcgen/encode/encoding.hpp"
#include "cli/verify/task.hpp"
#include "frontend/run/search.hpp"

namespace mlverify::cli {

/// The clauses that the solver was given, and what it made of them.
struct Attempt {
  chcgen::Encoding encoding;
  solver::Result result;
};

struct Evidence {
  std::vector<Status> statuses;  // by site
  std::map<core::SiteId, frontend::Counterexample> counterexamples{};
  std::vector<core::SiteId> failed{};  // the sites of those, in the order in which they were found
  std::set<core::SiteId> found_by_solver{};
  frontend::SearchResult search{};  // the longest one
  std::optional<Attempt> attempt{};
  /// The sites where the solver found a failing run that the interpreter could not follow.
  std::set<core::SiteId> unconfirmed{};
  /// Why it would mean nothing if no run failed.
  std::vector<std::string> unchecked{};
  /// Where runs must end: what the goals of descent were made from, and the sites at which the
  /// solver found that a call does not descend.
  solver::Rankings rankings{};
  std::set<core::SiteId> unranked{};
  bool is_borrowed = false;  // from a program that is the same up to names

  void add_failure(const frontend::Counterexample& counterexample);
};

/// Each site that an entry might fail at is unknown, and the others are proved.
Evidence evidence_at_first(const core::Program& program);

/// The code that a proof need not cover, since it takes no input and has been run.
chcgen::Settled settled_by_running(const core::Program& program);

/// The first `named_entries` must be checked by some run.
/// `on_news` hears of the evidence before each step that may take long, and of each failure that
/// turns up during one.
Evidence investigate(const core::Program& program, std::size_t named_entries, const Task& task,
                     const std::function<void(const Evidence&)>& on_news);

}  // namespace mlverify::cli
