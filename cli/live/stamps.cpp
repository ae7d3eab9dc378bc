#include "cli/live/stamps.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "cli/exit_code.hpp"

namespace mlverify::cli {

Stamp stamp_of(const std::string& path) {
  struct stat file {};
  if (stat(path.c_str(), &file) != 0) return {};
  return {static_cast<std::int64_t>(file.st_ino), file.st_size, file.st_ctim.tv_sec,
          file.st_ctim.tv_nsec};
}

Stamps stamps_of(const std::vector<std::string>& paths) {
  Stamps stamps;
  for (const std::string& path : paths) stamps[path] = stamp_of(path);
  return stamps;
}

bool are_current(const Stamps& stamps) {
  return std::ranges::all_of(stamps,
                             [](const auto& file) { return stamp_of(file.first) == file.second; });
}

std::string stamped(const std::string& path) {
  const Stamp stamp = stamp_of(path);
  return std::string(reinterpret_cast<const char*>(&stamp), sizeof stamp) + path;
}

void add_stamped(std::string_view bytes, Stamps& stamps) {
  Stamp stamp{};
  std::memcpy(&stamp, bytes.data(), sizeof stamp);
  stamps.try_emplace(std::string(bytes.substr(sizeof stamp)), stamp);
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
