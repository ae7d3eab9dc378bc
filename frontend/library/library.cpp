#include "frontend/library/library.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace mlverify::frontend {
namespace {

struct LibraryFile {
  std::string_view module;
  std::string_view text;
};

constexpr std::array library_files{
#include "library_files.inc"
};

/// The name that a line defines, or nothing if it starts no definition.
std::string_view defined_name(std::string_view line) {
  for (const std::string_view keyword : {"let rec ", "let ", "external "}) {
    if (!line.starts_with(keyword)) continue;
    line.remove_prefix(keyword.size());
    if (line.starts_with("( ")) line.remove_prefix(2);
    return line.substr(0, line.find(' '));
  }
  return {};
}

}  // namespace

LibraryIndex index_library_module(const std::string& name) {
  const auto* file = std::ranges::find(library_files, name, &LibraryFile::module);
  if (file == library_files.end()) return {};
  const auto source = decode_source(name + ".ml", file->text, true);
  LibraryIndex index;
  const std::size_t first_recent = source->text.find("(* After OCaml 4.13 *)");
  Location* previous = nullptr;
  for (const std::uint32_t start : source->line_starts) {
    const std::string_view defined = defined_name(std::string_view(source->text).substr(start));
    if (defined.empty()) continue;
    if (previous != nullptr) previous->end = start;
    LibraryEntry& entry = index[std::string(defined)];
    entry = {{source, start, static_cast<std::uint32_t>(source->text.size())},
             start > first_recent};
    previous = &entry.text;
  }
  return index;
}

}  // namespace mlverify::frontend
