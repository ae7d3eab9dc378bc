#include "chcgen/encode/encoding.hpp"

#include "chcgen/encode/descent.hpp"
#include "chcgen/encode/stated_invariants.hpp"
#include "chcgen/encode/walk.hpp"
#include "frontend/core/terms.hpp"
#include "frontend/reachable.hpp"

namespace mlverify::chcgen {
namespace {

Question reachability_question(const core::Program& program,
                               const std::vector<core::SiteId>& sites) {
  std::vector<std::set<core::FunctionId>> callers(program.functions.size());
  std::map<core::SiteId, std::vector<core::FunctionId>> owners;
  for (core::FunctionId id = 0; id < program.functions.size(); ++id) {
    const core::Exprs body = nodes_of(*program.functions[id].body);
    for (const core::Call* call : core::only<core::Call>(body)) callers[call->function].insert(id);
    for (const core::Assert* check : core::only<core::Assert>(body))
      owners[check->site].push_back(id);
  }
  const auto callers_of = [&](core::FunctionId id) { return callers[id]; };
  Question question;
  for (const core::SiteId site : sites) {
    for (const core::FunctionId id : frontend::reachable(owners[site], callers_of))
      question.reachable[id].insert(site);
  }
  return question;
}

void add_entries(const Question& question, Draft& draft) {
  const core::Program& program = draft.program();
  for (std::size_t entry = 0; entry < program.entries.size(); ++entry) {
    if (question.skipped.contains(program.entries[entry].function)) continue;
    add_entry(entry, question, draft);
    add_invariant_goals(entry, question, draft);
  }
}

std::vector<Meaning> surveyed_meanings(const core::Program& program) {
  std::vector<Meaning> meanings;
  for (const core::FunctionId id : program.surveyed) {
    const core::Function& function = program.functions[id];
    if (function.parameters.empty()) continue;
    if (function.result != core::unit_type) meanings.push_back({Role::Returns, id});
    for (const core::SiteId site : function.escaping_sites) {
      meanings.push_back({Role::Raises, id, site});
    }
  }
  return meanings;
}

}  // namespace

Encoding encode_failures(const core::Program& program, const Settled& settled,
                         const solver::Rankings& rankings) {
  Draft draft(program);
  Question question{.skipped = settled.runs};
  for (core::SiteId site = 0; site < program.sites.size(); ++site) {
    if (!settled.sites.contains(site)) question.failing.insert(site);
  }
  add_entries(question, draft);
  if (program.demands.total) add_descent_goals(rankings, question, draft);
  return complete(std::move(draft), question);
}

Encoding encode_calls(const core::Program& program, const Settled& settled) {
  Draft draft(program);
  const Question question{.skipped = settled.runs};
  const std::vector<solver::PredicateId> roots = add_call_graph(question, draft);
  return complete(std::move(draft), question, roots);
}

Encoding encode_reachability(const core::Program& program, const std::vector<core::SiteId>& sites) {
  Draft draft(program);
  const Question question = reachability_question(draft.program(), sites);
  add_entries(question, draft);
  return complete(std::move(draft), question);
}

Encoding encode_survey(const core::Program& program) {
  Draft draft(program);
  std::vector<solver::PredicateId> roots;
  for (const Meaning& meaning : surveyed_meanings(draft.program()))
    roots.push_back(draft.predicate(meaning));
  return complete(std::move(draft), {}, roots);
}

// They were the first to be declared, and none was dropped.
std::vector<solver::PredicateId> surveyed_predicates(const Encoding& encoding) {
  const std::vector<Meaning> meanings = surveyed_meanings(*encoding.program);
  std::vector<solver::PredicateId> predicates(std::set(meanings.begin(), meanings.end()).size());
  for (solver::PredicateId id = 0; id < predicates.size(); ++id) predicates[id] = id;
  return predicates;
}

}  // namespace mlverify::chcgen
