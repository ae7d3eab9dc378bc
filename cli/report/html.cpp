#include "cli/report/html.hpp"

#include <fmt/format.h>

#include "cli/report/listing.hpp"
#include "cli/report/markup.hpp"
#include "cli/report/style.hpp"
#include "cli/report/text.hpp"

namespace mlverify::cli {
namespace {

std::string panel(const std::vector<std::string>& lines) {
  return fmt::format("<pre class=\"panel\">{}</pre>\n",
                     escaped(fmt::format("{}", fmt::join(lines, "\n"))));
}

std::string paragraph(const std::string& text) { return "<p>" + escaped(text) + "</p>\n"; }

std::string titled(const std::string& title, const std::string& body) {
  return body.empty() ? "" : "<section><h2>" + escaped(title) + "</h2>\n" + body + "</section>\n";
}

std::string table_html(const Table& table) {
  std::string html =
      R"(<div class="scroll" tabindex="0" role="group" aria-label="Samples"><table>)";
  for (const auto& row : table.rows) {
    const bool is_heading = &row == table.rows.data();
    html += "<tr>";
    for (const Cell& cell : row) {
      html += is_heading ? R"(<th scope="col">)" : "<td>";
      for (const auto& [text, colour] : cell) {
        html += colour ? fmt::format(R"(<span class="c{}">{}</span>)", *colour % page_colours,
                                     escaped(text))
                       : escaped(text);
      }
      html += is_heading ? "</th>" : "</td>";
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string section_html(const Section& section) {
  std::string html = fmt::format("<details{}><summary><h2>{}</h2></summary>\n",
                                 section.is_prominent ? " open" : "", escaped(section.title));
  for (const Block& block : section.blocks) {
    if (const auto* text = std::get_if<Paragraph>(&block)) html += paragraph(text->text);
    if (const auto* code = std::get_if<Code>(&block)) html += panel(code->lines);
    if (const auto* table = std::get_if<Table>(&block)) html += table_html(*table);
  }
  return html + "</details>\n";
}

/// The calls that the failure passed through start unfolded.
std::string call_tree(const std::vector<TracedCall>& calls) {
  std::string html;
  for (std::size_t i = 0; i < calls.size(); ++i) {
    const TracedCall& call = calls[i];
    const std::size_t next_depth = i + 1 < calls.size() ? calls[i + 1].depth : 0;
    const std::string code =
        (call.raised ? R"(<code class="raised">)" : "<code>") + escaped(call.text) + "</code>";
    if (next_depth > call.depth) {
      html += fmt::format("<details{}><summary>{}</summary>\n", call.raised ? " open" : "", code);
    } else {
      html += R"(<div class="leaf">)" + code + "</div>\n";
    }
    for (std::size_t depth = call.depth; depth > next_depth; --depth) html += "</details>\n";
  }
  return html.empty() ? "" : "<div class=\"panel calls\">\n" + html + "</div>\n";
}

std::string finding_html(const Report& report, std::size_t index) {
  const Finding& finding = report.findings[index];
  if (!finding.failure && finding.message.empty() && finding.status != Status::Unknown) return "";
  const std::string title = finding.failure           ? story_heading(finding.failure->story)
                            : finding.message.empty() ? "An open question"
                                                      : "What does not fit";
  std::string html =
      fmt::format("<section id=\"{}\"><h2>{}</h2>\n", anchor_of(report, index), escaped(title));
  html += paragraph(place_of(finding) + ": " + headline_of(finding));
  if (finding.failure) {
    frontend::Explanation story = finding.failure->story;
    story.trace.clear();
    if (!story_lines(story).empty()) html += panel(story_lines(story));
    html += call_tree(finding.failure->calls);
  }
  if (!advice_lines(finding).empty()) html += panel(advice_lines(finding));
  return html + "</section>\n";
}

}  // namespace

std::string report_as_section(const Report& report) {
  if (report.problem) return panel({report.problem->text});
  std::string html;
  for (const auto& source : report.sources) {
    html += titled(source == report.sources.front() ? "Program" : source->name,
                   listing_as_html(*source, report));
  }
  std::vector<std::string> of_library;
  for (const chcgen::Invariant& invariant : report.invariants) {
    if (!invariant.location.in_user_code()) of_library.push_back(invariant.text);
  }
  if (!of_library.empty()) html += titled("Invariants of library functions", panel(of_library));
  if (!report.lemmas.empty()) html += titled(lemmas_heading, panel(lemma_lines(report)));
  for (std::size_t i = 0; i < report.findings.size(); ++i) html += finding_html(report, i);
  if (report.verdict == Verdict::Unknown) {
    std::string reasons;
    for (const std::string& reason : report.reasons) reasons += paragraph(reason);
    html += titled("Why there is no verdict", reasons);
  }
  for (const Section& section : report.explanation) html += section_html(section);
  if (!report.glossary.empty()) html += titled("Notation", panel(report.glossary));
  if (!report.notes.empty()) html += titled("Notes", panel(report.notes));
  return html;
}

std::string page_of(const std::string& title, const std::string& header, const std::string& body) {
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<header>{header}</header>
<main>
{body}</main>
</body>
</html>
)",
      fmt::arg("title", escaped(title)), fmt::arg("style", page_style), fmt::arg("header", header),
      fmt::arg("body", body));
}

std::string report_as_html(const Report& report) {
  const std::string verdict = name_of(report.verdict);
  return page_of(
      report.file + ": " + verdict,
      fmt::format("<h1>{}</h1>\n<p class=\"verdict {}\"><strong>{}</strong>: {}</p>",
                  escaped(report.file), verdict, capitals(verdict), escaped(summary_of(report))),
      report_as_section(report));
}

}  // namespace mlverify::cli
