#include "frontend/run/recorder.hpp"

#include <algorithm>

namespace mlverify::frontend {

void Recorder::reset(std::size_t capacity) {
  constexpr std::size_t deepest = 64;
  capacity_ = capacity;
  counts_.assign(capacity > 0 ? deepest : 0, 0);
  calls_.clear();
}

Recorder::Part Recorder::note(core::TypeId type, Word word) const {
  return {type, word, holds_cells_[type] ? std::optional(heap_.load(type, word)) : std::nullopt};
}

core::Value Recorder::value_of(const Part& part) const {
  return part.value ? *part.value : heap_.load(part.type, part.word);
}

std::size_t Recorder::start(const core::Expr& call, std::size_t depth,
                            std::span<const Word> arguments) {
  ++counts_[depth];
  const core::FunctionId function = std::get<core::Call>(call.node).function;
  Call& started =
      calls_.emplace_back(Call{{.function = function, .depth = depth, .source = &call}});
  for (std::size_t i = 0; i < arguments.size(); ++i)
    started.arguments.push_back(note(program_.functions[function].variables[i].type, arguments[i]));
  return calls_.size() - 1;
}

void Recorder::finish(std::size_t call, bool raised, Word result) {
  Call& done = calls_[call];
  done.finished = true;
  done.outline.raised = raised;
  done.result = note(raised ? core::exception_type : done.outline.source->type, result);
  for (const Part& argument : done.arguments)
    done.arguments_afterwards.push_back(note(argument.type, argument.word));
}

std::size_t Recorder::next_round(std::size_t round, const core::Expr& call,
                                 std::span<const Word> arguments) {
  finish(round, false, constant_word(0));
  const std::size_t depth = calls_[round].outline.depth;
  if (!wants(depth)) return none;
  const std::size_t next = start(call, depth, arguments);
  calls_[next].outline.round = calls_[round].outline.round + 1;
  return next;
}

void Recorder::assign(const core::Expr& write, std::size_t depth, Word contents) {
  const auto& access = std::get<core::Access>(write.node);
  if (access.assignment.empty()) return;
  ++counts_[depth];
  calls_.push_back({.outline = {.depth = depth, .source = &write},
                    .result = note(access.operands[1]->type, contents),
                    .finished = true});
}

std::vector<RecordedCall> Recorder::calls() const {
  std::vector<std::size_t> allowance = counts_;
  std::size_t room = capacity_;
  for (std::size_t& allowed : allowance) room -= allowed = std::min(allowed, room);

  std::vector<RecordedCall> result;
  for (const Call& call : calls_) {
    if (!call.finished || allowance[call.outline.depth] == 0) continue;
    --allowance[call.outline.depth];
    RecordedCall& recorded = result.emplace_back(call.outline);
    for (const Part& argument : call.arguments) recorded.arguments.push_back(value_of(argument));
    for (const Part& argument : call.arguments_afterwards)
      recorded.arguments_afterwards.push_back(value_of(argument));
    recorded.result = value_of(call.result);
  }
  return result;
}

}  // namespace mlverify::frontend
