// A document's marks in the protocol's words.
#pragma once

#include <nlohmann/json.hpp>

#include "cli/lsp/documents.hpp"

namespace mlverify::cli::lsp {

using Json = nlohmann::json;

/// What the editor has said that it understands.
struct Abilities {
  bool markdown = false;
  bool versioned_edits = false;
  bool lens_refresh = false;
};

/// The command of every code lens. Its one argument is a text to show.
constexpr const char* show_command = "mlverify.show";

Position read_position(const Json& position);

Json diagnostics(const Document& document);
// These need a document that has its text.
Json code_lenses(const Document& document);
Json hover(const Document& document, Position position, const Abilities& abilities);
Json code_actions(const Document& document, Position start, Position end,
                  const Abilities& abilities);

}  // namespace mlverify::cli::lsp
