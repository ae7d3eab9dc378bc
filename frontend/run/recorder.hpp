// Where the traces of counterexamples come from.
#pragma once

#include <span>
#include <vector>

#include "frontend/run/heap.hpp"
#include "frontend/run/interpreter.hpp"

namespace mlverify::frontend {

/// Notes the first few calls at each depth of a run, cheaply, and turns them into values at the
/// end. A value with cells in it may change, so it is taken at once.
class Recorder {
 public:
  static constexpr std::size_t none = ~std::size_t{0};

  Recorder(const core::Program& program, const Heap& heap, const std::vector<bool>& holds_cells)
      : program_(program), heap_(heap), holds_cells_(holds_cells) {}

  void reset(std::size_t capacity);

  [[nodiscard]] bool wants(std::size_t depth) const {
    return depth < counts_.size() && counts_[depth] < capacity_;
  }
  std::size_t start(const core::Expr& call, std::size_t depth, std::span<const Word> arguments);
  void finish(std::size_t call, bool raised, Word result);
  /// Ends one round of a loop, and starts the next beside it if there is room.
  std::size_t next_round(std::size_t round, const core::Expr& call,
                         std::span<const Word> arguments);
  void assign(const core::Expr& write, std::size_t depth, Word contents);

  [[nodiscard]] std::vector<RecordedCall> calls() const;

 private:
  struct Part {
    core::TypeId type = core::unit_type;
    Word word = constant_word(0);
    std::optional<core::Value> value = {};
  };
  struct Call {
    RecordedCall outline;
    std::vector<Part> arguments = {};
    std::vector<Part> arguments_afterwards = {};
    Part result = {};
    bool finished = false;
  };

  [[nodiscard]] Part note(core::TypeId type, Word word) const;
  [[nodiscard]] core::Value value_of(const Part& part) const;

  const core::Program& program_;
  const Heap& heap_;
  const std::vector<bool>& holds_cells_;
  std::size_t capacity_ = 0;
  std::vector<std::size_t> counts_;  ///< By depth.
  std::vector<Call> calls_;
};

}  // namespace mlverify::frontend
