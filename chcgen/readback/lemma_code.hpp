// One lemma as OCaml that can be added to the program.
#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// A lemma as a definition `let[@lemma] name x y = assume (...); assert (...)`, with a name that is
/// not among `names`, and is added to them. Nothing if it needs a notation that OCaml lacks. The
/// functions that it calls may be local ones, which only a compiler can tell.
std::optional<std::string> lemma_as_code(const Lemma& lemma, const Reading& reading,
                                         std::set<std::string>& names);

}  // namespace mlverify::chcgen
