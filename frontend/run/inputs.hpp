// Two sources of arguments for a function.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <random>
#include <vector>

#include "frontend/run/interpreter.hpp"

namespace mlverify::frontend {

/// Small arguments in order of size: 0, 1, -1, 2 and so on; a constructor with fields counts one.
/// Of each size it gives only the first few hundred.
class SmallInputs {
 public:
  SmallInputs(const core::Program& program, std::vector<core::TypeId> types)
      : program_(program), types_(std::move(types)) {}

  std::optional<Input> next();

 private:
  using Tuples = std::vector<std::vector<core::Value>>;

  const Tuples& tuples(const std::vector<core::TypeId>& types, std::size_t size);
  std::vector<core::Value> values(core::TypeId type, std::size_t size);

  const core::Program& program_;
  std::vector<core::TypeId> types_;
  std::map<std::pair<std::vector<core::TypeId>, std::size_t>, Tuples> known_;
  std::size_t size_ = 0;
  std::size_t position_ = 0;
};

/// What random inputs need to know of a program. The same for all its entries.
struct InputHints {
  explicit InputHints(const core::Program& program);

  std::vector<std::int64_t> integers;
  std::vector<std::int64_t> characters;
  std::vector<core::Value> strings;
  std::vector<std::size_t> least_constructors;
};

/// Random arguments that grow with time. Each input has a style of its own (few distinct numbers,
/// the program's constants, sorted lists, one favoured constructor), since bugs hide in uniformity.
class RandomInputs {
 public:
  RandomInputs(const core::Program& program, const InputHints& hints,
               std::vector<core::TypeId> types, bool with_choices, std::uint64_t seed)
      : program_(program),
        hints_(hints),
        types_(std::move(types)),
        with_choices_(with_choices),
        random_(seed) {}

  Input next();

 private:
  /// The standard distributions differ between libraries, and runs must repeat.
  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::int64_t between(std::int64_t first, std::int64_t last);
  template <typename Item>
  const Item& one_of(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

  std::int64_t integer();
  std::int64_t near_constant();
  std::int64_t character();
  core::Value value(core::TypeId type, std::size_t size);
  core::Value list(const core::Type& type, std::size_t size);
  /// Whether a value of the type takes a share of the size of what it is in.
  [[nodiscard]] bool takes_size(core::TypeId type) const;
  std::size_t constructor(core::TypeId type, std::size_t size);

  const core::Program& program_;
  const InputHints& hints_;
  std::vector<core::TypeId> types_;
  bool with_choices_;
  std::mt19937_64 random_;
  std::size_t count_ = 0;

  std::int64_t lowest_ = 0;
  std::int64_t highest_ = 0;
  std::size_t constants_in_eight_ = 0;
  std::size_t favourite_ = 0;
  bool has_favourite_ = false;
  bool sorts_lists_ = false;
  std::size_t names_ = 0;  ///< If not 0, each string is one of so many letters, as names are.
  std::vector<std::int64_t> used_integers_;
};

}  // namespace mlverify::frontend
