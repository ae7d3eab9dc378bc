#include "cli/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace mlverify::cli {
namespace {

using core::SiteKind;

std::string tally_of_assertions(const Report& report) {
  std::vector<std::string> parts;
  for (const Status status :
       {Status::Fails, Status::Unknown, Status::Proved, Status::Unreachable}) {
    const auto count = static_cast<std::size_t>(
        std::ranges::count_if(report.findings, [&](const Finding& finding) {
          return is_assertion(finding.site) && finding.status == status;
        }));
    if (count == 0) continue;
    const std::string what = status == Status::Fails && count > 1 ? "fail" : name_of(status);
    parts.push_back((parts.empty() ? counted(count, "assertion") : std::to_string(count)) + " " +
                    what);
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

bool is_exception(SiteKind kind) {
  return kind == SiteKind::Match || kind == SiteKind::Division || kind == SiteKind::Raise;
}

/// What `--total` or `--overflow` adds to a summary.
struct Demand {
  SiteKind kind;
  bool is_made;
  const char* fails;
  const char* is_open;
  const char* holds;
};

std::vector<std::string> tally_of_demands(const Report& report) {
  const std::array<Demand, 3> demands{
      {{SiteKind::Recursion, report.demands.total, "a run never ends", "not proved to end",
        "every run ends"},
       {SiteKind::Exit, report.demands.total, "a call exits", "exit not ruled out", nullptr},
       {SiteKind::Overflow, report.demands.overflow, "an integer overflows",
        "overflow not ruled out", "no integer overflows"}}};
  std::vector<std::string> parts;
  for (const Demand& demand : demands) {
    const auto is_it = [&](const Finding& finding) { return finding.site.kind == demand.kind; };
    if (std::ranges::any_of(report.findings, is_it)) {
      parts.emplace_back(report.verdict == Verdict::Unsafe ? demand.fails : demand.is_open);
    } else if (demand.is_made && demand.holds != nullptr && report.verdict == Verdict::Safe) {
      parts.emplace_back(demand.holds);
    }
  }
  return parts;
}

std::string tally_of_exceptions(const Report& report) {
  const Status status = report.verdict == Verdict::Unsafe ? Status::Fails : Status::Unknown;
  std::vector<const Finding*> found;
  for (const Finding& finding : report.findings) {
    if (is_exception(finding.site.kind) && finding.status == status) found.push_back(&finding);
  }
  if (found.empty()) return "";
  if (status == Status::Unknown) return counted(found.size(), "exception") + " not ruled out";
  if (found.size() > 1) return counted(found.size(), "exception") + " escape";
  const std::string& exception = found[0]->failure->story.exception;
  return "the exception " + exception.substr(0, exception.find(' ')) + " escapes";
}

std::string danger_of(SiteKind kind) {
  switch (kind) {
    case SiteKind::Match: return "whether every value is matched";
    case SiteKind::Division: return "whether the divisor can be zero";
    case SiteKind::Exit: return "whether a run gets to this exit";
    case SiteKind::Overflow: return "whether the result fits OCaml's integers";
    case SiteKind::Recursion: return "whether it always ends";
    case SiteKind::Result: return "whether it always agrees with the reference";
    default: return "whether its exception can escape";
  }
}

std::string failure_of(const Finding& finding) {
  switch (finding.site.kind) {
    case SiteKind::Exit: return "calls exit";
    case SiteKind::Overflow: return "overflows";
    case SiteKind::Recursion: return "never ends";
    case SiteKind::Result: return "wrong result";
    case SiteKind::Interface: return "does not fit the exercise";
    default: return "raises " + finding.failure->story.exception;
  }
}

ExitCode plain_exit_code(const Report& report) {
  switch (report.verdict) {
    case Verdict::Unsafe: return ExitCode::Unsafe;
    case Verdict::Unknown: return report.is_clauses ? ExitCode::Safe : ExitCode::Unknown;
    case Verdict::Error: return ExitCode::BadInput;
    default: return ExitCode::Safe;
  }
}

}  // namespace

bool is_assertion(const core::Site& site) {
  return site.kind == SiteKind::Assert || site.kind == SiteKind::AssertFalse;
}

void refuse(Report& report, Problem problem) {
  report.verdict = Verdict::Error;
  report.problem = std::move(problem);
}

void refuse(Report& report, const std::string& message, bool is_internal) {
  const std::string line = frontend::to_utf8(message);
  refuse(report, Problem{.message = line,
                         .text = (is_internal ? "Internal error: " : "Error: ") + line + '\n',
                         .is_internal = is_internal});
}

std::string name_of(Verdict verdict) {
  constexpr std::array names{"safe", "unsafe", "unknown", "sat", "unsat", "error"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string mark_of(Verdict verdict) {
  if (verdict == Verdict::Safe) return "correct";
  return verdict == Verdict::Unsafe ? "wrong" : name_of(verdict);
}

std::string name_of(Status status) {
  constexpr std::array names{"proved", "fails", "unknown", "unreachable"};
  return names.at(static_cast<std::size_t>(status));
}

std::string counted(std::uint64_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string summary_of(const Report& report) {
  if (report.problem) {
    const std::string first_line =
        report.problem->message.substr(0, report.problem->message.find('\n'));
    return report.problem->line > 0 ? fmt::format("line {}: {}", report.problem->line, first_line)
                                    : first_line;
  }
  if (report.is_clauses) return "";
  if (report.grade) return report.grade->summary;
  const std::string assertions = tally_of_assertions(report);
  if (report.verdict == Verdict::Unknown && report.misses_property)
    return "a property was not checked" + (assertions.empty() ? "" : "; " + assertions);
  std::vector<std::string> parts = tally_of_demands(report);
  const auto place = report.verdict == Verdict::Safe ? parts.begin() : parts.end();
  parts.insert(place, {tally_of_exceptions(report), assertions});
  std::erase(parts, "");
  if (!parts.empty()) return fmt::format("{}", fmt::join(parts, "; "));
  if (!report.states_property) return "there was no assertion to check";
  return report.verdict == Verdict::Safe ? "no assertion to check, and no exception escapes"
                                         : "nothing was decided";
}

std::string headline_of(const Finding& finding) {
  if (!is_assertion(finding.site)) {
    return finding.failure || !finding.message.empty() ? failure_of(finding)
                                                       : "unknown " + danger_of(finding.site.kind);
  }
  return (finding.site.test.empty() ? "" : "test " + finding.site.test + ' ') +
         name_of(finding.status) + (finding.remark.empty() ? "" : " (" + finding.remark + ")");
}

std::string place_of(const Finding& finding) {
  if (finding.site.location.in_user_code()) return format_location(finding.site.location);
  return "In " + (finding.site.function.empty() ? "the standard library" : finding.site.function);
}

ExitCode exit_code_of(const Report& report) {
  if (report.problem && report.problem->is_internal) return ExitCode::Internal;
  if (!report.expected) return plain_exit_code(report);
  if (report.verdict == *report.expected) return ExitCode::Safe;
  if (report.verdict == Verdict::Error) return ExitCode::BadInput;
  return report.verdict == Verdict::Unknown ? ExitCode::Unknown : ExitCode::Unsafe;
}

}  // namespace mlverify::cli
