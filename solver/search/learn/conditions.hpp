#pragma once

#include "solver/search/learn/vocabulary.hpp"

namespace mlverify::solver {

/// The comparisons in the subject's clauses, restated over its parameters. With an `element`, those
/// that mention one further variable of its sort, which it then stands for.
Terms conditions(const Subject& subject, const Term& element);

}  // namespace mlverify::solver
