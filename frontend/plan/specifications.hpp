#pragma once

#include <vector>

#include "frontend/plan/entries.hpp"

namespace mlverify::frontend::plan {

/// What the files of `--spec` ask for. Each file's entries depend on no other file, so that
/// nothing in the program can keep a property from being checked.
struct Specified {
  std::vector<Root> roots;
  bool has_main = false;
  bool states_property = false;   ///< By an entry or a top-level phrase.
  std::vector<Diagnostic> notes;  ///< On what looks like a property, and is not checked.
};

/// `requested` come from `--entry` and `--check`. Every phrase outside `program` is of a spec.
Specified read_specifications(const Source& program, const std::vector<Root>& requested,
                              types::Checker& checker, types::World& world);

}  // namespace mlverify::frontend::plan
