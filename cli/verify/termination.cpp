#include "cli/verify/termination.hpp"

#include <algorithm>

#include "frontend/core/cells.hpp"
#include "frontend/core/effects.hpp"
#include "frontend/core/terms.hpp"
#include "solver/deduce/proof/proof_file.hpp"
#include "solver/outside/process/child.hpp"
#include "solver/search/rank/guess.hpp"

namespace mlverify::cli {
namespace {

// Parts of the time limit.
constexpr double for_rankings = 0.4;
constexpr double for_one_call = 0.15;

constexpr std::size_t most_calls = 3;

/// Null if the value is too large to be of use in a proof.
core::TermPtr as_term(const core::Value& value, core::TypeId type, const core::Program& program,
                      int& room) {
  if (value.elided || --room < 0) return nullptr;
  if (!program.types[type].is_datatype()) return core::literal(value.number, type);
  std::vector<core::TermPtr> fields;
  for (const core::TypeId field : program.types[type].constructors[value.number].fields) {
    fields.push_back(as_term(value.fields[fields.size()], field, program, room));
    if (!fields.back()) return nullptr;
  }
  return core::construct(type, value.number, std::move(fields));
}

bool passes_on_overflow(const core::Expr& handler, const core::Program& program) {
  const auto* analysis = std::get_if<core::Case>(&handler.node);
  if (analysis == nullptr) return std::holds_alternative<core::Reraise>(handler.node);
  return analysis->subject->type == core::exception_type && analysis->otherwise &&
         std::ranges::count(analysis->arms, program.stack_overflow, &core::Arm::constructor) == 0 &&
         passes_on_overflow(*analysis->otherwise, program);
}

/// Whether the call's outcome depends on its arguments alone, and shows in the clauses; and whether
/// `ocaml` cannot make more of it by catching an overflow of the stack.
bool is_self_contained(const core::Function& function, const core::Program& program) {
  const std::vector<bool> holds_cells = core::cell_holders(program.types);
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    if (holds_cells[function.variables[i].type]) return false;
  }
  return std::ranges::none_of(
      core::reachable_from(*function.body, program), [&](const core::Expr* expr) {
        const auto* stop = std::get_if<core::Stop>(&expr->node);
        const auto* attempt = std::get_if<core::Try>(&expr->node);
        return (stop != nullptr && stop->is_possible) ||
               (attempt != nullptr && !passes_on_overflow(*attempt->on_exception, program));
      });
}

/// A program whose one entry makes the call, and fails just if that ends.
core::Program probe_for(core::Program program, const frontend::OpenCall& call) {
  const core::Function& callee = program.functions[call.function];
  core::Function probe;
  probe.parameters = callee.parameters;
  probe.variables = callee.variables;
  probe.variables.resize(callee.parameters.size());
  std::vector<core::TermPtr> arguments;
  for (const core::Value& value : call.arguments) {
    const core::TypeId type = probe.variables[arguments.size()].type;
    int room = 40;
    const core::TermPtr known = as_term(value, type, program, room);
    arguments.push_back(known ? known : core::variable(arguments.size(), type));
  }
  const core::Binding result{
      probe.variables.size(),
      core::make_expr(callee.result, core::Call{call.function, arguments, {}})};
  probe.variables.push_back({"", callee.result});
  const core::Raise failure{program.sites.size(),
                            core::construct(core::exception_type, program.stack_overflow)};
  probe.body = core::make_expr(core::unit_type,
                               core::Let{{result}, core::make_expr(core::unit_type, failure)});
  program.sites.emplace_back();
  program.entries = {{"probe", program.functions.size()}};
  program.functions.push_back(std::move(probe));
  program.demands.total = false;
  core::infer_effects(program);
  return program;
}

bool never_ends(const core::Program& program, const frontend::OpenCall& call, const Task& task) {
  const core::Program probe = probe_for(program, call);
  const chcgen::Encoding encoding = chcgen::encode_failures(probe);
  solver::Options settings = task.solver_options(task.after(for_one_call));
  settings.refute = false;
  return solver::solve(encoding.system, settings).verdict == solver::Verdict::Sat;
}

}  // namespace

solver::Rankings find_rankings(const core::Program& program, const chcgen::Settled& settled,
                               const Task& task) {
  if (!program.demands.total) return {};
  const auto guess = [&] {
    const chcgen::Encoding calls = chcgen::encode_calls(program, settled);
    std::vector<bool> is_function;
    for (const chcgen::Meaning& meaning : calls.meanings)
      is_function.push_back(meaning.role == chcgen::Role::Called);
    solver::Rankings rankings;
    for (auto& [predicate, ranking] : guess_rankings(calls.system, is_function, task.options.seed))
      rankings[calls.meanings[predicate].function] = std::move(ranking);
    return with_rankings("", rankings);
  };
  const auto limit =
      std::chrono::ceil<std::chrono::milliseconds>(task.after(for_rankings) - Clock::now());
  return solver::read_rankings(solver::run_isolated(guess, limit).value_or(""));
}

std::optional<frontend::Input> input_of(const chcgen::Encoding& encoding,
                                        const solver::Derivation& derivation) {
  const solver::Derivation::Step* start = &derivation.steps.back();
  const core::Program& program = *encoding.source;
  const core::Function& entry =
      program.functions[program.entries[encoding.provenance[start->clause].entry].function];
  while (encoding.provenance[start->clause].continues_run)
    start = &derivation.steps[start->premises[0]];
  frontend::Input input;
  for (std::size_t i = 0; i < entry.parameters.size(); ++i) {
    const std::optional<core::Value> value = chcgen::to_core_value(start->values[i]);
    if (!value || !core::is_value_of(program, entry.variables[i].type, *value)) return std::nullopt;
    input.arguments.push_back(*value);
  }
  return input;
}

std::optional<frontend::Counterexample> show_endless(const core::Program& program,
                                                     std::size_t entry,
                                                     const frontend::Input& input,
                                                     const Task& task) {
  const core::FunctionId start = program.entries[entry].function;
  frontend::Interpreter interpreter(program);
  const frontend::Run run = interpreter.run(start, input);
  if (run.outcome == frontend::Outcome::Raised)
    return confirm_counterexample(program, entry, input);
  std::size_t tried = 0;
  for (const frontend::OpenCall& open : run.open_calls) {
    if (!is_self_contained(program.functions[open.function], program)) continue;
    const frontend::Input supposed{input.arguments, input.choices, open.number, run.fills_stack,
                                   input.is_shared};
    const frontend::Run cut_short = interpreter.run(start, supposed);
    if (cut_short.outcome != frontend::Outcome::Raised || !cut_short.endless) continue;
    if (never_ends(program, *cut_short.endless, task))
      return confirm_counterexample(program, entry, supposed);
    if (++tried == most_calls) break;
  }
  return std::nullopt;
}

}  // namespace mlverify::cli
