#include "cli/verify/program.hpp"

#include <algorithm>

#include "cli/explain/explain.hpp"
#include "cli/verify/findings.hpp"
#include "cli/verify/lemmas.hpp"
#include "cli/verify/loops.hpp"
#include "cli/verify/reasons.hpp"

namespace mlverify::cli {
namespace {

/// For a file that states no property: what each function returns, and when it raises.
Attempt survey(const core::Program& program, const Task& task, Report& report) {
  constexpr double share_of_time = 0.2;
  chcgen::Encoding encoding = chcgen::encode_survey(program);
  const std::vector<solver::PredicateId> predicates = surveyed_predicates(encoding);
  solver::Result result = task.describe(encoding.system, predicates, share_of_time);

  // No proof needs these lemmas, so those that are hard to read may as well go.
  constexpr std::size_t heaviest = 18;
  std::erase_if(result.lemmas,
                [](const solver::Lemma& lemma) { return lemma.fact.weight() > heaviest; });
  chcgen::Reading reading{encoding, result};
  report.invariants = read_invariants(reading);
  std::ranges::move(unexplained_failures(predicates, reading),
                    std::back_inserter(report.invariants));
  arrange(report.invariants);
  report.glossary.assign(reading.glossary.begin(), reading.glossary.end());
  if (result.timed_out && report.verdict != Verdict::Unsafe)  // else the notes have been printed
    report.notes.emplace_back("Note: a longer --timeout may find more invariants.");
  return {std::move(encoding), std::move(result)};
}

}  // namespace

void verify_program(const frontend::CompileRequest& request,
                    const frontend::Compilation& compilation, const Task& task, Report& report) {
  const core::Program& program = *compilation.program;
  LoopReport loops(program, task);
  const auto update = [&, notes_on_source = report.notes](const Evidence& evidence) {
    report_evidence(program, evidence, task, report);
    report.notes = notes_on_source;
    note_unfinished_runs(program, evidence, report);
  };
  Evidence evidence =
      investigate(program, compilation.named_entries, task, [&](const Evidence& so_far) {
        update(so_far);
        loops.add_invariants(so_far, report);
        task.publish(report);
      });
  update(evidence);

  // The verdict stands. Each step below only adds to the report, and may run out of time.
  if (evidence.attempt && report.verdict != Verdict::Unsafe &&
      std::ranges::count(evidence.attempt->result.lemmas, solver::View::Induction,
                         &solver::Lemma::view) > 0) {
    task.publish(report);
    report.lemmas = lemmas_to_paste(*evidence.attempt, request);
  }
  if (!program.states_property) {
    task.publish(report);
    evidence.attempt = survey(program, task, report);
  }
  loops.add_invariants(evidence, report);
  if (task.options.wants_explanation()) {
    task.publish(report);
    report.explanation = explain_result(program, std::move(evidence), report);
    loops.add_explanation(report);
  }
}

}  // namespace mlverify::cli
