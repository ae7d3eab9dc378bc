// Z3 on SMT-LIB text: in this process under a budget, or in a child that may crash.
#include <fcntl.h>
#include <unistd.h>
#include <z3.h>

#include <memory>
#include <stdexcept>

#include "solver/outside/backends/engines.hpp"
#include "solver/outside/process/child.hpp"

namespace mlverify::solver {
namespace {

using OwnedContext = std::unique_ptr<_Z3_context, decltype(&Z3_del_context)>;

/// Errors leave a code in the context, instead of ending the process.
OwnedContext make_context() {
  Z3_config config = Z3_mk_config();
  OwnedContext context(Z3_mk_context_rc(config), Z3_del_context);
  Z3_del_config(config);
  if (!context) throw std::bad_alloc();
  Z3_set_error_handler(context.get(), nullptr);
  return context;
}

/// Z3 reports its own failed assertions on the standard streams.
void silence_process() {
  const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
}

/// Runs Spacer, in a process that is about to end and so frees nothing. Throws unless the answer is
/// the one wanted.
std::pair<Z3_context, Z3_solver> run_spacer(const std::string& clauses, Z3_lbool wanted) {
  silence_process();
  // Slicing can give a wrong `unsat`. The others remove predicates, which would then be missing
  // from proofs and quantified in models.
  for (const char* transformation :
       {"slice", "inline_linear", "inline_eager", "subsumption_checker", "compress_unbound"}) {
    Z3_global_param_set((std::string("fp.xform.") + transformation).c_str(), "false");
  }
  Z3_global_param_set("fp.engine", "spacer");
  Z3_global_param_set("proof", wanted == Z3_L_FALSE ? "true" : "false");
  Z3_context context = make_context().release();
  Z3_set_ast_print_mode(context, Z3_PRINT_SMTLIB2_COMPLIANT);
  Z3_solver solver = Z3_mk_solver_for_logic(context, Z3_mk_string_symbol(context, "HORN"));
  Z3_solver_inc_ref(context, solver);
  Z3_solver_from_string(context, solver, clauses.c_str());
  if (Z3_solver_check(context, solver) != wanted) throw std::runtime_error("no evidence");
  return {context, solver};
}

}  // namespace

bool z3_refutes(const std::string& query, unsigned resource_budget) {
  const OwnedContext owner = make_context();
  Z3_context context = owner.get();
  Z3_solver solver = Z3_mk_simple_solver(context);
  Z3_solver_inc_ref(context, solver);
  Z3_params parameters = Z3_mk_params(context);
  Z3_params_inc_ref(context, parameters);
  Z3_params_set_uint(context, parameters, Z3_mk_string_symbol(context, "rlimit"), resource_budget);
  Z3_params_set_bool(context, parameters, Z3_mk_string_symbol(context, "ctrl_c"), false);
  Z3_solver_set_params(context, solver, parameters);
  Z3_solver_from_string(context, solver, query.c_str());
  const bool refuted =
      Z3_get_error_code(context) == Z3_OK && Z3_solver_check(context, solver) == Z3_L_FALSE;
  Z3_params_dec_ref(context, parameters);
  Z3_solver_dec_ref(context, solver);
  return refuted;
}

std::optional<std::string> z3_output(const std::string& script, std::chrono::milliseconds limit) {
  const auto work = [&]() -> std::string {
    silence_process();
    return Z3_eval_smtlib2_string(make_context().release(), script.c_str());
  };
  return run_isolated(work, limit);
}

std::optional<std::string> spacer_proof(const std::string& clauses,
                                        std::chrono::milliseconds limit) {
  const auto work = [&]() -> std::string {
    const auto [context, solver] = run_spacer(clauses, Z3_L_FALSE);
    Z3_ast proof = Z3_solver_get_proof(context, solver);
    Z3_inc_ref(context, proof);
    return Z3_ast_to_string(context, proof);
  };
  return run_isolated(work, limit);
}

std::optional<std::string> spacer_model(const std::string& clauses,
                                        std::chrono::milliseconds limit) {
  const auto work = [&]() -> std::string {
    const auto [context, solver] = run_spacer(clauses, Z3_L_TRUE);
    Z3_model model = Z3_solver_get_model(context, solver);
    Z3_model_inc_ref(context, model);
    return Z3_model_to_string(context, model);
  };
  return run_isolated(work, limit);
}

}  // namespace mlverify::solver
