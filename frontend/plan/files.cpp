#include "frontend/plan/files.hpp"

#include <fmt/format.h>

#include "frontend/limits.hpp"
#include "frontend/syntax/parse.hpp"

namespace mlverify::frontend::plan {

Location read_source(const SourceFile& file) {
  if (file.bytes.size() > limits::file_bytes) {
    refuse(DiagnosticKind::Limit, {},
           fmt::format("{} is too large: the limit is {} bytes", file.name, limits::file_bytes));
  }
  const auto source = decode_source(file.name, file.bytes);
  return {source, 0, static_cast<std::uint32_t>(source->text.size())};
}

syntax::Structure parse_file(const Location& text) {
  syntax::Structure structure = syntax::parse_structure(text);
  if (structure.empty())
    refuse(DiagnosticKind::Input, {},
           text.source->name + " is empty: it has no definition to check");
  return structure;
}

}  // namespace mlverify::frontend::plan
