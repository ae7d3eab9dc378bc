#include "chcgen/readback/reading.hpp"

namespace mlverify::chcgen {

const Meaning& Reading::meaning(PredicateId predicate) const {
  static const Meaning added_by_solver;
  const PredicateId own = viewed(predicate);
  return own < encoding.meanings.size() ? encoding.meanings[own] : added_by_solver;
}

const core::Function* Reading::function(PredicateId predicate) const {
  const Meaning& meant = meaning(predicate);
  return meant.role == Role::BuiltIn ? nullptr : &encoding.program->functions[meant.function];
}

std::size_t Reading::inputs(PredicateId predicate) const {
  const solver::Predicate& own = result.predicates[viewed(predicate)];
  return own.parameters.size() - own.results.value_or(0);
}

bool Reading::is_invented(PredicateId predicate) const {
  return predicate >= encoding.meanings.size() && !is_view(predicate);
}

bool Reading::is_helper(PredicateId predicate) const {
  return function(predicate) != nullptr && is_library_helper(*function(predicate));
}

}  // namespace mlverify::chcgen
