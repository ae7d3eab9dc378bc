#include "solver/search/sample/values.hpp"

#include <algorithm>
#include <array>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"
#include "solver/base/logic/tree.hpp"

namespace mlverify::solver {
namespace {

constexpr std::array<std::int64_t, 6> alphabet_sizes{2, 3, 5, 9, 30, 30};
constexpr std::int64_t largest_natural_element = 9;

bool is_branch(const Field& field) { return field.sort.is_recursive() && !field.sort.is_natural(); }

void sort_items(Terms& items) {
  std::ranges::sort(items, {},
                    [](const Term& item) { return evaluate(magnitude(item), {}).number(); });
}

}  // namespace

Term relabel(const Term& node, Terms::const_iterator& next) {
  Terms fields = node.arguments();
  std::vector<bool> done(fields.size());
  for (const auto& [part, is_letter] : in_order(node)) {
    std::size_t i = 0;
    while (done[i] || node[i] != part) ++i;
    done[i] = true;
    if (is_letter) fields[i] = *next++;
    if (part.sort() == node.sort()) fields[i] = relabel(part, next);
  }
  return construct(node.constructor(), std::move(fields));
}

ValueSource::ValueSource(Random& random, std::size_t scale,
                         const std::vector<std::int64_t>& constants)
    : random_(random),
      scale_(scale),
      constants_(constants),
      letters_(random.pick(alphabet_sizes)),
      lowest_(random.chance(35) ? -(letters_ + 1) / 3 : 0),
      ordered_(random.chance(20)) {}

std::int64_t ValueSource::integer(bool is_element) {
  if (!constants_.empty() && random_.chance(8))
    return random_.pick(constants_) + random_.between(-1, 1);
  if (is_element) return random_.between(lowest_, lowest_ + letters_ - 1);
  return random_.between(random_.chance(30) ? -3 : 0, static_cast<std::int64_t>(scale_) + 1);
}

Term ValueSource::value(Sort sort, std::size_t size, bool is_element) {
  if (sort.is_bool()) return boolean(random_.chance(50));
  if (sort.is_int()) return number(integer(is_element));
  if (sort.is_natural()) {
    const std::int64_t n = is_element
                               ? random_.between(0, std::min(letters_ - 1, largest_natural_element))
                               : static_cast<std::int64_t>(size);
    return evaluate({Op::Natural, sort}, {number(n)});
  }
  const Datatype* word = word_type(sort);
  const bool in_order = ordered_ && word != nullptr && is_ordered(word->element());
  if (!sort.is_list()) {
    Term result = tree(*sort.datatype, size, is_element);
    if (!in_order) return result;
    Terms items = list_items(evaluate({Op::Elements, Sort::data(*word)}, {result}));
    sort_items(items);
    auto next = items.cbegin();
    return relabel(result, next);
  }
  Terms items;
  const Sort item = word->element();
  const bool nested = item.is_data() && item.datatype->shape == Shape::Tree;
  while (items.size() < size) items.push_back(value(item, random_.below(nested ? size : 4), true));
  if (in_order) sort_items(items);
  return list_value(sort, items);
}

Term ValueSource::tree(const Datatype& type, std::size_t size, bool is_element) {
  const bool recursive = type.shape == Shape::Tree;
  std::vector<const Constructor*> fitting;
  for (const Constructor& constructor : type.constructors) {
    const bool grows = std::ranges::any_of(constructor.fields, [](const Field& field) {
      return field.sort.is_data() && field.sort.datatype->shape == Shape::Tree;
    });
    if (!recursive || grows == (size > 0)) fitting.push_back(&constructor);
  }
  if (fitting.empty() && size > 0) {
    for (const Constructor& constructor : type.constructors) fitting.push_back(&constructor);
  }
  const Constructor& constructor = fitting.empty() ? *type.base : *random_.pick(fitting);
  auto branches = std::ranges::count_if(constructor.fields, is_branch);
  std::size_t left = size > 0 ? size - 1 : 0;
  Terms fields;
  for (const Field& field : constructor.fields) {
    std::size_t share = random_.below((is_element ? size : scale_) + 1);
    if (recursive && is_branch(field)) {
      share = --branches == 0 ? left : random_.below(left + 1);
      left -= share;
      if (field.sort.is_list() && field.sort.datatype == type.word) share = random_.below(4);
    }
    fields.push_back(value(field.sort, share, is_element || recursive));
  }
  return construct(constructor, std::move(fields));
}

void collect_constants(const Clause& clause, std::vector<std::int64_t>& constants) {
  constexpr std::int64_t limit = std::int64_t{1} << 40U;
  constexpr std::size_t most = 64;
  for (const Term& term : subterms(terms_of(clause))) {
    if (!term.is(Op::Number) || abs(term.number()) > limit || constants.size() >= most) continue;
    const std::int64_t value = term.number().to_machine().value_or(0);
    const auto place = std::ranges::lower_bound(constants, value);
    if (place == constants.end() || *place != value) constants.insert(place, value);
  }
}

}  // namespace mlverify::solver
