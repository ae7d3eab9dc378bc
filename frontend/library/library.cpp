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
  Location* previous = nullptr;
  for (const std::uint32_t start : source->line_starts) {
    const std::string_view defined = defined_name(std::string_view(source->text).substr(start));
    if (defined.empty()) continue;
    if (previous != nullptr) previous->end = start;
    previous = &index[std::string(defined)];
    *previous = {source, start, static_cast<std::uint32_t>(source->text.size())};
  }
  return index;
}

bool is_standard_module(const std::string& name) {
  constexpr std::string_view modules =
      " Arg Array ArrayLabels Atomic Bigarray Bool Buffer Bytes BytesLabels Callback Char Complex"
      " Digest Either Ephemeron Filename Float Format Fun Gc Genlex Hashtbl In_channel Int Int32"
      " Int64 Lazy Lexing List ListLabels Map Marshal MoreLabels Nativeint Obj Oo Option"
      " Out_channel Parsing Printexc Printf Queue Random Result Scanf Seq Set Stack StdLabels"
      " Stream String StringLabels Sys Uchar Unit Weak ";
  return modules.find(" " + name + " ") != std::string_view::npos;
}

}  // namespace mlverify::frontend
