#include "cli/verify/recheck.hpp"

#include <fmt/format.h>

#include "cli/run/files.hpp"
#include "cli/verify/clauses.hpp"
#include "cli/verify/investigation.hpp"
#include "cli/verify/load.hpp"
#include "cli/verify/reasons.hpp"
#include "cli/verify/vacuity.hpp"
#include "frontend/source/unicode.hpp"
#include "solver/deduce/proof/proof_file.hpp"
#include "solver/outside/smtlib/reader.hpp"

namespace mlverify::cli {
namespace {

Ruling rejection(const std::string& reason) { return {false, "REJECTED: " + reason + '\n'}; }

std::string text_of(const std::string& path) { return frontend::strip_encoding(read_file(path)); }

Ruling rule_on(const solver::ClauseSystem& system, const std::string& text,
               const std::string& path) {
  const solver::ProofFile proof = solver::read_proof(text, system);
  const std::optional<solver::Objection> objection = solver::recheck(system, proof.steps);
  if (!objection)
    return {true, fmt::format("ACCEPTED: {} checked\n", counted(proof.steps.size(), "step"))};
  if (!objection->step) return rejection(objection->reason);
  return {false, fmt::format("File \"{}\", line {}: {}\n\n{}", frontend::to_utf8(path),
                             proof.places[*objection->step].line, objection->reason,
                             rejection(fmt::format("step {} fails", *objection->step + 1)).text)};
}

/// The clauses do not say all that "safe" does, so a changed program can fit an old proof.
Ruling rule_on(const frontend::Compilation& compilation, const Task& task) {
  const core::Program& program = *compilation.program;
  const std::string& path = task.options.proof_to_check;
  const std::string text = text_of(path);
  const chcgen::Encoding encoding =
      chcgen::encode_failures(program, settled_by_running(program), solver::read_rankings(text));
  Ruling ruling = rule_on(encoding.system, text, path);
  if (!ruling.is_accepted) return ruling;
  std::vector<std::string> gaps = gaps_in(program, compilation.specifies_nothing);
  if (gaps.empty()) gaps = unchecked_properties(program, compilation.named_entries, task);
  return gaps.empty() ? ruling : rejection(gaps[0]);
}

}  // namespace

std::optional<Ruling> recheck_proof(std::string bytes, bool is_clauses, const Task& task,
                                    Report& report) {
  const Options& options = task.options;
  std::string being_read = report.file;
  try {
    if (is_clauses) {
      const solver::Script script = solver::read_script(frontend::strip_encoding(bytes));
      being_read = options.proof_to_check;
      return rule_on(script.system, text_of(being_read), being_read);
    }
    const frontend::Compilation compilation =
        compile(request_for({report.file, std::move(bytes)}, options), report);
    if (!compilation.program) return std::nullopt;
    being_read = options.proof_to_check;
    return rule_on(compilation, task);
  } catch (const solver::ReadError& error) {
    refuse(report, problem_of(error, being_read));
    return std::nullopt;
  }
}

}  // namespace mlverify::cli
