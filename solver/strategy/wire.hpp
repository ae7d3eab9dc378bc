// What a worker tells the process that forked it. Sorts and constructors travel as addresses, which
// mean the same in both, since the signature was complete before the fork.
#pragma once

#include "solver/strategy/solve.hpp"

namespace mlverify::solver {

struct Progress {
  Result result;  // the goals that there is news of, and statistics
  /// Whether the result also has lemmas and what goes with them, which replace the earlier ones.
  bool has_lemmas = false;
  bool is_final = false;
};

using Reporter = std::function<void(Progress)>;

std::string encode(Progress progress);
Progress decode(std::string_view message);

}  // namespace mlverify::solver
