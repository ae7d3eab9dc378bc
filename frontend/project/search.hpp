// Where the files of modules and of `#use` are found.
#pragma once

#include <filesystem>
#include <map>

#include "frontend/compile.hpp"

namespace mlverify::frontend::project {

using Path = std::filesystem::path;
using Folders = std::vector<Path>;

/// Each file is read once. A file that exists and cannot be read is a `Refusal` at `use`.
class Search {
 public:
  explicit Search(FileReader reader) : reader_(std::move(reader)) {}

  /// The first file of that name in the folders.
  std::optional<SourceFile> file(const Folders& folders, const Path& name, const Location& use);
  /// `tree.ml` or `Tree.ml`, for `Tree`.
  std::optional<SourceFile> module(const Folders& folders, const std::string& name,
                                   const Location& use);
  /// Whether the folder's `dune` file declares a library that is used under this module name.
  bool has_library(const Path& folder, const std::string& name, const Location& use);
  /// The folder of such a library, anywhere in the dune project that `folder` is a part of.
  std::optional<Path> library_in_project(const Path& folder, const std::string& name,
                                         const Location& use);

 private:
  FileReader reader_;
  std::map<Path, std::optional<std::string>> known_;
  std::map<Path, Folders> projects_;  ///< By root.
};

/// The same for all paths to one file.
Path identity_of(const Path& path);

/// `Tree`, for `lib/tree.ml`.
std::string module_name_of(const Path& path);

}  // namespace mlverify::frontend::project
