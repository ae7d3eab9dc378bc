#include "frontend/run/shrink.hpp"

#include <map>
#include <utility>

#include "frontend/limits.hpp"

namespace mlverify::frontend {
namespace {

using core::TypeId;
using core::Value;

std::size_t size_of(const Value& value) {
  std::size_t size = 1;
  for (const Value& field : value.fields) size += size_of(field);
  return size;
}

/// Numbers nearer to `simplest`, the nearest first. A positive one is nearer than its negation.
std::vector<std::int64_t> simpler_numbers(std::int64_t number, std::int64_t simplest) {
  std::vector<std::int64_t> numbers;
  for (std::int64_t distance = number - simplest; distance != 0; distance /= 2) {
    numbers.push_back(number - distance);
    if (numbers.size() == 1 && number < 0) numbers.push_back(-number);
  }
  return numbers;
}

class Shrinker {
 public:
  Shrinker(const core::Program& program, Interpreter& interpreter, Counterexample& failing)
      : program_(program),
        interpreter_(interpreter),
        function_(program.entries[failing.entry].function),
        input_(failing.input),
        site_(failing.run.site),
        fuel_(2 * failing.run.steps + 1000) {}

  void run() {
    for (bool improved = true; improved && work_ > 0;) {
      improved = false;
      for_each_argument([&](Value& value, TypeId type) { improved |= shrink_shape(value, type); });
      std::vector<Number> numbers;
      for_each_argument([&](Value& value, TypeId type) { collect_numbers(value, type, numbers); });
      for (std::int64_t& choice : input_.choices) numbers.push_back({&choice, 0});
      improved |= shrink_numbers(numbers);
    }
  }

  [[nodiscard]] std::uint64_t fuel() const { return fuel_; }

 private:
  struct Number {
    std::int64_t* place;
    std::int64_t simplest;
  };

  template <typename Visit>
  void for_each_argument(const Visit& visit) {
    for (std::size_t i = 0; i < input_.arguments.size(); ++i) {
      visit(input_.arguments[i], program_.functions[function_].variables[i].type);
    }
  }

  bool still_fails() {
    if (work_ <= 0) return false;
    const Run run = interpreter_.run(function_, input_, {fuel_});
    work_ -= static_cast<std::int64_t>(run.steps) + 50;
    for (const Value& argument : input_.arguments)
      work_ -= 4 * static_cast<std::int64_t>(size_of(argument));
    return run.outcome == Outcome::Raised && run.site == site_;
  }

  bool try_value(Value& place, Value candidate) {
    std::swap(place, candidate);
    if (still_fails()) return true;
    place = std::move(candidate);
    return false;
  }

  /// Replaces the value by the simplest of its type, or by a part of itself.
  bool replace(Value& value, TypeId type) {
    if (work_ <= 0 || value.fields.empty()) return false;
    const Value simplest = core::simplest_value(program_, type);
    if (size_of(simplest) < size_of(value) && try_value(value, simplest)) return true;
    const auto& fields = program_.types[type].constructors[value.number].fields;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (fields[i] == type && try_value(value, value.fields[i])) return true;
    }
    return false;
  }

  bool shrink_shape(Value& value, TypeId type) {
    bool improved = false;
    while (replace(value, type)) improved = true;
    for (std::size_t i = 0; i < value.fields.size(); ++i) {
      improved |=
          shrink_shape(value.fields[i], program_.types[type].constructors[value.number].fields[i]);
    }
    return improved;
  }

  void collect_numbers(Value& value, TypeId type, std::vector<Number>& numbers) {
    if (!program_.types[type].is_datatype())
      numbers.push_back({&value.number, type == core::char_type ? 'a' : 0});
    for (std::size_t i = 0; i < value.fields.size(); ++i) {
      collect_numbers(value.fields[i], program_.types[type].constructors[value.number].fields[i],
                      numbers);
    }
  }

  /// Changes all these places, which hold the same number, together.
  bool shrink_together(const std::vector<Number>& equal) {
    const std::int64_t original = *equal[0].place;
    const auto set_all = [&](std::int64_t number) {
      for (const Number& each : equal) *each.place = number;
    };
    for (const std::int64_t candidate : simpler_numbers(original, equal[0].simplest)) {
      if (candidate > limits::max_int) continue;
      set_all(candidate);
      if (still_fails()) return true;
    }
    set_all(original);
    return false;
  }

  bool shrink_numbers(const std::vector<Number>& numbers) {
    bool improved = false;
    std::map<std::pair<std::int64_t, std::int64_t>, std::vector<Number>> groups;
    for (const Number& number : numbers) {
      improved |= shrink_together({number});
      groups[{*number.place, number.simplest}].push_back(number);
    }
    for (const auto& [key, equal] : groups) improved |= equal.size() > 1 && shrink_together(equal);
    return improved;
  }

  const core::Program& program_;
  Interpreter& interpreter_;
  core::FunctionId function_;
  Input& input_;
  core::SiteId site_;
  std::uint64_t fuel_;
  std::int64_t work_ = 5'000'000;
};

}  // namespace

Counterexample shrink(const core::Program& program, Interpreter& interpreter,
                      Counterexample failing) {
  constexpr std::size_t recorded_calls = 400;
  const core::FunctionId function = program.entries[failing.entry].function;
  failing.input.choices = failing.run.choices;
  Shrinker shrinker(program, interpreter, failing);
  if (failing.input.endless_call == 0) shrinker.run();  // what is known holds of this input alone
  // Recording keeps frames that tail calls would drop, which costs steps and may cost too much
  // room.
  failing.run = interpreter.run(function, failing.input, {2 * shrinker.fuel(), recorded_calls});
  if (failing.run.outcome != Outcome::Raised)
    failing.run = interpreter.run(function, failing.input, {shrinker.fuel()});
  failing.input.choices = failing.run.choices;
  // No report may show a step of the reference, so the submission's are taken from a run alone.
  if (const auto& comparison = program.entries[failing.entry].comparison) {
    const Input plain = failing.input.for_another_function();
    failing.run.calls =
        interpreter.run(comparison->actual, plain, {2 * shrinker.fuel(), recorded_calls}).calls;
  }
  return failing;
}

}  // namespace mlverify::frontend
