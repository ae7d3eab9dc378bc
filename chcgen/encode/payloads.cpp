#include "chcgen/encode/payloads.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "chcgen/encode/traversal.hpp"
#include "frontend/core/value.hpp"

namespace mlverify::chcgen {
namespace {

using Sites = std::set<core::SiteId>;
using Caught = std::map<core::VariableId, Sites>;

std::optional<core::Raise> raise_in(const core::Expr& expr) {
  if (const auto* node = std::get_if<core::Raise>(&expr.node)) return *node;
  if (const auto* node = std::get_if<core::Assert>(&expr.node)) {
    return core::Raise{node->site, node->exception};
  }
  return std::nullopt;
}

Payload payload_of(const std::vector<core::TermPtr>& exceptions) {
  Payload payload;
  if (exceptions.empty()) return payload;
  const core::TermPtr& first = exceptions.front();
  const std::optional<core::Value> value = as_value(*first);
  const auto is_constant = [&](const core::TermPtr& other) {
    return value && as_value(*other) == value;
  };
  const auto is_built_alike = [&](const core::TermPtr& other) {
    return other->op == core::Operator::Construct && other->number == first->number;
  };
  if (std::ranges::all_of(exceptions, is_constant)) payload.constant = first;
  if (std::ranges::all_of(exceptions, is_built_alike)) {
    payload.constructor = first->number;
    payload.is_field = first->operands.size() == 1;
  }
  return payload;
}

/// Adds the sites whose exceptions a `Try` may catch; says whether any was new.
bool add_caught(const core::Program& program, const core::Try& handler, Caught& caught) {
  Sites sites = caught[handler.exception];
  for (const core::Expr* expr : nodes_of(*handler.body)) {
    if (const auto raised = raise_in(*expr)) sites.insert(raised->site);
    if (const auto* call = std::get_if<core::Call>(&expr->node)) {
      const auto& escaping = program.functions[call->function].escaping_sites;
      sites.insert(escaping.begin(), escaping.end());
    }
    if (const auto* again = std::get_if<core::Reraise>(&expr->node)) {
      sites.insert(caught[again->exception].begin(), caught[again->exception].end());
    }
  }
  sites.swap(caught[handler.exception]);
  return caught[handler.exception].size() > sites.size();
}

/// Marks the sites that the handlers of one function catch, and those that they look at.
void mark_handled(const core::Program& program, const Exprs& nodes,
                  std::vector<Payload>& payloads) {
  Caught caught;
  for (bool grew = true; grew;) {
    grew = false;
    for (const core::Expr* expr : nodes) {
      const auto* handler = std::get_if<core::Try>(&expr->node);
      if (handler != nullptr && add_caught(program, *handler, caught)) grew = true;
    }
  }
  if (caught.empty()) return;
  std::set<core::VariableId> inspected;
  for (const core::Expr* expr : nodes) {
    if (std::holds_alternative<core::Reraise>(expr->node)) continue;
    for (const core::VariableId used : uses_in(*expr)) inspected.insert(used);
  }
  for (const auto& [variable, sites] : caught) {
    for (const core::SiteId site : sites) {
      payloads[site].is_caught = true;
      if (inspected.contains(variable)) payloads[site].is_inspected = true;
    }
  }
}

}  // namespace

std::vector<Payload> payloads_of(const core::Program& program) {
  std::vector<Exprs> bodies;
  std::vector<std::vector<core::TermPtr>> exceptions(program.sites.size());
  for (const core::Function& function : program.functions) {
    for (const core::Expr* expr : bodies.emplace_back(nodes_of(*function.body))) {
      if (const auto raised = raise_in(*expr))
        exceptions[raised->site].push_back(raised->exception);
    }
  }
  std::vector<Payload> payloads(exceptions.size());
  std::ranges::transform(exceptions, payloads.begin(), payload_of);
  for (const Exprs& body : bodies) mark_handled(program, body, payloads);
  return payloads;
}

}  // namespace mlverify::chcgen
