#pragma once

#include <z3++.h>

#include <map>

#include "solver/base/logic/term.hpp"

namespace mlverify::solver::kernel {

/// Translates terms for Z3. Datatypes become its own, in which a selector on the wrong constructor
/// is unspecified. Products of unknowns, division, and everything about words, measures and
/// predicates become uninterpreted functions.
class Encoder {
 public:
  explicit Encoder(z3::context& context);

  z3::expr encode(const Term& term);
  /// A new solver, which gives up after a fixed amount of work.
  z3::solver make_solver();

 private:
  z3::expr application(const Term& term, const z3::expr_vector& arguments);
  z3::func_decl member(const Symbol& symbol);
  z3::func_decl uninterpreted(const Term& term);
  z3::sort sort(Sort sort);
  void declare(const Datatype& root);
  z3::symbol fresh_name();

  z3::context& context_;
  std::string prefix_;
  std::size_t names_ = 0;
  TermMap<z3::expr> encoded_;
  std::map<const Datatype*, z3::sort> datatypes_;
  std::map<std::vector<std::size_t>, z3::func_decl> functions_;
};

}  // namespace mlverify::solver::kernel
