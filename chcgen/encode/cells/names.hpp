// The parts of mutable values, in the program's own words.
#pragma once

#include <map>

#include "chcgen/encode/cells/shape.hpp"

namespace mlverify::chcgen {

struct PartName {
  const Shape* part;
  core::ParameterName name;  // for the clauses: `q_front`
  std::string expression;    // for the reader: `q.front`; empty if OCaml cannot say it
};

/// The cells and plain parts of a value with this name, from left to right.
std::vector<PartName> part_names(const Shape& shape, const core::ParameterName& name,
                                 const std::vector<core::Type>& types);

/// OCaml for the list that models a value of one of the library's types. Empty if there is none.
std::string opaque_contents(const core::Type& type, const std::string& operand);

/// Adds OCaml text that builds a value with this outline, given the parameter that has each part.
/// False if there is no such text.
bool spell(const Shape& outline, const std::map<const Shape*, std::size_t>& parameters,
           const std::vector<core::Type>& types, std::vector<core::CallPiece>& pieces);

}  // namespace mlverify::chcgen
