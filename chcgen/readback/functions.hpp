// Which of a program's functions a reader knows, and how to tell those of one name apart.
#pragma once

#include "chcgen/encode/encoding.hpp"

namespace mlverify::chcgen {

/// A function of our library that OCaml's lacks, or one that has been given such a function.
bool is_library_helper(const core::Function& function);
bool names_library_helper(const std::string& name, const core::Program& program);

/// The helper behind `a.(i)`: `List.nth`, with any value outside the list.
bool is_list_element(const core::Function& function);

/// Whether a function has been given another, as in `List.map f`.
bool is_specialised(const core::Function& function);

/// Whether the program has a top-level function of this name.
bool defines(const core::Program& program, const std::string& name);

/// What follows a name that alone would mean something else, as in `go#2`.
struct Mark {
  std::string suffix;  // empty if the name is enough
  std::string meaning;
};

/// For a predicate that speaks of a function.
Mark mark_of(solver::PredicateId predicate, const Encoding& encoding);

}  // namespace mlverify::chcgen
