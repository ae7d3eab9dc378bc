#include "solver/base/clauses/ranking.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

bool holds_other_data(const Datatype& type) {
  return std::ranges::any_of(type.constructors, [&](const Constructor& constructor) {
    return std::ranges::any_of(constructor.fields, [&](const Field& field) {
      return field.sort.is_data() && field.sort.datatype != &type;
    });
  });
}

void add_magnitudes(const Term& value, Terms& found) {
  const Sort sort = value.sort();
  if (sort.is_int()) {
    found.push_back(value);
    found.push_back(ite(less_equal(number(0), value), value, number(0) - value));
  } else if (sort.is_bool()) {
    found.push_back(ite(value, number(1), number(0)));
  } else if (sort.is_record()) {
    const Constructor& record = sort.datatype->constructors[0];
    for (std::size_t i = 0; i < record.fields.size(); ++i)
      add_magnitudes(select(record, i, value), found);
  } else {
    if (sort.is_list() || (sort.is_recursive() && !sort.datatype->is_nested))
      found.push_back(magnitude(value));
    if (holds_other_data(*sort.datatype)) found.push_back(cells(value));
  }
}

Term level_of(const Ranking& ranking, std::size_t level, const Terms& magnitudes) {
  return level < ranking.levels.size() ? value_of(ranking.levels[level], magnitudes) : number(0);
}

}  // namespace

Terms magnitudes_of(const Terms& arguments) {
  Terms found;
  for (const Term& argument : arguments) add_magnitudes(argument, found);
  return found;
}

Term value_of(const Level& level, const Terms& magnitudes) {
  Term total = number(level.empty() ? 0 : level[0]);
  for (std::size_t i = 1; i < level.size() && i <= magnitudes.size(); ++i) {
    if (level[i] != 0) total = total + number(level[i]) * magnitudes[i - 1];
  }
  return total;
}

Term falls(const Term& before, const Term& after) {
  return conjunction({less(after, before), less_equal(number(0), before)});
}

Term does_not_rise(const Term& before, const Term& after) {
  return disjunction({less_equal(after, before), less(after, number(0))});
}

Term descends(const Ranking& caller, const Terms& parameters, const Ranking& callee,
              const Terms& arguments) {
  const Terms old_magnitudes = magnitudes_of(parameters);
  const Terms new_magnitudes = magnitudes_of(arguments);
  Term is_lower = boolean(false);
  for (std::size_t level = std::max(caller.levels.size(), callee.levels.size()); level-- > 0;) {
    const Term before = level_of(caller, level, old_magnitudes);
    const Term after = level_of(callee, level, new_magnitudes);
    is_lower =
        disjunction({falls(before, after), conjunction({does_not_rise(before, after), is_lower})});
  }
  return is_lower;
}

}  // namespace mlverify::solver
