#include "frontend/source/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

namespace mlverify::frontend {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours each count one.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        table[i][j] = i + j;
        continue;
      }
      table[i][j] = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                              table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        table[i][j] = std::min(table[i][j], table[i - 2][j - 2] + 1);
      }
    }
  }
  return table[a.size()][b.size()];
}

std::string format_place(const Location& location) {
  return location.source ? format_location(location) + ":\n" + format_excerpt(location) : "";
}

std::string indented(const std::string& message) {
  std::string text;
  for (const char byte : to_utf8(message)) {
    text += byte;
    if (byte == '\n') text += "       ";
  }
  return text;
}

}  // namespace

std::string format_diagnostic(const Diagnostic& diagnostic) {
  if (diagnostic.kind == DiagnosticKind::Skipped) {
    return fmt::format("{}: {}\n", format_location(diagnostic.location),
                       to_utf8(diagnostic.message));
  }
  std::string text = format_place(diagnostic.location);
  text += "Error: " + indented(diagnostic.message) + '\n';
  if (!diagnostic.hint.empty()) text += "Hint: " + to_utf8(diagnostic.hint) + '\n';
  for (const Remark& remark : diagnostic.remarks) {
    text += format_place(remark.location) + "  " + to_utf8(remark.message) + '\n';
  }
  return text;
}

void refuse(DiagnosticKind kind, const Location& location, std::string message, std::string hint) {
  throw Refusal({kind, location, std::move(message), std::move(hint)});
}

Diagnostic outside_subset(const Location& location, const std::string& construct) {
  std::string message = construct + " are outside the subset that mlverify checks";
  message[0] = static_cast<char>(std::toupper(message[0]));
  return {DiagnosticKind::Unsupported, location, message};
}

void refuse_outside(const Location& location, const std::string& construct, std::string hint) {
  refuse(DiagnosticKind::Unsupported, location, outside_subset(location, construct).message,
         std::move(hint));
}

std::string spelling_hint(const std::string& name, const std::vector<std::string>& candidates) {
  constexpr std::size_t longest_name = 64;
  constexpr std::size_t most_suggestions = 3;
  std::size_t best = std::min<std::size_t>((name.size() - 1) / 2, 3);
  std::set<std::string> closest;
  for (const std::string& candidate : candidates) {
    if (candidate == name || std::max(name.size(), candidate.size()) > longest_name) continue;
    const std::size_t distance = edit_distance(name, candidate);
    if (distance < best) closest.clear();
    best = std::min(best, distance);
    if (distance == best && closest.size() < most_suggestions) closest.insert(candidate);
  }
  return closest.empty() ? "" : fmt::format("Did you mean {}?", fmt::join(closest, " or "));
}

}  // namespace mlverify::frontend
