#include "frontend/run/recorder.hpp"

#include <algorithm>

namespace mlverify::frontend {

void Recorder::reset(std::size_t capacity) {
  constexpr std::size_t deepest = 64;
  capacity_ = capacity;
  counts_.assign(capacity > 0 ? deepest : 0, 0);
  calls_.clear();
}

std::size_t Recorder::start(core::FunctionId function, std::size_t depth,
                            std::span<const Word> arguments) {
  ++counts_[depth];
  calls_.push_back({function, depth, {arguments.begin(), arguments.end()}});
  return calls_.size() - 1;
}

void Recorder::finish(std::size_t call, bool raised, Word result) {
  calls_[call].finished = true;
  calls_[call].raised = raised;
  calls_[call].result = result;
}

std::vector<RecordedCall> Recorder::calls(const core::Program& program, const Heap& heap) const {
  std::vector<std::size_t> allowance = counts_;
  std::size_t room = capacity_;
  for (std::size_t& allowed : allowance) room -= allowed = std::min(allowed, room);

  std::vector<RecordedCall> result;
  for (const Call& call : calls_) {
    if (!call.finished || allowance[call.depth] == 0) continue;
    --allowance[call.depth];
    const core::Function& function = program.functions[call.function];
    RecordedCall& recorded =
        result.emplace_back(RecordedCall{call.function, call.depth, {}, call.raised, {}});
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      recorded.arguments.push_back(heap.load(function.variables[i].type, call.arguments[i]));
    }
    recorded.result = heap.load(call.raised ? core::exception_type : function.result, call.result);
  }
  return result;
}

}  // namespace mlverify::frontend
