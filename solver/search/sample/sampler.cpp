#include "solver/search/sample/sampler.hpp"

#include <algorithm>
#include <array>

#include "solver/base/logic/build.hpp"
#include "solver/search/sample/mutate.hpp"

namespace mlverify::solver {
namespace {

constexpr std::array<std::size_t, 8> scales{2, 3, 3, 4, 4, 5, 6, 8};
constexpr std::size_t heaviest_value = 200;
constexpr std::size_t steps_for_each_row = 1500;  // on average, so that slow predicates get fewer

Rule query_for(PredicateId predicate, const ClauseSystem& system, const std::vector<Mode>& modes) {
  Clause query{{}, {{predicate, formal_parameters(system.predicates[predicate])}}, boolean(true)};
  for (const Sort sort : system.predicates[predicate].parameters)
    query.variables.push_back({"", sort});
  return make_rule(query, modes);
}

bool is_light(const Terms& row) {
  return std::ranges::all_of(row,
                             [](const Term& value) { return value.weight() <= heaviest_value; });
}

}  // namespace

bool Rows::add(const Terms& row) {
  if (!hashes_.insert(hash_of(row)).second) return false;
  rows_.push_back(row);
  return true;
}

Sampler::Sampler(PredicateId predicate, const ClauseSystem& system, const Rules& rules,
                 const std::vector<Mode>& modes, std::vector<std::int64_t> constants,
                 std::uint64_t seed)
    : machine_(rules, modes),
      query_(query_for(predicate, system, modes)),
      mode_(modes[predicate]),
      constants_(std::move(constants)),
      random_(seed) {}

ValueSource Sampler::source() { return {random_, random_.pick(scales), constants_}; }

std::optional<Terms> Sampler::run(const Terms& given, const RunPlan& plan, ValueSource& values) {
  if (!machine_.run(query_, given, plan, values)) return std::nullopt;
  Terms row = machine_.answer();
  return is_light(row) ? std::optional(std::move(row)) : std::nullopt;
}

void Sampler::sample(std::size_t count) {
  std::size_t steps = 0;
  std::size_t seeded_runs = 0;
  std::size_t seeded_finds = 0;
  for (std::size_t tries = 0;
       tries < 3 * count && samples.size() < count && steps < count * steps_for_each_row; ++tries) {
    std::optional<Terms> row;
    if (samples.size() > 8 && random_.chance(25)) {
      row = sample_near(random_.pick(samples.all()));
    } else {
      ValueSource values = source();
      // Where random inputs seldom have a derivation, the clauses must choose the inputs.
      const bool is_seeded = random_.chance(4 * seeded_finds + 4 >= seeded_runs ? 70 : 15);
      const RunPlan plan{.steps = random_.chance(85) ? 1500U : 12'000U,
                         .guesses = static_cast<std::size_t>(random_.between(1, 9)),
                         .growth = random_.between(50, 90),
                         .seeding = is_seeded ? 100 : 50 * random_.below(2)};
      row = run({}, plan, values);
      seeded_runs += is_seeded ? 1 : 0;
      seeded_finds += is_seeded && row ? 1 : 0;
    }
    steps += machine_.steps_taken();
    if (row) samples.add(*row);
  }
}

std::size_t Sampler::some_position(bool output) {
  std::size_t position = random_.below(mode_.size());
  for (int tries = 0; tries < 8 && mode_[position] != output; ++tries)
    position = random_.below(mode_.size());
  return position;
}

std::optional<Terms> Sampler::sample_near(const Terms& row) {
  if (row.empty()) return std::nullopt;
  ValueSource values = source();
  Terms given = mutate(row, some_position(false), values);
  if (random_.chance(40)) given = mutate(given, some_position(false), values);
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (mode_[i]) given[i] = Term();
  }
  return run(given, {.steps = 3000, .guesses = 8, .seeding = 50}, values);
}

Terms Sampler::changed(Terms row, ValueSource& values) {
  const bool has_numbers = std::ranges::all_of(query_.variables, &Sort::is_int);
  // Only a row that keeps a sum can show that the recursion ends at zero.
  if (has_numbers && !is_test(mode_) && random_.chance(20)) {
    const std::size_t input = some_position(false);
    const std::size_t output = some_position(true);
    row[output] = row[output] - row[input] - number(1);
    row[input] = number(-1);
    return row;
  }
  row = mutate(row, some_position(random_.chance(65)), values);
  return random_.chance(30) ? mutate(row, random_.below(row.size()), values) : row;
}

void Sampler::find_near_misses(std::size_t tries,
                               const std::function<bool(const Terms&)>& is_plausible,
                               Rows& misses) {
  std::size_t steps = 0;
  for (std::size_t i = 0; i < tries && steps < tries * steps_for_each_row / 4; ++i) {
    ValueSource values = source();
    Terms row;
    if (samples.size() == 0 || random_.chance(5)) {
      for (std::size_t k = 0; k < mode_.size(); ++k)
        row.push_back(values.value(query_.variables[k]));
    } else if (!mode_.empty()) {
      row = random_.pick(misses.size() > 0 && random_.chance(20) ? misses.all() : samples.all());
      row = changed(std::move(row), values);
    }
    if (samples.has(row) || misses.has(row) || !is_light(row) || !is_plausible(row)) continue;
    const bool derivable =
        machine_.run(query_, row, {.steps = 1500, .guesses = 12, .seeding = 0}, values);
    steps += machine_.steps_taken();
    (derivable ? samples : misses).add(row);
  }
}

}  // namespace mlverify::solver
