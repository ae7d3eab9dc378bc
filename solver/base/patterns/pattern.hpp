// Tuple patterns, from Kobayashi, Sato, Shinohara and Yoshinaka, "Solvable Tuple Patterns and Their
// Applications to Program Verification". The pattern (x, y, x^R y) stands for all triples of words
// whose third is the reverse of the first, followed by the second.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace mlverify::patterns {

using Letter = int;
using Word = std::vector<Letter>;
using Row = std::vector<Word>;
/// Samples, one a row. All rows have the same number of columns.
using Table = std::vector<Row>;

/// What writing two words side by side means: concatenation, sum, or disjoint union.
enum class Algebra { Sequence, Multiset, Set };

struct Symbol {
  enum class Kind { Variable, Reversed, Constant } kind;
  /// A constant's letter. For an inferred variable, the column whose residue it is.
  int id;
  auto operator<=>(const Symbol&) const = default;
};

struct TuplePattern {
  std::vector<std::vector<Symbol>> components;
  auto operator<=>(const TuplePattern&) const = default;
};

enum class Rule {
  Prefix,  // for multisets and sets: subset
  Suffix,
  ReversePrefix,
  ReverseSuffix,
  ConstantPrefix,  // for multisets and sets: element
  ConstantSuffix,
  Epsilon,
};

/// One rewriting: in every row, the column `other` or the constant `letter` is taken out of
/// `column`. Epsilon drops a column that is empty. Columns keep their numbers through a run.
struct Step {
  Rule rule;
  std::size_t column;
  std::size_t other;
  Letter letter;
  bool operator==(const Step&) const = default;
};

/// A solvable pattern, with the steps that solve it. A tuple belongs to the pattern exactly when
/// all the steps apply to it.
struct Inference {
  TuplePattern pattern;
  std::vector<Step> steps;
};

/// The pattern that some steps establish for a table of `width` columns.
TuplePattern pattern_of(std::size_t width, const std::vector<Step>& steps);

/// The distinct variables of a pattern, in order of appearance.
std::vector<int> variables_of(const TuplePattern& pattern);

/// One representative of all the patterns that differ only in the names and the directions of their
/// variables and, for multisets and sets, in the order within components. Variables count from 0.
TuplePattern canonical(const TuplePattern& pattern, Algebra algebra);

/// The tuple in which variable i is `values[i]`.
Row instantiate(const TuplePattern& pattern, const Row& values);

struct Spelling {
  std::function<std::string(int)> variable;
  std::function<std::string(Letter)> letter;
};

/// x, y, z, u, v, w, then x7, x8, ...
std::string variable_name(int number);

std::string to_string(const Symbol& symbol, const Spelling& spelling);
/// `x^R y`, or `ε`.
std::string to_string(const std::vector<Symbol>& component, const Spelling& spelling);
/// `(x, y, x^R y)`.
std::string to_string(const TuplePattern& pattern, const Spelling& spelling);
/// Spells variables with `variable_name`, and letters as numbers.
std::string to_string(const TuplePattern& pattern);

}  // namespace mlverify::patterns
