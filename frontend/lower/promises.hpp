// Some constructs have a simple meaning only if the code inside them keeps to a rule. What a call
// can lead to is known only once the whole program is lowered, so the rules are checked then.
#pragma once

#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::frontend::lower {

struct Promise {
  enum class Kind {
    Claim,      ///< An `[@invariant]` has no effects, and ends.
    Unordered,  ///< Nothing shows in which order a model of the library calls a function.
    Scope,      ///< No other evaluation of a `let exception` meets this one's exception.
  };
  Kind kind = Kind::Claim;
  Location location;
  core::FunctionId function = 0;  ///< That has the code.
  core::ExprPtr code;
  std::vector<core::TypeId> inputs;  ///< Of the variables that the code uses.
};

/// Throws `Refusal` for a promise that may be broken. A claim that may not end is only a doubt.
void check_promises(const std::vector<Promise>& promises, core::Program& program);

}  // namespace mlverify::frontend::lower
