#include "cli/verify/imports.hpp"

#include <filesystem>

#include "cli/run/files.hpp"
#include "cli/run/usage.hpp"

namespace mlverify::cli {
namespace {

namespace fs = std::filesystem;

std::optional<std::string> read_import(const std::string& path, const Options& options) {
  std::error_code error;
  if (fs::symlink_status(path, error).type() == fs::file_type::not_found ||
      (fs::path(path).filename() == "dune" && !fs::is_regular_file(path, error)))
    return std::nullopt;
  if (fs::is_other(path, error)) throw UsageError("Cannot read " + path + ": it is not a file.");
  for (const std::string& output : outputs_of(options)) {
    if (is_same_file(output, path))
      throw UsageError(output + " is an input, and will not be overwritten.");
  }
  return read_file(path == "-" ? "./-" : path);
}

}  // namespace

frontend::FileReader reader_for(const std::string& input, const Options& options) {
  return [input, &options](const std::string& path) -> std::optional<std::string> {
    if (options.on_import) options.on_import(input, path);
    try {
      return read_import(path, options);
    } catch (const UsageError& error) {
      std::string message = error.what();
      message.pop_back();  // as in OCaml, an error with a place has no full stop
      frontend::refuse(frontend::DiagnosticKind::Input, {}, message);
    }
  };
}

}  // namespace mlverify::cli
