#pragma once

#include <span>
#include <vector>

#include "frontend/run/heap.hpp"
#include "frontend/run/interpreter.hpp"

namespace mlverify::frontend {

/// Notes the first few calls at each depth of a run, cheaply, and turns them into values at the
/// end.
class Recorder {
 public:
  static constexpr std::size_t none = ~std::size_t{0};

  void reset(std::size_t capacity);

  [[nodiscard]] bool wants(std::size_t depth) const {
    return depth < counts_.size() && counts_[depth] < capacity_;
  }
  std::size_t start(core::FunctionId function, std::size_t depth, std::span<const Word> arguments);
  void finish(std::size_t call, bool raised, Word result);

  [[nodiscard]] std::vector<RecordedCall> calls(const core::Program& program,
                                                const Heap& heap) const;

 private:
  struct Call {
    core::FunctionId function;
    std::size_t depth;
    std::vector<Word> arguments;
    bool finished = false;
    bool raised = false;
    Word result = 0;
  };

  std::size_t capacity_ = 0;
  std::vector<std::size_t> counts_;  ///< By depth.
  std::vector<Call> calls_;
};

}  // namespace mlverify::frontend
