// Keeps the recursive passes within the stack.
#pragma once

#include <cstddef>

#include "frontend/limits.hpp"
#include "frontend/source/diagnostic.hpp"

namespace mlverify::frontend {

[[noreturn]] inline void refuse_nesting(const Location& location) {
  refuse(DiagnosticKind::Limit, location,
         "This is nested too deeply: the limit is " + std::to_string(limits::nesting) + " levels",
         "Give names to some of the inner parts, in definitions of their own.");
}

/// Counts one level of a recursive pass for as long as it lives, so that the stack has a bound.
class NestingGuard {
 public:
  NestingGuard(std::size_t& depth, const Location& location, std::size_t limit = limits::nesting)
      : depth_(depth) {
    if (depth_ > limit) refuse_nesting(location);
    ++depth_;
  }
  ~NestingGuard() { --depth_; }
  NestingGuard(const NestingGuard&) = delete;
  NestingGuard& operator=(const NestingGuard&) = delete;

 private:
  std::size_t& depth_;
};

}  // namespace mlverify::frontend
