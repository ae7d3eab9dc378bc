#include "cli/run/inputs.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iomanip>

#include "cli/run/files.hpp"

namespace mlverify::cli {
namespace {

namespace fs = std::filesystem;

/// Hidden files, and dune's copies of the sources.
bool is_ignored(const fs::path& path) {
  const std::string name = path.filename();
  return name.starts_with('.') || name == "_build" || name == "_opam";
}

std::vector<std::string> teachers_files(const Options& options) {
  std::vector<std::string> paths = options.specifications;
  if (!options.reference.empty()) paths.push_back(options.reference);
  return paths;
}

void search_folder(const fs::path& folder, const Options& options, std::vector<Input>& found) {
  const bool wants_clauses = options.command == Command::Solve;
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator next(folder, error); !error && next != fs::directory_iterator();
       next.increment(error)) {
    if (!is_ignored(next->path())) entries.push_back(*next);
  }
  if (error)
    found.push_back({folder, wants_clauses, true,
                     "Cannot read " + folder.string() + ": " + error.message() + "."});
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    const auto is_this = [&](const std::string& path) { return is_same_file(path, entry.path()); };
    if (entry.is_directory(error)) {
      if (!entry.is_symlink(error)) search_folder(entry.path(), options, found);
    } else if (has_extension(entry.path().string(), wants_clauses ? ".smt2" : ".ml") &&
               std::ranges::none_of(teachers_files(options), is_this)) {
      found.push_back({entry.path(), wants_clauses, true});
    }
  }
}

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
    // These are written even if the input is refused for naming the file as a module.
    if ((path == options.html || path == options.junit) && is_source_file(path))
      throw UsageError(path + " is OCaml source, and will not be overwritten.");
    check_writable(path);
    written.push_back(path);
  }
}

}  // namespace

bool has_extension(std::string_view path, std::string_view extension) {
  path.remove_prefix(path.size() - std::min(path.size(), extension.size()));
  return std::ranges::equal(path, extension, {},
                            [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
}

std::vector<Input> find_inputs(const Options& options) {
  const bool solves = options.command == Command::Solve;
  std::vector<Input> inputs;
  for (const std::string& path : options.inputs) {
    std::error_code ignored;
    if (!fs::is_directory(path, ignored) ||
        (!solves && options.command != Command::Verify && options.command != Command::Grade)) {
      const bool takes_both =
          options.command == Command::Verify || options.command == Command::Recheck;
      inputs.push_back({path, solves || (takes_both && has_extension(path, ".smt2"))});
      continue;
    }
    const std::size_t before = inputs.size();
    search_folder(path, options, inputs);
    if (inputs.size() > before) continue;
    inputs.push_back(
        {path, solves, false,
         std::string("There is no ") + (solves ? ".smt2" : ".ml") + " file in " + path + "."});
  }
  return inputs;
}

std::vector<std::string> outputs_of(const Options& options) {
  std::vector<std::string> paths{options.replay, options.certificate, options.proof,
                                 options.html,   options.junit,       options.csv};
  std::erase(paths, "");
  return paths;
}

bool is_batch(const std::vector<Input>& inputs) {
  return inputs.size() > 1 || inputs[0].is_from_folder;
}

void check_options(const Options& options, const std::vector<Input>& inputs) {
  const Use replay{"--replay", !options.replay.empty()};
  const Use html{"--html", !options.html.empty()};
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
