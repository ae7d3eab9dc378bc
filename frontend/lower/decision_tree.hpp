// Pattern matching as a tree of simple tests. The first row that can still match picks the next
// test, so no value is tested twice on a path and the arms keep their order.
#pragma once

#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "frontend/lower/emitter.hpp"
#include "frontend/lower/type_table.hpp"

namespace mlverify::frontend::lower {

struct Decision {
  enum class Kind {
    Fail,
    Arm,     ///< `arm` matches with `bindings`. If it has a guard, the branch is for a false one.
    Test,    ///< Two branches, for when `term` holds and when it does not.
    Switch,  ///< On `term`: a branch for each of `arms`, then one for the rest if there is any.
  };
  /// A pattern that names the value of a term.
  using Binding = std::pair<const types::Pattern*, TermPtr>;

  Kind kind = Kind::Fail;
  TermPtr term = {};
  std::vector<core::Arm> arms = {};  ///< Without their bodies.
  std::vector<Decision> branches = {};
  std::size_t arm = 0;
  std::vector<Binding> bindings = {};
  /// Of the mutable fields that it looks at. They come first.
  std::vector<core::Binding> reads = {};
};

/// `charge` is told of the work done, so that it can refuse a tree that grows too large.
Decision decide(const TermPtr& subject, std::span<const types::Case> cases, Emitter& out,
                TypeTable& types, const std::function<void(std::size_t)>& charge);

}  // namespace mlverify::frontend::lower
