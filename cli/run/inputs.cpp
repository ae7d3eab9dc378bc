#include "cli/run/inputs.hpp"

#include <algorithm>
#include <filesystem>

#include "cli/run/files.hpp"

namespace mlverify::cli {
namespace {

namespace fs = std::filesystem;

/// Hidden files, and dune's copies of the sources.
bool is_ignored(const fs::path& path) {
  const std::string name = path.filename();
  return name.starts_with('.') || name == "_build" || name == "_opam";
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

}  // namespace

bool has_extension(std::string_view path, std::string_view extension) {
  path.remove_prefix(path.size() - std::min(path.size(), extension.size()));
  return std::ranges::equal(path, extension, {},
                            [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
}

std::vector<std::string> teachers_files(const Options& options) {
  std::vector<std::string> paths = options.specifications;
  if (!options.reference.empty()) paths.push_back(options.reference);
  return paths;
}

std::vector<Input> find_inputs(const Options& options) {
  const bool solves = options.command == Command::Solve;
  std::vector<Input> inputs;
  for (const std::string& path : options.inputs) {
    std::error_code ignored;
    if (!options.gives_verdicts() || !fs::is_directory(path, ignored)) {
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

bool is_batch(const std::vector<Input>& inputs) {
  return inputs.size() > 1 || inputs[0].is_from_folder;
}

}  // namespace mlverify::cli
