// Two environments or sets that differ as data may still give the same at every key, and a proof
// then needs to say so. The program's own look-up tells what "the same" means. These are guesses at
// such comparisons for one key; a witness, which is a Skolem function, then says them of all.
#include "solver/search/induct/guess/comparisons.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"

namespace mlverify::solver {
namespace {

/// An observer of a container at a key, over variables 0 and 2; null if it is none.
Term as_lookup(const Term& observer, Sort container, const Definitions& definitions) {
  const Terms holes = variables_of(observer);
  if ((!observer.is(Op::Call) && !observer.is(Op::Count)) || observer.arguments() != holes ||
      holes.size() != 2 || holes[0].sort() == holes[1].sort() || observer.sort().is_recursive() ||
      !definedness_of(observer, definitions).empty())
    return {};
  const std::size_t place = holes[0].sort() == container ? 0 : 1;
  if (holes[place].sort() != container) return {};
  if (observer.is(Op::Call)) {
    const std::vector<Role> roles = roles_in(observer, definitions);
    if (roles[place] != Role::Consumed || roles[1 - place] != Role::Fixed) return {};
  } else if (place == 0) {
    return {};
  }
  Terms values(2, variable(2, holes[1 - place].sort()));
  values[place] = variable(0, container);
  const Term lookup = substitute(observer, values);
  return lookup.is(Op::Count) ? less_equal(number(1), lookup) : lookup;
}

/// Whether a function looks keys up in this way, rather than hand the container back.
bool uses(const Term& call, const Term& lookup, const Definitions& definitions) {
  const Term& operation = lookup.is(Op::LessEqual) ? lookup[1] : lookup;
  const Terms parts = definitions.at(call.predicate()).body();
  return std::ranges::count(subterms(parts), operation.symbol(), &Term::symbol) > 0;
}

/// Whether a test holds just if a comparison does at every element of the two lists.
bool agree(const Term& test, const Term& comparison, Tester& tester) {
  const auto agrees_on = [&](const Terms& row) {
    const auto holds_at = [&](const Term& key) {
      return tester.is_true(comparison, {row[0], row[1], key});
    };
    return tester.is_true(test, row) == (std::ranges::all_of(list_items(row[0]), holds_at) &&
                                         std::ranges::all_of(list_items(row[1]), holds_at));
  };
  return std::ranges::all_of(tester.examples(test.arguments(), {}, budget::runs_for_a_notion),
                             [&](const Terms& row) {
                               // Random lists are seldom much alike.
                               const Term mirrored = evaluate(reverse(test[0]), row);
                               const Term doubled = evaluate(append(test[0], test[0]), row);
                               const Term longer = evaluate(append(test[1], test[0]), row);
                               return agrees_on(row) && agrees_on({row[0], mirrored}) &&
                                      agrees_on({doubled, row[0]}) && agrees_on({row[0], longer});
                             });
}

}  // namespace

Terms comparisons_of_lookups(const Terms& terms, const Laboratory& laboratory) {
  Terms lookups;
  for (const Term& call : terms) {
    const std::vector<Role> roles =
        call.is(Op::Call) ? roles_in(call, laboratory.definitions) : std::vector<Role>();
    for (std::size_t i = 0; i < roles.size(); ++i) {
      // A tuple of arguments holds the container along with what is consumed.
      const bool may_grow = roles[i] == Role::Accumulator ||
                            (roles[i] == Role::Consumed && call[i].sort().is_record());
      for (const Term& part : may_grow ? leaves_of(call[i]) : Terms()) {
        for (const Term& observer :
             part.sort().is_recursive() ? laboratory.observers.all() : Terms()) {
          const Term lookup = as_lookup(observer, part.sort(), laboratory.definitions);
          if (lookup && uses(call, lookup, laboratory.definitions) &&
              std::ranges::count(lookups, lookup) == 0)
            lookups.push_back(lookup);
        }
      }
    }
  }
  Terms found;
  const auto key_and_container = [](const Term& lookup) {
    Terms holes = variables_of(lookup);
    std::sort(holes.begin(), holes.end());
    return std::pair(holes[1], holes[0]);
  };
  for (const Term& a : lookups) {
    for (const Term& b : lookups) {
      const auto [key, container] = key_and_container(b);
      if (a.sort() != b.sort() || key != key_and_container(a).first ||
          (b < a && !a.sort().is_bool()) || found.size() == budget::most_comparisons)
        continue;
      const Term other = substitute(b, {variable(1, container.sort())});
      found.push_back(a.sort().is_bool() ? implication(a, other) : equal(a, other));
    }
  }
  return found;
}

std::vector<Characterisation> characterisations(const Terms& terms, Laboratory& laboratory) {
  std::vector<Characterisation> found;
  std::set<PredicateId> seen;
  for (const Term& call : terms) {
    if (!call.is(Op::Call) || !call.sort().is_bool() || call.arguments().size() != 2 ||
        !call[0].sort().is_list() || call[1].sort() != call[0].sort() ||
        !definedness_of(call, laboratory.definitions).empty() ||
        !seen.insert(call.predicate()).second)
      continue;
    const Term a = variable(0, call[0].sort());
    const Term b = variable(1, a.sort());
    const Term x = variable(2, a.sort().datatype->element());
    const Term test(call.symbol(), {a, b});
    for (const Term& comparison :
         {equal(count(x, a), count(x, b)), less_equal(count(x, a), count(x, b)),
          implication(member(x, a), member(x, b)), equal(member(x, a), member(x, b)),
          negation(conjunction({member(x, a), member(x, b)}))}) {
      if (!agree(test, comparison, laboratory.tester)) continue;
      found.push_back({test, comparison});
      break;
    }
  }
  return found;
}

}  // namespace mlverify::solver
