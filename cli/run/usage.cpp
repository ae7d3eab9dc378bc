#include "cli/run/usage.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iomanip>

#include "cli/run/files.hpp"

namespace mlverify::cli {
namespace {

namespace fs = std::filesystem;

struct Use {
  std::string option;
  bool is_given;
};

void refuse_any(const std::vector<Use>& uses, const std::string& reason) {
  for (const Use& use : uses) {
    if (use.is_given) throw UsageError(use.option + " " + reason + ".");
  }
}

/// `#use` reads a file whatever its name.
bool begins_like_ocaml(const std::string& path) {
  constexpr int longest_opening = 16;
  constexpr std::array keywords{"let", "type", "open", "module", "exception", "include", "#use"};
  std::error_code error;
  std::string word;
  if (fs::is_regular_file(path, error)) std::ifstream(path) >> std::setw(longest_opening) >> word;
  return word.starts_with("(*") || std::ranges::count(keywords, word) > 0;
}

bool is_source_file(const std::string& path) {
  std::error_code error;
  const std::string target = fs::canonical(path, error);
  return has_extension(target, ".ml") || has_extension(target, ".mli") ||
         target.ends_with("/dune") || begins_like_ocaml(target);
}

void check_outputs(const Options& options, const std::vector<Input>& inputs) {
  std::vector<std::string> read = teachers_files(options);
  for (const Input& input : inputs) read.push_back(input.path);
  std::vector<std::string> written;
  for (const std::string& path : outputs_of(options)) {
    const auto is_this = [&](const std::string& other) { return is_same_file(path, other); };
    if (std::ranges::any_of(read, is_this))
      throw UsageError(path + " is an input, and will not be overwritten.");
    if (std::ranges::any_of(written, is_this))
      throw UsageError(path + " is named for two outputs.");
    // As in `--csv *.ml`, where the name of the output has been forgotten.
    if (path != options.replay && is_source_file(path))
      throw UsageError(path + " is OCaml source, and will not be overwritten.");
    check_writable(path);
    written.push_back(path);
  }
}

}  // namespace

std::vector<std::string> outputs_of(const Options& options) {
  std::vector<std::string> paths{options.replay, options.certificate, options.proof,
                                 options.html,   options.junit,       options.csv};
  std::erase(paths, "");
  return paths;
}

void check_options(const Options& options, const std::vector<Input>& inputs) {
  const Use replay{"--replay", !options.replay.empty()};
  const Use html{"--html", !options.html.empty()};
  if (!options.gives_verdicts())
    refuse_any({{"--junit", !options.junit.empty()}}, "does not go with this command");
  if (inputs.size() > 1) {
    refuse_any({replay,
                {html.option, html.is_given && options.command != Command::Grade},
                {"--certificate", !options.certificate.empty()},
                {"--proof", !options.proof.empty()}},
               "needs a single input file");
  }
  if (std::ranges::all_of(inputs, &Input::is_clauses)) {
    refuse_any({replay,
                html,
                {"--entry", !options.entries.empty()},
                {"--check", !options.checks.empty()},
                {"-I", !options.module_folders.empty()},
                {"--total", options.total},
                {"--overflow", options.overflow},
                {"--reference", !options.reference.empty()},
                {"--spec", !options.specifications.empty()}},
               "is for OCaml programs, not for clauses");
  }
  if (std::ranges::none_of(inputs, &Input::is_clauses)) {
    refuse_any({{"--model", options.model}},
               "is for clauses; a program's report has its invariants already");
  }
  if (options.is_graded)
    refuse_any({{"-I", !options.module_folders.empty()}},
               "is not for submissions, which read no other file");
  check_outputs(options, inputs);
}

}  // namespace mlverify::cli
