#include "cli/run/expectation.hpp"

#include <algorithm>

#include "frontend/source/unicode.hpp"

namespace mlverify::cli {
namespace {

bool is_space(unsigned char byte) { return std::isspace(byte) != 0; }

/// The word after the first place where `marks` follow each other, with any spaces between them.
std::optional<std::string> word_after(std::string_view text,
                                      const std::vector<std::string_view>& marks) {
  for (std::size_t start = text.find(marks[0]); start < text.size();
       start = text.find(marks[0], start + 1)) {
    std::string_view rest = text.substr(start);
    const bool matches = std::ranges::all_of(marks, [&](std::string_view mark) {
      if (!rest.starts_with(mark)) return false;
      rest.remove_prefix(mark.size());
      rest.remove_prefix(std::ranges::find_if_not(rest, is_space) - rest.begin());
      return true;
    });
    if (matches) return std::string(rest.substr(0, rest.find_first_of(" \t\r\n*)")));
  }
  return std::nullopt;
}

}  // namespace

std::optional<Verdict> expectation_of(std::string_view bytes, bool is_clauses) {
  std::string text = frontend::strip_encoding(bytes);
  for (char& letter : text)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  std::optional<std::string> word = word_after(text, {is_clauses ? ";" : "(*", "expect", ":"});
  if (!word && is_clauses) {
    word = word_after(text, {"(", "set-info", ":status"});
    if (!word || word == "unknown") return std::nullopt;
  }
  if (!word) return Verdict::Safe;
  const Verdict good = is_clauses ? Verdict::Sat : Verdict::Safe;
  const Verdict bad = is_clauses ? Verdict::Unsat : Verdict::Unsafe;
  for (const Verdict verdict : {good, bad, Verdict::Unknown, Verdict::Error}) {
    if (word == name_of(verdict)) return verdict;
  }
  throw UsageError("The file expects \"" + *word + "\", which is not one of " + name_of(good) +
                   ", " + name_of(bad) + ", unknown and error.");
}

}  // namespace mlverify::cli
