#include "cli/grade/submission.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/grade/classroom.hpp"
#include "cli/run/files.hpp"
#include "cli/verify/findings.hpp"
#include "cli/verify/load.hpp"

namespace mlverify::cli {
namespace {

void report_misfit(const frontend::Diagnostic& misfit, Report& report) {
  const std::string sentence = frontend::to_utf8(misfit.message);
  report.verdict = Verdict::Unsafe;
  report.problem.reset();
  report.sources = {misfit.location.source};
  report.findings = {
      {.site = {core::SiteKind::Interface, misfit.location, ""}, .status = Status::Fails}};
  report.findings[0].message =
      sentence + (misfit.hint.empty() ? "" : " " + frontend::to_utf8(misfit.hint));
  report.grade->summary = sentence;
  report.replay = frontend::replay_misfit(sentence);
}

std::string what_is_proved(const core::Program& program) {
  std::vector<std::string> compared;
  std::set<std::string> properties;
  for (const core::Entry& entry : program.entries) {
    if (!entry.comparison) {
      properties.insert(entry.name);
    } else if (std::ranges::count(compared, entry.name) == 0) {
      compared.push_back(entry.name);
    }
  }
  std::vector<std::string> parts;
  if (!compared.empty()) {
    parts.push_back(fmt::format("{} {} with the reference", fmt::join(compared, " and "),
                                compared.size() == 1 ? "agrees" : "agree"));
  }
  if (!properties.empty()) {
    parts.push_back(properties.size() == 1 ? "1 property holds"
                                           : fmt::format("{} properties hold", properties.size()));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string what_is_wrong(const Finding& finding) {
  const frontend::Explanation& story = finding.failure->story;
  const std::string subject = story.call.empty() ? "a top-level phrase" : story.call;
  if (!story.expected) return subject + " " + headline_of(finding);
  const std::string outcome =
      finding.site.kind == core::SiteKind::Result ? "gives " + *story.actual : *story.actual;
  return fmt::format("{} {}; expected {}", subject, outcome, *story.expected);
}

bool is_about_end(const Finding& finding) { return finding.site.kind == core::SiteKind::Recursion; }

std::string what_is_open(const Report& report) {
  if (report.findings.empty()) return "nothing wrong was found, but not all was checked";
  return std::ranges::all_of(report.findings, is_about_end)
             ? "right wherever it ends, but not proved to end"
             : "passes every test, but is not proved";
}

/// Leaves what a student may see.
void report_grade(const core::Program& program, const Evidence& evidence, const Task& task,
                  Record record, Report& report) {
  report_evidence(program, evidence, task, report);
  for (const auto& [site, counterexample] : evidence.counterexamples) {
    const frontend::Location& place = counterexample.run.user_location;
    if (program.is_in_reference(place))
      return refuse(report,
                    fmt::format("The reference itself fails, at its line {}.", place.start().line));
    record.failing.push_back({counterexample.entry, counterexample.input});
  }
  record.is_undecided = std::ranges::count(evidence.statuses, Status::Unknown) > 0;
  std::erase_if(report.findings, [&](const Finding& finding) {
    return !finding.failure &&
           (report.verdict != Verdict::Unknown || finding.status != Status::Unknown ||
            program.is_in_reference(finding.site.location));
  });
  // The search for a proof may not have got as far as termination.
  if (report.verdict == Verdict::Unknown && evidence.unranked.empty() &&
      !std::ranges::all_of(report.findings, is_about_end))
    std::erase_if(report.findings, is_about_end);
  report.sources.resize(1);
  report.grade->summary = report.verdict == Verdict::Safe     ? what_is_proved(program)
                          : report.verdict == Verdict::Unsafe ? what_is_wrong(report.findings[0])
                                                              : what_is_open(report);
  if (report.verdict == Verdict::Unsafe)
    record.failing_call = report.findings[0].failure->story.call;
  report.grade->record = encode(record);
}

/// What the precedent shows of this program. A failure is run again, for a report in its own names.
Evidence evidence_from(const Precedent& precedent, const core::Program& program) {
  Evidence evidence = evidence_at_first(program);
  if (precedent.verdict == Verdict::Safe) std::ranges::fill(evidence.statuses, Status::Proved);
  for (const auto& [entry, input] : precedent.failing) {
    if (const auto counterexample = confirm_counterexample(program, entry, input))
      evidence.add_failure(*counterexample);
  }
  evidence.is_borrowed = true;
  return evidence;
}

}  // namespace

void grade_submission(std::string bytes, const Input& input, const Task& task, Report& report) {
  frontend::CompileRequest request = input.classroom->exercise;
  request.program = {report.file, std::move(bytes)};
  if (!input.peer.empty()) request.peer = {input.peer, read_file(input.peer)};
  const frontend::Compilation compilation = compile(request, report);
  if (compilation.is_misfit) return report_misfit(compilation.diagnostics.back(), report);
  if (!compilation.program) {
    // Its usual form would quote a line of the reference.
    if (request.reference && report.problem->file == frontend::to_utf8(request.reference->name))
      refuse(report,
             "The reference cannot be run with this submission: " + report.problem->message);
    return;
  }
  const core::Program& program = *compilation.program;
  const Record record{fingerprint_of(program)};
  const auto& precedents = input.classroom->precedents;
  if (const auto known = precedents.find(record.fingerprint.text); known != precedents.end())
    return report_grade(program, evidence_from(known->second, program), task, record, report);
  const Evidence evidence =
      investigate(program, compilation.named_entries, task, [&](const Evidence& so_far) {
        report_grade(program, so_far, task, record, report);
        task.publish(report);
      });
  report_grade(program, evidence, task, record, report);
  if (request.peer) report.statistics["peers"] = 1;
}

}  // namespace mlverify::cli
