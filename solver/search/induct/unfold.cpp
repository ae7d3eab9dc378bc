// A call is replaced by a branch's result only where the facts decide the branch. Each such step
// uses up something that is known of the arguments, so unfolding ends, and a blocked call names the
// case distinction that it needs. An atom of a relation has no result to put in its place. It is
// read backwards instead: it holds by one of its clauses, from atoms with lower derivations
// (Clark's completion).
#include "solver/search/induct/unfold.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/define/parameters.hpp"

namespace mlverify::solver {
namespace {

std::size_t output_number(const Term& call, const Mode& mode) {
  return std::count(mode.begin(), mode.begin() + static_cast<std::ptrdiff_t>(call.index()), true);
}

/// `f (if c then a else b)` as `if c then f a else f b`, where `f` takes that argument apart.
Term simplified_by_cases(const Term& call, const Definitions& definitions, Simplifier& simplifier) {
  for (std::size_t i = 0; i < call.arguments().size(); ++i) {
    if (!call[i].is(Op::Ite) || !call[i].sort().is_data() ||
        roles_in(call, definitions)[i] != Role::Consumed)
      continue;
    const auto at = [&](const Term& value) {
      Terms arguments = call.arguments();
      arguments[i] = value;
      return Term(call.symbol(), std::move(arguments));
    };
    return simplifier.rewrite(ite(call[i][0], at(call[i][1]), at(call[i][2])));
  }
  return {};
}

}  // namespace

Examination examine(const Term& application, const Definitions& definitions,
                    Simplifier& simplifier) {
  const Definition& definition = definitions.at(application.predicate());
  const Terms arguments = definition.arguments_of(application);
  Examination result;
  for (const Term& condition : definition.is_total ? conjuncts(definition.domain) : Terms()) {
    const Term truth = simplifier.decide(substitute(condition, arguments));
    if (truth.is_true()) continue;
    if (!truth.is_false()) result.blocker = truth;
    return result;
  }
  for (const Branch& branch : definition.branches) {
    Term open;
    bool open_on_inputs = false;
    bool is_dead = false;
    bool is_certain = branch.locals.empty();
    for (const Term& condition : conjuncts(branch.guard)) {
      const bool on_inputs = !has_application(condition);
      // Calls are looked into only once the inputs have chosen the branch, or this might not end.
      if (condition.variable_bound() > arguments.size() || (open && !on_inputs)) continue;
      const Term truth = simplifier.decide(substitute(condition, arguments));
      result.is_under_way = result.is_under_way || truth.is(Op::Boolean);
      if (is_dead = truth.is_false(); is_dead) break;
      if (truth.is_true()) continue;
      is_certain = false;
      if (open || condition.is(Op::Holds)) continue;
      open = truth;
      open_on_inputs = on_inputs;
    }
    if (is_dead) continue;
    result.live.push_back(&branch);
    if (is_certain && result.certain == nullptr) result.certain = &branch;
    result.is_blocked_on_inputs = result.is_blocked_on_inputs || open_on_inputs;
    if (open && (!result.blocker || open.weight() < result.blocker.weight())) result.blocker = open;
  }
  return result;
}

Term unfold_call(const Term& call, const Definitions& definitions, Simplifier& simplifier,
                 Sketch& sketch) {
  const Definition& definition = definitions.at(call.predicate());
  const Examination examination = examine(call, definitions, simplifier);
  const Branch* chosen = examination.certain;
  if (chosen == nullptr && definition.is_total && examination.live.size() == 1)
    chosen = examination.live[0];
  if (chosen == nullptr) return simplified_by_cases(call, definitions, simplifier);

  const Terms arguments = definition.arguments_of(call);
  sketch.instances.push_back({chosen->equation, arguments});
  if (examination.certain == nullptr) sketch.instances.push_back({definition.coverage, arguments});
  return simplifier.rewrite(
      substitute(chosen->results[output_number(call, definition.mode)], arguments));
}

Term name_for(const Term& value, Renaming& names) {
  const Term spelled_out = names(value);
  names.values.push_back(spelled_out);
  return variable(names.values.size() - 1, value.sort());
}

Terms unfold_atom(const Term& atom, const Examination& examination, const Definitions& definitions,
                  bool with_depths, Renaming& names, Sketch& sketch) {
  const Definition& definition = definitions.at(atom.predicate());
  const Terms outputs = outputs_of(atom.arguments(), definition.mode);
  Terms facts;
  Terms ways;
  for (const Branch& branch : definition.branches) {
    Terms values = atom.arguments();
    const Terms sources = Renaming(atom.arguments())(branch.sources);
    for (std::size_t i = 0; i < sources.size(); ++i) {
      values.resize(std::max(values.size(), branch.locals[i].variable_bound()));
      values[branch.locals[i].index()] = name_for(sources[i], names);
    }
    Terms parts{substitute(branch.guard, values)};
    for (std::size_t k = 0; k < outputs.size(); ++k)
      parts.push_back(equal(outputs[k], substitute(branch.results[k], values)));
    const bool is_live = std::ranges::count(examination.live, &branch) > 0;
    if (is_live && branch.locals.empty()) {
      const bool is_a_call = is_definedness(atom);
      facts.push_back(is_a_call ? implication(parts[0], conjunction({atom, conjunction(parts)}))
                                : implication(conjunction(parts), atom));
      sketch.instances.push_back({branch.forwards, values});
      if (is_a_call) sketch.instances.push_back({branch.equation, values});
    }
    for (const Term& inner :
         with_depths || !branch.locals.empty() ? substitute(branch.recursion, values) : Terms()) {
      parts.push_back(less(definitions.at(inner.predicate()).depth(inner.arguments()),
                           definition.depth(atom.arguments())));
    }
    ways.push_back(conjunction(parts));
  }
  facts.push_back(implication(atom, disjunction(ways)));
  sketch.instances.push_back({definition.coverage, atom.arguments()});
  return facts;
}

}  // namespace mlverify::solver
