// From the paths on the command line to the inputs.
#pragma once

#include "cli/options.hpp"

namespace mlverify::cli {

struct Classroom;

struct Input {
  std::string path;
  bool is_clauses = false;
  bool is_from_folder = false;
  std::string problem{};  // why this folder gave no files
  // Of a submission:
  const Classroom* classroom = nullptr;
  std::size_t number = 0;
  std::string peer{};  // the path of a correct one that is to stand in for the reference
};

/// The files to work on: those named, and those under the folders named, sorted by path.
std::vector<Input> find_inputs(const Options& options);

/// The reference and the specifications, which are no inputs.
std::vector<std::string> teachers_files(const Options& options);

/// Whether the results are to end with a table of verdicts.
bool is_batch(const std::vector<Input>& inputs);

/// In either case, as some systems save names in capitals. `extension` is in small letters.
bool has_extension(std::string_view path, std::string_view extension);

}  // namespace mlverify::cli
