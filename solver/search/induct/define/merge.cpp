// Clauses spell out each path through a function's body, so `p x && all l && all r` has three. Only
// the tests that make the recursion end need to block a call. The others can stay inside the result
// as a conditional, which the theory splits on far more cheaply than the tableau does.
#include "solver/search/induct/define/merge.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/tree.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver {
namespace {

struct Path {
  Terms conditions;
  Term result;
};

/// What a condition tests the constructor of, if that is a recursive input or a part of one.
Term matched_by(const Term& condition) {
  const Term& atom = condition.is(Op::Not) ? condition[0] : condition;
  const bool is_test = atom.is(Op::Is) || (atom.is(Op::Equal) && atom[1].is_value());
  return is_test && !has_application(atom) && atom[0].sort().is_recursive() ? atom[0] : Term();
}

bool exclude_each_other(const Term& a, const Term& b) {
  const auto is_positive = [](const Term& test) { return !test.is(Op::Not) && matched_by(test); };
  return a == negation(b) || (a != b && is_positive(a) && is_positive(b));
}

/// Whether the patterns alone keep the unfolding of calls finite.
bool is_structural(const Definition& definition) {
  return std::ranges::none_of(subterms(definition.measures), [](const Term& term) {
    return term.sort().is_int() && (term.is(Op::Variable) || term.is(Op::Select));
  });
}

/// The tree of conditionals that the paths came from or, failing that, a chain of them.
Term conditional(std::vector<Path> paths) {
  if (paths.size() == 1) return paths[0].result;
  for (const Term& test : paths[0].conditions) {
    std::vector<Path> yes;
    std::vector<Path> no;
    for (Path path : paths) {
      if (std::erase(path.conditions, test) > 0) {
        yes.push_back(std::move(path));
      } else if (std::erase(path.conditions, negation(test)) > 0) {
        no.push_back(std::move(path));
      }
    }
    if (yes.size() + no.size() < paths.size()) continue;
    return no.empty() ? conditional(yes) : ite(test, conditional(yes), conditional(no));
  }
  const Path first = std::move(paths.front());
  paths.erase(paths.begin());
  return ite(conjunction(first.conditions), first.result, conditional(std::move(paths)));
}

Branch merged(const Term& shape, const std::vector<Branch>& group, const Definition& definition,
              Theorems& theorems) {
  Branch branch{shape, {}, {}, {}};
  for (const Branch& member : group) {
    for (const Term& call : member.recursion) {
      if (std::ranges::count(branch.recursion, call) == 0) branch.recursion.push_back(call);
    }
  }
  std::vector<Path> paths;
  for (const Branch& member : group) {
    Terms& conditions =
        paths.emplace_back(Path{conjuncts(member.guard), member.results[0]}).conditions;
    for (const Term& known : conjuncts(shape)) std::erase(conditions, known);
  }
  branch.results = {conditional(std::move(paths))};

  Sketch sketch{{{definition.coverage}}};
  for (const Branch& member : group) sketch.instances.push_back({member.equation});
  const Term premise = kernel::all({definition.domain, shape});
  branch.equation = theorems.add(
      {kernel::implies(premise, definition.calls_equal(branch.results)), std::move(sketch)});
  return branch;
}

using Groups = std::vector<std::pair<Term, std::vector<Branch>>>;

/// The branches by how they answer the question that `test` asks; nothing unless each does.
Groups grouped_by(const Term& test, const std::vector<Branch>& branches) {
  Groups groups;
  for (const Branch& branch : branches) {
    const Terms conditions = conjuncts(branch.guard);
    const auto own = std::ranges::find_if(conditions, [&](const Term& c) {
      return matched_by(test) ? matched_by(c) == matched_by(test)
                              : c == test || c == negation(test);
    });
    if (own == conditions.end()) return {};
    auto group = std::ranges::find_if(
        groups, [&](const auto& known) { return !exclude_each_other(known.first, *own); });
    if (group == groups.end()) group = groups.insert(group, {*own, {}});
    if (group->first != *own) return {};
    group->second.push_back(branch);
  }
  return groups;
}

/// Follows the tests that keep the unfolding of calls finite, and merges what lies below them.
void merge_below(const Term& shape, const std::vector<Branch>& branches,
                 const Definition& definition, Theorems& theorems, std::vector<Branch>& result) {
  for (const Term& test : branches.size() > 1 ? conjuncts(branches[0].guard) : Terms()) {
    const bool steers = is_structural(definition) ? bool(matched_by(test)) : !has_application(test);
    if (!steers || std::ranges::count(conjuncts(shape), test) > 0) continue;
    const Groups groups = grouped_by(test, branches);
    for (const auto& [answer, group] : groups)
      merge_below(conjunction({shape, answer}), group, definition, theorems, result);
    if (!groups.empty()) return;
  }
  const bool stays_finite =
      is_structural(definition) || std::ranges::all_of(branches, [&](const Branch& branch) {
        return std::ranges::all_of(conjuncts(branch.guard), [&](const Term& c) {
          return has_application(c) || std::ranges::count(conjuncts(shape), c) > 0;
        });
      });
  if (branches.size() > 1 && !shape.is_true() && stays_finite) {
    result.push_back(merged(shape, branches, definition, theorems));
  } else {
    result.insert(result.end(), branches.begin(), branches.end());
  }
}

}  // namespace

void merge_branches(Definition& definition, Theorems& theorems) {
  const Terms outputs = outputs_of(definition.parameters, definition.mode);
  if (!definition.is_recursive || outputs.size() != 1 || holds_recursive_data(outputs[0].sort()) ||
      outputs[0].sort().is_record() || definition.branches.empty())
    return;
  std::vector<Branch> result;
  merge_below(boolean(true), definition.branches, definition, theorems, result);
  definition.branches = std::move(result);
}

}  // namespace mlverify::solver
