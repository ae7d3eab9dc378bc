#include "cli/verify/recheck.hpp"

#include <fmt/format.h>

#include "cli/run/files.hpp"
#include "cli/verify/clauses.hpp"
#include "cli/verify/investigation.hpp"
#include "cli/verify/program.hpp"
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

}  // namespace

std::optional<Ruling> recheck_proof(std::string bytes, bool is_clauses, const Options& options,
                                    Report& report) {
  std::string being_read = report.file;
  try {
    if (is_clauses) {
      const solver::Script script = solver::read_script(frontend::strip_encoding(bytes));
      being_read = options.proof_to_check;
      return rule_on(script.system, text_of(being_read), being_read);
    }
    const std::optional<core::Program> program =
        compile(request_for(std::move(bytes), options, report), report).program;
    if (!program) return std::nullopt;
    being_read = options.proof_to_check;
    const std::string text = text_of(being_read);
    const chcgen::Encoding encoding = chcgen::encode_failures(
        *program, settled_by_running(*program), solver::read_rankings(text));
    Ruling ruling = rule_on(encoding.system, text, being_read);
    if (ruling.is_accepted && program->grading && !program->doubts.empty())
      return rejection(program->doubts[0]);
    if (!ruling.is_accepted || !program->has_unchecked_phrases) return ruling;
    return rejection("the program has a top-level phrase that is outside the subset");
  } catch (const solver::ReadError& error) {
    report.verdict = Verdict::Error;
    report.problem = problem_of(error, being_read);
    return std::nullopt;
  }
}

}  // namespace mlverify::cli
