// The role of an argument says what a lemma must be general in. A consumed one is what to do
// induction on, an accumulator must be a free variable for the hypothesis to apply, and a fixed one
// can stay as it is. These are Boyer and Moore's controllers, changers and unchangers.
#include "solver/search/induct/define/parameters.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

bool changes(const Definition& definition, const Term& parameter) {
  const Term in_fields = parameter.sort().is_record()
                             ? expansion(*parameter.sort().datatype->base, parameter)
                             : parameter;
  return std::ranges::any_of(definition.branches, [&](const Branch& branch) {
    return std::ranges::any_of(branch.recursion, [&](const Term& call) {
      return call.predicate() == definition.predicate
                 ? call[parameter.index()] != parameter && call[parameter.index()] != in_fields
                 : std::ranges::count(call.arguments(), parameter) == 0;
    });
  });
}

/// Whether a number is compared with a constant, as an index is.
bool is_counter(const Definition& definition, const Term& parameter) {
  const auto is_test = [&](const Term& test) {
    return (test.is(Op::Equal) || test.is(Op::LessEqual)) &&
           ((test[0] == parameter && test[1].is_value()) ||
            (test[1] == parameter && test[0].is_value()));
  };
  return std::ranges::any_of(definition.branches, [&](const Branch& branch) {
    const bool chooses = !branch.results.empty() && branch.results[0].is(Op::Ite);
    return std::ranges::any_of(conjuncts(branch.guard), is_test) ||
           (chooses && is_test(branch.results[0][0]));
  });
}

/// Whether a recursion puts work aside on this list.
bool is_a_stack(const Definition& definition, const Term& parameter) {
  return std::ranges::any_of(definition.branches, [&](const Branch& branch) {
    return std::ranges::any_of(branch.recursion, [&](const Term& call) {
      if (call.predicate() != definition.predicate) return false;
      const Term& next = call[parameter.index()];
      return next.is(Op::Construct) && next.sort().is_list() && !next.is_value() &&
             next[1] == parameter;
    });
  });
}

bool decides(const Definition& definition, const Term& parameter) {
  const auto mentions = [&](const Term& term) { return contains(term, parameter); };
  if (parameter.sort().is_int() && is_counter(definition, parameter)) return true;
  if (definition.is_total)
    return std::ranges::any_of(definition.measures, mentions) && !is_a_stack(definition, parameter);
  return std::ranges::any_of(definition.branches, [&](const Branch& branch) {
    return branch.recursion.empty() && std::ranges::any_of(conjuncts(branch.guard), mentions);
  });
}

}  // namespace

std::vector<Role> roles_in(const Term& application, const Definitions& definitions) {
  const Definition& definition = definitions.at(application.predicate());
  std::vector<Role> roles;
  for (const Term& parameter : definition.parameters) {
    const bool is_output = definition.mode[parameter.index()];
    if (is_output && application.is(Op::Call)) continue;
    roles.push_back(is_output || !changes(definition, parameter) ? Role::Fixed
                    : decides(definition, parameter)             ? Role::Consumed
                                                                 : Role::Accumulator);
  }
  return roles;
}

bool has_accumulator(const Term& application, const Definitions& definitions) {
  return std::ranges::count(roles_in(application, definitions), Role::Accumulator) > 0;
}

bool is_steered_by_a_call(const Term& application, const Definitions& definitions) {
  return std::ranges::all_of(definitions.at(application.predicate()).branches,
                             [](const Branch& branch) {
                               return !branch.guard.is_true() &&
                                      std::ranges::all_of(conjuncts(branch.guard), has_application);
                             });
}

bool is_inert(const Term& unknown, const Term& formula, const Definitions& definitions) {
  return unknown.sort().is_data() &&
         std::ranges::all_of(subterms({formula}), [&](const Term& term) {
           const auto place = std::ranges::find(term.arguments(), unknown);
           if (place == term.arguments().end()) return true;
           if (term.is(Op::Append)) return is_inert(term, formula, definitions);
           return is_application(term) && definitions.at(term.predicate()).is_recursive &&
                  roles_in(term, definitions)[place - term.arguments().begin()] == Role::Fixed;
         });
}

Terms definedness_of(const Term& term, const Definitions& definitions) {
  Terms conditions;
  for (const Term& call : subterms({term})) {
    if (!call.is(Op::Call)) continue;
    const Definition& definition = definitions.at(call.predicate());
    conditions.push_back(definition.definedness(definition.arguments_of(call)));
  }
  return conjuncts(conjunction(conditions));
}

bool is_definedness(const Term& atom) {
  return std::ranges::any_of(atom.arguments(), std::bind_front(is_output_of, atom));
}

}  // namespace mlverify::solver
