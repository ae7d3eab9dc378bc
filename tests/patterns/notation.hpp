// Tables and patterns in a short notation: rows "ab,cd,bacd", patterns "x,y,Xy". In a pattern the
// letters from u on are variables, a capital is a reversed variable, and the rest are constants.
#pragma once

#include <cctype>
#include <string_view>

#include "solver/base/patterns/pattern.hpp"

namespace mlverify::patterns {

inline Row row(std::string_view text) {
  Row words(1);
  for (const char c : text) {
    if (c == ',') {
      words.emplace_back();
    } else {
      words.back().push_back(c);
    }
  }
  return words;
}

inline Table table(std::initializer_list<std::string_view> rows) {
  Table result;
  for (const std::string_view text : rows) result.push_back(row(text));
  return result;
}

inline TuplePattern pattern(std::string_view text) {
  TuplePattern result;
  for (const Word& word : row(text)) {
    auto& component = result.components.emplace_back();
    for (const Letter c : word) {
      if (std::isupper(c) != 0) {
        component.push_back({Symbol::Kind::Reversed, c - 'U'});
      } else if (c >= 'u') {
        component.push_back({Symbol::Kind::Variable, c - 'u'});
      } else {
        component.push_back({Symbol::Kind::Constant, c});
      }
    }
  }
  return result;
}

}  // namespace mlverify::patterns
