// The search simplifies terms through builders, which the kernel does not trust. Each step of a
// builder is a law read from left to right, so the laws behind a normal form can be found again:
// simplify the term from the inside out, and wherever that changes something, name the law for the
// outermost step and go on with the law's own terms. The SMT solver joins the steps by congruence.
#pragma once

#include "solver/kernel/proof.hpp"

namespace mlverify::solver {

class LawFinder {
 public:
  /// Adds the laws that make each part of `term` equal to its normal form, and those that give the
  /// signs of its measures. A law that has been found before is left out.
  void explain(const Term& term, std::vector<kernel::Instance>& laws);
  /// Adds a law, unless it has been found before, and explains it.
  void add(kernel::Instance law, std::vector<kernel::Instance>& laws);

  /// What is found after a mark can be forgotten, as the cases of a proof forget each other's laws.
  [[nodiscard]] std::size_t mark() const { return trail_.size(); }
  void forget_since(std::size_t mark);

 private:
  Term normal(const Term& term);
  void use(std::string_view name, Terms values);
  void use(kernel::Instance law);
  void use_congruence(const Term& a, const Term& b);
  void explain_sign(const Term& term);
  void explain_step(const Term& term);
  void explain_on_list(std::string_view measure, Terms values, const Term& list);
  void explain_append(const Term& a, const Term& b);
  void explain_cut(const Term& count, const Term& list);
  void explain_product(const Term& product);

  TermMap<Term> normal_forms_;
  Terms trail_;
  std::vector<kernel::Instance>* found_ = nullptr;
};

}  // namespace mlverify::solver
