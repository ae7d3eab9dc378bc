// Terms that have the same values on random inputs are likely to be equal, so enumerating small
// terms and sorting them by their values finds equations of any shape, as in Claessen, Smallbone
// and Hughes's QuickSpec. Only one term of each class is built on. It is the slowest guesser, and
// so comes last.
#include "solver/search/induct/guess/explore.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/guess/generalise.hpp"

namespace mlverify::solver {
namespace {

/// Builds general versions of a term, with a variable for each part that is cut off.
class Cutter {
 public:
  explicit Cutter(bool share) : share_(share) {}

  Term hole(const Term& part) {
    const auto known = std::ranges::find(holes_, part);
    if (share_ && known != holes_.end()) return variable(known - holes_.begin(), part.sort());
    holes_.push_back(part);
    return variable(holes_.size() - 1, part.sort());
  }

  /// The term's own symbol over holes; with `keep_letters`, `a @ [x]` keeps its form.
  Term top(const Term& term, bool keep_letters) {
    if (term.is(Op::Variable) || term.is(Op::Ite) || term.is(Op::Select)) return hole(term);
    Terms arguments;
    for (const Term& part : term.arguments()) {
      const bool keep =
          part.is(Op::Size) || part.is(Op::Length) || part.is(Op::Number) || part.is(Op::Add) ||
          (keep_letters && (part.is_value() || (term.is(Op::Append) && part.is(Op::Construct))));
      arguments.push_back(keep ? top(part, keep_letters) : hole(part));
    }
    return arguments.empty() ? term : solver::apply(term.symbol(), std::move(arguments));
  }

 private:
  bool share_;
  Terms holes_;
};

/// The call over variables, with one argument kept one level deep, and with all.
Terms left_sides(const Term& call) {
  const std::size_t arity = call.arguments().size();
  Terms sides;
  for (std::size_t kept = 0; kept <= arity + 1; ++kept) {
    for (const int style : {0, 1, 2}) {
      Cutter cutter(style > 0);
      Terms arguments;
      for (std::size_t i = 0; i < arity; ++i) {
        arguments.push_back(kept == i + 1 || kept > arity ? cutter.top(call[i], style == 2)
                                                          : cutter.hole(call[i]));
      }
      const Term side(call.symbol(), std::move(arguments));
      if (side.variable_bound() <= budget::most_unknowns && std::ranges::count(sides, side) == 0)
        sides.push_back(side);
    }
  }
  return sides;
}

/// The built-in operations that a term makes likely to be of use.
Terms operations_like(const Term& term) {
  if (term.is(Op::Variable)) return {};
  const Sort sort = term.sort();
  const Term some = variable(0, sort);
  const auto binary = [&](Op op) { return Term({op, sort}, {some, some}); };
  Terms like;
  if (term.is(Op::Construct) || term.is(Op::Reverse) || term.is(Op::Length)) like = {term};
  if (sort.is_list()) like.insert(like.end(), {nil(sort), binary(Op::Append)});
  if (term.is(Op::Add)) like = {binary(Op::Add), number(0), number(1)};
  if (term.is(Op::Call) && sort.is_bool())
    like = {boolean(true), boolean(false), negation(some), binary(Op::And), binary(Op::Or)};
  return like;
}

/// One term for each operation that right sides may use; only its symbol and argument sorts count.
Terms operations_for(const Term& goal, const Definitions& definitions) {
  Terms roots{goal};
  Terms operations;
  const auto offer = [&](const Term& term) {
    const auto is_like = [&](const Term& known) {
      return known.symbol() == term.symbol() &&
             (term.arguments().empty() ? known == term : known[0].sort() == term[0].sort());
    };
    if (std::ranges::any_of(operations, is_like)) return false;
    operations.push_back(term);
    return true;
  };
  for (std::size_t i = 0; i < roots.size(); ++i) {
    for (const Term& term : subterms({roots[i]})) {
      if (term.is(Op::Call) && offer(term))
        std::ranges::move(definitions.at(term.predicate()).body(), std::back_inserter(roots));
      std::ranges::for_each(operations_like(term), offer);
    }
  }
  return operations;
}

struct Entry {
  Term term;
  Terms values;
};

Terms values_of(const Symbol& symbol, const std::vector<const Terms*>& arguments, Tester& tester) {
  Terms values;
  for (std::size_t trial = 0; trial < budget::trials_of_a_term; ++trial) {
    Terms inputs;
    for (const Terms* argument : arguments) inputs.push_back((*argument)[trial]);
    values.push_back(!std::ranges::all_of(inputs, &Term::operator bool) ? Term()
                     : symbol.op == Op::Call ? tester.oracle()(symbol, inputs)
                                             : evaluate(symbol, inputs));
  }
  return values;
}

Terms values_of(const Term& term, Tester& tester) {
  Terms values(budget::trials_of_a_term, term);
  if (term.is(Op::Variable)) {
    for (std::size_t trial = 0; trial < budget::trials_of_a_term; ++trial)
      values[trial] = tester.value(term, budget::first_trial + trial);
  }
  if (term.arguments().empty()) return values;
  std::vector<Terms> inner;
  for (const Term& argument : term.arguments()) inner.push_back(values_of(argument, tester));
  std::vector<const Terms*> arguments;
  for (const Terms& argument : inner) arguments.push_back(&argument);
  return values_of(term.symbol(), arguments, tester);
}

}  // namespace

Explorer::Catalogue Explorer::enumerate(const Terms& unknowns, const Terms& operations) {
  Catalogue catalogue;
  std::vector<std::vector<Entry>> by_size(budget::largest_term + 1);
  std::size_t tried = 0;
  const auto consider = [&](const Term& term, Terms values, std::size_t size) {
    Terms& same = catalogue[hash_of(values)];
    if (same.empty()) by_size[size].push_back({term, std::move(values)});
    if (same.size() < budget::terms_kept_for_each_value && std::ranges::count(same, term) == 0)
      same.push_back(term);
  };
  for (const Term& unknown : unknowns) consider(unknown, values_of(unknown, tester_), 1);
  for (std::size_t size = 1; size <= budget::largest_term; ++size) {
    for (const Term& operation : operations) {
      Terms chosen;
      std::vector<const Terms*> values;
      const std::function<void(std::size_t)> fill = [&](std::size_t left) {
        if (chosen.size() == operation.arguments().size()) {
          if (left > 0 || ++tried > budget::most_terms_tried) return;
          if (chosen.empty())
            return consider(operation, Terms(budget::trials_of_a_term, operation), size);
          return consider(solver::apply(operation.symbol(), chosen),
                          values_of(operation.symbol(), values, tester_), size);
        }
        const bool is_last = chosen.size() + 1 == operation.arguments().size();
        for (std::size_t share = is_last ? left : 1;
             share <= left && tried < budget::most_terms_tried; ++share) {
          for (const Entry& entry : by_size[share]) {
            if (entry.term.sort() != operation[chosen.size()].sort()) continue;
            chosen.push_back(entry.term);
            values.push_back(&entry.values);
            fill(left - share);
            chosen.pop_back();
            values.pop_back();
          }
        }
      };
      fill(size - 1);
    }
  }
  return catalogue;
}

Terms Explorer::equations_with(const Term& given, const Terms& operations) {
  // Variables are ordered by sort, so that left sides with the same sorts share a catalogue.
  Terms unknowns = variables_of(given);
  std::ranges::stable_sort(unknowns, {}, [](const Term& unknown) { return unknown.sort().key(); });
  Terms renaming(given.variable_bound());
  std::vector<std::size_t> key;
  for (Term& unknown : unknowns) {
    unknown = renaming[unknown.index()] = variable(key.size(), unknown.sort());
    key.push_back(unknown.sort().key());
  }
  for (const Term& operation : operations)
    key.push_back(operation.is(Op::Call) ? operation.predicate() + 1000 : 0);
  std::sort(key.begin() + std::ssize(unknowns), key.end());
  if (!catalogues_.contains(key)) catalogues_[key] = enumerate(unknowns, operations);

  const Term left = substitute(given, renaming);
  for (const Term& right : catalogues_[key][hash_of(values_of(left, tester_))]) {
    if (right.sort() != left.sort() || contains(right, left)) continue;
    Terms denial{distinct(left, right)};
    for (const Term& term : subterms(denial)) {
      if (!term.is(Op::Call)) continue;
      const Definition& definition = definitions_.at(term.predicate());
      denial.insert(denial.begin(), definition.definedness(definition.arguments_of(term)));
    }
    if (tester_.seem_contradictory(denial)) return {renumbered(negation(conjunction(denial)))};
  }
  return {};
}

Terms Explorer::equations_for(const Stuck& stuck, const Term& goal) {
  const Terms operations = operations_for(goal, definitions_);
  Terms equations;
  TermSet seen;
  for (const Term& call : subterms(stuck.facts)) {
    for (const Term& left : call.is(Op::Call) ? left_sides(call) : Terms()) {
      for (const Term& equation :
           seen.insert(left).second ? equations_with(left, operations) : Terms()) {
        if (std::ranges::count(equations, equation) == 0) equations.push_back(equation);
      }
    }
  }
  std::ranges::stable_sort(equations, {}, &Term::weight);
  return equations;
}

}  // namespace mlverify::solver
