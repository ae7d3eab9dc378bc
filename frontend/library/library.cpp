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

const LibraryFile* file_of(std::string_view name) {
  const auto* file =
      std::ranges::find(library_files, name.substr(0, name.find(' ')), &LibraryFile::module);
  return file == library_files.end() ? nullptr : file;
}

std::shared_ptr<const Source> source_of(const LibraryFile& file) {
  return decode_source(std::string(file.module) + ".ml", file.text, true);
}

}  // namespace

bool has_library_file(const std::string& name) { return file_of(name) != nullptr; }

Location library_declarations(const std::string& name) {
  const LibraryFile& file = *file_of(name);
  const std::size_t end =
      std::min({file.text.find("\nlet "), file.text.find("\nexternal "), file.text.size()});
  const std::string_view head = file.text.substr(0, end);
  const auto has = [&](std::string_view keyword) {
    return head.find(keyword) != std::string_view::npos;
  };
  if (!has("\ntype ") && !has("\nexception ") && !has("\nmodule type ")) return {};
  return {source_of(file), 0, static_cast<std::uint32_t>(end)};
}

LibraryIndex index_library_module(const std::string& name) {
  const LibraryFile* file = file_of(name);
  if (file == nullptr) return {};
  const auto source = source_of(*file);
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
