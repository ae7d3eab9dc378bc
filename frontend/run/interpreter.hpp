// Runs core programs as `ocaml` would, within a budget.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "frontend/core/program.hpp"
#include "frontend/core/value.hpp"

namespace mlverify::frontend {

/// Everything that determines a run of a function.
struct Input {
  std::vector<core::Value> arguments;
  /// The results of `Choose` in order, reduced modulo their bounds. Zeros follow the last.
  std::vector<std::int64_t> choices = {};
  /// The number of a call that is known never to end, which the run need not follow; or 0.
  std::uint64_t endless_call = 0;
  bool fills_stack = false;  ///< That call does.
  /// Equal parts of the arguments are identical, which only `==` can tell.
  bool is_shared = false;

  [[nodiscard]] Input for_another_function() const {
    return {arguments, choices, 0, false, is_shared};
  }
};

enum class Outcome {
  Returned,
  Raised,
  Stopped,    ///< At a false `assume`.
  OutOfFuel,  ///< Or out of memory. Says nothing about the program.
  /// An integer left OCaml's range, or the run passed with the help of an unspecified result. Says
  /// nothing about the program.
  Overflow,
};

/// A call, a round of a loop, or an assignment.
struct RecordedCall {
  core::FunctionId function = 0;
  std::size_t depth = 0;  ///< 1 for a call made by the function that was run.
  std::vector<core::Value> arguments;
  bool raised = false;
  core::Value result;  ///< Or the exception, or what is assigned.
  std::vector<core::Value> arguments_afterwards = {};
  const core::Expr* source = nullptr;  ///< A `Call`, or an `Access`, which has no `function`.
  std::size_t round = 0;               ///< For a loop: how many came before.

  [[nodiscard]] bool is_assignment() const {
    return std::holds_alternative<core::Access>(source->node);
  }
};

/// A call that has begun and has not ended.
struct OpenCall {
  core::FunctionId function = 0;
  std::uint64_t number = 0;  ///< Counts the calls of the run, from 1.
  std::vector<core::Value> arguments = {};
};

struct Run {
  Outcome outcome = Outcome::Returned;
  core::Value result;  ///< Or the exception.
  std::uint64_t steps = 0;
  std::vector<std::int64_t> choices;  ///< As they were used.
  std::vector<core::SiteId> assertions_reached;
  bool has_told_equals_apart = false;  ///< By `==`.

  // If it raised:
  core::SiteId site = 0;
  Location user_location;          ///< The site, or the call in the user's code that led to it.
  std::vector<core::Value> sides;  ///< Of a failed comparison in an `assert`; else empty.
  core::TypeId sides_type = core::int_type;

  std::vector<RecordedCall> calls;  ///< The finished calls, in order of their start.
  /// A call that never ends. If runs must end, the run has then raised at its recursion site.
  std::optional<OpenCall> endless;
  /// If it ran out of fuel: the calls that had long been open, innermost first, with no arguments.
  std::vector<OpenCall> open_calls;
  bool fills_stack = false;  ///< They were getting ever deeper.
  /// If an integer left the range: the innermost call in the user's code, which may have no source.
  std::optional<Location> overflow;
};

struct RunOptions {
  std::uint64_t fuel = 20'000'000;  ///< In steps; a step takes a few nanoseconds.
  std::size_t recorded_calls = 0;   ///< How many to keep, the least deep first.
};

class Machine;

/// Runs the functions of one program, which must outlive it. Its stack is on the heap.
class Interpreter {
 public:
  explicit Interpreter(const core::Program& program);
  ~Interpreter();

  /// The arguments must satisfy `is_value_of`.
  Run run(core::FunctionId function, const Input& input, const RunOptions& options = {});

 private:
  std::unique_ptr<Machine> machine_;
};

}  // namespace mlverify::frontend
