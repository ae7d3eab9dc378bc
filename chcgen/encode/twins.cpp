#include "chcgen/encode/twins.hpp"

#include <algorithm>

namespace mlverify::chcgen {
namespace {

using solver::PredicateId;

class Comparison {
 public:
  explicit Comparison(const solver::ClauseSystem& system)
      : system_(system), clauses_of_(system.predicates.size()) {
    for (const solver::Clause& clause : system.clauses) {
      if (clause.head) clauses_of_[clause.head->predicate].push_back(&clause);
    }
  }

  bool are_alike(PredicateId a, PredicateId b) {
    assumed_.clear();
    return compare(a, b);
  }

 private:
  bool compare(PredicateId a, PredicateId b) {
    if (a == b || !assumed_.emplace(a, b).second) return true;
    const auto same_atom = [&](const solver::Atom& x, const solver::Atom& y) {
      return x.arguments == y.arguments && compare(x.predicate, y.predicate);
    };
    return system_.predicates[a].parameters == system_.predicates[b].parameters &&
           std::ranges::equal(clauses_of_[a], clauses_of_[b], [&](const auto* x, const auto* y) {
             return x->constraint == y->constraint && x->head->arguments == y->head->arguments &&
                    std::ranges::equal(x->body, y->body, same_atom);
           });
  }

  const solver::ClauseSystem& system_;
  std::vector<std::vector<const solver::Clause*>> clauses_of_;
  std::set<std::pair<PredicateId, PredicateId>> assumed_;
};

}  // namespace

bool are_defined_alike(PredicateId a, PredicateId b, const solver::ClauseSystem& system) {
  return Comparison(system).are_alike(a, b);
}

void merge_twins(Encoding& encoding) {
  Comparison comparison(encoding.system);
  std::map<std::tuple<std::string, Role, core::SiteId>, std::vector<PredicateId>> copies;
  std::vector<PredicateId> first;
  for (const Meaning& meaning : encoding.meanings) {
    const PredicateId id = first.emplace_back(first.size());
    if (meaning.role != Role::Returns && meaning.role != Role::Raises) continue;
    const core::Function& function = encoding.program->functions[meaning.function];
    // A derivation names the choices of each copy, and a report shows each loop at its place.
    if (function.may_choose || function.origin == core::Origin::Generated) continue;
    std::vector<PredicateId>& known = copies[{function.name, meaning.role, meaning.site}];
    const auto twin = std::ranges::find_if(
        known, [&](PredicateId other) { return comparison.are_alike(other, id); });
    if (twin == known.end()) {
      known.push_back(id);
    } else {
      first.back() = *twin;
      encoding.merged.insert(meaning.function);
    }
  }
  for (solver::Clause& clause : encoding.system.clauses) {
    for (solver::Atom& atom : clause.body) atom.predicate = first[atom.predicate];
  }
}

}  // namespace mlverify::chcgen
