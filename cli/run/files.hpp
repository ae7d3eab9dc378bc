// Reading and writing files. Every function throws a UsageError that names the file and the cause.
#pragma once

#include <string>
#include <string_view>

namespace mlverify::cli {

/// The bytes of a file, or of standard input for `-`.
std::string read_file(const std::string& path);

/// Fails now, rather than after the work, if `write_file` plainly would.
void check_writable(const std::string& path);

/// Afterwards the file has all of the text, or is as it was. A device or a pipe is simply written
/// to, and `-` is standard output.
void write_file(const std::string& path, std::string_view text);

/// Writes to standard output.
void print(std::string_view text);
/// The same after the start of a report. A reader that has left by then, as `head` does, is no
/// error: the exit code and the other outputs must not depend on how soon it left.
void print_more(std::string_view text);

/// Whether writing to one path would change the file at the other.
bool is_same_file(const std::string& first, const std::string& second);

}  // namespace mlverify::cli
