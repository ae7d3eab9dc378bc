#include "cli/lsp/annotator.hpp"

#include <algorithm>

#include "chcgen/encode/traversal.hpp"
#include "cli/report/text.hpp"

namespace mlverify::cli::lsp {
namespace {

std::string lines_after(const std::vector<std::string>& lines, const std::string& margin = "") {
  std::string text;
  for (const std::string& line : lines) text.append("\n").append(margin).append(line);
  return text;
}

Severity severity_of(const Finding& finding) {
  switch (finding.status) {
    case Status::Fails: return Severity::Error;
    case Status::Unknown: return Severity::Warning;
    case Status::Proved: return Severity::Hint;
    default:
      return finding.site.kind == core::SiteKind::AssertFalse ? Severity::Hint
                                                              : Severity::Information;
  }
}

/// Its first line says the most, as some editors show no other beside the code.
std::string message_of(const Finding& finding, const Report& report) {
  std::string message = headline_of(finding);
  if (finding.failure) {
    const frontend::Explanation& story = finding.failure->story;
    message += ". " + story_heading(story) + lines_after(story_lines(story), "  ");
  }
  if (finding.status == Status::Unknown) {
    message += lines_after(advice_lines(finding));
    if (report.verdict == Verdict::Unknown) message += lines_after(report.reasons);
  }
  return message;
}

/// For a verdict that the marks of the findings do not show.
std::optional<Mark> verdict_mark(const Report& report, const Text& text) {
  const std::string verdict = name_of(report.verdict);
  const std::string summary = verdict + ": " + summary_of(report);
  if (report.verdict == Verdict::Unknown &&
      std::ranges::count(report.findings, Status::Unknown, &Finding::status) == 0)
    return Mark{text.line(0), report.states_property ? Severity::Warning : Severity::Information,
                verdict, summary + lines_after(report.reasons), true};
  if (report.verdict == Verdict::Safe && report.states_property && report.findings.empty())
    return Mark{text.line(0), Severity::Hint, "proved", summary};
  return std::nullopt;
}

bool raises_under_ocaml(core::SiteKind kind) {
  using enum core::SiteKind;
  return kind == Assert || kind == AssertFalse || kind == Match || kind == Division ||
         kind == Raise;
}

bool is_in_name(unsigned char c) {
  return std::isalnum(c) != 0 || c == '_' || c == '\'' || c == '.';
}

std::string_view unqualified(std::string_view name) { return name.substr(name.rfind('.') + 1); }

}  // namespace

Mark unchecked(const Text& text, Severity severity, const std::string& reason) {
  return {text.line(0), severity, "unchecked", "not checked: " + reason};
}

Annotator::Annotator(const Text& text, const frontend::CompileRequest& request,
                     const frontend::Compilation& compilation)
    : text_(text), request_(request), compilation_(compilation) {
  if (compilation_.program) additions_.emplace(request_, *compilation_.program);
}

std::optional<Mark> Annotator::refusal() const {
  if (compilation_.program) return std::nullopt;
  Mark mark = mark_of(compilation_.diagnostics.back());
  // To call it an error is the job of the compiler's own server.
  return Mark{mark.range, Severity::Information, "unchecked", "not checked: " + mark.message};
}

Marks Annotator::annotate(const Report& report) {
  Marks marks{.subjects = subjects_of(report), .glossary = report.glossary};
  for (Finding finding : report.findings) {
    // An early report has not yet told code that nothing uses from code that is proved.
    if (finding.status == Status::Proved && !finding.site.in_core)
      finding = {finding.site, Status::Unreachable};
    marks.marks.push_back(mark_of(finding, report));
  }
  if (auto verdict = verdict_mark(report, text_)) marks.marks.push_back(std::move(*verdict));
  add_additions(report, marks);
  for (const frontend::Diagnostic& note : compilation_.diagnostics) {
    if (report.states_property) marks.marks.push_back(mark_of(note));
  }
  return marks;
}

bool Annotator::is_here(const frontend::Location& location) const {
  return location.in_user_code() && location.source->name == request_.program.name;
}

Range Annotator::range_of(const frontend::Location& location) const {
  return is_here(location) ? text_.range_of(location) : text_.line(0);
}

Range Annotator::first_word(const frontend::Location& location) const {
  const Range whole = range_of(location);
  const std::string& bytes = text_.bytes();
  Range word{std::min(whole.end, bytes.find_first_not_of("( ", whole.begin))};
  for (word.end = word.begin; word.end < whole.end && is_in_name(bytes[word.end]);) ++word.end;
  return word.begin < word.end ? word : whole;
}

Mark Annotator::mark_of(const Finding& finding, const Report& report) const {
  const frontend::Location& place = finding.site.location;
  return {range_of(place), severity_of(finding), name_of(finding.status),
          (is_here(place) ? "" : place_of(finding) + ": ") + message_of(finding, report),
          finding.status == Status::Unknown};
}

Mark Annotator::mark_of(const frontend::Diagnostic& diagnostic) const {
  const frontend::Location& place = diagnostic.location;
  std::string message = frontend::to_utf8(diagnostic.message);
  if (place.source && !is_here(place)) message.insert(0, format_location(place) + ": ");
  if (!diagnostic.hint.empty()) message += '\n' + frontend::to_utf8(diagnostic.hint);
  return {range_of(place), Severity::Hint, "note", message};
}

std::vector<Subject> Annotator::subjects_of(const Report& report) const {
  std::vector<Subject> subjects;
  for (const chcgen::Invariant& invariant : report.invariants) {
    if (!is_here(invariant.location)) continue;
    const Range name = first_word(invariant.location);
    if (subjects.empty() || subjects.back().name != name) subjects.push_back({name});
    subjects.back().invariants.push_back(invariant.is_about_loop
                                             ? "loop invariant " +
                                                   invariant.text.substr(invariant.opening.size())
                                             : invariant.text);
  }
  if (!subjects.empty()) add_uses(subjects);
  return subjects;
}

void Annotator::add_uses(std::vector<Subject>& subjects) const {
  const std::vector<core::Function>& functions = compilation_.program->functions;
  for (const core::Function& caller : functions) {
    if (!caller.body) continue;
    for (const core::Expr* expr : chcgen::nodes_of(*caller.body)) {
      const auto* call = std::get_if<core::Call>(&expr->node);
      if (call == nullptr || !is_here(call->location)) continue;
      const frontend::Location& callee = functions[call->function].location;
      if (!is_here(callee)) continue;
      const auto subject = std::ranges::find(subjects, first_word(callee), &Subject::name);
      const Range use = first_word(call->location);
      if (subject != subjects.end() &&
          unqualified(text_.bytes().substr(use.begin, use.end - use.begin)) == callee.text())
        subject->uses.push_back(use);
    }
  }
}

void Annotator::add_additions(const Report& report, Marks& marks) {
  for (const Finding& finding : report.findings) {
    if (!finding.failure || !raises_under_ocaml(finding.site.kind)) continue;
    const frontend::Explanation& story = finding.failure->story;
    if (const auto text = additions_->test(story)) {
      marks.additions.push_back({"Add the counterexample as a test: " + story.call,
                                 *text,
                                 {range_of(finding.site.location)}});
    }
  }
  std::vector<Range> occasions;
  for (const Mark& mark : marks.marks) occasions.push_back(mark.range);
  for (const Subject& subject : marks.subjects) occasions.push_back(subject.name);
  for (const FoundLemma& lemma : report.lemmas) {
    if (const auto text = additions_->definition(lemma.code))
      marks.additions.push_back({"Add the lemma: " + lemma.invariant, *text, occasions});
  }
}

}  // namespace mlverify::cli::lsp
