#include "cli/live/stamps.hpp"

#include <sys/stat.h>

#include <filesystem>

#include "cli/exit_code.hpp"

namespace mlverify::cli {

Stamps stamps_of(const std::vector<std::string>& paths) {
  Stamps stamps;
  for (const std::string& path : paths) {
    struct stat file {};
    if (stat(path.c_str(), &file) != 0) file = {};
    stamps[path] = {static_cast<std::int64_t>(file.st_ino), file.st_size, file.st_ctim.tv_sec,
                    file.st_ctim.tv_nsec};
  }
  return stamps;
}

void check_rereadable(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    std::error_code error;
    if (path == "-" || std::filesystem::is_other(path, error))
      throw UsageError("Cannot watch " + path + ": it is not a file or a folder.");
    if (error) throw UsageError("Cannot read " + path + ": " + error.message() + ".");
  }
}

}  // namespace mlverify::cli
