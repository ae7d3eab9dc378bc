#include "cli/verify/program.hpp"

#include <algorithm>

#include "chcgen/encode/descent.hpp"
#include "cli/run/files.hpp"
#include "cli/verify/explain.hpp"
#include "cli/verify/findings.hpp"
#include "cli/verify/imports.hpp"
#include "cli/verify/lemmas.hpp"
#include "cli/verify/loops.hpp"
#include "cli/verify/reasons.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::cli {
namespace {

Problem problem_of(const frontend::Diagnostic& error) {
  Problem problem{frontend::to_utf8(error.message), format_diagnostic(error)};
  if (error.location.source) {
    problem.file = frontend::to_utf8(error.location.source->name);
    problem.line = error.location.start().line;
    problem.column = error.location.start().column;
  }
  return problem;
}

/// For a file that states no property: what each function returns, and when it raises.
Attempt survey(const core::Program& program, const Task& task, Report& report) {
  constexpr double share_of_time = 0.2;
  chcgen::Encoding encoding = chcgen::encode_survey(program);
  const std::vector<solver::PredicateId> predicates = surveyed_predicates(encoding);
  solver::Options settings = task.solver_options(task.after(share_of_time));
  settings.explain = task.options.explain || !task.options.html.empty();
  solver::Result result;
  result.predicates = encoding.system.predicates;
  if (!predicates.empty()) result = describe(encoding.system, predicates, settings);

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

frontend::CompileRequest request_for(std::string bytes, const Options& options,
                                     const Report& report) {
  frontend::CompileRequest request{
      {report.file, std::move(bytes)}, {}, options.entries, options.checks};
  for (const std::string& path : options.specifications)
    request.specifications.push_back({path, read_file(path)});
  request.demands = {options.total || options.is_graded, options.overflow};
  request.is_graded = options.is_graded;
  if (!options.is_graded) request.reader = reader_for(report.file, options);
  request.folders = options.module_folders;
  if (!options.reference.empty())
    request.reference = {options.reference, read_file(options.reference)};
  return request;
}

frontend::Compilation compile(const frontend::CompileRequest& request, Report& report) {
  frontend::Compilation compilation = frontend::compile(request);
  if (!compilation.program) {
    report.verdict = Verdict::Error;
    report.problem = problem_of(compilation.diagnostics.back());
    return compilation;
  }
  for (const frontend::Diagnostic& note : compilation.diagnostics) {
    report.notes.push_back(format_diagnostic(note));
    report.notes.back().pop_back();
  }
  report.sources = compilation.program->sources;
  report.demands = request.demands;
  report.states_property = compilation.program->states_property;
  report.specifies_nothing = compilation.specifies_nothing;
  return compilation;
}

void verify_program(std::string bytes, const Task& task, Report& report) {
  const frontend::CompileRequest request = request_for(std::move(bytes), task.options, report);
  const frontend::Compilation compilation = compile(request, report);
  const std::optional<core::Program>& program = compilation.program;
  if (!program) return;
  LoopReport loops(*program, task);
  const auto update = [&, notes_on_source = report.notes](const Evidence& evidence) {
    report_evidence(*program, evidence, task, report);
    report.notes = notes_on_source;
    note_unfinished_runs(*program, evidence, report);
  };
  Evidence evidence =
      investigate(*program, compilation.named_entries, task, [&](const Evidence& so_far) {
        update(so_far);
        loops.add_invariants(so_far, report);
        task.publish(report);
      });
  update(evidence);
  if (evidence.attempt && report.verdict != Verdict::Unsafe &&
      std::ranges::count(evidence.attempt->result.lemmas, solver::View::Induction,
                         &solver::Lemma::view) > 0) {
    task.publish(report);
    report.lemmas = lemmas_to_paste(*evidence.attempt, request);
  }
  if (!program->states_property) {
    task.publish(report);
    evidence.attempt = survey(*program, task, report);
  }
  loops.add_invariants(evidence, report);
  if (!task.options.explain && task.options.html.empty()) return;
  task.publish(report);
  if (!evidence.attempt || (report.verdict == Verdict::Unsafe && program->states_property)) {
    evidence.attempt = {chcgen::encode_failures(*program, {chcgen::recursion_sites(*program)}), {}};
    evidence.attempt->result.predicates = evidence.attempt->encoding.system.predicates;
  }
  chcgen::Reading reading{evidence.attempt->encoding, evidence.attempt->result};
  report.explanation = explain_result(evidence, reading);
  loops.add_explanation(report);
  for (const std::string& known : report.glossary) reading.glossary.erase(known);
  if (reading.glossary.empty()) return;
  report.explanation.push_back(
      {"Notation in this explanation", {Code{{reading.glossary.begin(), reading.glossary.end()}}}});
}

std::string print_clauses(std::string bytes, const Options& options, Report& report) {
  const std::optional<core::Program> program =
      compile(request_for(std::move(bytes), options, report), report).program;
  if (!program) return "";
  return write_clauses(chcgen::encode_failures(*program).system);
}

}  // namespace mlverify::cli
