#include "frontend/run/repetition.hpp"

namespace mlverify::frontend {

void Repetition::reset() {
  constexpr std::int64_t first_credit = 200;
  depth_ = 0;
  calls_ = next_change_ = 0;
  credit_ = first_credit;
}

std::optional<std::size_t> Repetition::repeats(core::FunctionId function,
                                               std::span<const Word> arguments) {
  ++credit_;
  if (depth_ == 0 || function != function_) return std::nullopt;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i] == arguments_[i]) continue;
    const core::TypeId type = program_.functions[function].variables[i].type;
    if (holds_cells_[type] || !program_.types[type].is_datatype() ||
        heap_.order(type, arguments[i], arguments_[i], credit_) != 0 || credit_ <= 0)
      return std::nullopt;
  }
  return depth_;
}

void Repetition::enter(core::FunctionId function, std::span<const Word> arguments,
                       std::size_t depth) {
  if (++calls_ >= next_change_) {
    next_change_ = 2 * calls_;
  } else if (depth_ != 0) {
    return;
  }
  function_ = function;
  arguments_.assign(arguments.begin(), arguments.end());
  depth_ = depth;
}

}  // namespace mlverify::frontend
