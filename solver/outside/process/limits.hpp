#pragma once

#include <cstddef>
#include <functional>

namespace mlverify::solver {

/// AddressSanitizer maps terabytes and keeps track of the stack, so under it nothing here applies.
#if defined(MLVERIFY_SANITIZE)
constexpr bool address_sanitizer = true;
#else
constexpr bool address_sanitizer = false;
#endif

/// From now on, this process and each process it starts may allocate at most so much more. Past
/// that, `new` throws std::bad_alloc. Stacks and shared libraries do not count. A cap never rises.
void cap_memory(std::size_t megabytes);

constexpr std::size_t default_stack_megabytes = 1024;

/// Runs `work` in the calling thread on a stack of its own, for recursion over deep input. Only the
/// pages it touches cost memory, and an exception from `work` reaches the caller. If the address
/// space is capped, the stack is the largest that leaves most of it for the heap.
void run_on_large_stack(const std::function<void()>& work,
                        std::size_t megabytes = default_stack_megabytes);

}  // namespace mlverify::solver
