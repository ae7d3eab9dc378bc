#include "solver/search/sample/mutate.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"

namespace mlverify::solver {
namespace {

class Mutator {
 public:
  Mutator(const Terms& row, ValueSource& source)
      : row_(row), source_(source), random_(source.random()) {}

  Term change(const Term& value) {
    const Sort sort = value.sort();
    if (sort.is_bool()) return negation(value);
    if (!sort.is_record() && random_.chance(20)) return borrowed(sort);
    if (sort.is_int()) return number(value.number() + step());
    if (sort.is_natural()) {
      const Term moved =
          evaluate({Op::Natural, sort}, {evaluate(size(value) + number(step()), {})});
      return moved ? moved : value;
    }
    return sort.is_list() ? change_list(value) : change_node(value);
  }

 private:
  std::int64_t step() {
    return (random_.chance(50) ? 1 : -1) * (random_.chance(70) ? 1 : random_.between(2, 4));
  }

  /// A part of the row, or a random value.
  Term borrowed(Sort sort) {
    Terms found;
    for (const Term& value : row_) collect(value, sort, found);
    return found.empty() || random_.chance(25) ? source_.value(sort) : random_.pick(found);
  }

  void collect(const Term& value, Sort sort, Terms& found) {
    if (value.sort() == sort) {
      found.push_back(value);
      if (sort.is_natural() || random_.chance(70)) return;
    }
    for (const Term& part : value.arguments()) collect(part, sort, found);
  }

  Term change_list(const Term& list) {
    Terms items = list_items(list);
    const auto place = [&](std::size_t bound) {
      return items.begin() + static_cast<std::ptrdiff_t>(random_.below(bound));
    };
    const auto some_element = [&] { return borrowed(list.sort().datatype->element()); };
    const std::size_t count = items.size();
    switch (random_.below(count == 0 ? 2 : count == 1 ? 5 : 10)) {
      case 0: items.insert(place(count + 1), some_element()); break;
      case 1: {
        const Terms more = list_items(borrowed(list.sort()));
        items.insert(random_.chance(50) ? items.begin() : items.end(), more.begin(), more.end());
        break;
      }
      case 2: items.erase(place(count)); break;
      case 3: {
        Term& item = *place(count);
        item = change(item);
        break;
      }
      case 4: items.erase(random_.chance(50) ? items.end() - 1 : items.begin()); break;
      case 5: std::ranges::reverse(items); break;
      case 6: std::rotate(items.begin(), place(count - 1) + 1, items.end()); break;
      case 7: items.erase(place(count), items.end()); break;
      default: {
        const auto first = place(count - 1);
        std::iter_swap(first, first + 1);
      }
    }
    return list_value(list.sort(), items);
  }

  Term change_node(const Term& node) {
    Terms fields = node.arguments();
    if (fields.empty() || (!node.sort().is_record() && random_.chance(15)))
      return source_.value(node.sort());
    Term& field = fields[random_.below(fields.size())];
    Term& other = fields[random_.below(fields.size())];
    if (field.sort() == node.sort() && random_.chance(20)) return field;
    if (field.sort() == other.sort() && field != other && random_.chance(40)) {
      std::swap(field, other);
    } else {
      field = change(field);
    }
    return construct(node.constructor(), std::move(fields));
  }

  const Terms& row_;
  ValueSource& source_;
  Random& random_;
};

}  // namespace

Terms mutate(Terms row, std::size_t position, ValueSource& source) {
  row[position] = Mutator(row, source).change(row[position]);
  return row;
}

}  // namespace mlverify::solver
