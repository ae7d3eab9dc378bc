#include "cli/lsp/additions.hpp"

#include <algorithm>

namespace mlverify::cli::lsp {
namespace {

/// A name for the entry that the program does not have yet.
std::string alias_for(const std::string& entry, const std::string& program) {
  std::string alias = "check_";
  for (const unsigned char c : entry) alias += std::isalnum(c) != 0 ? static_cast<char>(c) : '_';
  while (program.find(alias) != std::string::npos) alias += '\'';
  return alias;
}

}  // namespace

std::optional<std::string> Additions::test(const frontend::Explanation& story) {
  if (!story.choices.empty() || story.exception == "Invariant_failure") return std::nullopt;
  const auto is_called = [&](const frontend::core::Entry& entry) {
    return !entry.name.empty() && story.call.starts_with(entry.name + ' ');
  };
  const auto entry = std::ranges::find_if(program_.entries, is_called);
  const auto is_hidden = [&](const frontend::core::Entry& one) {
    return is_called(one) && one.hidden_definition.source;
  };
  if (entry == program_.entries.end() || std::ranges::any_of(program_.entries, is_hidden))
    return std::nullopt;

  const std::string phrase =
      entry->is_property ? "let () = assert (" + story.call + ")" : "let _ = " + story.call;
  if (auto text = definition(phrase)) return text;
  // A function that is used is no entry any more, and would be checked on this one input alone.
  return definition(phrase + "\n(* So that mlverify still tries every input. *)\nlet " +
                    alias_for(entry->name, request_.program.bytes) + " = " + entry->name);
}

std::optional<std::string> Additions::definition(const std::string& code) {
  const auto [known, is_new] = tried_.try_emplace(code);
  if (!is_new) return known->second;
  const std::string& bytes = request_.program.bytes;
  const std::string gap = bytes.ends_with('\n') || bytes.ends_with('\r') ? "\n" : "\n\n";
  for (const std::string& opening : {gap, gap + ";;\n"}) {
    const std::string text = with_line_ends(opening + code + '\n');
    if (fits(text)) return known->second = text;
  }
  return std::nullopt;
}

/// Whether the program compiles with the text, and loses no entry by it.
bool Additions::fits(const std::string& text) const {
  frontend::CompileRequest longer = request_;
  longer.program.bytes += text;
  const std::optional<frontend::core::Program> program = frontend::compile(longer).program;
  const auto named_entries = [](const frontend::core::Program& one) {
    return std::ranges::count_if(one.entries,
                                 [](const auto& entry) { return !entry.name.empty(); });
  };
  return program && named_entries(*program) >= named_entries(program_);
}

std::string Additions::with_line_ends(const std::string& text) const {
  if (request_.program.bytes.find("\r\n") == std::string::npos) return text;
  std::string result;
  for (const char c : text) result += c == '\n' ? "\r\n" : std::string(1, c);
  return result;
}

}  // namespace mlverify::cli::lsp
