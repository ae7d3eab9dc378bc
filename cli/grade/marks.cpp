#include "cli/grade/marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/grade/record.hpp"
#include "cli/report/html.hpp"
#include "cli/report/markup.hpp"

namespace mlverify::cli {
namespace {

struct Row {
  std::string file;
  const Outcome* outcome;
  std::string failing_call;
  std::string same_as;  // the first submission that is the same up to names
};

std::vector<Row> rows_of(const std::vector<Input>& inputs, const std::vector<Outcome>& outcomes) {
  std::map<std::string, std::string> firsts;
  std::vector<Row> rows;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Record record = decode_record(outcomes[i].record);
    const std::string file = frontend::to_utf8(inputs[i].path);
    const auto [first, is_new] = firsts.try_emplace(record.fingerprint.text, file);
    const bool has_twin = !is_new && !record.fingerprint.text.empty();
    rows.push_back({file, &outcomes[i], record.failing_call, has_twin ? first->second : ""});
  }
  return rows;
}

/// A spreadsheet would take a cell that starts with one of `=+-@` for a formula.
std::string csv_cell(const std::string& text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  std::string cell = start != std::string::npos && text.find_first_of("=+-@") == start ? "'" : "";
  for (const char byte : text) cell += byte == '"' ? "\"\"" : std::string(1, byte);
  return cell.find_first_of(",;\"\t\r\n") == std::string::npos ? cell : '"' + cell + '"';
}

std::string link_to(const Row& row, const std::vector<Row>& rows) {
  return fmt::format(R"(<a href="#submission-{}">{}</a>)", &row - rows.data() + 1,
                     escaped(row.file));
}

std::string totals_of(const std::vector<Row>& rows) {
  std::string html;
  for (const Verdict verdict : {Verdict::Safe, Verdict::Unsafe, Verdict::Unknown, Verdict::Error}) {
    const auto count = static_cast<std::size_t>(std::ranges::count_if(
        rows, [&](const Row& row) { return row.outcome->verdict == verdict; }));
    if (count == 0) continue;
    html += fmt::format(R"(<span class="verdict {}"><strong>{}</strong></span> )", name_of(verdict),
                        verdict == Verdict::Error ? counted(count, "error")
                                                  : fmt::format("{} {}", count, mark_of(verdict)));
  }
  return "<p>" + html + "</p>";
}

/// The largest group first.
std::string groups_of(const std::vector<Row>& rows) {
  std::map<std::string, std::vector<std::string>> links;
  for (const Row& row : rows) {
    if (row.outcome->verdict == Verdict::Unsafe)
      links[row.failing_call].push_back(link_to(row, rows));
  }
  if (links.empty()) return "";
  std::vector<std::pair<std::string, std::vector<std::string>>> groups(links.begin(), links.end());
  std::ranges::stable_sort(groups, std::greater<>(),
                           [](const auto& group) { return group.second.size(); });
  std::string html =
      "<section><h2>Wrong, by the input that shows it</h2>\n<table class=\"marks\"><tr>"
      R"(<th scope="col">Input</th><th scope="col">Count</th><th scope="col">Submissions</th></tr>)";
  for (const auto& [call, members] : groups) {
    html += fmt::format("\n<tr><td>{}</td><td>{}</td><td>{}</td></tr>",
                        call.empty() ? "<em>no input is needed</em>" : escaped(call),
                        members.size(), fmt::join(members, ", "));
  }
  return html + "\n</table></section>\n";
}

std::string report_of(const Row& row, std::size_t number) {
  const Outcome& outcome = *row.outcome;
  const std::string twin =
      row.same_as.empty() ? "" : "<p>The same as " + escaped(row.same_as) + ", up to names.</p>\n";
  return fmt::format(
      "<details class=\"submission\"><summary><span class=\"status {}\">{}</span> "
      "<strong>{}</strong>: "
      "{}</summary>\n<div id=\"submission-{}\">{}{}</div></details>\n",
      name_of(outcome.verdict), mark_of(outcome.verdict), escaped(row.file),
      escaped(outcome.summary), number, twin, outcome.html);
}

}  // namespace

std::string marks_as_csv(const std::vector<Input>& inputs, const std::vector<Outcome>& outcomes) {
  std::string text = "file,mark,verdict,input,summary,same_as\r\n";
  for (const Row& row : rows_of(inputs, outcomes)) {
    text += fmt::format("{},{},{},{},{},{}\r\n", csv_cell(row.file), mark_of(row.outcome->verdict),
                        name_of(row.outcome->verdict), csv_cell(row.failing_call),
                        csv_cell(frontend::to_utf8(row.outcome->summary)), csv_cell(row.same_as));
  }
  // Without a byte-order mark, Excel reads UTF-8 in a code page of its own.
  const bool is_ascii = std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
  return is_ascii ? text : "\xEF\xBB\xBF" + text;
}

std::string marks_as_html(const std::vector<Input>& inputs, const std::vector<Outcome>& outcomes) {
  const std::vector<Row> rows = rows_of(inputs, outcomes);
  std::string reports;
  for (std::size_t i = 0; i < rows.size(); ++i) reports += report_of(rows[i], i + 1);
  const std::string title = "Marks of " + counted(rows.size(), "submission");
  return page_of(title, "<h1>" + title + "</h1>\n" + totals_of(rows),
                 groups_of(rows) + "<section><h2>Submissions</h2>\n" + reports + "</section>\n");
}

}  // namespace mlverify::cli
