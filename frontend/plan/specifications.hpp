// The entries of `--spec` files.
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

/// `requested` come from `--entry` and `--check`. The `phrases` are those of the specs, and
/// `program` has the files that they are about.
Specified read_specifications(const Sources& program, const Phrases& phrases,
                              const std::vector<Root>& requested, types::Checker& checker,
                              types::World& world);

}  // namespace mlverify::frontend::plan
