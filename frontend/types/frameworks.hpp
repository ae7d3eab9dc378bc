// Alcotest and OUnit, to which a file may hand its QCheck tests. They have no model, but their
// names are known, so that `open` hides what it hides in OCaml and no more.
#pragma once

#include "frontend/types/world.hpp"

namespace mlverify::frontend::types {

/// Whether the text names one of them.
bool is_of_test_framework(std::string_view text);

/// What opening the module of this name defines. Null if it is none of theirs.
const Module* names_of_framework(const std::string& name, World& world);

}  // namespace mlverify::frontend::types
