// Going through a container in reverse.
#pragma once

namespace mlverify::frontend {

/// A container from last to first, for a `for` loop. Clang 14 cannot compile `std::views::reverse`
/// from libstdc++ 12.
template <typename Container>
struct Backwards {
  const Container& items;

  [[nodiscard]] auto begin() const { return items.rbegin(); }
  [[nodiscard]] auto end() const { return items.rend(); }
};

template <typename Container>
Backwards<Container> backwards(const Container& items) {
  return {items};
}

}  // namespace mlverify::frontend
