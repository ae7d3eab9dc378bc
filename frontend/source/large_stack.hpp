#pragma once

#include <functional>

namespace mlverify::frontend {

/// Runs `work` on a stack that suffices for plain recursion over any program within the limits,
/// and passes its exception on. `compile` does this itself; passes over core programs should too.
void with_large_stack(const std::function<void()>& work);

}  // namespace mlverify::frontend
