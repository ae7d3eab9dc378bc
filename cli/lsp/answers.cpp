#include "cli/lsp/answers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace mlverify::cli::lsp {
namespace {

Json json_of(Range range, const Text& text) {
  const auto at = [&](std::size_t offset) {
    const Position position = text.position_at(offset);
    return Json{{"line", position.line}, {"character", position.character}};
  };
  return {{"start", at(range.begin)}, {"end", at(range.end)}};
}

/// The invariants, and the notations that they use.
std::string description_of(const Subject& subject, const Marks& marks) {
  const std::string invariants = fmt::format("{}", fmt::join(subject.invariants, "\n"));
  std::string text = invariants;
  for (const std::string& entry : marks.glossary) {
    if (invariants.find(entry.substr(0, entry.find(' '))) != std::string::npos)
      text += (text.size() == invariants.size() ? "\n\n" : "\n") + entry;
  }
  return text;
}

/// The fence is longer than any run of backquotes in the code.
std::string code_block(const std::string& code) {
  std::string fence = "```";
  while (code.find(fence) != std::string::npos) fence += '`';
  return fence + "ocaml\n" + code + '\n' + fence;
}

Json edit_of(const Addition& addition, const Document& document, const Abilities& abilities) {
  const std::size_t end = document.text->bytes().size();
  const Json edits =
      Json::array({{{"range", json_of({end, end}, *document.text)}, {"newText", addition.text}}});
  if (!abilities.versioned_edits) return {{"changes", {{document.uri, edits}}}};
  const Json identifier{{"uri", document.uri}, {"version", document.version}};
  return {{"documentChanges", Json::array({{{"textDocument", identifier}, {"edits", edits}}})}};
}

}  // namespace

Position read_position(const Json& position) {
  return {position.at("line"), position.at("character")};
}

Json diagnostics(const Document& document) {
  Json list = Json::array();
  for (const Mark& mark : document.marks.marks) {
    list.push_back({{"range", json_of(mark.range, *document.text)},
                    {"severity", mark.severity},
                    {"code", mark.status},
                    {"source", "mlverify"},
                    {"message", mark.message}});
  }
  return {{"uri", document.uri}, {"version", document.version}, {"diagnostics", list}};
}

Json code_lenses(const Document& document) {
  constexpr std::size_t most_shown = 2;
  Json lenses = Json::array();
  for (const Subject& subject : document.marks.subjects) {
    std::vector<std::string> titles = subject.invariants;
    if (titles.size() > most_shown) {
      titles[most_shown] = fmt::format("and {} more", titles.size() - most_shown);
      titles.resize(most_shown + 1);
    }
    for (const std::string& title : titles) {
      lenses.push_back({{"range", json_of(subject.name, *document.text)},
                        {"command",
                         {{"title", title},
                          {"command", show_command},
                          {"arguments", Json::array({description_of(subject, document.marks)})}}}});
    }
  }
  return lenses;
}

Json hover(const Document& document, Position position, const Abilities& abilities) {
  const std::size_t offset = document.text->offset_at(position);
  for (const Subject& subject : document.marks.subjects) {
    std::vector<Range> names = subject.uses;
    names.push_back(subject.name);
    for (const Range name : names) {
      if (offset < name.begin || offset > name.end) continue;
      const std::string text = description_of(subject, document.marks);
      return {{"range", json_of(name, *document.text)},
              {"contents",
               {{"kind", abilities.markdown ? "markdown" : "plaintext"},
                {"value", abilities.markdown ? code_block(text) : text}}}};
    }
  }
  return nullptr;
}

Json code_actions(const Document& document, Position start, Position end,
                  const Abilities& abilities) {
  const Text& text = *document.text;
  const auto is_asked_for = [&](Range range) {
    return range.begin <= text.line(end.line).end && range.end >= text.line(start.line).begin;
  };
  Json actions = Json::array();
  for (const Addition& addition : document.marks.additions) {
    if (std::ranges::none_of(addition.occasions, is_asked_for)) continue;
    actions.push_back({{"title", addition.title},
                       {"kind", "quickfix"},
                       {"edit", edit_of(addition, document, abilities)}});
  }
  return actions;
}

}  // namespace mlverify::cli::lsp
