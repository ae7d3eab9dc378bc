#include "frontend/syntax/mistakes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <string_view>

#include "frontend/source/unicode.hpp"

namespace mlverify::frontend::syntax {
namespace {

struct Lookalike {
  std::u32string_view codes;
  std::string_view name;
  std::string_view hint;
};

// The codes below 0xa0 are where Windows-1252 has the same characters.
constexpr std::array lookalikes{
    Lookalike{U"\u201c\u201d\u201e\u00ab\u00bb\x93\x94", "typographic double quote",
              "Slides and word processors curl quotes. OCaml needs the straight quote \"."},
    Lookalike{U"\u2018\u2019\u2032\u00b4\x91\x92", "typographic single quote",
              "Slides and word processors curl quotes. OCaml needs the straight quote '."},
    Lookalike{U"\u2013\u2014\u2212\u2010\u2011\x96\x97", "typographic dash", "Type - instead."},
    Lookalike{U"\u00a0\u202f\u2009\u2002\u2003\u3000", "non-breaking or typographic space",
              "Replace it with an ordinary space."},
    Lookalike{U"\u200b\u200c\u200d\u2060\ufeff\u00ad", "invisible character", "Delete it."},
    Lookalike{U"\u2192", "typographic arrow", "Type -> instead."},
    Lookalike{U"\u2260\u2264\u2265\u00d7", "mathematical symbol", "OCaml writes <>, <=, >= and *."},
    Lookalike{U"\u2026\x85", "ellipsis", "Some code seems to have been left out here."},
};

struct Bracket {
  std::string_view opening;
  std::string_view closing;
};

/// A `let` is here too, since inside an expression it waits for its `in`.
constexpr std::array brackets{
    Bracket{"(", ")"},     Bracket{"[", "]"},        Bracket{"[|", "|]"},
    Bracket{"{", "}"},     Bracket{"begin", "end"},  Bracket{"struct", "end"},
    Bracket{"sig", "end"}, Bracket{"object", "end"}, Bracket{"do", "done"},
    Bracket{"if", "then"}, Bracket{"match", "with"}, Bracket{"try", "with"},
    Bracket{"let", "in"},
};

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), text) != words.end();
}

std::string_view closing_of(std::string_view opening) {
  const auto* found = std::find_if(brackets.begin(), brackets.end(),
                                   [&](const Bracket& entry) { return entry.opening == opening; });
  return found == brackets.end() ? "" : found->closing;
}

/// Whether an expression must follow the token, so that a `let` after it is a local one.
bool expects_expression(std::string_view text) {
  return is_one_of(text, {"=", "in", "->", "(", "[", ";", "then", "else", "begin", "do", "try"});
}

/// The innermost token before `end` that still waits for its partner.
const Location* innermost_open(const std::vector<Location>& tokens, std::size_t end) {
  std::vector<const Location*> open;
  for (std::size_t i = 0; i < end; ++i) {
    const std::string_view text = tokens[i].text();
    if (!open.empty() && closing_of(open.back()->text()) == text) {
      open.pop_back();
    } else if (text == "let" ? i > 0 && expects_expression(tokens[i - 1].text())
                             : !closing_of(text).empty()) {
      open.push_back(&tokens[i]);
    }
  }
  return open.empty() ? nullptr : open.back();
}

bool ends_something(std::string_view text) {
  return is_one_of(text,
                   {"",  ";;",  "let",  "type", "exception", "module", "open", ")",   "]", "|]",
                    "}", "end", "done", "in",   "then",      "else",   "with", "and", "|", "->"});
}

bool is_keyword(std::string_view text) {
  return is_one_of(text, {"val",     "new", "method", "object",  "class",      "to",      "done",
                          "end",     "of",  "type",   "include", "constraint", "private", "virtual",
                          "inherit", "mod", "or",     "open",    "function",   "match",   "begin",
                          "do",      "sig", "lazy",   "as"});
}

std::string hint_for(std::string_view previous, std::string_view offending) {
  if (offending == "[%" || (previous == "let" && offending == "%")) {
    return "Extension nodes need a preprocessor, which mlverify does not run.";
  }
  if (is_keyword(offending) && is_one_of(previous, {"let", "rec", "fun", "and"})) {
    return fmt::format("{} is a keyword, so it cannot be a name.", offending);
  }
  if ((offending == "+=" && !expects_expression(previous)) ||
      (previous == "=" && offending == "..")) {
    return "Extensible variants are outside the subset that mlverify checks.";
  }
  if (offending == "constraint") {
    return "Constraints on type parameters are outside the subset that mlverify checks.";
  }
  if (offending == "else") {
    return "This else has no if. A then branch with several steps needs begin and end.";
  }
  if (offending == "in") return "This in has no let.";
  if (offending == "=>") return "OCaml writes the arrow as ->.";
  if (offending == "'") return "Single quotes hold one character. A string needs double quotes.";
  if (previous == "*" && offending == ")") return "This closes a comment that was never opened.";
  return "";
}

}  // namespace

Diagnostic explain_bad_character(const Location& location) {
  const Character character =
      first_character(std::string_view(location.source->text).substr(location.begin));
  Location place = location;
  place.end = place.begin + character.length;
  const auto code = static_cast<std::uint32_t>(character.code);
  for (const Lookalike& lookalike : lookalikes) {
    if (lookalike.codes.find(character.code) == std::u32string_view::npos) continue;
    return {DiagnosticKind::Lexical, place,
            fmt::format("Illegal character: {} (U+{:04X})", lookalike.name, code),
            std::string(lookalike.hint)};
  }
  if (code < ' ' || (code >= 0x7f && code < 0xa0)) {
    return {DiagnosticKind::Lexical, place, fmt::format("Illegal character (\\{:03})", code),
            "This does not look like a text file."};
  }
  return {DiagnosticKind::Lexical, place,
          fmt::format("Illegal character ({})", to_utf8(place.text())),
          code < 0x80 ? "" : "Outside strings and comments, OCaml is written in ASCII."};
}

Diagnostic explain_syntax_error(const std::vector<Location>& tokens, std::size_t offending) {
  const std::string_view text = tokens[offending].text();
  const std::string_view previous = offending > 0 ? tokens[offending - 1].text() : "";
  Diagnostic error{DiagnosticKind::Syntax, tokens[offending], "", hint_for(previous, text)};
  const Location* open = innermost_open(tokens, offending);
  const std::string_view closing = open == nullptr ? "" : closing_of(open->text());
  if (open != nullptr && ends_something(text) && text != closing && !expects_expression(previous)) {
    error.message = fmt::format("Syntax error: '{}' expected", closing);
    error.remarks.push_back({*open, fmt::format("This '{}' might be unmatched", open->text())});
    if (text != "else" || closing == "then") error.hint.clear();
    if (closing == "in" && (open - 1)->text() == ";") {
      error.hint = "The ; before that let makes it a local definition. Did you mean ;; instead?";
    }
  } else if (text.empty()) {
    error.message = "Syntax error: the text ends in the middle of a phrase";
  } else {
    constexpr std::size_t longest_quote = 30;
    error.message = fmt::format("Syntax error: '{}' was not expected here",
                                text.substr(0, std::min(text.find('\n'), longest_quote)));
  }
  return error;
}

}  // namespace mlverify::frontend::syntax
