// The standard library, as the OCaml files of this folder. A program pays only for what it uses:
// each definition is parsed and typed when it is first named. For that to work, every definition
// starts a line with `let` or `external`, and no name is defined twice in a file. A name is visible
// throughout its file, and names that start with `_` are visible only inside the library. `_sort`,
// beside `sort`, is a simpler form that stands in for it; any other such name is a helper.
//
// A file has every value of OCaml's module, since `open` lets each of them hide a name of the
// program. The string of an `external` is a `%primitive`, or else names a construct outside the
// subset, or is empty if the function just has no model. A second string "total" says that applying
// it cannot fail.
//
// Types, exceptions and signatures come before the first definition. A `private` type is abstract
// to programs. The file of a functor, such as `Set.Make.ml`, sees its argument as `Ord`, and the
// strict order of `Ord.t` as `precedes`.
//
// What follows the line `(* After OCaml 4.13 *)` is in later versions only. Replays include these
// definitions, so each may use nothing but OCaml 4.13's own names.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "frontend/source/source.hpp"

namespace mlverify::frontend {

struct LibraryEntry {
  Location text;
  bool is_recent = false;  ///< OCaml 4.13 does not have it.
};

/// The definitions of a module, by name.
using LibraryIndex = std::map<std::string, LibraryEntry>;

/// Here and below, what follows a space in a name tells the applications of a functor apart.
bool has_library_file(const std::string& name);

/// Empty if the library has no module of that name.
LibraryIndex index_library_module(const std::string& name);

/// The text before the first definition. It has no source if that declares nothing.
Location library_declarations(const std::string& name);

/// What a module of the library has besides values, and has no model for.
struct UnmodelledNames {
  std::vector<std::string> types;
  std::vector<std::string> constructors;
  std::vector<std::string> labels;
  std::vector<std::string> modules;
  std::vector<std::string> signatures;
};

UnmodelledNames unmodelled_names(const std::string& module);

/// Whether `Stdlib` has such a module in OCaml 4.13, be it in the subset or not.
bool is_standard_module(const std::string& name);
/// Whether it has one only in later versions.
bool is_recent_module(const std::string& name);

}  // namespace mlverify::frontend
