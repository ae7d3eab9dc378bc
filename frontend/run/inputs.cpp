#include "frontend/run/inputs.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "frontend/core/terms.hpp"
#include "frontend/limits.hpp"

namespace mlverify::frontend {
namespace {

using core::TypeId;
using core::TypeKind;
using core::Value;

constexpr std::size_t largest_small_size = 10;
constexpr std::size_t most_of_one_size = 200;

class ConstantFinder {
 public:
  explicit ConstantFinder(const core::Program& program) : program_(program) {
    for (const core::Function& function : program.functions) {
      if (function.origin != core::Origin::Library) visit(*function.body);
    }
  }

  std::set<std::int64_t> integers{0, 1};
  std::set<std::int64_t> characters{'a', 'b'};
  std::vector<Value> strings;

 private:
  void visit(const core::Expr& expr) {
    if (!seen_.insert(&expr).second) return;
    if (const auto* node = std::get_if<core::Return>(&expr.node)) visit(*node->value);
    if (const auto* node = std::get_if<core::If>(&expr.node)) visit(*node->condition);
    if (const auto* node = std::get_if<core::Assert>(&expr.node)) visit(*node->condition);
    if (const auto* node = std::get_if<core::Call>(&expr.node)) {
      for (const core::TermPtr& argument : node->arguments) visit(*argument);
    }
    if (const auto* node = std::get_if<core::Access>(&expr.node)) visit(*node->operands.back());
    for (const core::Expr* child : core::children_of(expr)) visit(*child);
  }

  void visit(const core::Term& term) {
    if (term.op == core::Operator::Literal && term.type == core::int_type)
      integers.insert(term.number);
    if (term.op == core::Operator::Literal && term.type == core::char_type)
      characters.insert(term.number);
    if (program_.types[term.type].kind == TypeKind::String) {
      constexpr std::size_t longest_string = 100;
      if (auto text = as_value(term, longest_string)) return strings.push_back(std::move(*text));
    }
    for (const core::TermPtr& operand : term.operands) visit(*operand);
  }

  const core::Program& program_;
  std::set<const core::Expr*> seen_;
};

}  // namespace

std::optional<Input> SmallInputs::next() {
  for (; size_ <= largest_small_size; ++size_, position_ = 0) {
    const Tuples& all = tuples(types_, size_);
    if (position_ < all.size()) return Input{all[position_++]};
  }
  return std::nullopt;
}

const SmallInputs::Tuples& SmallInputs::tuples(const std::vector<TypeId>& types, std::size_t size) {
  const auto [entry, is_new] = known_.try_emplace({types, size});
  Tuples& result = entry->second;
  if (!is_new) return result;
  if (types.empty() && size == 0) result.emplace_back();
  if (types.size() == 1) {
    for (Value& value : values(types[0], size)) result.emplace_back().push_back(std::move(value));
  }
  if (types.size() <= 1) return result;
  const std::vector<TypeId> others(types.begin() + 1, types.end());
  for (std::size_t first_size = 0; first_size <= size; ++first_size) {
    for (const auto& first : tuples({types[0]}, first_size)) {
      for (const auto& rest : tuples(others, size - first_size)) {
        if (result.size() == most_of_one_size) return result;
        result.push_back(first);
        result.back().insert(result.back().end(), rest.begin(), rest.end());
      }
    }
  }
  return result;
}

std::vector<Value> SmallInputs::values(TypeId type, std::size_t size) {
  const core::Type& described = program_.types[type];
  const auto count = static_cast<std::int64_t>(size);
  if (described.kind == TypeKind::Int) return {{count % 2 == 1 ? (count + 1) / 2 : -count / 2}};
  if (described.kind == TypeKind::Char) return {{'a' + count}};
  if (described.kind == TypeKind::Bool)
    return size == 0 ? std::vector<Value>{{0}, {1}} : std::vector<Value>{};
  std::vector<Value> result;
  for (std::size_t index = 0; index < described.constructors.size(); ++index) {
    const auto& fields = described.constructors[index].fields;
    const std::size_t own_size = fields.empty() || described.constructors.size() == 1 ? 0 : 1;
    if (size < own_size) continue;
    for (const auto& parts : tuples(fields, size - own_size)) {
      if (result.size() < most_of_one_size)
        result.push_back({static_cast<std::int64_t>(index), parts});
    }
  }
  return result;
}

InputHints::InputHints(const core::Program& program)
    : least_constructors(core::least_constructors(program.types)) {
  ConstantFinder constants(program);
  integers.assign(constants.integers.begin(), constants.integers.end());
  characters.assign(constants.characters.begin(), constants.characters.end());
  strings = std::move(constants.strings);
}

Input RandomInputs::next() {
  constexpr std::array<std::int64_t, 8> ranges{1, 2, 3, 5, 10, 30, 200, 5000};
  constexpr std::array<std::size_t, 4> constant_shares{0, 1, 3, 7};
  ++count_;
  highest_ = ranges[below(std::min(ranges.size(), 4 + count_ / 8))];
  lowest_ = below(2) == 0 ? 0 : -highest_;
  constants_in_eight_ = constant_shares[below(constant_shares.size())];
  favourite_ = below(1024);
  has_favourite_ = below(3) == 0;
  sorts_lists_ = below(5) == 0;
  constexpr std::array<std::size_t, 4> name_counts{0, 2, 0, 3};
  names_ = name_counts[count_ % name_counts.size()];
  used_integers_.clear();

  const std::size_t usual_size = std::min<std::size_t>(5 + count_ / 8, 14);
  const std::size_t size =
      count_ % 16 == 0 ? std::min<std::size_t>(usual_size + count_ / 16, 300) : usual_size;
  Input input;
  for (const TypeId type : types_) {
    const std::size_t twin = std::ranges::find(types_, type) - types_.begin();
    const bool repeats = twin < input.arguments.size() && below(10) == 0;
    input.arguments.push_back(repeats ? input.arguments[twin] : value(type, below(size + 1)));
  }
  for (std::size_t i = 0; with_choices_ && i < 2 * size; ++i) input.choices.push_back(integer());
  return input;
}

std::int64_t RandomInputs::between(std::int64_t first, std::int64_t last) {
  return first + static_cast<std::int64_t>(below(last - first + 1));
}

std::int64_t RandomInputs::near_constant() {
  const std::int64_t constant = one_of(hints_.integers);
  constexpr std::int64_t largest_factor = 1'000'000'000;
  switch (below(8)) {
    case 0: return constant + 1;
    case 1: return constant - 1;
    case 2: return -constant;
    case 3: return constant + one_of(hints_.integers) / (below(2) == 0 ? 1 : -1);
    case 4: return std::clamp(constant, -largest_factor, largest_factor) * between(2, 12);
    default: return constant;
  }
}

std::int64_t RandomInputs::integer() {
  if (!used_integers_.empty() && below(8) == 0) return one_of(used_integers_);
  const std::int64_t number =
      below(8) < constants_in_eight_ ? near_constant() : between(lowest_, highest_);
  return used_integers_.emplace_back(std::clamp(number, limits::min_int, limits::max_int));
}

std::int64_t RandomInputs::character() {
  if (below(8) < constants_in_eight_) return one_of(hints_.characters);
  return highest_ < 26 ? 'a' + between(0, highest_) : between(0, 255);
}

Value RandomInputs::list(const core::Type& type, std::size_t size) {
  if (type.kind == TypeKind::String && !hints_.strings.empty() && below(8) < constants_in_eight_) {
    return one_of(hints_.strings);
  }
  if (type.kind == TypeKind::String && names_ > 0)
    return {core::cons, {{'a' + between(0, static_cast<std::int64_t>(names_) - 1)}, {core::nil}}};
  std::vector<Value> elements;
  for (std::size_t i = 0; i < size; ++i) {
    elements.push_back(
        value(type.constructors[core::cons].fields[0], below(std::min<std::size_t>(size, 5))));
  }
  if (sorts_lists_) std::ranges::stable_sort(elements, std::greater<>(), &Value::number);
  Value result{core::nil};
  for (Value& element : elements) {
    Value cell{core::cons};
    cell.fields.reserve(2);
    cell.fields.push_back(std::move(element));
    cell.fields.push_back(std::move(result));
    result = std::move(cell);
  }
  return result;
}

bool RandomInputs::takes_size(TypeId type) const {
  const core::Type& described = program_.types[type];
  return described.is_datatype() && (described.kind != TypeKind::String || names_ == 0);
}

/// With size to spend, constructors that can hold more are preferred; with none, those that cannot.
std::size_t RandomInputs::constructor(TypeId type, std::size_t size) {
  const auto& constructors = program_.types[type].constructors;
  const auto is_leaf = [&](std::size_t index) {
    return std::ranges::none_of(constructors[index].fields,
                                [&](TypeId field) { return takes_size(field); });
  };
  std::size_t index = has_favourite_ && below(4) != 0 ? favourite_ % constructors.size()
                                                      : below(constructors.size());
  if (size == 0) return is_leaf(index) ? index : hints_.least_constructors[type];
  for (std::size_t tries = 1; tries < std::min<std::size_t>(size, 6) && is_leaf(index); ++tries) {
    if (const std::size_t other = below(constructors.size()); !is_leaf(other)) index = other;
  }
  return index;
}

Value RandomInputs::value(TypeId type, std::size_t size) {
  const core::Type& described = program_.types[type];
  switch (described.kind) {
    case TypeKind::Int: return {integer()};
    case TypeKind::Char: return {character()};
    case TypeKind::Bool:
      return {
          static_cast<std::int64_t>((has_favourite_ && below(4) != 0 ? favourite_ : below(2)) % 2)};
    case TypeKind::List:
    case TypeKind::String: return list(described, size);
    default: break;
  }
  Value result{static_cast<std::int64_t>(constructor(type, size))};
  const auto& fields = described.constructors[result.number].fields;
  auto holders = std::ranges::count_if(fields, [&](TypeId field) { return takes_size(field); });
  size -= size > 0 && described.constructors.size() > 1 ? 1 : 0;
  for (const TypeId field : fields) {
    std::size_t share = 0;
    if (takes_size(field)) share = --holders == 0 ? size : below(size + 1);
    size -= share;
    result.fields.push_back(value(field, share));
  }
  return result;
}

}  // namespace mlverify::frontend
