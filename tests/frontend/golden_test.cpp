// Each file in golden/ holds cases: `=== title`, a program, `---`, and what the front end makes of
// it. Lines such as `--check PROPERTY` in the program are options, and `--ocaml-4` marks a program
// that a later `ocaml` runs differently. To accept new output, run the tests with UPDATE_GOLDEN=1.

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "frontend/compile.hpp"
#include "frontend/run/search.hpp"
#include "tests/frontend/core_printer.hpp"
#include "tests/frontend/well_formed.hpp"

namespace mlverify::frontend {
namespace {

namespace fs = std::filesystem;

std::string contents(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

/// What `ocaml` reports on its error stream when it runs the program.
std::string ocaml_errors(const std::string& program) {
  const std::string stem = fmt::format("{}/replay{}", fs::temp_directory_path().string(), getpid());
  std::ofstream(stem + ".ml") << program;
  const std::string command =
      fmt::format("ocaml -w -a -alert -all '{0}.ml' </dev/null >/dev/null 2>'{0}.txt'", stem);
  std::string errors = std::system(command.c_str()) == 0 ? "" : contents(stem + ".txt");
  fs::remove(stem + ".ml");
  fs::remove(stem + ".txt");
  return errors;
}

std::string describe(const core::Program& program, const Counterexample& counterexample,
                     bool can_replay) {
  const Explanation explanation = explain(program, counterexample);
  if (can_replay) {
    const std::string errors = ocaml_errors(replay_program(program, counterexample));
    EXPECT_NE(errors.find("Exception:"), std::string::npos) << errors;
    EXPECT_NE(errors.find(explanation.exception), std::string::npos) << errors;
  }
  std::string text =
      fmt::format("{}: {} raises {}\n", format_location(counterexample.run.user_location),
                  explanation.call.empty() ? "a phrase" : explanation.call, explanation.exception);
  if (!explanation.choices.empty())
    text += fmt::format("  given {}\n", fmt::join(explanation.choices, ", "));
  for (const std::string& line : explanation.trace) text += "  " + line + "\n";
  if (explanation.left)
    text += fmt::format("  left {}, right {}\n", *explanation.left, *explanation.right);
  return text;
}

bool has_ocaml_4() {
  static const bool answer = ocaml_errors("assert (Sys.ocaml_version.[0] = '4')").empty();
  return answer;
}

std::string describe(const core::Program& program, bool with_core, bool can_replay) {
  core::require_well_formed(program);
  std::string text = with_core ? core::format_program(program) : "";
  for (const core::Entry& entry : program.entries)
    text += entry.name.empty() ? "" : (entry.is_lemma ? "lemma " : "entry ") + entry.name + "\n";
  for (const core::FunctionId id : program.surveyed) {
    const core::Function& function = program.functions[id];
    std::vector<std::string> names;
    for (const core::Parameter& parameter : function.parameters)
      names.push_back(parameter.name.name);
    text += "surveyed " + core::format_call(function, names) +
            (function.escaping_sites.empty() ? "\n" : ", may raise\n");
  }
  for (const core::Site& site : program.sites) {
    if (!site.in_core) text += format_location(site.location) + ": unused\n";
  }
  for (const std::string& doubt : program.doubts) text += doubt + "\n";
  if (program.has_unchecked_phrases) text += "has unchecked phrases\n";
  const SearchResult search = search_counterexamples(program, {.budget = 1'000'000});
  for (const Counterexample& counterexample : search.counterexamples)
    text += describe(program, counterexample, can_replay);
  if (search.exhaustive && search.counterexamples.empty() && !program.has_unchecked_phrases &&
      program.entries[0].name.empty() && can_replay) {
    EXPECT_EQ(ocaml_errors(replay_program(program, {})), "");
  }
  if (search.counterexamples.empty())
    text += search.exhaustive ? "the only run passes\n" : "no failure found\n";
  return text;
}

std::string outcome_of(const std::string& input) {
  CompileRequest request{{"a.ml", ""}};
  bool with_core = false;
  bool can_replay = true;
  std::istringstream lines(input);
  for (std::string line; std::getline(lines, line);) {
    const std::string argument = line.substr(line.find(' ') + 1);
    if (line.starts_with("--check ")) request.checks.push_back(argument);
    if (line.starts_with("--entry ")) request.entries.push_back(argument);
    if (line.starts_with("--spec ")) request.specifications.push_back({"spec.ml", argument});
    with_core |= line == "--core";
    if (line == "--ocaml-4") can_replay = has_ocaml_4();
    if (!line.starts_with("--")) request.program.bytes += line + "\n";
  }
  const Compilation compilation = compile(request);
  std::string text;
  for (const Diagnostic& diagnostic : compilation.diagnostics)
    text += format_diagnostic(diagnostic);
  return compilation.program ? text + describe(*compilation.program, with_core, can_replay) : text;
}

class Golden : public testing::TestWithParam<const char*> {};

TEST_P(Golden, MatchesItsFile) {
  const fs::path path = fmt::format("tests/frontend/golden/{}.txt", GetParam());
  const std::string file = contents(path);
  ASSERT_TRUE(file.starts_with("=== "));
  std::string actual;
  for (std::size_t start = 0; start < file.size();) {
    const std::size_t program = file.find('\n', start) + 1;
    const std::size_t divider = file.find("---\n", program);
    SCOPED_TRACE(file.substr(start, program - start));
    actual += file.substr(start, divider + 4 - start) +
              outcome_of(file.substr(program, divider - program)) + "\n";
    start = std::min(file.find("=== ", divider), file.size());
  }
  if (std::getenv("UPDATE_GOLDEN") != nullptr) {
    std::ofstream(path) << actual;
  } else {
    EXPECT_EQ(actual, file);
  }
}

INSTANTIATE_TEST_SUITE_P(Frontend, Golden,
                         testing::Values("accepted", "core", "counterexamples", "entries", "errors",
                                         "functors", "labels", "loops", "state", "variants",
                                         "lemmas", "library", "modules", "outside", "syntax"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace mlverify::frontend
