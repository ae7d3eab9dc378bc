// Random values seldom meet a lemma's conditions, and a lemma that is never put to the test passes.
// Two things help. A property of trees mostly holds of their subtrees too, so good values can be
// built from smaller good ones. And a row that fails one condition is repaired, not thrown away.
#include "solver/search/induct/guess/tester.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/sample/mutate.hpp"

namespace mlverify::solver {
namespace {

const std::vector<std::int64_t> no_constants;

bool is_too_large(const Term& value) {
  return value.weight() > budget::heaviest_value ||
         (value.is(Op::Number) && !value.number().to_machine());
}

/// Whether an equation with this term on one side can be met by choosing its variables.
bool is_pattern(const Term& term) {
  return term.is(Op::Variable) || ((term.is(Op::Construct) || term.is(Op::Append)) &&
                                   std::ranges::any_of(term.arguments(), is_pattern));
}

/// The concatenation that a fact tests, which may well be for order; null if there is none.
Term tested_word(const Term& fact) {
  const bool is_test = (fact.is(Op::Call) || fact.is(Op::Sorted)) && fact.arguments().size() == 1;
  return is_test && fact[0].is(Op::Append) && fact[0].sort().datatype->element().is_int() ? fact[0]
                                                                                          : Term();
}

/// Gives the numbers of a row values that occur inside its data, as a key that is found does.
void borrow_numbers(const Terms& unknowns, Random random, Terms& row) {
  Terms inside;
  for (const Term& unknown : unknowns) {
    if (unknown.sort().is_data()) inside.push_back(row[unknown.index()]);
  }
  inside = subterms(inside);
  std::erase_if(inside, [](const Term& part) { return !part.is(Op::Number); });
  for (const Term& unknown : inside.empty() ? Terms() : unknowns) {
    if (unknown.sort().is_int() && random.chance(70)) row[unknown.index()] = random.pick(inside);
  }
}

/// Makes a list of the row another's elements, in some order, as a test for equal contents needs.
void borrow_elements(const Terms& unknowns, Random random, Terms& row) {
  const Term& copy = random.pick(unknowns);
  Terms items;
  for (const Term& other : copy.sort().is_list() ? unknowns : Terms()) {
    if (other != copy && other.sort() == copy.sort())
      std::ranges::move(list_items(row[other.index()]), std::back_inserter(items));
  }
  if (random.chance(60)) random.shuffle(items);
  if (!items.empty()) row[copy.index()] = list_value(copy.sort(), items);
}

/// The fact as pairs of a pattern and the term whose value it must have.
std::vector<std::pair<Term, Term>> demands_of(const Term& fact, const Definitions& definitions) {
  std::vector<std::pair<Term, Term>> demands;
  if (fact.is(Op::Holds)) {
    const Terms calls = definitions.at(fact.predicate()).resolved(fact.arguments());
    for (std::size_t i = 0; i < calls.size(); ++i) {
      if (fact[i] != calls[i]) demands.emplace_back(fact[i], calls[i]);
    }
  } else if (fact.is(Op::Equal) && fact[0].sort().is_int()) {
    for (const Term& unknown : variables_of(fact)) {
      if (const Term value = solve_for(unknown, fact)) return {{unknown, value}};
    }
  } else if (fact.is(Op::Equal)) {
    const std::size_t side = fact[0].is(Op::Variable) || !is_pattern(fact[1]) ? 0 : 1;
    if (is_pattern(fact[side])) demands.emplace_back(fact[side], fact[1 - side]);
  }
  return demands;
}

}  // namespace

Tester::Tester(const Definitions& definitions, std::uint64_t seed)
    : definitions_(definitions),
      seed_(seed),
      random_(seed),
      oracle_(std::bind_front(&Tester::run, this)) {}

void Tester::favour(const Term& property) {
  const Term unknown = variables_of(property)[0];
  if (!favoured_.insert(replace(property, {{unknown, variable(0, unknown.sort())}})).second) return;
  Terms pool;
  TermSet seen;
  Terms row(unknown.variable_bound());
  for (int i = 0; i < budget::tries_for_a_pool && pool.size() < budget::pool_size; ++i) {
    row.back() = pool.empty() || i % 8 == 0
                     ? ValueSource(random_, 4, no_constants).value(unknown.sort())
                     : composed(unknown.sort(), pool, 0);
    if (row.back().weight() <= budget::heaviest_in_a_pool && seen.insert(row.back()).second &&
        is_true(property, row))
      pool.push_back(row.back());
  }
  std::ranges::move(pool, std::back_inserter(pools_[unknown.sort().key()]));
  values_.clear();
}

void Tester::use_few(Sort names) {
  if (names_.insert(names.key()).second) values_.clear();
}

Term Tester::with_few_names(const Term& value, Random& random) const {
  if (names_.contains(value.sort().key()))
    return list_value(value.sort(), {number(random.between(0, 2))});
  Terms fields = value.arguments();
  for (Term& field : fields) field = with_few_names(field, random);
  return fields.empty() ? value : Term(value.symbol(), std::move(fields));
}

void Tester::reach_the_limits_in(const Terms& terms) {
  for (const Term& term : subterms(terms)) {
    if (!term.is(Op::Number) || abs(term.number()) < budget::least_limit ||
        std::ranges::count(limits_, term) > 0)
      continue;
    limits_.push_back(term);
    values_.clear();
  }
}

Term Tester::near_limits(const Term& value, Random& random) const {
  if (value.is(Op::Number) && random.chance(30))
    return random.pick(limits_) + number(random.between(-1, 1));
  Terms fields = value.arguments();
  for (Term& field : fields) field = near_limits(field, random);
  return fields.empty() || value.sort().is_natural() ? value
                                                     : Term(value.symbol(), std::move(fields));
}

/// A constructor applied to values of the pool, and to small other ones.
Term Tester::composed(Sort sort, const Terms& pool, int depth) {
  if (depth > 0 && sort == pool[0].sort())
    return random_.chance(30) ? pool[random_.below(1 + pool.size() / 8)] : random_.pick(pool);
  if (sort.is_int()) return number(random_.between(-1, 7));
  if (!sort.is_data() || depth > 2) return ValueSource(random_, 2, no_constants).value(sort);
  const Constructor& constructor = random_.pick(sort.datatype->constructors);
  Terms fields;
  for (const Field& field : constructor.fields)
    fields.push_back(composed(field.sort, pool, depth + 1));
  return construct(constructor, std::move(fields));
}

const Term& Tester::value(const Term& unknown, std::size_t trial) {
  Terms& values = values_[unknown];
  while (values.size() <= trial) {
    // A trial's variables share a style, and so an alphabet, but not their values.
    const std::size_t scale =
        2 + values.size() % (values.size() < budget::trials_to_draw_from ? 4 : 7);
    Random random(seed_ + values.size());
    ValueSource source(random, scale, no_constants);
    if (values.size() % 3 == 1) source.use_few_letters();
    const std::size_t percent_favoured = 45 * random.below(3);
    random = Random(random.next() + unknown.hash());
    const bool is_favoured = random.chance(percent_favoured + 10);
    const auto pool = pools_.find(unknown.sort().key());
    if (is_favoured && pool != pools_.end() && !pool->second.empty()) {
      values.push_back(random.pick(pool->second));
    } else {
      const bool is_large = values.size() % 16 == 15;
      values.push_back(
          !unknown.sort().is_int()
              ? source.value(unknown.sort())
              : number(is_large ? random.between(0, budget::largest_number) : source.integer()));
      if (!names_.empty() && values.size() % 4 != 0)
        values.back() = with_few_names(values.back(), random);
      if (!limits_.empty() && values.size() % 5 == 0)
        values.back() = near_limits(values.back(), random);
    }
  }
  return values[trial];
}

Terms Tester::row_of(const Terms& unknowns, std::size_t trial) {
  Terms row;
  for (const Term& unknown : unknowns) {
    row.resize(std::max(row.size(), unknown.variable_bound()));
    row[unknown.index()] = value(unknown, trial);
  }
  if (trial % 4 == 2) borrow_numbers(unknowns, Random(trial), row);
  if (trial % 8 == 5 && !unknowns.empty()) borrow_elements(unknowns, Random(trial), row);
  return row;
}

Terms Tester::varied(Terms row, const Terms& unknowns) {
  const Term& unknown = random_.pick(unknowns);
  if (random_.chance(40)) {
    row[unknown.index()] = value(unknown, random_.below(budget::trials_to_draw_from));
    return row;
  }
  Terms known;
  std::ranges::copy_if(row, std::back_inserter(known), &Term::operator bool);
  const auto position = std::ranges::find(known, row[unknown.index()]) - known.begin();
  ValueSource source(random_, 3, no_constants);
  row[unknown.index()] = mutate(known, position, source)[position];
  return row;
}

std::size_t Tester::first_false(const Terms& facts, const Terms& row) {
  return std::ranges::find_if(facts, [&](const Term& fact) { return !is_true(fact, row); }) -
         facts.begin();
}

void Tester::assign(const Term& pattern, const Term& value, Terms& row) {
  if (pattern.is(Op::Variable)) {
    row[pattern.index()] = value;
  } else if (pattern.is(Op::Append)) {
    const Term cut = number(random_.between(0, std::ssize(list_items(value))));
    assign(pattern[0], solver::evaluate({Op::Take, value.sort()}, {cut, value}), row);
    assign(pattern[1], solver::evaluate({Op::Drop, value.sort()}, {cut, value}), row);
  } else if (pattern.is(Op::Construct) && pattern.symbol() == value.symbol()) {
    for (std::size_t i = 0; i < pattern.arguments().size(); ++i) assign(pattern[i], value[i], row);
  }
}

/// Gives the variables in a word of numbers new elements, which increase along it.
void Tester::ascend(const Term& word, Terms& row) {
  std::int64_t next = random_.between(-2, 0);
  for (const auto& [part, is_letter] : segments_of(word)) {
    const Term& unknown = part.is(Op::Elements) ? part[0] : part;
    if (!unknown.is(Op::Variable)) continue;
    Terms items = is_letter ? Terms(1) : list_items(solver::evaluate(part, row));
    for (Term& item : items) item = number(next += random_.between(1, 2));
    auto first = items.cbegin();
    Term& value = row[unknown.index()];
    value = is_letter         ? *first
            : unknown == part ? list_value(part.sort(), items)
                              : relabel(value, first);
  }
}

bool Tester::repair(Terms& row, const Terms& facts, int attempts) {
  std::size_t failing = first_false(facts, row);
  for (bool is_new = true; failing < facts.size() && attempts > 0; --attempts) {
    const Terms unknowns = variables_of(facts[failing]);
    if (unknowns.empty()) return false;
    const auto demands = demands_of(facts[failing], definitions_);
    Terms next = is_new && !demands.empty() ? row : varied(row, unknowns);
    for (const auto& [pattern, term] : demands) {
      if (const Term wanted = evaluate(term, next)) assign(pattern, wanted, next);
    }
    if (const Term word = is_new ? tested_word(facts[failing]) : Term()) ascend(word, next);
    const std::size_t progress = first_false(facts, next);
    is_new = progress > failing;
    if (progress < failing) continue;
    attempts += is_new ? 1 : 0;
    failing = progress;
    row = std::move(next);
  }
  return failing == facts.size();
}

std::vector<Terms> Tester::examples(const Terms& unknowns, const Terms& facts, std::size_t count,
                                    bool large) {
  std::vector<Terms> rows;
  for (std::size_t trial = 0; trial < 3 * count && rows.size() < count; ++trial) {
    Terms row = row_of(unknowns, trial);
    ValueSource source(random_, budget::longest_list, no_constants);
    for (const Term& unknown : large&& trial % 2 == 0 ? unknowns : Terms()) {
      if (unknown.sort().is_list()) row[unknown.index()] = source.value(unknown.sort());
    }
    if (repair(row, facts, 5) && std::ranges::count(rows, row) == 0) rows.push_back(std::move(row));
  }
  return rows;
}

Tester::Search Tester::search(const Terms& facts, std::size_t trials) {
  const Term all = conjunction(facts);
  if (all.is_false()) return {};
  const Terms unknowns = variables_of(all);
  std::size_t undefined = 0;
  for (std::size_t trial = 0; trial < trials; ++trial) {
    Terms row = row_of(unknowns, trial);
    const Term truth = evaluate(all, row);
    if (truth && truth.is_true()) return {std::move(row)};
    if (!truth && ++undefined > trials / 2) return {.row = {}, .is_conclusive = false};
  }
  const bool is_hard_to_meet =
      facts.size() != 1 || tested_word(facts[0]) || !demands_of(facts[0], definitions_).empty();
  for (std::size_t trial = 0; is_hard_to_meet && trial < trials / 5; ++trial) {
    if (Terms row = row_of(unknowns, trial); repair(row, facts, 5)) return {std::move(row)};
  }
  return {};
}

std::optional<Terms> Tester::example(const Terms& facts, std::size_t trials) {
  return search(facts, trials).row;
}

bool Tester::seem_contradictory(const Terms& facts, std::size_t trials) {
  const Search found = search(facts, trials);
  return !found.row && found.is_conclusive;
}

Term Tester::evaluate(const Term& term, const Terms& row) {
  ++steps_;
  const Term value = solver::evaluate(term, row, oracle_);
  return value && is_too_large(value) ? Term() : value;
}

bool Tester::is_true(const Term& formula, const Terms& row) {
  const Term truth = evaluate(formula, row);
  return truth && truth.is_true();
}

Term Tester::run(const Symbol& symbol, const Terms& arguments) {
  ++steps_;
  const Term application(symbol, arguments);
  if (symbol.op == Op::Select) return unspecified(application);
  if (const auto found = results_.find(application); found != results_.end()) return found->second;
  if (depth_ == 0) fuel_ = budget::fuel_for_each_call;
  if (depth_ > budget::deepest_call) fuel_ = 0;
  if (--fuel_ < 0 || application.weight() > budget::heaviest_value ||
      std::ranges::any_of(arguments, is_too_large))
    return {};
  ++depth_;
  Term result = run_branches(application);
  --depth_;
  if (result && is_too_large(result)) {
    result = {};
    fuel_ = -1;
  }
  if (results_.size() > budget::most_results) results_.clear();
  if (result || fuel_ >= 0 || depth_ == 0) results_.emplace(application, result);
  return result;
}

Term Tester::run_branches(const Term& application) {
  const Definition& definition = definitions_.at(application.predicate());
  Terms arguments = application.arguments();
  for (std::size_t i = 0; application.is(Op::Call) && i < definition.mode.size(); ++i) {
    if (definition.mode[i]) arguments.emplace(arguments.begin() + static_cast<std::ptrdiff_t>(i));
  }
  if (definition.sought) return witness_for(definition.sought, arguments);
  bool undecided = false;
  const bool is_inside = !definition.is_total || is_true(definition.domain, arguments);
  for (const Branch& branch : definition.branches) {
    if (!is_inside) break;
    const Term truth = evaluate(branch.guard, arguments);
    undecided = undecided || !truth;
    if (!truth || truth.is_false()) continue;
    Terms outputs;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!definition.mode[i]) continue;
      outputs.push_back(evaluate(branch.results[outputs.size()], arguments));
      if (!outputs.back() || (application.is(Op::Call) && application.index() == i))
        return outputs.back();
    }
    return boolean(outputs == outputs_of(arguments, definition.mode));
  }
  if (undecided || fuel_ < 0) return {};
  if (application.is(Op::Holds)) return boolean(false);
  return unspecified(application);
}

/// Tries the values that occur in the arguments, and a few others.
Term Tester::witness_for(const Term& sought, Terms arguments) {
  arguments.pop_back();
  const Term unknown = std::ranges::max(variables_of(sought), {}, &Term::index);
  Terms candidates = subterms(arguments);
  std::erase_if(candidates, [&](const Term& part) { return part.sort() != unknown.sort(); });
  for (std::size_t trial = 0; trial < 3; ++trial) candidates.push_back(value(unknown, trial));
  for (arguments.emplace_back(); const Term& candidate : candidates) {
    arguments.back() = candidate;
    if (is_true(sought, arguments)) break;
  }
  return arguments.back();
}

/// Some value, of which no conjecture may claim anything.
Term Tester::unspecified(const Term& application) {
  return value(variable(0, application.sort()), application.hash() % 32);
}

}  // namespace mlverify::solver
