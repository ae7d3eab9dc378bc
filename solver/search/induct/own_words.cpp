#include "solver/search/induct/own_words.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

/// Appending, reversing and lengths read well as they are.
bool is_foreign(const Term& form) {
  return form.is(Op::Sorted) || form.is(Op::Sum) || form.is(Op::Size) || form.is(Op::Height) ||
         form.is(Op::Elements) || form.is(Op::Count) ||
         (form.is(Op::Ite) && contains(form, Op::Select));
}

}  // namespace

Term with_calls_for_forms(const Term& term, const Definitions& definitions,
                          std::vector<TheoremId>& grounds) {
  Term result = term;
  for (const auto& [id, definition] : definitions) {
    const std::optional<Branch>& closed = definition.closed_form;
    if (!closed || !closed->guard.is_true() || closed->results.size() != 1) continue;
    const Term& form = closed->results[0];
    const Terms inputs = inputs_of(definition.parameters, definition.mode);
    if (!is_foreign(form) || variables_of(form).size() != inputs.size()) continue;
    const Term call = outputs_of(definition.arguments_for(inputs), definition.mode)[0];
    TermMap<Term> calls;
    for (const Terms& values : matches(form, Terms(definition.parameters.size()), Ground({result})))
      calls[substitute(form, values)] = substitute(call, values);
    if (calls.empty()) continue;
    result = replace(result, calls);
    // The call is the output of some derivable atom, and every such output is the form.
    grounds.insert(grounds.end(), {*definition.meaning, *definition.existence});
  }
  return result;
}

}  // namespace mlverify::solver
