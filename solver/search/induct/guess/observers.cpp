// Whoever wrote a specification also wrote the functions that its proof needs: a goal about `add`
// speaks of `find`, and so does the lemma. Applying each function of the goal to a subject's
// variables gives few columns, where an enumeration of all terms would give thousands. Columns with
// the same values are the same to a fit, so only the lightest is kept.
#include "solver/search/induct/guess/observers.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

bool is_measure(const Term& term) {
  return term.op() >= Op::Count && term.op() <= Op::Elements && !term.is(Op::Cells);
}

/// A conditional or a product over variable 0, if the term computes that from one number.
Term as_formula(const Term& term) {
  if (!term.sort().is_int() || (!term.is(Op::Ite) && !is_nonlinear(term)) || has_application(term))
    return {};
  Terms sources = subterms({term});
  std::erase_if(sources, [](const Term& part) {
    return !part.sort().is_int() || (!part.is(Op::Variable) && !part.is(Op::Select));
  });
  if (sources.size() != 1) return {};
  const Term formula = replace(term, {{sources[0], variable(0, Sort::integer())}});
  return variables_of(formula) == Terms{variable(0, Sort::integer())} ? formula : Term();
}

/// A call as a formula over holes; null if it is no test. Clause files often have truth values of
/// their own. Of these, "true" is the one that a claim assumes of inputs, or asserts of results.
Term as_test(const Term& call, const Term& claim) {
  if (call.sort().is_bool()) return flat(call);
  const Terms values = constants_of(call.sort());
  if (values.size() != 2) return {};
  for (const Term& fact : conjuncts(negation(claim))) {
    const Term& atom = fact.is(Op::Not) ? fact[0] : fact;
    if (!atom.is(Op::Equal) || atom[0] != call || !atom[1].is_value()) continue;
    const bool is_that_value = fact.is(Op::Not) != is_flat(call);
    const std::size_t named = atom[1].constructor().index;
    return equal(flat(call), values[is_that_value ? named : 1 - named]);
  }
  return {};
}

bool has_head(const Term& subject, const Term& observer) {
  return subject && is_application(subject) && subject.symbol() == observer.symbol();
}

/// The role of each hole of an observer.
std::vector<Role> roles_of(const Term& observer, const Definitions& definitions) {
  return is_application(observer) && observer == flat(observer)
             ? roles_in(observer, definitions)
             : std::vector(observer.variable_bound(), Role::Fixed);
}

/// The observer at each choice of distinct arguments, the lightest choices first.
Terms instances_of(const Term& observer, const std::vector<Terms>& choices, std::size_t most) {
  std::vector<std::pair<std::size_t, Terms>> partial{{0, {}}};
  for (const Terms& options : choices) {
    std::vector<std::pair<std::size_t, Terms>> next;
    for (const auto& [weight, so_far] : partial) {
      for (const Term& option : options) {
        if (!option.is_value() && std::ranges::count(so_far, option) > 0) continue;
        next.emplace_back(weight + option.weight() + (option.is_value() ? 1 : 0), so_far)
            .second.push_back(option);
      }
    }
    std::ranges::stable_sort(next, {}, [](const auto& choice) { return choice.first; });
    next.resize(std::min(next.size(), 4 * most));
    partial = std::move(next);
  }
  partial.resize(std::min(partial.size(), most));
  Terms instances;
  for (const auto& [weight, values] : partial) instances.push_back(substitute(observer, values));
  return instances;
}

Terms of_sort(Terms terms, Sort sort) {
  std::erase_if(terms, [&](const Term& term) { return term.sort() != sort; });
  return terms;
}

/// Numbers near the leaves, for an observer that counts down.
Terms neighbours(const Terms& leaves) {
  Terms near;
  for (const Term& n : of_sort(leaves, Sort::integer())) {
    near.insert(near.end(), {n - number(1), n + number(1)});
    for (const Term& list : leaves) {
      if (list.sort().is_list()) near.insert(near.end(), {n - length(list), length(list)});
    }
  }
  return near;
}

/// A record of accumulators with one field at its default, and with all but one.
Terms partly_reset(const Term& state) {
  if (!state.sort().is_record()) return {};
  const Constructor& constructor = *state.sort().datatype->base;
  const Term whole = expansion(constructor, state);
  Terms found;
  for (std::size_t i = 0; i < whole.arguments().size() && whole.arguments().size() > 1; ++i) {
    for (Terms fields : {whole.arguments(), default_value(state.sort()).arguments()}) {
      fields[i] = fields[i] == whole[i] ? default_value(whole[i].sort()) : whole[i];
      const Term reset = construct(constructor, std::move(fields));
      if (std::ranges::count(found, reset) == 0) found.push_back(reset);
    }
  }
  return found;
}

bool has_form(const Term& term, const Term& pattern) {
  return pattern.is(Op::Variable) ||
         (term.symbol() == pattern.symbol() &&
          std::ranges::equal(term.arguments(), pattern.arguments(), has_form));
}

/// Whether a term is the subject again, on the result of some call. That explains nothing.
bool restates(const Term& term, const Term& subject) {
  const auto calls = [](const Term& t) {
    return std::ranges::count_if(subterms({t}), is_application);
  };
  return term.symbol() == subject.symbol() &&
         calls(term) > calls(subject) + (has_form(term, subject) ? 0 : 1);
}

/// The term with `r` for each `(r.0, r.1)`.
Term with_whole_records(const Term& term) {
  TermMap<Term> wholes;
  for (const Term& part : subterms({term})) {
    if (part.is(Op::Construct) && part.sort().is_record() && !part.arguments().empty() &&
        part[0].is(Op::Select) && part[0][0].sort() == part.sort() &&
        part == expansion(part.constructor(), part[0][0]))
      wholes[part] = part[0][0];
  }
  return wholes.empty() ? term : replace(term, wholes);
}

class ColumnSet {
 public:
  ColumnSet(Table& table, const Term& subject) : table_(table), subject_(subject) {}

  void add(const Term& candidate) {
    const Term term = with_whole_records(candidate);
    if (term.is_value() || (subject_ && (contains(term, subject_) || restates(term, subject_))) ||
        !seen_.insert(term).second)
      return;
    if (term.sort().is_record()) {
      for (const Term& leaf : leaves_of(term)) add(leaf);
    }
    if (term.sort().is_natural()) add(size(term));
    if (subject_ && !hashes_.insert(hash_of(table_.values(term)) + term.sort().key()).second)
      return;
    columns.push_back(term);
    // What a look-up has found, where it has.
    const bool is_variant = term.sort().is_data() && term.sort().datatype->shape == Shape::Variant;
    if (!is_variant || !term.is(Op::Call) || !subject_ || subject_.sort() != term.sort()) return;
    for (const Constructor& constructor : term.sort().datatype->constructors) {
      const Term fields = expansion(constructor, term);
      for (const Term& field : fields.arguments()) add(field);
    }
  }

  Terms columns;

 private:
  Table& table_;
  const Term& subject_;
  TermSet seen_;
  std::set<std::size_t> hashes_;
};

}  // namespace

Term renumbered(const Term& term) {
  Terms values(term.variable_bound());
  std::size_t next = 0;
  for (const Term& unknown : variables_of(term))
    values[unknown.index()] = variable(next++, unknown.sort());
  return substitute(term, values);
}

Terms leaves_of(const Term& term) {
  if (!term.sort().is_record()) return {term};
  Terms leaves;
  const Constructor& constructor = *term.sort().datatype->base;
  for (std::size_t i = 0; i < constructor.fields.size(); ++i)
    std::ranges::move(leaves_of(select(constructor, i, term)), std::back_inserter(leaves));
  return leaves;
}

Terms constants_of(Sort sort) {
  Terms constants;
  if (!sort.is_data()) return constants;
  for (const Constructor& constructor : sort.datatype->constructors) {
    if (!constructor.fields.empty()) return {};
    constants.push_back(construct(constructor));
  }
  return constants;
}

void Observers::add(const Term& observer) {
  const Term pattern = renumbered(observer);
  const bool is_plain = pattern.is(Op::Variable) || pattern.is(Op::Append) ||
                        pattern.is(Op::Reverse) || pattern.is(Op::Length) || pattern.is_value();
  const bool says_nothing = pattern.sort().is_record() && leaves_of(pattern).empty();
  if (!is_plain && !says_nothing && pattern.weight() <= budget::heaviest_observer &&
      all_.size() < budget::most_observers && std::ranges::count(all_, pattern) == 0)
    all_.push_back(pattern);
}

void Observers::add_parts(const Term& term) {
  for (const Term& part : subterms({term})) {
    multiplies_ = multiplies_ || is_nonlinear(part);
    if (is_measure(part)) add(flat(part));
    if (const Term formula = as_formula(part);
        formula && std::ranges::count(formulas_, formula) == 0)
      formulas_.push_back(formula);
    const bool compares_words = part.is(Op::Equal) && part[0].sort().is_list() &&
                                part[0].sort().datatype->element().is_int() &&
                                std::ranges::all_of(part.arguments(), [](const Term& side) {
                                  return side.is(Op::Variable) || side.is(Op::Select);
                                });
    if (compares_words && !functions_.empty() && std::ranges::count(names_, part[0].sort()) == 0)
      names_.push_back(part[0].sort());
    if (is_application(part)) add_function(part.predicate());
  }
}

void Observers::add_function(PredicateId id) {
  if (!functions_.insert(id).second) return;
  const Definition& definition = definitions_.at(id);
  if (is_test(definition.mode)) add(holds({id, definition.parameters}));
  for (const Term& call : outputs_of(definition.resolved(definition.parameters), definition.mode)) {
    if (definition.is_recursive || !call.sort().is_recursive()) add(call);
  }
  for (const Term& part : definition.body()) add_parts(part);
}

void Observers::add_goal(const Term& claim) {
  add_parts(claim);
  // Functions that are not recursive have been put in place, but some read a tree as others do.
  for (const auto& [id, definition] : definitions_) {
    const Terms inputs = inputs_of(definition.parameters, definition.mode);
    if (definition.closed_form && inputs.size() == 1 && inputs[0].sort().is_recursive() &&
        definition.closed_form->results.size() == 1 &&
        !definition.closed_form->results[0].sort().is_data())
      add(definition.closed_form->results[0]);
  }
  for (const Term& term : subterms({claim})) {
    if (term.is(Op::Call)) add(term);
    if (!term.is(Op::Call) && !term.is(Op::Sorted)) continue;
    if (term.sort().is_bool() && term.arguments().size() == 1) add_tests_with_a_bound(term);
    const Term test = as_test(term, claim);
    const bool is_property =
        term.arguments().size() <= 2 &&
        std::ranges::all_of(term.arguments(), [&](const Term& part) {
          return part.sort().is_recursive() && of_sort(term.arguments(), part.sort()).size() == 1;
        });
    if (test && is_property && std::ranges::count(properties_, test) == 0)
      properties_.push_back(test);
  }
}

/// A test of the order of a tree's elements also says that a number is below them all, or above.
void Observers::add_tests_with_a_bound(const Term& test) {
  const Term& word = test[0];
  if (!word.is(Op::Elements) || !word[0].is(Op::Variable) || !head(word).sort().is_int()) return;
  const Term bound = cons(variable(test.variable_bound(), Sort::integer()), nil(word.sort()));
  add(solver::apply(test.symbol(), {append(bound, word)}));
  add(solver::apply(test.symbol(), {append(word, bound)}));
}

void Observers::add_invention(const Term& formula) {
  if (std::ranges::count(all_, formula) == 0) all_.push_back(renumbered(formula));
  if (!formula.sort().is_bool() || formula.variable_bound() != 1) return;
  if (std::ranges::count(properties_, formula) == 0) properties_.push_back(formula);
  if (formula.is(Op::Call)) invented_.insert(formula.predicate());
}

Terms Observers::properties_of(const Terms& terms) const {
  Terms found;
  for (const Term& property : properties_) {
    std::vector<Terms> choices;
    for (const Term& hole : variables_of(property)) choices.push_back(of_sort(terms, hole.sort()));
    std::ranges::move(instances_of(property, choices, budget::most_instances_of_an_observer),
                      std::back_inserter(found));
  }
  return found;
}

Terms Observers::columns(const Terms& leaves, const Term& subject, Table& table) const {
  ColumnSet set(table, subject);
  for (const Term& leaf : leaves) set.add(leaf);
  const Terms plain = set.columns;
  for (const Term& leaf : plain) {
    if (leaf.sort().is_list()) set.add(length(leaf));
  }
  Terms candidates;
  Terms observers = all_;
  if (subject && is_measure(subject) && std::ranges::count(all_, flat(subject)) == 0)
    observers.push_back(flat(subject));
  for (const Term& observer : observers) {
    const std::vector<Role> roles = roles_of(observer, definitions_);
    std::vector<Terms> choices;
    for (const Term& hole : variables_of(observer)) {
      Terms& options = choices.emplace_back(of_sort(plain, hole.sort()));
      const Role role = roles[hole.index()];
      const bool is_itself = has_head(subject, observer) && renumbered(subject) == observer;
      if (role == Role::Consumed && hole.sort().is_int() && !is_itself)
        std::ranges::move(neighbours(plain), std::back_inserter(options));
      if (role == Role::Accumulator || (is_itself && role == Role::Consumed && roles.size() > 2)) {
        options.push_back(default_value(hole.sort()));
        if (hole.sort().is_int() && multiplies_) options.push_back(number(1));
      }
      for (const Term& state :
           is_itself&& role != Role::Fixed ? of_sort(plain, hole.sort()) : Terms())
        std::ranges::move(partly_reset(state), std::back_inserter(options));
    }
    std::ranges::move(instances_of(observer, choices, budget::most_instances_of_an_observer),
                      std::back_inserter(candidates));
  }
  // A function is better explained by others than by itself, and by plain ones than by clever ones.
  // What an observer sees in a result is best explained by what it sees in the arguments.
  std::ranges::stable_sort(candidates, {}, [&](const Term& term) {
    std::size_t bulk = 0;
    for (const Branch& branch :
         term.is(Op::Call) ? definitions_.at(term.predicate()).branches : std::vector<Branch>())
      bulk += branch.guard.weight() + branch.results[0].weight();
    const bool is_own = has_head(subject, term);
    return std::tuple(term.weight() + (is_own && renumbered(subject) == flat(term) ? 4 : 0),
                      !is_own, bulk);
  });
  for (const Term& candidate : candidates) {
    if (set.columns.size() < budget::most_columns) set.add(candidate);
  }
  return std::move(set.columns);
}

Terms Observers::deeper_columns(const Terms& columns, const Term& subject, Table& table) const {
  ColumnSet set(table, subject);
  for (const Term& column : columns) set.add(column);
  Terms candidates;
  for (const Term& observer : all_) {
    if (observer.sort() != subject.sort()) continue;
    const std::vector<Role> roles = roles_of(observer, definitions_);
    std::vector<Terms> choices;
    for (const Term& hole : variables_of(observer)) {
      Terms& options = choices.emplace_back(of_sort(columns, hole.sort()));
      // Counting down from a result takes too long.
      if (hole.sort().is_int() && roles[hole.index()] != Role::Accumulator)
        std::erase_if(options, has_application);
      const bool reverses =
          contains(subject, Op::Reverse) ||
          (std::ranges::count(roles_of(subject, definitions_), Role::Accumulator) > 0 &&
           !has_head(subject, observer));
      for (const Term& list : reverses&& hole.sort().is_list() ? Terms(options) : Terms()) {
        if (list.is(Op::Variable)) options.push_back(reverse(list));
      }
    }
    const std::size_t most = (has_head(subject, observer) ? 2 : 1) * budget::most_deeper_instances;
    std::ranges::move(instances_of(observer, choices, most), std::back_inserter(candidates));
  }
  std::ranges::stable_sort(candidates, {}, &Term::weight);
  for (const Term& candidate : candidates) {
    if (set.columns.size() < budget::most_deeper_columns) set.add(candidate);
  }
  return std::move(set.columns);
}

}  // namespace mlverify::solver
