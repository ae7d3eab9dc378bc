#include "chcgen/encode/draft.hpp"

#include <utility>

#include "chcgen/encode/twins.hpp"
#include "chcgen/encode/unused_outputs.hpp"
#include "frontend/reachable.hpp"

namespace mlverify::chcgen {
namespace {

using solver::PredicateId;

Encoding empty_encoding(const core::Program& source) {
  const auto resolved =
      has_cells(source) ? std::make_shared<const Resolved>(resolve_cells(source)) : nullptr;
  const core::Program& program = resolved ? resolved->program : source;
  solver::ClauseSystem system;
  Sorts sorts(program, *system.signature);
  return {&program, std::move(system), std::move(sorts), payloads_of(program), {},
          {},       &source,           resolved};
}

std::vector<bool> needed_predicates(const solver::ClauseSystem& system,
                                    std::vector<PredicateId> roots) {
  std::vector<std::vector<PredicateId>> uses(system.predicates.size());
  for (const solver::Clause& clause : system.clauses) {
    for (const solver::Atom& atom : clause.body) {
      (clause.head ? uses[clause.head->predicate] : roots).push_back(atom.predicate);
    }
  }
  std::vector<bool> needed(system.predicates.size());
  for (const PredicateId id :
       frontend::reachable(roots, [&](PredicateId user) { return uses[user]; }))
    needed[id] = true;
  return needed;
}

}  // namespace

Draft::Draft(const core::Program& program)
    : encoding_(empty_encoding(program)), is_mentioned_(encoding_.program->functions.size()) {}

PredicateId Draft::predicate(const Meaning& meaning) {
  if (const auto known = predicates_.find(meaning); known != predicates_.end())
    return known->second;
  if (!is_mentioned_[meaning.function]) mentioned_.push_back(meaning.function);
  is_mentioned_[meaning.function] = true;

  const core::Function& function = program().functions[meaning.function];
  solver::Predicate predicate{function.name, parameter_sorts(function)};
  if (meaning.role == Role::Returns) {
    if (gives_result(function)) predicate.parameters.push_back(sorts().of(function.result));
  } else if (meaning.role == Role::Reaches) {
    predicate.name += "_reaches";
  } else if (meaning.role == Role::Called) {
    predicate.name += "_called";
  } else {
    predicate.name += "_raises";
    if (payload(meaning.site).is_carried()) {
      predicate.parameters.push_back(sorts().of(payload_type(meaning.site)));
    }
  }
  for (const core::VariableId output : outputs(meaning))
    predicate.parameters.push_back(sorts().of(function.variables[output].type));
  predicate.results = predicate.parameters.size() - function.parameters.size();
  return predicates_[meaning] = declare(std::move(predicate), meaning);
}

std::span<const core::VariableId> Draft::outputs(const Meaning& meaning) const {
  const core::Function& function = program().functions[meaning.function];
  if (meaning.role == Role::Returns) return function.outputs;
  const bool is_caught = meaning.role == Role::Raises && payload(meaning.site).is_caught;
  return std::span(function.outputs).first(is_caught ? function.changed_cells : 0);
}

PredicateId Draft::declare(solver::Predicate predicate, const Meaning& meaning) {
  encoding_.system.predicates.push_back(std::move(predicate));
  encoding_.meanings.push_back(meaning);
  return encoding_.meanings.size() - 1;
}

void Draft::add(solver::Clause clause, Provenance provenance) {
  encoding_.system.clauses.push_back(std::move(clause));
  encoding_.provenance.push_back(std::move(provenance));
}

std::optional<core::FunctionId> Draft::next_function() {
  if (handed_out_ == mentioned_.size()) return std::nullopt;
  return mentioned_[handed_out_++];
}

std::vector<solver::Sort> Draft::parameter_sorts(const core::Function& function) {
  std::vector<solver::Sort> result;
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    result.push_back(sorts().of(function.variables[i].type));
  }
  return result;
}

core::TypeId Draft::payload_type(core::SiteId site) const {
  const Payload& carried = payload(site);
  if (!carried.is_field) return core::exception_type;
  return program().types[core::exception_type].constructors[*carried.constructor].fields[0];
}

Encoding Draft::finish(const std::vector<PredicateId>& roots) && {
  if (roots.empty()) merge_twins(encoding_);
  const std::vector<bool> needed = needed_predicates(encoding_.system, roots);
  auto predicates = std::exchange(encoding_.system.predicates, {});
  auto clauses = std::exchange(encoding_.system.clauses, {});
  auto provenance = std::exchange(encoding_.provenance, {});
  const auto meanings = std::exchange(encoding_.meanings, {});

  std::vector<PredicateId> renumbered(predicates.size());
  for (PredicateId id = 0; id < predicates.size(); ++id) {
    if (needed[id]) renumbered[id] = declare(std::move(predicates[id]), meanings[id]);
  }
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    solver::Clause& clause = clauses[i];
    if (clause.head && !needed[clause.head->predicate]) continue;
    if (clause.head) clause.head->predicate = renumbered[clause.head->predicate];
    for (solver::Atom& atom : clause.body) atom.predicate = renumbered[atom.predicate];
    add(std::move(clause), std::move(provenance[i]));
  }
  if (encoding_.resolved) {
    std::vector<std::size_t> counts;
    for (const Meaning& meaning : encoding_.meanings) counts.push_back(outputs(meaning).size());
    const auto kept = drop_unused_outputs(encoding_.system, counts);
    for (PredicateId id = 0; id < kept.size(); ++id) {
      std::vector<core::VariableId>& remaining = encoding_.outputs.emplace_back();
      for (std::size_t i = 0; i < counts[id]; ++i) {
        if (kept[id][kept[id].size() - counts[id] + i])
          remaining.push_back(outputs(encoding_.meanings[id])[i]);
      }
    }
  }
  return std::move(encoding_);
}

}  // namespace mlverify::chcgen
