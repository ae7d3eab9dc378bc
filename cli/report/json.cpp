#include "cli/report/json.hpp"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>

namespace mlverify::cli {
namespace {

using Json = nlohmann::ordered_json;

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json counterexample_json(const frontend::Explanation& story) {
  Json json{{"call", text_or_null(story.call)},
            {"choices", story.choices},
            {"trace", story.trace},
            {"left", text_or_null(story.left.value_or(""))},
            {"right", text_or_null(story.right.value_or(""))},
            {"exception", story.exception}};
  if (!story.endless.empty()) json["endless"] = story.endless;
  if (story.expected && story.actual) {
    json["expected"] = *story.expected;
    json["actual"] = *story.actual;
  }
  return json;
}

Json finding_json(const Finding& finding) {
  constexpr std::array kinds{"assert", "assert",   "match",     "division", "raise",
                             "exit",   "overflow", "recursion", "result",   "interface"};
  const frontend::Location& place = finding.site.location;
  const bool has_place = place.in_user_code();
  Json json{
      {"kind", kinds.at(static_cast<std::size_t>(finding.site.kind))},
      {"status", name_of(finding.status)},
      {"function", text_or_null(finding.site.function)},
      {"file", has_place ? Json(frontend::to_utf8(place.source->name)) : Json()},
      {"line", has_place ? Json(place.start().line) : Json()},
      {"column", has_place ? Json(place.start().column) : Json()},
      {"end_line", has_place ? Json(place.stop().line) : Json()},
      {"end_column", has_place ? Json(place.stop().column) : Json()},
      {"counterexample", finding.failure ? counterexample_json(finding.failure->story) : Json()},
      {"not_ruled_out", text_or_null(finding.stuck)},
      {"sticks_at", text_or_null(finding.stuck_claim)},
      {"unproved_lemmas", finding.unproved}};
  if (!finding.message.empty()) json["message"] = finding.message;
  if (!finding.site.test.empty()) json["test"] = finding.site.test;
  return json;
}

Json problem_json(const Problem& problem) {
  const bool has_place = problem.line > 0;
  return {{"message", problem.message},
          {"file", has_place ? Json(problem.file) : Json()},
          {"line", has_place ? Json(problem.line) : Json()},
          {"column", has_place ? Json(problem.column) : Json()},
          {"internal", problem.is_internal}};
}

/// Each command on one line, with no comments.
std::vector<std::string> commands_of(const std::string& model) {
  std::vector<std::string> commands;
  std::istringstream stream(model);
  for (std::string line; std::getline(stream, line);) {
    if (line.starts_with('(')) commands.push_back(line);
    if (line.starts_with(' ') && !commands.empty())
      commands.back() += line.substr(line.find_first_not_of(' ') - 1);
  }
  return commands;
}

}  // namespace

std::string report_as_json(const Report& report, bool with_statistics) {
  Json json{{"file", frontend::to_utf8(report.file)},
            {"verdict", name_of(report.verdict)},
            {"assertions", Json::array()},
            {"invariants", Json::array()},
            {"lemmas", Json::array()},
            {"notation", report.glossary},
            {"counterexample", nullptr}};
  for (const Finding& finding : report.findings) {
    json["assertions"].push_back(finding_json(finding));
    if (json["counterexample"].is_null())
      json["counterexample"] = json["assertions"].back()["counterexample"];
  }
  for (const chcgen::Invariant& invariant : report.invariants)
    json["invariants"].push_back(invariant.text);
  for (const FoundLemma& lemma : report.lemmas) json["lemmas"].push_back(lemma.code);
  if (!report.model.empty() && report.has_derivation) {
    json["counterexample"] = {{"derivation", report.model}};
  } else if (!report.model.empty()) {
    for (const std::string& command : commands_of(report.model))
      json[command.starts_with("(assert") ? "invariants" : "notation"].push_back(command);
  }
  json["notes"] = report.notes;
  json["reasons"] = report.verdict == Verdict::Unknown ? Json(report.reasons) : Json::array();
  json["error"] = report.problem ? problem_json(*report.problem) : Json();
  if (report.grade) {
    json["mark"] = mark_of(report.verdict);
    json["summary"] = summary_of(report);
  }
  if (report.expected) json["expected"] = name_of(*report.expected);
  if (with_statistics) json["statistics"] = report.statistics;
  constexpr double milliseconds = 1000;
  json["seconds"] = std::round(report.seconds * milliseconds) / milliseconds;
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace mlverify::cli
