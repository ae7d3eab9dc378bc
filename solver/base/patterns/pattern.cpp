#include "solver/base/patterns/pattern.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <string_view>

namespace mlverify::patterns {
namespace {

using Kind = Symbol::Kind;

Symbol mirrored(Symbol symbol) {
  if (symbol.kind == Kind::Constant) return symbol;
  return {symbol.kind == Kind::Variable ? Kind::Reversed : Kind::Variable, symbol.id};
}

/// Puts back into a component what `step` took out of it.
void undo(const Step& step, std::vector<std::deque<Symbol>>& components) {
  auto& target = components[step.column];
  const auto& other = components[step.other];
  switch (step.rule) {
    case Rule::Prefix: target.insert(target.begin(), other.begin(), other.end()); break;
    case Rule::Suffix: target.insert(target.end(), other.begin(), other.end()); break;
    case Rule::ReversePrefix:
      std::transform(other.begin(), other.end(), std::front_inserter(target), mirrored);
      break;
    case Rule::ReverseSuffix:
      std::transform(other.rbegin(), other.rend(), std::back_inserter(target), mirrored);
      break;
    case Rule::ConstantPrefix: target.push_front({Kind::Constant, step.letter}); break;
    case Rule::ConstantSuffix: target.push_back({Kind::Constant, step.letter}); break;
    case Rule::Epsilon: target.clear(); break;
  }
}

/// Numbers variables by their first occurrence, which becomes the forward direction.
TuplePattern canonical_sequences(TuplePattern pattern) {
  std::map<int, Symbol> first;  // the direction of the first occurrence, and the new number
  for (auto& component : pattern.components) {
    for (Symbol& symbol : component) {
      if (symbol.kind == Kind::Constant) continue;
      const Symbol fresh{symbol.kind, static_cast<int>(first.size())};
      const Symbol known = first.try_emplace(symbol.id, fresh).first->second;
      symbol = {symbol.kind == known.kind ? Kind::Variable : Kind::Reversed, known.id};
    }
  }
  return pattern;
}

/// Numbers variables by the components they occur in, and sorts each component.
TuplePattern canonical_collections(const TuplePattern& pattern) {
  TuplePattern result;
  result.components.resize(pattern.components.size());
  std::map<int, std::vector<std::size_t>> places;
  for (std::size_t column = 0; column < pattern.components.size(); ++column) {
    for (const Symbol symbol : pattern.components[column]) {
      if (symbol.kind == Kind::Constant) {
        result.components[column].push_back(symbol);
      } else {
        places[symbol.id].push_back(column);
      }
    }
  }
  std::vector<std::vector<std::size_t>> ordered;
  ordered.reserve(places.size());
  for (auto& [id, columns] : places) ordered.push_back(std::move(columns));
  std::sort(ordered.begin(), ordered.end());
  for (std::size_t id = 0; id < ordered.size(); ++id) {
    for (const std::size_t column : ordered[id]) {
      result.components[column].push_back({Kind::Variable, static_cast<int>(id)});
    }
  }
  for (auto& component : result.components) std::sort(component.begin(), component.end());
  return result;
}

}  // namespace

TuplePattern pattern_of(std::size_t width, const std::vector<Step>& steps) {
  std::vector<std::deque<Symbol>> components(width);
  for (std::size_t column = 0; column < width; ++column) {
    components[column].push_back({Kind::Variable, static_cast<int>(column)});
  }
  for (std::size_t left = steps.size(); left > 0; --left) undo(steps[left - 1], components);
  TuplePattern pattern;
  for (const auto& symbols : components) {
    pattern.components.emplace_back(symbols.begin(), symbols.end());
  }
  return pattern;
}

std::vector<int> variables_of(const TuplePattern& pattern) {
  std::vector<int> variables;
  for (const auto& component : pattern.components) {
    for (const Symbol symbol : component) {
      if (symbol.kind != Kind::Constant &&
          std::find(variables.begin(), variables.end(), symbol.id) == variables.end()) {
        variables.push_back(symbol.id);
      }
    }
  }
  return variables;
}

TuplePattern canonical(const TuplePattern& pattern, Algebra algebra) {
  return algebra == Algebra::Sequence ? canonical_sequences(pattern)
                                      : canonical_collections(pattern);
}

Row instantiate(const TuplePattern& pattern, const Row& values) {
  Row row;
  for (const auto& component : pattern.components) {
    Word& word = row.emplace_back();
    for (const Symbol symbol : component) {
      if (symbol.kind == Kind::Constant) {
        word.push_back(symbol.id);
      } else if (const Word& value = values.at(symbol.id); symbol.kind == Kind::Variable) {
        word.insert(word.end(), value.begin(), value.end());
      } else {
        word.insert(word.end(), value.rbegin(), value.rend());
      }
    }
  }
  return row;
}

std::string variable_name(int number) {
  constexpr std::string_view letters = "xyzuvw";
  if (number < std::ssize(letters)) return {letters[number]};
  return "x" + std::to_string(number + 1);
}

std::string to_string(const Symbol& symbol, const Spelling& spelling) {
  if (symbol.kind == Kind::Constant) return spelling.letter(symbol.id);
  return spelling.variable(symbol.id) + (symbol.kind == Kind::Reversed ? "^R" : "");
}

std::string to_string(const std::vector<Symbol>& component, const Spelling& spelling) {
  if (component.empty()) return "ε";
  std::string text;
  for (const Symbol& symbol : component) {
    if (&symbol != &component.front()) text += ' ';
    text += to_string(symbol, spelling);
  }
  return text;
}

std::string to_string(const TuplePattern& pattern, const Spelling& spelling) {
  std::string text = "(";
  for (const auto& component : pattern.components) {
    if (&component != &pattern.components.front()) text += ", ";
    text += to_string(component, spelling);
  }
  return text + ")";
}

std::string to_string(const TuplePattern& pattern) {
  return to_string(pattern, {variable_name, [](Letter letter) { return std::to_string(letter); }});
}

}  // namespace mlverify::patterns
