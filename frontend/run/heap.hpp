// The interpreter's memory.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "frontend/core/value.hpp"
#include "frontend/run/bytecode.hpp"

namespace mlverify::frontend {

/// The data of one run. Nothing is freed until the next, and nothing here recurses on run-time data
/// without a bound. Operations take what they cost from `fuel`, and stop early when it runs out.
class Heap {
 public:
  explicit Heap(const core::Program& program) : program_(program) {}

  void clear() {
    words_.clear();
    shared_.clear();
  }
  [[nodiscard]] std::size_t size() const { return words_.size(); }

  /// Starts a value, whose fields the caller must `append` next.
  Word start(Word constructor) {
    words_.push_back(constructor);
    return 2 * static_cast<Word>(words_.size() - 1);
  }
  void append(Word field) { words_.push_back(field); }

  [[nodiscard]] Word constructor(Word value) const {
    return (value & 1) != 0 ? value / 2 : words_[value / 2];
  }
  [[nodiscard]] Word field(Word value, std::size_t index) const {
    return words_[value / 2 + 1 + index];
  }
  void overwrite(Word cell, Word contents) { words_[cell / 2 + 1] = contents; }

  /// If `shares`, a part that equals one stored in this way before is that one.
  Word store(core::TypeId type, const core::Value& value, bool shares = false);
  /// Parts past a fixed size are elided.
  [[nodiscard]] core::Value load(core::TypeId type, Word word) const;

  Word reversed(Word list, std::int64_t& fuel);
  /// Some total order, in which only structurally equal values tie.
  int order(core::TypeId type, Word left, Word right, std::int64_t& fuel);
  bool same_elements(core::TypeId list, Word left, Word right, bool count_repeats,
                     std::int64_t& fuel);

 private:
  core::Value load(core::TypeId type, Word word, std::size_t& room) const;
  std::vector<Word> sorted_elements(core::TypeId element, Word list, std::int64_t& fuel);

  const core::Program& program_;
  std::vector<Word> words_;
  std::map<std::vector<Word>, Word> shared_;  ///< By constructor and fields.
  std::vector<std::tuple<core::TypeId, Word, Word>> pending_;
};

}  // namespace mlverify::frontend
