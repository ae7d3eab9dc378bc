// A function is total on a domain if some branch applies to every input there, and the recursive
// calls stay in the domain and decrease a measure. The measure is found greedily, as by Bulwahn,
// Krauss and Nipkow: take any candidate that no call increases, set aside the calls that decrease
// it, and go on with the others.
#include "solver/search/induct/define/totality.hpp"

#include <algorithm>
#include <utility>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/tree.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver {
namespace {

using Measures = std::map<PredicateId, Terms>;

/// A recursive call.
struct Edge {
  PredicateId caller;
  Term guard;
  Term callee;
};

void add_magnitudes(const Term& term, Terms& sizes, Terms& deep_sizes, Terms& numbers) {
  const Sort sort = term.sort();
  if (sort.is_recursive()) {
    sizes.push_back(structural_size(term));
    const bool has_more = sort.is_list() && sort.datatype->element().is_recursive();
    if (sort.datatype->is_nested || has_more)
      deep_sizes.push_back(sort.datatype->is_nested ? magnitude(term) : cells(term));
  }
  if (sort.is_int()) numbers.push_back(term);
  for (std::size_t i = 0; sort.is_record() && i < sort.datatype->base->fields.size(); ++i)
    add_magnitudes(select(*sort.datatype->base, i, term), sizes, deep_sizes, numbers);
}

/// For a machine that puts trees aside on a stack or a queue: the cells of all its trees, without
/// those of the list that holds them. Null if there is no such list.
Term work_left(const Terms& inputs) {
  Terms parts;
  bool has_agenda = false;
  for (const Term& input : inputs) {
    const Sort sort = input.sort();
    if (sort.is_list() && holds_recursive_data(sort.datatype->element())) {
      parts.push_back(cells(input) - number(least_cells_of_an_entry(sort)) * length(input));
      has_agenda = true;
    } else if (sort.is_recursive() && !sort.is_list()) {
      parts.push_back(cells(input));
    }
  }
  return has_agenda ? add(parts) : Term();
}

/// `a <= b` and `b <= a`, for each test `a <> b` of numbers that decides if the recursion goes on.
Terms ways_to_an_equation(const Definition& definition) {
  Terms bounds;
  for (const Branch& branch : definition.branches) {
    for (Term part : conjuncts(branch.guard)) {
      if (branch.recursion.empty()) part = negation(part);
      if (!part.is(Op::Not) || !part[0].is(Op::Equal) || !part[0][0].sort().is_int() ||
          has_application(part) || contains(part, Op::Select) || !definition.is_over_inputs(part))
        continue;
      for (const Term& bound :
           {less_equal(part[0][1], part[0][0]), less_equal(part[0][0], part[0][1])}) {
        if (std::ranges::count(bounds, bound) == 0) bounds.push_back(bound);
      }
    }
  }
  return bounds;
}

/// That an input does not have a constructor, for each one that no branch takes.
Terms unmatched_constructors(const Definition& definition) {
  Terms exclusions;
  for (const Term& input : inputs_of(definition.parameters, definition.mode)) {
    if (!input.sort().is_data()) continue;
    for (const Constructor& constructor : input.sort().datatype->constructors) {
      const auto rejects = [&](const Branch& branch) {
        return replace(branch.guard, {{input, expansion(constructor, input)}}).is_false();
      };
      if (std::ranges::all_of(definition.branches, rejects))
        exclusions.push_back(negation(is(constructor, input)));
    }
  }
  return exclusions;
}

/// Proves by induction on its derivation that a predicate holds only within a bound.
std::optional<TheoremId> prove_bound(const Definition& definition, const Term& bound,
                                     const Definitions& definitions, Checker& checker) {
  const std::vector<PredicateId> component{definition.predicate};
  Examiner examiner{component, definitions, checker};
  Sketch sketch{{{definition.coverage}}};
  std::vector<Terms> calls;
  for (const Branch& branch : definition.branches) {
    Terms facts{branch.guard, negation(bound)};
    for (const Term& call : branch.recursion) {
      if (call.predicate() == definition.predicate)
        facts.push_back(substitute(bound, calls.emplace_back(call.arguments())));
    }
    std::optional<Sketch> step = branch.locals.empty() ? examiner.refute(facts) : std::nullopt;
    if (!step) return std::nullopt;
    sketch.add(std::move(*step));
  }
  const TheoremId id = checker.theorems.add(
      {.statement = kernel::implies(holds({definition.predicate, definition.parameters}), bound),
       .measure = {definition.depth(definition.parameters)}});
  for (Terms& arguments : calls) sketch.instances.push_back({id, std::move(arguments)});
  checker.theorems[id].sketch = std::move(sketch);
  checker.theorems[id].induction = id;
  return id;
}

class Totality {
 public:
  Totality(const std::vector<PredicateId>& component, const std::map<PredicateId, Term>& domains,
           Definitions& definitions, Checker& checker)
      : component_(component),
        domains_(domains),
        definitions_(definitions),
        theorems_(checker.theorems),
        examiner_{component, definitions, checker} {}

  bool run() {
    for (const PredicateId id : component_) {
      if (!covers_its_domain(id)) return false;
    }
    if (!terminates()) return false;
    for (const PredicateId id : component_) state_existence(definitions_.at(id));
    for (const PredicateId id : component_) finish(definitions_.at(id));
    return true;
  }

 private:
  struct Progress {
    std::vector<Branch> branches;  // without locals, and without their recursion in their guards
    std::vector<Sketch> stays;     // for each, that its calls are in their domains
    TheoremId coverage = 0;
    Sketch descent;
  };

  /// A theorem of its own, which keeps the queries of the larger proofs small.
  std::optional<TheoremId> refute(const Terms& facts) {
    std::optional<Sketch> sketch = examiner_.refute(facts);
    if (!sketch) return std::nullopt;
    return theorems_.add({kernel::no(kernel::all(facts)), std::move(*sketch)});
  }

  /// Whether a bound on the results of recursive calls follows from their invariants.
  bool is_granted(const Term& condition, const Branch& branch, PredicateId id, Sketch& sketch) {
    const auto denies = [&](const Branch& other) {
      return contains(other.guard, negation(condition));
    };
    if (!condition.is(Op::LessEqual) || !has_application(condition) || branch.recursion.empty() ||
        std::ranges::any_of(definitions_.at(id).branches, denies))
      return false;
    Terms facts = branch.recursion;
    facts.push_back(negation(condition));
    const std::optional<TheoremId> theorem = refute(facts);
    if (theorem) sketch.instances.push_back({*theorem, definitions_.at(id).parameters});
    return theorem.has_value();
  }

  bool covers_its_domain(PredicateId id) {
    Progress& own = progress_[id];
    Terms uncovered{domains_.at(id)};
    for (Branch branch : definitions_.at(id).branches) {
      if (!branch.locals.empty()) continue;
      Terms conditions = conjuncts(branch.guard);
      std::erase_if(conditions,
                    [&](const Term& c) { return std::ranges::count(branch.recursion, c) > 0; });
      Sketch& stays = own.stays.emplace_back();
      std::erase_if(conditions, [&](const Term& c) { return is_granted(c, branch, id, stays); });
      branch.guard = conjunction(conditions);
      uncovered.push_back(negation(branch.guard));
      for (const Term& callee : branch.recursion) {
        const Edge& edge =
            edges_.emplace_back(Edge{id, conjunction({domains_.at(id), branch.guard}), callee});
        const Term inside = substitute(domains_.at(callee.predicate()), callee.arguments());
        if (inside.is_true()) continue;
        const auto theorem = refute({edge.guard, negation(inside)});
        if (!theorem) return false;
        stays.instances.push_back({*theorem, definitions_.at(id).parameters});
      }
      own.branches.push_back(std::move(branch));
    }
    const auto coverage = refute(uncovered);
    own.coverage = coverage.value_or(0);
    return coverage.has_value();
  }

  /// In a mutual recursion, the predicates' n-th candidates go together.
  bool terminates() {
    Measures candidates;
    std::size_t most = 0;
    for (const PredicateId id : component_) {
      candidates[id] = candidate_measures(definitions_.at(id));
      if (candidates[id].empty()) candidates[id] = {number(0)};
      most = std::max(most, candidates[id].size());
    }
    set_aside_acyclic_calls();
    for (std::size_t n = 0; !edges_.empty(); ++n) {
      if (n == most) return false;
      std::map<PredicateId, Term> measures;
      for (const auto& [id, own] : candidates) measures[id] = own[std::min(n, own.size() - 1)];
      if (!set_aside_decreasing_calls(measures)) continue;
      for (const auto& [id, measure] : measures) {
        sizes_[id].push_back(measure);
        measures_[id].push_back(measure);
      }
      set_aside_acyclic_calls();
      n = SIZE_MAX;  // start over
    }
    return true;
  }

  /// The calls that are on no cycle decrease a constant: how long a chain of them can be.
  void set_aside_acyclic_calls() {
    const std::size_t before = edges_.size();
    std::map<PredicateId, std::int64_t> ranks;
    for (bool again = true; again;) {
      const std::vector<Edge> callers = edges_;
      const auto calls = [&](PredicateId id) {
        return std::ranges::count(callers, id, &Edge::caller) > 0;
      };
      for (const PredicateId id : component_) ranks[id] += calls(id) ? 1 : 0;
      again = std::erase_if(edges_,
                            [&](const Edge& edge) { return !calls(edge.callee.predicate()); }) > 0;
    }
    if (edges_.size() == before) return;
    for (const auto& [id, rank] : ranks) measures_[id].push_back(number(rank));
  }

  /// Succeeds if no call increases the measures and some decrease them.
  bool set_aside_decreasing_calls(const std::map<PredicateId, Term>& measures) {
    std::vector<Edge> remaining;
    std::vector<std::pair<PredicateId, TheoremId>> shown;
    for (const Edge& edge : edges_) {
      const Term& before = measures.at(edge.caller);
      const Term after = substitute(measures.at(edge.callee.predicate()), edge.callee.arguments());
      const Term decreases = conjunction({less(after, before), less_equal(number(0), before)});
      std::optional<TheoremId> theorem;
      if (after != before) theorem = refute({edge.guard, negation(decreases)});
      if (!theorem) {
        remaining.push_back(edge);
        theorem = refute({edge.guard, less(before, after)});
      }
      if (!theorem) return false;
      shown.emplace_back(edge.caller, *theorem);
    }
    if (remaining.size() == edges_.size()) return false;
    edges_ = std::move(remaining);
    for (const auto& [caller, theorem] : shown)
      progress_[caller].descent.instances.push_back({theorem});
    return true;
  }

  void state_existence(Definition& definition) {
    const PredicateId id = definition.predicate;
    const Term atom = holds({id, definition.resolved(definition.parameters)});
    definition.existence = theorems_.add(
        {.statement = kernel::implies(domains_.at(id), atom), .measure = measures_[id]});
    theorems_[*definition.existence].induction = definitions_.at(component_[0]).existence;
  }

  /// Where its guard holds, a branch gives the outputs.
  Sketch branch_applies(const Definition& definition, std::size_t position) {
    const Progress& own = progress_[definition.predicate];
    Sketch sketch = definition.yields(own.branches[position]);
    sketch.add(own.stays[position]);
    for (const Term& callee : own.branches[position].recursion)
      sketch.instances.push_back(
          {*definitions_.at(callee.predicate()).existence, callee.arguments()});
    return sketch;
  }

  void finish(Definition& definition) {
    Progress& own = progress_[definition.predicate];
    definition.is_total = true;
    definition.domain = domains_.at(definition.predicate);
    definition.measures = sizes_[definition.predicate];
    definition.coverage = own.coverage;
    Sketch existence = std::move(own.descent);
    existence.instances.push_back({own.coverage});

    // Branches with the same results are joined, so that proofs need not tell them apart.
    std::vector<Sketch> sketches;
    std::vector<Branch>& joined = definition.branches;
    joined.clear();
    for (std::size_t i = 0; i < own.branches.size(); ++i) {
      const Branch& branch = own.branches[i];
      const Sketch applies = branch_applies(definition, i);
      existence.add(applies);
      const auto twin = std::ranges::find(joined, branch.results, &Branch::results);
      if (twin == joined.end() || branch.recursion.empty() || twin->recursion != branch.recursion) {
        joined.push_back(branch);
        sketches.push_back(applies);
      } else {
        twin->guard = factored({twin->guard, branch.guard});
        sketches[twin - joined.begin()].add(applies);
      }
    }
    theorems_[*definition.existence].sketch = std::move(existence);
    for (std::size_t i = 0; i < joined.size(); ++i) {
      const Term premise = kernel::all({definition.domain, joined[i].guard});
      joined[i].equation =
          theorems_.add({kernel::implies(premise, definition.calls_equal(joined[i].results)),
                         std::move(sketches[i])});
    }
  }

  const std::vector<PredicateId>& component_;
  const std::map<PredicateId, Term>& domains_;
  Definitions& definitions_;
  Theorems& theorems_;
  Examiner examiner_;
  std::map<PredicateId, Progress> progress_;
  std::vector<Edge> edges_;  // that are not yet known to descend
  Measures measures_;        // for the kernel
  Measures sizes_;           // the same, without the constants
};

}  // namespace

bool prove_total(const std::vector<PredicateId>& component,
                 const std::map<PredicateId, Term>& domains, Definitions& definitions,
                 Checker& checker) {
  return Totality(component, domains, definitions, checker).run();
}

Term domain_of(const Definition& definition, const Checker& checker) {
  Terms conditions;
  for (const TheoremId id : checker.invariants(definition.predicate)) {
    const Term& claim = checker.theorems[id].claim;
    if (definition.is_over_inputs(claim)) conditions.push_back(claim);
  }
  return conjunction(conditions);
}

std::vector<Bound> bounds_of(const Definition& definition, const Definitions& definitions,
                             Checker& checker) {
  std::vector<Bound> bounds;
  const auto is_found = [&](const Term& bound) {
    const std::optional<TheoremId> theorem = prove_bound(definition, bound, definitions, checker);
    if (theorem) bounds.push_back({bound, *theorem});
    return theorem.has_value();
  };
  std::ranges::for_each(unmatched_constructors(definition), is_found);
  std::ranges::find_if(ways_to_an_equation(definition), is_found);
  return bounds;
}

Terms candidate_measures(const Definition& definition) {
  Terms measures;
  Terms deep_sizes;
  Terms numbers;
  for (const Term& input : inputs_of(definition.parameters, definition.mode))
    add_magnitudes(input, measures, deep_sizes, numbers);
  if (measures.size() > 1) measures.push_back(add(measures));
  measures.insert(measures.end(), numbers.begin(), numbers.end());
  for (const Branch& branch : definition.branches) {
    for (const Term& part : branch.recursion.empty() ? Terms() : conjuncts(branch.guard)) {
      if (!part.is(Op::LessEqual) || has_application(part) || contains(part, Op::Select) ||
          !definition.is_over_inputs(part))
        continue;
      if (std::ranges::count(measures, part[1] - part[0]) == 0)
        measures.push_back(part[1] - part[0]);
    }
  }
  for (const Term& bound : ways_to_an_equation(definition)) {
    if (!bound[0].is_value() && !bound[1].is_value()) measures.push_back(bound[1] - bound[0]);
  }
  measures.insert(measures.end(), deep_sizes.begin(), deep_sizes.end());
  Terms all_cells;
  for (const Term& input : inputs_of(definition.parameters, definition.mode)) {
    if (input.sort().is_recursive()) all_cells.push_back(cells(input));
  }
  if (all_cells.size() > 1 && !deep_sizes.empty()) measures.push_back(add(all_cells));
  for (const Term& whole : deep_sizes.empty() ? all_cells : Terms()) {
    if (!whole[0].sort().is_list()) measures.push_back(whole);  // tells leaves apart too
  }
  for (const Term& n : numbers) measures.push_back(ite(less_equal(number(0), n), n, number(0) - n));
  if (const Term work = work_left(inputs_of(definition.parameters, definition.mode)))
    measures.push_back(work);
  return measures;
}

Term structural_size(const Term& value) {
  return value.sort().datatype->is_nested ? cells(value) : magnitude(value);
}

}  // namespace mlverify::solver
