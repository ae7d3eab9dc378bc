#include "solver/search/learn/affine.hpp"

namespace mlverify::solver {
namespace {

Integer dot(const LinearEquations::Vector& a, const LinearEquations::Vector& b) {
  Integer total = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i].sign() != 0) total = total + a[i] * b[i];
  }
  return total;
}

void reduce(LinearEquations::Vector& equation) {
  Integer factor = 0;
  for (const Integer& coefficient : equation) {
    if (coefficient.sign() != 0 && factor != 1) factor = gcd(factor, coefficient);
  }
  if (factor <= 1) return;
  for (Integer& coefficient : equation) coefficient = coefficient / factor;
}

}  // namespace

LinearEquations::LinearEquations(std::size_t dimension) : basis_(dimension, Vector(dimension)) {
  for (std::size_t i = 0; i < dimension; ++i) basis_[i][i] = 1;
}

void LinearEquations::add_point(const Vector& point) {
  // The first equation that the point breaks is spent on mending the later ones.
  std::size_t pivot = basis_.size();
  Integer pivot_error = 0;
  for (std::size_t k = 0; k < basis_.size(); ++k) {
    const Integer error = dot(basis_[k], point);
    if (error.sign() == 0) continue;
    if (pivot == basis_.size()) {
      pivot = k;
      pivot_error = error;
      continue;
    }
    for (std::size_t i = 0; i < point.size(); ++i) {
      Integer& coefficient = basis_[k][i];
      if (coefficient.sign() == 0 && basis_[pivot][i].sign() == 0) continue;
      coefficient = coefficient * pivot_error - basis_[pivot][i] * error;
    }
    reduce(basis_[k]);
  }
  if (pivot < basis_.size()) basis_.erase(basis_.begin() + static_cast<std::ptrdiff_t>(pivot));
}

}  // namespace mlverify::solver
