// Format strings, as calls of the library.
#pragma once

#include <string>

#include "frontend/syntax/tree.hpp"

namespace mlverify::frontend::types {

/// The function that a `Printf` format stands for, with one typed parameter for each conversion.
/// It gives the formatted text if `makes_string`, and otherwise unit.
syntax::ExprPtr format_function(const std::string& format, bool makes_string,
                                const Location& location);

}  // namespace mlverify::frontend::types
