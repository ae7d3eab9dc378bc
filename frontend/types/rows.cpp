// The types of polymorphic variants. Where OCaml has a row variable, the whole type is a variable
// here, with the row as a bound on what it may become.

#include <algorithm>
#include <numeric>

#include "frontend/types/type.hpp"

namespace mlverify::frontend::types {

Type* TypeStore::variant(const Row& row, const std::vector<Type*>& arguments, int level) {
  std::vector<std::size_t> order(arguments.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {},
                    [&](std::size_t i) -> const std::string& { return row.tags[i].name; });
  Row& sorted = rows_.emplace_back(Row{{}, row.is_closed});
  const bool is_fixed = row.is_closed && std::ranges::all_of(row.tags, &Row::Tag::is_required);
  Type type{.kind = is_fixed ? Type::Kind::Variant : Type::Kind::Variable,
            .level = level,
            .row = &sorted};
  for (const std::size_t i : order) {
    sorted.tags.push_back(row.tags[i]);
    type.arguments.push_back(arguments[i]);
  }
  return make(std::move(type));
}

void TypeStore::close_row(Type* type) {
  type = resolve(type);
  if (type->row != nullptr && !type->row->is_closed)
    type->row = &rows_.emplace_back(Row{type->row->tags, true});
}

void TypeStore::unify_rows(Type* first, Type* second) {
  Type* a = head(first);
  Type* b = head(second);
  Row merged{{}, a->row->is_closed || b->row->is_closed};
  std::vector<Type*> arguments;
  std::vector<std::pair<Type*, Type*>> shared;
  for (const auto& [own, other] : {std::pair(a, b), std::pair(b, a)}) {
    const std::vector<Row::Tag>& others = other->row->tags;
    for (std::size_t i = 0; i < own->arguments.size(); ++i) {
      step();
      Row::Tag tag = own->row->tags[i];
      const auto twin = std::ranges::lower_bound(others, tag.name, {}, &Row::Tag::name);
      if (twin != others.end() && twin->name == tag.name) {
        if (twin->has_argument != tag.has_argument) throw Clash{first, second, false};
        if (own == b) continue;
        tag.is_required |= twin->is_required;
        shared.emplace_back(own->arguments[i], other->arguments[twin - others.begin()]);
      } else if (other->row->is_closed) {
        if (tag.is_required) throw Clash{first, second, false};
        continue;
      }
      merged.tags.push_back(std::move(tag));
      arguments.push_back(own->arguments[i]);
    }
  }
  Type* result = a->kind == Type::Kind::Variant   ? resolve(first)
                 : b->kind == Type::Kind::Variant ? resolve(second)
                                                  : variant(merged, arguments, a->level);
  if (a->kind == Type::Kind::Variable && b->kind == a->kind) result->kind = a->kind;
  for (Type* side : {a, b}) {
    if (side->kind == Type::Kind::Variable) bind(side, result);
  }
  for (const auto& [left, right] : shared) unify_parts(left, right);
}

}  // namespace mlverify::frontend::types
