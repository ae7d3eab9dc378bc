#pragma once

// The standard library, as the OCaml files of this folder. A program pays only for what it uses:
// each definition is parsed and typed when it is first named. For that to work, every definition
// starts a line with `let` or `external`, and no name is defined twice in a file. A name is visible
// throughout its file, and names that start with `_` are visible only inside the library.
//
// The string of an `external` is a `%primitive`, or else names a construct outside the subset; a
// second string "total" says that applying it cannot fail. A file that lists only a part of
// OCaml's module defines `_rest`, so that the other names are outside the subset, not unbound.

#include <map>
#include <string>

#include "frontend/source/source.hpp"

namespace mlverify::frontend {

/// The text of each definition of a module, by name.
using LibraryIndex = std::map<std::string, Location>;

/// Empty if the library has no module of that name.
LibraryIndex index_library_module(const std::string& name);

/// Whether OCaml comes with such a module, be it in the subset or not.
bool is_standard_module(const std::string& name);

}  // namespace mlverify::frontend
