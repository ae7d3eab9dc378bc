#include "solver/search/rank/candidates.hpp"

#include <algorithm>

namespace mlverify::solver {
namespace {

using Positions = std::vector<std::size_t>;

class Candidates {
 public:
  explicit Candidates(const Terms& parameters) : magnitudes_(magnitudes_of(parameters)) {
    for (std::size_t i = 0; i < magnitudes_.size(); ++i) {
      const Op op = magnitudes_[i].op();
      if (op == Op::Length || op == Op::Size) {
        sizes_.push_back(i);
      } else if (op == Op::Cells) {
        deep_sizes_.push_back(i);
      } else if (op == Op::Ite) {
        (magnitudes_[i][1].is_value() ? flags_ : absolutes_).push_back(i);
      } else {
        numbers_.push_back(i);
      }
    }
  }

  std::vector<Level> list(std::int64_t bound) && {
    add_each(sizes_);
    add_each(deep_sizes_);
    add(0, sizes_);
    add(0, whole_sizes());
    add_each(numbers_);
    add_distances(0, numbers_, numbers_);
    add_distances(0, sizes_, numbers_);
    for (const std::size_t flag : flags_) add(0, {flag});
    for (const std::size_t flag : flags_) add(1, {}, {flag});
    for (const std::size_t number : numbers_) add(bound + 1, {}, {number});
    for (const std::size_t number : numbers_) add(bound + 1, {number});
    add_distances(bound + 1, numbers_, numbers_);
    add_distances(bound + 1, sizes_, numbers_);
    add_each(absolutes_);
    // Between mutually recursive functions, one may have to make up for a constructor.
    for (const Positions* kind : {&sizes_, &deep_sizes_}) {
      for (const std::size_t size : *kind) add(1, {size});
    }
    add_sums(sizes_, sizes_);
    add_sums(numbers_, numbers_);
    add_sums(sizes_, numbers_);
    add_distances(0, numbers_, sizes_);
    add_distances(0, sizes_, sizes_);
    add_distances(0, deep_sizes_, sizes_);
    for (const std::size_t size : sizes_) add(bound + 1, {}, {size});
    add(0, {});
    return std::move(levels_);
  }

 private:
  /// One for each argument: the deep one, if it has both.
  [[nodiscard]] Positions whole_sizes() const {
    Positions whole = deep_sizes_;
    std::ranges::copy_if(sizes_, std::back_inserter(whole), [&](std::size_t size) {
      return std::ranges::none_of(deep_sizes_, [&](std::size_t deep) {
        return magnitudes_[deep][0] == magnitudes_[size][0];
      });
    });
    return whole;
  }

  void add(std::int64_t constant, const Positions& added, const Positions& subtracted = {}) {
    Level level(1 + magnitudes_.size());
    level[0] = constant;
    for (const std::size_t position : added) ++level[1 + position];
    for (const std::size_t position : subtracted) --level[1 + position];
    if (std::ranges::count(levels_, level) == 0) levels_.push_back(std::move(level));
  }

  void add_each(const Positions& positions) {
    for (const std::size_t position : positions) add(0, {position});
  }

  void add_distances(std::int64_t constant, const Positions& highs, const Positions& lows) {
    for (const std::size_t high : highs) {
      for (const std::size_t low : lows) {
        if (high != low) add(constant, {high}, {low});
      }
    }
  }

  void add_sums(const Positions& firsts, const Positions& seconds) {
    for (const std::size_t first : firsts) {
      for (const std::size_t second : seconds) {
        if (first != second) add(0, {first, second});
      }
    }
  }

  Terms magnitudes_;
  Positions sizes_, deep_sizes_, numbers_, absolutes_, flags_;
  std::vector<Level> levels_;
};

}  // namespace

std::vector<Level> candidate_levels(const Terms& parameters, std::int64_t bound) {
  return Candidates(parameters).list(bound);
}

}  // namespace mlverify::solver
