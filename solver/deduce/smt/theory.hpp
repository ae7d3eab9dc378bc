#pragma once

#include "solver/deduce/smt/ground_solver.hpp"
#include "solver/deduce/smt/laws.hpp"
#include "solver/deduce/smt/simplifier.hpp"

namespace mlverify::solver {

/// Refutes quantifier-free formulas over integers, datatypes, words and measures: first by
/// simplifying, then with the ground solver and as many laws as its models call for.
class Theory {
 public:
  /// Whatever is assumed while a Scope lives is forgotten when it ends.
  class Scope {
   public:
    explicit Scope(Theory& theory) : theory_(theory) { theory.push(); }
    ~Scope() { theory_.pop(); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    Theory& theory_;
  };

  Theory() { levels_.push_back({Simplifier(steps_)}); }
  Theory(const Theory&) = delete;
  Theory& operator=(const Theory&) = delete;

  void assume(const Term& formula) { pending_.push_back(formula); }
  void assume_law(std::string_view name, Terms values);

  /// Unsat is a proof. Sat only means that no law is left to try.
  Answer check(int most_rounds = 60);
  /// The same, but Sat also if the last round leaves a model, which may break some law.
  Answer check_briefly(int most_rounds);

  /// The laws in use: after Unsat they contradict the assumptions, even if every operator but
  /// those of linear arithmetic and datatypes is left uninterpreted.
  [[nodiscard]] Laws laws() const;
  /// What is left of the assumptions after simplifying.
  Terms facts();
  /// The term with the variables that the assumptions define replaced.
  Term simplified(const Term& term);
  /// After Sat, whether a formula is true in the model.
  bool truth(const Term& formula) { return solver_->truth(simplified(formula)); }
  /// After Sat, values for the terms that follow the model as far as they can.
  Terms example(const Terms& terms);

  /// Z3's context, which is slow to make and so is shared.
  std::shared_ptr<z3::context> context() { return ground().context(); }
  [[nodiscard]] std::uint64_t smt_checks() const { return smt_checks_; }
  /// Grows about as the time spent does, by one in a microsecond, but is the same in every run.
  [[nodiscard]] std::uint64_t work() const;

 private:
  struct Level {
    Simplifier simplifier;
    bool contradictory = false;
    Terms facts{};
    Laws laws{};
    Terms fixed{};  // the variables of `facts`, which inner levels must not solve for
    std::size_t facts_sent = 0;
    Terms formulas{};  // what the ground solver has
    Terms terms{};     // the subterms of `formulas`
    std::vector<Probe> probes{};
  };

  GroundSolver& ground();
  void push();
  void pop();
  void simplify_pending();
  void send_facts();
  bool send_laws(Laws laws, Level& level);
  bool send(const Term& formula, Level& level, Laws& further_laws);
  void meet(const Term& term, Level& level, Laws& further_laws);
  bool refine();
  [[nodiscard]] Terms gather(Terms Level::*part) const;

  std::vector<Level> levels_;
  Terms pending_;
  Terms steps_;  // where the simplifiers put their laws
  TermSet fixed_;
  TermSet formulas_;
  TermSet terms_;

  std::unique_ptr<GroundSolver> solver_;  // made on demand: many problems never need it
  bool is_cut_short_ = false;
  std::size_t solver_levels_ = 1;
  std::uint64_t smt_checks_ = 0;
  std::uint64_t terms_checked_ = 0;
};

}  // namespace mlverify::solver
