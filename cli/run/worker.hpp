// Each input gets a process of its own, so that the limits hold in every phase, and so that a crash
// costs only that input.
#pragma once

#include "cli/run/inputs.hpp"
#include "cli/run/outcome.hpp"

namespace mlverify::cli {

/// Works on up to `options.jobs` inputs at once, and hands over each outcome as soon as it is
/// there. `on_news` hears of the provisional ones too.
void run_workers(const std::vector<Input>& inputs, const Options& options,
                 const std::function<void(std::size_t input, Outcome)>& on_outcome,
                 const std::function<void(const Outcome&)>& on_news = {});

}  // namespace mlverify::cli
