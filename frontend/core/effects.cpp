#include "frontend/core/effects.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "frontend/core/terms.hpp"

namespace mlverify::frontend::core {
namespace {

/// A function that calls another, and whether the callee's exceptions pass through it.
using Caller = std::pair<FunctionId, bool>;

/// Finds what one function does by itself, and whom it calls.
class BodyScan {
 public:
  BodyScan(Function& function, FunctionId id, std::vector<std::set<Caller>>& callers)
      : function_(function), id_(id), callers_(callers) {
    scan(*function.body, true);
    function.escaping_sites.assign(sites_.begin(), sites_.end());
  }

 private:
  void scan(const Expr& expr, bool escapes) {
    if (!seen_.emplace(&expr, escapes).second) return;
    if (const auto* attempt = std::get_if<Try>(&expr.node)) {
      scan(*attempt->on_value, escapes);
      scan(*attempt->on_exception, escapes);
      return scan(*attempt->body, escapes && passed_on_.contains(attempt->exception));
    }
    if (const auto* call = std::get_if<Call>(&expr.node))
      callers_[call->function].emplace(id_, escapes);
    if (const auto* reraise = std::get_if<Reraise>(&expr.node))
      passed_on_.insert(reraise->exception);
    if (const auto* raise = std::get_if<Raise>(&expr.node); raise != nullptr && escapes) {
      sites_.insert(raise->site);
    }
    if (const auto* check = std::get_if<Assert>(&expr.node); check != nullptr && escapes) {
      sites_.insert(check->site);
    }
    if (const auto* choice = std::get_if<Choose>(&expr.node))
      function_.may_choose |= !choice->in_practice;
    function_.may_stop |= std::holds_alternative<Stop>(expr.node);
    for (const Expr* child : children_of(expr)) scan(*child, escapes);
  }

  Function& function_;
  FunctionId id_;
  std::vector<std::set<Caller>>& callers_;
  std::set<std::pair<const Expr*, bool>> seen_;
  std::set<VariableId> passed_on_;
  std::set<SiteId> sites_;
};

/// Tells whether the caller gained anything.
bool absorb(Function& caller, const Function& callee, bool escapes) {
  bool changed = (callee.may_choose && !caller.may_choose) || (callee.may_stop && !caller.may_stop);
  caller.may_choose |= callee.may_choose;
  caller.may_stop |= callee.may_stop;
  if (escapes && !callee.escaping_sites.empty()) {
    std::vector<SiteId> sites;
    std::ranges::set_union(caller.escaping_sites, callee.escaping_sites, std::back_inserter(sites));
    changed |= sites.size() > caller.escaping_sites.size();
    caller.escaping_sites = std::move(sites);
  }
  return changed;
}

}  // namespace

void infer_effects(Program& program) {
  std::vector<Function>& functions = program.functions;
  std::vector<std::set<Caller>> callers(functions.size());
  // Callees mostly come after their callers, so the last function goes first.
  std::set<FunctionId, std::greater<>> pending;
  for (FunctionId id = 0; id < functions.size(); ++id) {
    const BodyScan scan(functions[id], id, callers);
    pending.insert(id);
  }
  while (!pending.empty()) {
    const FunctionId callee = pending.extract(pending.begin()).value();
    for (const auto& [caller, escapes] : callers[callee]) {
      if (absorb(functions[caller], functions[callee], escapes)) pending.insert(caller);
    }
  }
}

}  // namespace mlverify::frontend::core
