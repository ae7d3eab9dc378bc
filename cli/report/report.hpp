// What has been found out about one input, apart from how it is shown.
#pragma once

#include <map>
#include <optional>

#include "chcgen/readback/invariants.hpp"
#include "cli/exit_code.hpp"
#include "cli/report/explanation.hpp"
#include "frontend/run/counterexample.hpp"
#include "frontend/source/diagnostic.hpp"

namespace mlverify::cli {

namespace core = frontend::core;

enum class Verdict : std::uint8_t { Safe, Unsafe, Unknown, Sat, Unsat, Error };
enum class Status : std::uint8_t { Proved, Fails, Unknown, Unreachable };

/// One call of a failing run. Its callees follow it, one level deeper.
struct TracedCall {
  std::size_t depth = 0;
  std::string text;
  bool raised = false;
};

struct Failure {
  frontend::Explanation story;
  std::vector<TracedCall> calls;
  std::size_t turn = 0;  // how many were found before it
};

/// An assertion; or another place that can raise, if it does or might.
struct Finding {
  core::Site site;
  Status status = Status::Unknown;
  std::string remark{};  // what the status alone would leave unsaid
  std::optional<Failure> failure{};
  std::string stuck{};                  // if Unknown: the case that the invariants do not rule out
  std::string stuck_claim{};            // the case where an induction sticks
  std::vector<std::string> unproved{};  // lemmas that passed every test
  bool follows_from_lemmas = false;     // which the remark names
  std::string message{};                // how a submission's function does not fit
};

/// A lemma that the solver has found and proved.
struct FoundLemma {
  std::string code;       // a definition that can be added to the program
  std::string invariant;  // the same, as it stands among the invariants
};

/// Why the input got no verdict.
struct Problem {
  std::string message;
  std::string text;  // with its place, ending in a line end
  std::string file{};
  int line = 0;  // 0 if it has no place
  int column = 0;
  bool is_internal = false;
};

/// What a report on a submission has besides.
struct Grade {
  std::size_t number = 0;  // in its class
  std::string summary = "nothing was decided";
  std::string record{};  // see "cli/grade/record.hpp"
};

struct Report {
  std::string file;
  bool is_clauses = false;
  Verdict verdict = Verdict::Unknown;
  std::optional<Verdict> expected{};  // with --expect
  std::optional<Problem> problem{};   // if the verdict is Error

  std::vector<std::shared_ptr<const frontend::Source>> sources{};
  core::Demands demands{};
  std::optional<Grade> grade{};
  bool states_property = true;
  bool specifies_nothing = false;
  bool misses_property = false;  // nothing fails, but what was asked for was not checked
  std::vector<std::string> notes{};
  std::vector<Finding> findings{};
  std::vector<chcgen::Invariant> invariants{};
  std::vector<FoundLemma> lemmas{};
  std::vector<std::string> glossary{};  // of the notations in the invariants
  std::vector<std::string> reasons{};   // if Unknown: why, and how far the search went
  std::vector<Section> explanation{};
  std::string model{};  // of clauses: the invariants or the derivation
  bool has_derivation = false;

  std::string replay{};
  std::string certificate{};
  std::string proof{};
  std::map<std::string, std::uint64_t> statistics{};
  double seconds = 0;
};

bool is_assertion(const core::Site& site);

/// Makes the verdict Error.
void refuse(Report& report, Problem problem);
/// The same for a problem with no place in the file.
void refuse(Report& report, const std::string& message, bool is_internal = false);

std::string name_of(Verdict verdict);
std::string name_of(Status status);
/// For a submission: `correct` for safe, and `wrong` for unsafe.
std::string mark_of(Verdict verdict);

/// `1 assertion`, `2 assertions`.
std::string counted(std::uint64_t count, const std::string& noun);
/// The verdict's grounds in a few words: `2 assertions proved, 1 unreachable`.
std::string summary_of(const Report& report);
/// `proved`, `fails`, `raises Not_found`, and so on.
std::string headline_of(const Finding& finding);
/// Where a finding is: in OCaml's format or, in the standard library, by the function's name.
std::string place_of(const Finding& finding);

ExitCode exit_code_of(const Report& report);

}  // namespace mlverify::cli
