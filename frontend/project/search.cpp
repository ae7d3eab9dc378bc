#include "frontend/project/search.hpp"

#include <algorithm>
#include <cctype>

namespace mlverify::frontend::project {
namespace {

/// The brackets and the words of a `dune` file, without its comments.
std::vector<std::string> tokens_of(std::string_view text) {
  std::vector<std::string> tokens;
  while (!text.empty()) {
    const std::size_t length = text.starts_with(';')
                                   ? text.find('\n')
                                   : std::max<std::size_t>(1, text.find_first_of("(); \t\r\n"));
    const std::string_view token = text.substr(0, length);
    if (token[0] != ';' && std::isspace(static_cast<unsigned char>(token[0])) == 0)
      tokens.emplace_back(token);
    text.remove_prefix(token.size());
  }
  return tokens;
}

std::optional<Path> root_of_project(Path folder) {
  std::error_code error;
  while (!exists(folder / "dune-project", error)) {
    const Path parent = (folder / "..").lexically_normal();
    if (identity_of(parent) == identity_of(folder)) return std::nullopt;
    folder = parent;
  }
  return folder;
}

/// Like dune, it passes over names that start with a dot or an underscore.
Folders folders_under(const Path& root) {
  constexpr std::size_t most_folders = 5'000;
  Folders folders{root};
  for (std::size_t i = 0; i < folders.size() && folders.size() < most_folders; ++i) {
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folders[i], error), end; !error && entry != end;
         entry.increment(error)) {
      const std::string name = entry->path().filename();
      std::error_code ignored;
      if (name[0] != '.' && name[0] != '_' && is_directory(entry->symlink_status(ignored)))
        folders.push_back(entry->path().lexically_normal());
    }
  }
  std::ranges::sort(folders);
  return folders;
}

}  // namespace

std::optional<SourceFile> Search::file(const Folders& folders, const Path& name,
                                       const Location& use) {
  if (!reader_) return std::nullopt;
  for (const Path& folder : folders) {
    const Path path = folder == "." ? name : folder / name;
    try {
      if (!known_.contains(path)) known_.emplace(path, reader_(path));
    } catch (const Refusal& refusal) {
      refuse(DiagnosticKind::Input, use, refusal.what());
    }
    if (const auto& bytes = known_.at(path)) return SourceFile{path, *bytes};
  }
  return std::nullopt;
}

std::optional<SourceFile> Search::module(const Folders& folders, const std::string& name,
                                         const Location& use) {
  std::string small = name;
  small[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(small[0])));
  for (const Path& folder : folders) {
    for (const std::string& stem : {small, name}) {
      if (auto found = file({folder}, stem + ".ml", use)) return found;
    }
  }
  return std::nullopt;
}

bool Search::has_library(const Path& folder, const std::string& name, const Location& use) {
  const std::optional<SourceFile> dune = file({folder}, "dune", use);
  const std::vector<std::string> tokens = tokens_of(dune ? dune->bytes : "");
  int depth = 0;
  bool in_library = false;
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if (tokens[i] == ")") --depth;
    if (tokens[i] != "(") continue;
    if (++depth == 1) in_library = tokens[i + 1] == "library";
    if (in_library && depth == 2 && tokens[i + 1] == "name" &&
        module_name_of(tokens[i + 2]) == name)
      return true;
  }
  return false;
}

std::optional<Path> Search::library_in_project(const Path& folder, const std::string& name,
                                               const Location& use) {
  const auto root = file({folder}, "dune", use) ? root_of_project(folder) : std::nullopt;
  if (!root) return std::nullopt;
  Folders& all = projects_[*root];
  if (all.empty()) all = folders_under(*root);
  const auto found =
      std::ranges::find_if(all, [&](const Path& other) { return has_library(other, name, use); });
  return found != all.end() ? std::optional(*found) : std::nullopt;
}

Path identity_of(const Path& path) {
  std::error_code error;
  const Path resolved = weakly_canonical(absolute(path, error), error);
  return error ? path : resolved;
}

std::string module_name_of(const Path& path) {
  std::string name = path.stem();
  if (!name.empty()) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return name;
}

}  // namespace mlverify::frontend::project
