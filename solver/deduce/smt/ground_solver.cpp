#include "solver/deduce/smt/ground_solver.hpp"

#include <z3++.h>

#include <map>

#include "solver/deduce/smt/simplifier.hpp"

namespace mlverify::solver {
namespace {

constexpr unsigned work_limit = 150'000;
constexpr std::size_t most_cached_terms = 50'000;

}  // namespace

/// Translates terms to Z3's expressions.
class GroundEncoder {
 public:
  explicit GroundEncoder(z3::context& context) : context_(context) {}

  z3::expr encode(const Term& term) {
    if (const auto found = encoded_.find(term); found != encoded_.end()) return found->second;
    z3::expr_vector arguments(context_);
    for (const Term& argument : term.arguments()) arguments.push_back(encode(argument));
    return encoded_.emplace(term, application(term, arguments)).first->second;
  }

  void trim() {
    if (encoded_.size() > most_cached_terms) encoded_.clear();
  }

 private:
  z3::expr application(const Term& term, const z3::expr_vector& a) {
    if (needs_laws(term.symbol())) return function(term.symbol(), term.arguments())(a);
    switch (term.op()) {
      case Op::Number: return context_.int_val(term.number().to_string().c_str());
      case Op::Boolean: return context_.bool_val(term.is_true());
      case Op::Not: return !a[0];
      case Op::And: return z3::mk_and(a);
      case Op::Or: return z3::mk_or(a);
      case Op::Ite: return z3::ite(a[0], a[1], a[2]);
      case Op::Equal: return a[0] == a[1];
      case Op::LessEqual: return a[0] <= a[1];
      case Op::Add: return z3::sum(a);
      case Op::Multiply: return a[0] * a[1];
      case Op::Is: {
        const z3::expr tag = function({Op::Is, Sort::integer()}, term.arguments())(a);
        return tag == context_.int_val(static_cast<std::uint64_t>(term.constructor().index));
      }
      default: return function(term.symbol(), term.arguments())(a);
    }
  }

  z3::func_decl function(const Symbol& symbol, const Terms& arguments) {
    std::vector<std::size_t> key{static_cast<std::size_t>(symbol.op), symbol.sort.key(),
                                 symbol.index, symbol.predicate,
                                 symbol.constructor != nullptr ? symbol.constructor->index : 0};
    for (const Term& argument : arguments) key.push_back(argument.sort().key());
    if (const auto found = functions_.find(key); found != functions_.end()) return found->second;
    z3::sort_vector domain(context_);
    for (const Term& argument : arguments) domain.push_back(sort(argument.sort()));
    const std::string name = "f" + std::to_string(functions_.size());
    return functions_.emplace(key, context_.function(name.c_str(), domain, sort(symbol.sort)))
        .first->second;
  }

  z3::sort sort(Sort sort) {
    if (!sort.is_data()) return sort.is_int() ? context_.int_sort() : context_.bool_sort();
    return context_.uninterpreted_sort(("s" + std::to_string(sort.key())).c_str());
  }

  z3::context& context_;
  TermMap<z3::expr> encoded_;
  std::map<std::vector<std::size_t>, z3::func_decl> functions_;
};

struct GroundSolver::State {
  std::shared_ptr<z3::context> shared = std::make_shared<z3::context>();
  z3::context& context = *shared;
  z3::solver solver{context, z3::solver::simple()};
  GroundEncoder encoder{context};
  std::optional<z3::model> model;

  z3::expr value(const Term& term) {
    if (!model) model = solver.get_model();
    // To complete the model, Z3 sets its evaluator up anew, which takes longer than to evaluate.
    const z3::expr plain = model->eval(encoder.encode(term), false);
    const bool is_value = plain.is_const() && plain.decl().decl_kind() != Z3_OP_UNINTERPRETED;
    return is_value ? plain : model->eval(encoder.encode(term), true);
  }
};

GroundSolver::GroundSolver() {
  z3::set_param("model.compact", false);
  state_ = std::make_unique<State>();
  z3::params parameters(state_->context);
  parameters.set("rlimit", work_limit);
  parameters.set("ctrl_c", false);
  parameters.set("auto_config", false);
  parameters.set("relevancy", 0U);     // every term then has its true class in the model
  parameters.set("arith.solver", 2U);  // the older simplex, which is faster on small queries
  // Undecided equations are false, so that models are general: few lists are empty or equal.
  parameters.set("phase_selection", 0U);
  state_->solver.set(parameters);
}

GroundSolver::~GroundSolver() = default;

std::shared_ptr<z3::context> GroundSolver::context() const { return state_->shared; }

void GroundSolver::add(const Term& formula) { state_->solver.add(state_->encoder.encode(formula)); }

void GroundSolver::push() { state_->solver.push(); }

void GroundSolver::pop() {
  state_->solver.pop();
  state_->encoder.trim();
}

Answer GroundSolver::check() {
  state_->model.reset();
  const z3::check_result result = state_->solver.check();
  return result == z3::unsat ? Answer::Unsat : result == z3::sat ? Answer::Sat : Answer::Unknown;
}

std::uint64_t GroundSolver::work() const {
  const z3::stats counters = state_->solver.statistics();
  for (unsigned i = 0; i < counters.size(); ++i) {
    if (counters.key(i) == "rlimit count") return counters.uint_value(i);
  }
  return 0;
}

bool GroundSolver::truth(const Term& formula) { return state_->value(formula).is_true(); }

Integer GroundSolver::integer(const Term& term) {
  const z3::expr value = state_->value(term);
  std::int64_t small = 0;
  if (value.is_numeral_i64(small)) return small;
  std::string digits;
  return value.is_numeral(digits) ? Integer::parse(digits) : 0;
}

std::size_t GroundSolver::identity(const Term& term) { return state_->value(term).id(); }

}  // namespace mlverify::solver
