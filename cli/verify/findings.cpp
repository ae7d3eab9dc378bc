#include "cli/verify/findings.hpp"

#include <algorithm>

#include "chcgen/readback/clauses.hpp"
#include "cli/verify/blame.hpp"
#include "cli/verify/lemmas.hpp"
#include "cli/verify/reasons.hpp"

namespace mlverify::cli {
namespace {

/// The calls of the user's functions, and those that they make of the library's.
std::vector<TracedCall> traced_calls(const core::Program& program, const frontend::Run& run) {
  constexpr std::size_t deepest = 40;
  struct Caller {
    std::size_t depth;  // in the run
    core::Origin origin;
  };
  std::vector<Caller> shown;
  std::vector<TracedCall> calls;
  for (const frontend::RecordedCall& call : run.calls) {
    while (!shown.empty() && shown.back().depth >= call.depth) shown.pop_back();
    const bool is_step = call.is_assignment() || program.functions[call.function].is_loop;
    const core::Origin origin =
        is_step ? core::Origin::User : program.functions[call.function].origin;
    const bool is_inner =
        origin == core::Origin::Library && !shown.empty() && shown.back().origin == origin;
    if (origin == core::Origin::Generated || is_inner || shown.size() > deepest ||
        (!is_step && chcgen::is_library_helper(program.functions[call.function])))
      continue;
    calls.push_back({shown.size(), format_recorded_call(program, call), call.raised});
    shown.push_back({call.depth, origin});
  }
  return calls;
}

Failure failure_of(const core::Program& program, const frontend::Counterexample& counterexample,
                   std::size_t turn) {
  frontend::Explanation story = explain(program, counterexample);
  std::erase_if(story.trace, [&](const std::string& line) {
    return chcgen::names_library_helper(line.substr(0, line.find(' ')), program);
  });
  return {std::move(story), traced_calls(program, counterexample.run), turn};
}

std::vector<Finding> findings_of(const core::Program& program, const Evidence& evidence,
                                 chcgen::Reading* reading) {
  const std::vector<chcgen::Payload> payloads = chcgen::payloads_of(program);
  std::vector<Finding> findings;
  for (core::SiteId site = 0; site < program.sites.size(); ++site) {
    Finding& finding = findings.emplace_back(Finding{program.sites[site], evidence.statuses[site]});
    if (!finding.site.location.in_user_code() && finding.status != Status::Proved &&
        chcgen::names_library_helper(finding.site.function, program))
      finding.site.function.clear();
    if (finding.status == Status::Proved && payloads[site].is_caught) {
      finding.remark = "no failure gets past its handler";
    }
    if (finding.status == Status::Unknown && !evidence.counterexamples.empty()) {
      finding.remark = "tried only briefly, as the program fails elsewhere";
    }
  }
  for (std::size_t turn = 0; turn < evidence.failed.size(); ++turn) {
    const core::SiteId site = evidence.failed[turn];
    const frontend::Counterexample& counterexample = evidence.counterexamples.at(site);
    findings[site].failure = failure_of(program, counterexample, turn);
    if (counterexample.run.user_location.in_user_code())
      findings[site].site.location = counterexample.run.user_location;
  }
  for (std::size_t i = 0; reading != nullptr && i < reading->result.goals.size(); ++i) {
    const solver::GoalResult& goal = reading->result.goals[i];
    Finding& finding = findings[reading->encoding.provenance[goal.clause].site];
    const bool is_stuck = goal.verdict == solver::Verdict::Unknown && goal.stuck &&
                          finding.stuck.empty() && finding.site.kind != core::SiteKind::Recursion;
    if (goal.by_induction && finding.status == Status::Proved) finding.remark = "by induction";
    if (!is_stuck) continue;
    finding.stuck = read_condition(*goal.stuck, *reading);
    add_advice(goal.advice, *reading, finding);
  }
  if (!program.grading) blame_tests(program, evidence, findings);
  blame_caught_assertions(payloads, evidence, findings);
  std::erase_if(findings, [&](const Finding& finding) {
    if (finding.failure || (is_assertion(finding.site) && finding.site.location.in_user_code()))
      return false;
    return finding.status != Status::Unknown || !evidence.counterexamples.empty();
  });
  std::ranges::stable_sort(findings, {}, [&](const Finding& finding) {
    const frontend::Location& place = finding.site.location;
    return std::pair(std::ranges::find(program.sources, place.source), place.begin);
  });
  return findings;
}

}  // namespace

void report_evidence(const core::Program& program, const Evidence& evidence, const Task& task,
                     Report& report) {
  const bool has_failed = !evidence.counterexamples.empty();
  const bool is_open = std::ranges::count(evidence.statuses, Status::Unknown) > 0;
  report.reasons = is_open ? reasons_of(program, evidence, task) : evidence.unchecked;
  std::ranges::move(gaps_in(program, report.specifies_nothing), std::back_inserter(report.reasons));
  report.verdict = has_failed               ? Verdict::Unsafe
                   : report.reasons.empty() ? Verdict::Safe
                                            : Verdict::Unknown;
  report.misses_property = !is_open && (report.specifies_nothing || !evidence.unchecked.empty());

  std::optional<chcgen::Reading> reading;
  // What a proof says of a submission, it says in terms of the teacher's code.
  if (evidence.attempt && !has_failed && !program.grading)
    reading.emplace(chcgen::Reading{evidence.attempt->encoding, evidence.attempt->result});
  report.findings = findings_of(program, evidence, reading ? &*reading : nullptr);
  report.invariants = reading ? read_invariants(*reading) : std::vector<chcgen::Invariant>();
  report.glossary.clear();
  if (reading) report.glossary.assign(reading->glossary.begin(), reading->glossary.end());

  if (evidence.attempt) {
    report.statistics = evidence.attempt->result.statistics;
    report.statistics["clauses"] = evidence.attempt->encoding.system.clauses.size();
    if (report.verdict == Verdict::Safe) {
      report.certificate = evidence.attempt->result.certificate;
      report.proof = evidence.attempt->result.proof;
    }
  }
  report.statistics["runs"] = evidence.search.runs;
  if (has_failed && !task.options.replay.empty()) {
    const auto place_of = [&](const auto& entry) { return entry.second.run.user_location.begin; };
    report.replay = replay_program(
        program, std::ranges::min_element(evidence.counterexamples, {}, place_of)->second);
  }
}

}  // namespace mlverify::cli
