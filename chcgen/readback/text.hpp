// Pieces of OCaml and of English that know when they need parentheses.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace mlverify::chcgen {

/// How tightly a text binds: OCaml's precedences, below which comes a sentence in English.
enum class Level : std::uint8_t {
  Equivalence,  // "exactly when"
  Sentence,
  Keyword,  // `if`, `match`, and operators of the program's own
  Or,
  And,
  Comparison,
  Append,
  Cons,
  Sum,
  Product,
  Application,
  Atom,
};

struct Text {
  std::string words;
  Level level = Level::Atom;

  /// In parentheses if it binds less tightly than its place needs.
  [[nodiscard]] std::string at(Level needed) const {
    return level < needed ? "(" + words + ")" : words;
  }
};

using Texts = std::vector<Text>;

inline std::string joined(const Texts& parts, const std::string& separator, Level needed) {
  std::string words;
  for (const Text& part : parts) words += (words.empty() ? "" : separator) + part.at(needed);
  return words;
}

inline Text application(const std::string& function, const Texts& arguments) {
  if (arguments.empty()) return {function};
  return {function + " " + joined(arguments, " ", Level::Atom), Level::Application};
}

/// `subject verb object`, such as "a is a prefix of b".
inline Text sentence(const Text& subject, const std::string& verb, const Text& object) {
  return {subject.at(Level::Append) + " " + verb + " " + object.at(Level::Append), Level::Sentence};
}

}  // namespace mlverify::chcgen
