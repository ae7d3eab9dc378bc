// The interpreter's evidence that a run never ends.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "frontend/run/heap.hpp"

namespace mlverify::frontend {

/// Finds a call that is made again, with equal arguments and in the same state, while it is still
/// open. It then never ends. As in Brent's search for cycles, one open call is watched at a time,
/// and each for twice as long as the last.
class Repetition {
 public:
  Repetition(const core::Program& program, Heap& heap, const std::vector<bool>& holds_cells)
      : program_(program), heap_(heap), holds_cells_(holds_cells) {}

  void reset();
  /// If a call that is about to begin repeats the watched one, the depth of that.
  std::optional<std::size_t> repeats(core::FunctionId function, std::span<const Word> arguments);
  /// A call has begun, in the frame at this depth.
  void enter(core::FunctionId function, std::span<const Word> arguments, std::size_t depth);
  /// The frames deeper than this have ended.
  void leave(std::size_t depth) {
    if (depth < depth_) depth_ = 0;
  }
  /// The run has done something that need not go the same way again, such as changing a cell.
  void disturb() { depth_ = 0; }

 private:
  const core::Program& program_;
  Heap& heap_;
  const std::vector<bool>& holds_cells_;
  core::FunctionId function_ = 0;
  std::vector<Word> arguments_;
  std::size_t depth_ = 0;  ///< 0 if no call is watched.
  std::uint64_t calls_ = 0;
  std::uint64_t next_change_ = 0;
  std::int64_t credit_ = 0;  ///< For comparing, which must not slow the run by much.
};

}  // namespace mlverify::frontend
