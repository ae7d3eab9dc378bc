#include "cli/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

namespace mlverify::cli {
namespace {

constexpr std::size_t line_width = 92;

std::string indented(const std::vector<std::string>& lines, const std::string& margin) {
  std::string text;
  for (const std::string& line : lines) text += (line.empty() ? "" : margin + line) + '\n';
  return text;
}

std::string wrapped(const std::string& paragraph, const std::string& margin) {
  std::vector<std::string> lines;
  std::istringstream words(paragraph);
  for (std::string word; words >> word;) {
    if (lines.empty() || margin.size() + width_of(lines.back()) + width_of(word) >= line_width) {
      lines.push_back(word);
    } else {
      lines.back() += ' ' + word;
    }
  }
  return indented(lines, margin);
}

std::size_t width_of_cell(const Cell& cell) {
  std::size_t width = 0;
  for (const Span& span : cell) width += width_of(span.text);
  return width;
}

std::string table_text(const Table& table, const Palette& palette) {
  std::vector<std::size_t> widths(table.rows.front().size());
  for (const auto& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], width_of_cell(row[i]));
  }
  std::vector<std::string> lines;
  for (const auto& row : table.rows) {
    std::string& line = lines.emplace_back();
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (const Span& span : row[i])
        line += span.colour ? palette.numbered(*span.colour, span.text) : span.text;
      if (i + 1 < row.size()) line += std::string(widths[i] - width_of_cell(row[i]), ' ') + " | ";
    }
  }
  return indented(lines, "    ");
}

std::string section_text(const Section& section, const Palette& palette) {
  std::string text = palette.bold(section.title) + '\n';
  bool follows_paragraph = true;
  for (const Block& block : section.blocks) {
    if (!std::exchange(follows_paragraph, std::holds_alternative<Paragraph>(block))) text += '\n';
    if (const auto* paragraph = std::get_if<Paragraph>(&block))
      text += wrapped(paragraph->text, "  ");
    if (const auto* code = std::get_if<Code>(&block)) text += indented(code->lines, "    ");
    if (const auto* table = std::get_if<Table>(&block)) text += table_text(*table, palette);
  }
  return text;
}

std::string finding_text(const Finding& finding, const Palette& palette) {
  std::string text =
      place_of(finding) + ": " + palette.of(finding.status, headline_of(finding)) + '\n';
  const bool needs_attention = finding.status == Status::Fails || finding.status == Status::Unknown;
  if (needs_attention && finding.site.location.in_user_code())
    text += format_excerpt(finding.site.location);
  if (finding.failure) {
    text += story_heading(finding.failure->story) + '\n' +
            indented(story_lines(finding.failure->story), "  ");
  }
  return text + indented(advice_lines(finding), "");
}

/// The notes and the failures, a paragraph each. A failure that is found later comes later, so
/// these can be printed while the work goes on.
std::vector<std::string> opening_parts(const Report& report, const Palette& palette) {
  std::vector<const Finding*> failed;
  for (const Finding& finding : report.findings) {
    if (finding.failure) failed.push_back(&finding);
  }
  if (!report.grade)
    std::ranges::stable_sort(failed, {}, [](const Finding* one) { return one->failure->turn; });
  std::vector<std::string> parts;
  if (!report.notes.empty()) parts.push_back(indented(report.notes, ""));
  for (const Finding* finding : failed) parts.push_back(finding_text(*finding, palette));
  return parts;
}

/// One-line findings stand together, and each longer one by itself.
void add_other_findings(const Report& report, const Palette& palette,
                        std::vector<std::string>& parts) {
  bool continues = false;
  for (const Finding& finding : report.findings) {
    if (finding.failure) continue;
    const std::string text = finding_text(finding, palette);
    const bool is_short = std::ranges::count(text, '\n') == 1;
    if (!continues || !is_short) parts.emplace_back();
    parts.back() += text;
    continues = is_short;
  }
}

std::string invariants_text(const Report& report, bool in_full, const Palette& palette) {
  constexpr std::size_t most_if_unknown = 8;
  const bool is_open = report.verdict == Verdict::Unknown && report.states_property;
  std::vector<chcgen::Invariant> invariants = report.invariants;
  std::erase_if(invariants, [&](const chcgen::Invariant& invariant) {
    return std::ranges::count(report.lemmas, invariant.text, &FoundLemma::invariant) > 0;
  });
  const std::size_t all = invariants.size();
  const std::size_t room = most_if_unknown - std::min(report.lemmas.size(), most_if_unknown);
  const std::size_t shown = is_open && !in_full ? std::min(all, room) : all;
  if (shown == 0) return "";
  std::string text = palette.bold(is_open ? "Proved all the same" : "Invariants") + '\n';
  text += indented(invariant_lines(std::span(invariants).first(shown)), "  ");
  if (shown < all) text += fmt::format("  ... and {} more, which --explain lists\n", all - shown);
  return text;
}

}  // namespace

std::string report_as_text(const Report& report, bool with_explanation, const Palette& palette) {
  if (report.problem) return "";
  if (report.is_clauses)
    return name_of(report.verdict) + '\n' + (with_explanation ? report.model : "");
  std::vector<std::string> parts = opening_parts(report, palette);
  add_other_findings(report, palette, parts);
  if (std::string text = invariants_text(report, with_explanation, palette); !text.empty())
    parts.push_back(std::move(text));
  if (!report.lemmas.empty())
    parts.push_back(palette.bold(lemmas_heading) + '\n' + indented(lemma_lines(report), "  "));
  for (const Section& section : report.explanation) {
    if (with_explanation) parts.push_back(section_text(section, palette));
  }
  if (!report.glossary.empty())
    parts.push_back(palette.bold("Notation") + '\n' + indented(report.glossary, "  "));
  if (report.verdict == Verdict::Unknown && !report.reasons.empty()) {
    parts.push_back(palette.bold("Why there is no verdict") + '\n');
    for (const std::string& reason : report.reasons) parts.back() += wrapped(reason, "  ");
  }
  parts.push_back(palette.of(report.verdict, capitals(report.grade ? mark_of(report.verdict)
                                                                   : name_of(report.verdict))) +
                  ": " + summary_of(report) + '\n');
  return fmt::format("{}", fmt::join(parts, "\n"));
}

std::string opening_as_text(const Report& report, const Palette& palette) {
  if (report.verdict != Verdict::Unsafe) return "";
  return fmt::format("{}", fmt::join(opening_parts(report, palette), "\n"));
}

std::string statistics_as_text(const Report& report) {
  std::string text;
  for (const auto& [name, count] : report.statistics) text += fmt::format("{}: {}\n", name, count);
  return text + fmt::format("seconds: {:.3f}\n", report.seconds);
}

std::string story_heading(const frontend::Explanation& story) {
  return story.call.empty() ? "It fails when the file is run." : "Counterexample: " + story.call;
}

std::vector<std::string> story_lines(const frontend::Explanation& story) {
  std::vector<std::string> lines;
  if (!story.choices.empty()) {
    lines.push_back(
        fmt::format("with input and random numbers {}", fmt::join(story.choices, ", ")));
  }
  std::unique_copy(story.trace.begin(), story.trace.end(), std::back_inserter(lines));
  if (!story.endless.empty()) lines.push_back(story.endless);
  if (story.expected && story.actual) {
    lines.push_back("expected:   " + *story.expected);
    lines.push_back("submission: " + *story.actual);
  }
  if (story.left && story.right)
    lines.push_back("left side " + *story.left + ", right side " + *story.right);
  return lines;
}

std::vector<std::string> invariant_lines(std::span<const chcgen::Invariant> invariants) {
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < invariants.size(); ++i) {
    const std::string& opening = invariants[i].opening;
    const bool continues = i > 0 && invariants[i - 1].opening == opening;
    const bool is_continued = i + 1 < invariants.size() && invariants[i + 1].opening == opening;
    if (opening.empty() || (!continues && !is_continued && !invariants[i].is_about_loop)) {
      lines.push_back(invariants[i].text);
      continue;
    }
    if (!continues) lines.push_back(opening.substr(0, opening.size() - 1));
    lines.push_back("  " + invariants[i].text.substr(opening.size()));
  }
  return lines;
}

std::vector<std::string> advice_lines(const Finding& finding) {
  std::vector<std::string> lines;
  if (!finding.message.empty()) {
    lines = {finding.message};
  } else if (!finding.stuck_claim.empty()) {
    lines = {"The proof sticks at:", "  " + finding.stuck_claim};
  } else if (!finding.stuck.empty() && !finding.follows_from_lemmas) {
    lines = {"Not ruled out: " + finding.stuck};
  }
  if (!finding.unproved.empty()) lines.emplace_back("Passed every test, but not proved:");
  for (const std::string& lemma : finding.unproved) lines.push_back("  " + lemma);
  return lines;
}

std::vector<std::string> lemma_lines(const Report& report) {
  std::vector<std::string> lines;
  for (const FoundLemma& lemma : report.lemmas) {
    std::istringstream code(lemma.code);
    for (std::string line; std::getline(code, line);) lines.push_back(line);
  }
  return lines;
}

std::string capitals(std::string text) {
  for (char& letter : text)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return text;
}

std::size_t width_of(const std::string& text) {
  return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

}  // namespace mlverify::cli
