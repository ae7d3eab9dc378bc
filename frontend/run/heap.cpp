#include "frontend/run/heap.hpp"

#include <algorithm>

namespace mlverify::frontend {

Word Heap::store(core::TypeId type, const core::Value& value, bool shares) {
  const core::Type& described = program_.types[type];
  if (!described.is_datatype()) return value.number;
  if (value.fields.empty()) return constant_word(value.number);
  shares = shares && described.kind != core::TypeKind::Table;
  const Word stored = start(value.number);
  const std::size_t first = words_.size();
  words_.resize(first + value.fields.size());
  for (std::size_t i = 0; i < value.fields.size(); ++i) {
    const Word part =
        store(described.constructors[value.number].fields[i], value.fields[i], shares);
    words_[first + i] = part;
  }
  if (!shares) return stored;
  const Word* block = words_.data() + first - 1;
  return shared_.try_emplace({block, block + 1 + value.fields.size()}, stored).first->second;
}

core::Value Heap::load(core::TypeId type, Word word) const {
  std::size_t room = 2000;
  return load(type, word, room);
}

core::Value Heap::load(core::TypeId type, Word word, std::size_t& room) const {
  const core::Type& described = program_.types[type];
  if (!described.is_datatype()) return {word};
  if (room == 0) return {.elided = true};
  --room;
  core::Value value{constructor(word)};
  const auto& fields = described.constructors[value.number].fields;
  for (std::size_t i = 0; i < fields.size(); ++i)
    value.fields.push_back(load(fields[i], field(word, i), room));
  return value;
}

Word Heap::reversed(Word list, std::int64_t& fuel) {
  Word result = constant_word(core::nil);
  for (; constructor(list) == core::cons; list = field(list, 1), --fuel) {
    const Word cell = start(core::cons);
    append(field(list, 0));
    append(result);
    result = cell;
  }
  return result;
}

int Heap::order(core::TypeId type, Word left, Word right, std::int64_t& fuel) {
  pending_.assign(1, {type, left, right});
  while (!pending_.empty() && --fuel > 0) {
    const auto [next, a, b] = pending_.back();
    pending_.pop_back();
    if (a == b) continue;
    const core::Type& described = program_.types[next];
    if (!described.is_datatype()) return a < b ? -1 : 1;
    if (constructor(a) != constructor(b)) return constructor(a) < constructor(b) ? -1 : 1;
    const auto& fields = described.constructors[constructor(a)].fields;
    for (std::size_t i = fields.size(); i-- > 0;)
      pending_.emplace_back(fields[i], field(a, i), field(b, i));
  }
  return 0;
}

std::vector<Word> Heap::sorted_elements(core::TypeId element, Word list, std::int64_t& fuel) {
  std::vector<Word> elements;
  for (; constructor(list) == core::cons; list = field(list, 1)) elements.push_back(field(list, 0));
  fuel -= std::ssize(elements);
  // A merge sort stays within bounds even when the order degenerates for lack of fuel.
  std::ranges::stable_sort(elements,
                           [&](Word a, Word b) { return order(element, a, b, fuel) < 0; });
  return elements;
}

bool Heap::same_elements(core::TypeId list, Word left, Word right, bool count_repeats,
                         std::int64_t& fuel) {
  const core::TypeId element = program_.types[list].constructors[core::cons].fields[0];
  const auto same = [&](Word a, Word b) { return order(element, a, b, fuel) == 0; };
  const auto elements = [&](Word of) {
    std::vector<Word> sorted = sorted_elements(element, of, fuel);
    if (!count_repeats) sorted.erase(std::unique(sorted.begin(), sorted.end(), same), sorted.end());
    return sorted;
  };
  const std::vector<Word> first = elements(left);
  return std::ranges::equal(first, elements(right), same);
}

}  // namespace mlverify::frontend
