#include "cli/report/listing.hpp"

#include <fmt/format.h>

#include "cli/report/markup.hpp"
#include "cli/report/text.hpp"

namespace mlverify::cli {
namespace {

using Marks = std::vector<std::optional<Status>>;  // one for each byte
using Notes = std::map<std::size_t, std::string>;  // by line

// The findings are in the order of their starts, so an inner one is marked over an outer one.
Marks marks_of(const frontend::Source& source, const Report& report) {
  Marks marks(source.text.size());
  for (const Finding& finding : report.findings) {
    const frontend::Location& place = finding.site.location;
    if (place.source.get() != &source) continue;
    std::fill(marks.begin() + place.begin, marks.begin() + place.end, finding.status);
  }
  return marks;
}

Notes notes_of(const frontend::Source& source, const Report& report) {
  Notes notes{{1, ""}};
  std::map<std::size_t, std::vector<chcgen::Invariant>> invariants;
  for (const chcgen::Invariant& invariant : report.invariants) {
    if (invariant.location.source.get() == &source)
      invariants[invariant.location.start().line].push_back(invariant);
  }
  for (const auto& [line, here] : invariants) {
    for (const std::string& text : invariant_lines(here))
      notes[line] += "<li><code>" + escaped(text) + "</code></li>";
  }
  for (std::size_t i = 0; i < report.findings.size(); ++i) {
    const Finding& finding = report.findings[i];
    if (finding.site.location.source.get() != &source) continue;
    const std::string link =
        finding.failure ? fmt::format(R"( <a href="#{}">counterexample</a>)", anchor_of(report, i))
                        : "";
    notes[finding.site.location.start().line] +=
        fmt::format(R"(<li><span class="status {}">{}</span>{}</li>)", name_of(finding.status),
                    escaped(headline_of(finding)), link);
  }
  return notes;
}

std::string line_html(const frontend::Source& source, std::size_t line, const Marks& marks) {
  const std::string_view text = source.text;
  const std::size_t end = std::min(text.find('\n', source.line_starts[line - 1]), text.size());
  std::string html;
  for (std::size_t from = source.line_starts[line - 1], to = from; from < end; from = to) {
    while (to < end && marks[to] == marks[from]) ++to;
    const std::string part = escaped(text.substr(from, to - from));
    html += marks[from] ? fmt::format(R"(<mark class="{}">{}</mark>)", name_of(*marks[from]), part)
                        : part;
  }
  return fmt::format(R"(<span data-line="{}">{}</span>)", line, html);
}

}  // namespace

// The listing is cut before each line that has notes, so that they stand level with it.
std::string listing_as_html(const frontend::Source& source, const Report& report) {
  const Marks marks = marks_of(source, report);
  const Notes notes = notes_of(source, report);
  const std::size_t lines =
      source.line_starts.size() - (source.line_starts.back() == source.text.size() ? 1 : 0);
  std::string html = "<div class=\"listing\">\n";
  for (auto stretch = notes.begin(); stretch != notes.end(); ++stretch) {
    const std::size_t end =
        std::next(stretch) == notes.end() ? lines + 1 : std::next(stretch)->first;
    html += R"(<div class="stretch"><pre>)";
    for (std::size_t line = stretch->first; line < end; ++line)
      html += line_html(source, line, marks);
    html += R"(</pre><ul class="notes">)" + stretch->second + "</ul></div>\n";
  }
  return html + "</div>\n";
}

}  // namespace mlverify::cli
