#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace mlverify::solver {

/// A set of row numbers below some bound. Sets that meet in one operation have the same bound.
class RowSet {
 public:
  RowSet() = default;
  explicit RowSet(std::size_t bound) : words_((bound + 63) / 64) {}

  void insert(std::size_t row) { words_[row / 64] |= std::uint64_t{1} << (row % 64); }

  [[nodiscard]] std::size_t size() const {
    std::size_t total = 0;
    for (const std::uint64_t word : words_) total += std::popcount(word);
    return total;
  }
  [[nodiscard]] bool meets(const RowSet& other) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if ((words_[i] & other.words_[i]) != 0) return true;
    }
    return false;
  }
  [[nodiscard]] bool within(const RowSet& other) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if ((words_[i] & ~other.words_[i]) != 0) return false;
    }
    return true;
  }
  [[nodiscard]] std::vector<std::size_t> members() const {
    std::vector<std::size_t> rows;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
        rows.push_back(64 * i + std::countr_zero(word));
      }
    }
    return rows;
  }

  friend RowSet operator&(RowSet a, const RowSet& b) {
    for (std::size_t i = 0; i < a.words_.size(); ++i) a.words_[i] &= b.words_[i];
    return a;
  }
  friend RowSet operator|(RowSet a, const RowSet& b) {
    for (std::size_t i = 0; i < a.words_.size(); ++i) a.words_[i] |= b.words_[i];
    return a;
  }
  friend RowSet operator-(RowSet a, const RowSet& b) {
    for (std::size_t i = 0; i < a.words_.size(); ++i) a.words_[i] &= ~b.words_[i];
    return a;
  }
  bool operator==(const RowSet&) const = default;
  bool operator<(const RowSet& other) const { return words_ < other.words_; }

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace mlverify::solver
