// Noticing that files have been saved. Asking again and again works on every file system, also on
// shared folders that send no events, and whether an editor rewrites a file or replaces it.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace mlverify::cli {

constexpr std::chrono::milliseconds time_between_looks{100};

/// Numbers that change when a file does. They are zero for one that is missing.
using Stamp = std::array<std::int64_t, 4>;
using Stamps = std::map<std::string, Stamp>;  // by path

Stamp stamp_of(const std::string& path);
Stamps stamps_of(const std::vector<std::string>& paths);

/// Whether all the files are still as they were.
bool are_current(const Stamps& stamps);

/// A path with the stamp that it has now, as bytes for another process.
std::string stamped(const std::string& path);
/// Adds such a path, unless there is an earlier stamp for it.
void add_stamped(std::string_view bytes, Stamps& stamps);

/// Throws a UsageError unless each path is a file or a folder, and so can be read more than once.
void check_rereadable(const std::vector<std::string>& paths);

}  // namespace mlverify::cli
