#include "frontend/syntax/attributes.hpp"

#include <cctype>

#include "frontend/source/diagnostic.hpp"

namespace mlverify::frontend::syntax {

void Attributes::add(std::size_t previous_token, Location text) {
  const std::string_view words = text.text();
  const std::size_t close = words.rfind(']');
  const std::size_t after_marks = words.find_first_not_of('@', 1);
  const std::size_t first = words.find_first_not_of(" \t\n", after_marks);
  std::size_t last = first;
  while (std::isalnum(static_cast<unsigned char>(words[last])) != 0 || words[last] == '_' ||
         words[last] == '.' || words[last] == '\'')
    ++last;
  const std::string name(words.substr(first, last - first));
  if (name != "lemma" && name != "invariant") return;
  const Location payload{text.source, static_cast<std::uint32_t>(text.begin + last),
                         static_cast<std::uint32_t>(text.begin + close)};
  text.end = payload.end + 1;
  waiting_.emplace(previous_token, Attribute{name, after_marks - 1, text, payload});
}

std::vector<Attribute> Attributes::take(std::size_t previous_token, std::string_view name,
                                        std::size_t marks) {
  std::vector<Attribute> taken;
  for (auto [next, end] = waiting_.equal_range(previous_token); next != end;) {
    if (next->second.name == name && next->second.marks == marks) {
      taken.push_back(waiting_.extract(next++).mapped());
    } else {
      ++next;
    }
  }
  return taken;
}

void Attributes::require_all_taken() const {
  if (waiting_.empty()) return;
  const Attribute& stray = waiting_.begin()->second;
  if (stray.name == "lemma") {
    refuse(DiagnosticKind::Syntax, stray.location,
           "This attribute must mark the definition of a function",
           "Write let[@lemma] name x y = ..., or put [@@lemma] after the definition.");
  }
  refuse(DiagnosticKind::Syntax, stray.location, "This attribute must mark a loop",
         "Put [@invariant ...] right after while, for or done.");
}

}  // namespace mlverify::frontend::syntax
