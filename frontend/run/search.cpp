#include "frontend/run/search.hpp"

#include <algorithm>
#include <span>

#include "frontend/run/inputs.hpp"
#include "frontend/run/shrink.hpp"

namespace mlverify::frontend {
namespace {

/// Making and storing inputs, in interpreter steps.
constexpr std::uint64_t cost_of_run = 40;
constexpr std::uint64_t cost_of_node = 10;

/// Its constructors, and the magnitudes of its numbers up to a point.
std::uint64_t bulk_of(const core::Value& value) {
  constexpr std::int64_t large = 1'000'000;
  std::uint64_t bulk = 1 + std::min(std::abs(value.number), large);
  for (const core::Value& field : value.fields) bulk += bulk_of(field);
  return bulk;
}

class Search {
 public:
  Search(const core::Program& program, const SearchOptions& options)
      : program_(program), options_(options), interpreter_(program), hints_(program) {
    result_.reached.resize(program.sites.size());
    result_.exhaustive = true;
    for (std::size_t entry = 0; entry < program.entries.size(); ++entry) search(entry);
  }

  SearchResult take() { return std::move(result_); }

 private:
  [[nodiscard]] bool must_stop() const { return options_.should_stop && options_.should_stop(); }

  void search(std::size_t entry) {
    const core::Function& function = program_.functions[program_.entries[entry].function];
    std::vector<core::TypeId> types;
    for (std::size_t i = 0; i < function.parameters.size(); ++i)
      types.push_back(function.variables[i].type);
    const std::uint64_t budget = options_.budget / program_.entries.size();
    spent_ = 0;
    if (has_one_run(function) && !must_stop()) {
      const Outcome outcome = attempt(entry, {std::vector<core::Value>(types.size())}, 10 * budget);
      result_.exhaustive &= outcome != Outcome::OutOfFuel && outcome != Outcome::Overflow;
      return;
    }
    result_.exhaustive = false;
    search_inputs(entry, types, function.may_choose, budget);
  }

  void search_inputs(std::size_t entry, const std::vector<core::TypeId>& types, bool with_choices,
                     std::uint64_t budget) {
    constexpr std::size_t small_inputs_first = 40;
    SmallInputs small(program_, types);
    RandomInputs random(program_, hints_, types, with_choices, options_.seed);
    bool is_always_long = true;
    for (std::size_t count = 0; spent_ <= budget && (count % 16 != 0 || !must_stop()); ++count) {
      std::optional<Input> input =
          count < small_inputs_first || count % 4 == 0 ? small.next() : std::nullopt;
      if (!input) input = random.next();
      // Runs that never end must not eat the budget, and long ones must get their turn.
      const std::uint64_t fuel = 3000 + spent_ / (count % 64 == 0 ? 4 : 256);
      const Outcome outcome = attempt(entry, *input, std::min(fuel, RunOptions().fuel));
      if (outcome == Outcome::Raised) return;
      is_always_long = is_always_long && outcome == Outcome::OutOfFuel;
    }
    // Every run may have to go through a large table first.
    if (is_always_long && result_.out_of_fuel.contains(entry) && !must_stop()) {
      const Input smallest = result_.out_of_fuel.at(entry).input;
      const std::uint64_t fuel = std::min(10 * budget, RunOptions().fuel);
      if (attempt(entry, smallest, fuel) == Outcome::Returned) result_.out_of_fuel.erase(entry);
    }
  }

  Outcome attempt(std::size_t entry, const Input& input, std::uint64_t fuel) {
    const core::Function& function = program_.functions[program_.entries[entry].function];
    Run run = interpreter_.run(program_.entries[entry].function, input, {fuel});
    const Outcome outcome = run.outcome;
    spent_ += run.steps + cost_of_run + input.choices.size();
    for (std::size_t i = 0; i < input.arguments.size(); ++i)
      measure(input.arguments[i], function.variables[i].type, 0);
    ++result_.runs;
    result_.stopped_runs += outcome == Outcome::Stopped ? 1 : 0;
    result_.unfinished_runs +=
        outcome == Outcome::OutOfFuel || outcome == Outcome::Overflow ? 1 : 0;
    for (const core::SiteId site : run.assertions_reached) result_.reached[site] = true;
    if (outcome == Outcome::OutOfFuel) note_out_of_fuel({entry, input, run});
    if (run.overflow && has_one_run(function)) result_.overflow = {entry, input, run};
    if (outcome != Outcome::Raised && run.has_told_equals_apart && !input.is_shared) {
      Input shared = input;
      shared.is_shared = true;
      return attempt(entry, shared, fuel);
    }
    if (outcome != Outcome::Raised) return outcome;
    result_.reached[run.site] = true;
    const auto same_site = [&](const Counterexample& known) { return known.run.site == run.site; };
    if (std::ranges::none_of(result_.counterexamples, same_site)) {
      result_.counterexamples.push_back(
          shrink(program_, interpreter_, {entry, input, std::move(run)}));
    }
    return outcome;
  }

  void note_out_of_fuel(const Unfinished& found) {
    const auto badness = [](const Unfinished& one) {
      std::uint64_t size = 0;
      for (const core::Value& argument : one.input.arguments) size += bulk_of(argument);
      return std::pair(!one.run.endless, size);
    };
    Unfinished& known = result_.out_of_fuel.try_emplace(found.entry, found).first->second;
    if (badness(found) < badness(known)) known = found;
  }

  /// `before` counts the cells of the list that this value is the rest of.
  void measure(const core::Value& value, core::TypeId type, std::size_t before) {
    spent_ += cost_of_node;
    result_.longest_list = std::max(result_.longest_list, before);
    const core::Type& described = program_.types[type];
    for (std::size_t i = 0; i < value.fields.size(); ++i) {
      const bool is_tail = described.kind == core::TypeKind::List && i == 1;
      measure(value.fields[i], described.constructors[value.number].fields[i],
              is_tail ? before + 1 : 0);
    }
  }

  const core::Program& program_;
  const SearchOptions& options_;
  Interpreter interpreter_;
  InputHints hints_;
  SearchResult result_;
  std::uint64_t spent_ = 0;  ///< On the current entry.
};

}  // namespace

bool has_one_run(const core::Function& function) {
  const auto parameters = std::span(function.variables).first(function.parameters.size());
  return !function.may_choose &&
         std::ranges::count(parameters, core::unit_type, &core::Variable::type) ==
             std::ssize(parameters);
}

SearchResult search_counterexamples(const core::Program& program, const SearchOptions& options) {
  return Search(program, options).take();
}

}  // namespace mlverify::frontend
