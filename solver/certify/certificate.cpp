#include "solver/certify/certificate.hpp"

#include "solver/certify/law_queries.hpp"
#include "solver/logic/build.hpp"
#include "solver/prove/discharge.hpp"
#include "solver/simplify/inline.hpp"
#include "solver/simplify/normalise.hpp"

namespace mlverify::solver {
namespace {

constexpr const char* preamble =
    R"(; A proof that the clauses are satisfiable. Every check-sat below must answer unsat.
; Lemmas are defined once. Each query assumes instances of them, and of the laws of lists, measures
; and products, and denies what is to be shown. The last queries check the laws themselves.
(set-logic ALL)
)";

std::string name_of(TheoremId id) { return "lemma!" + std::to_string(id); }

/// Substitutes as the prover did, and adds the laws that its simplifying has used.
Term instantiate(const Term& term, const Terms& values, Terms& laws) {
  if (term.is(Op::Variable)) return values[term.index()];
  Terms arguments;
  for (const Term& argument : term.arguments())
    arguments.push_back(instantiate(argument, values, laws));
  return arguments == term.arguments() ? term : apply_with_law(term.symbol(), arguments, laws);
}

class CertificateWriter {
 public:
  CertificateWriter(const ClauseSystem& system, const Theorems& theorems)
      : writer_(system), theorems_(theorems) {}

  void define(TheoremId id) {
    const Term& claim = theorems_[id].claim;
    const auto& proof = theorems_[id].proof;
    if (claim.is_true() && (proof.empty() || !proof[0].conclusion)) return;
    definitions_ += "(define-fun " + name_of(id) + " " + writer_.parameters(claim) + " Bool\n  " +
                    writer_.term(claim) + ")\n";
  }

  void check(const Obligation& obligation) {
    mentioned_.clear();
    assertions_.clear();
    Terms laws = obligation.laws;
    assert_all("; facts", obligation.facts);
    assert_all("; clauses, unfolded", obligation.definitions);
    if (!obligation.hypotheses.empty()) assertions_.emplace_back("; hypotheses");
    for (const Instance& hypothesis : obligation.hypotheses)
      assertions_.push_back(use(hypothesis, laws));
    std::string title = obligation.title;
    if (obligation.conclusion) {
      title += ": " + name_of(obligation.conclusion->theorem);
      assertions_.emplace_back("; the conclusion, denied");
      assertions_.push_back("(not " + use(*obligation.conclusion, laws) + ")");
    }
    assert_all("; laws", laws);
    queries_ += writer_.query(title, mentioned_, assertions_);
    laws_.insert(laws_.end(), laws.begin(), laws.end());
  }

  std::string text() {
    // With no goal, or none whose atoms have clauses, the disjunction of the ways to fail is empty.
    if (queries_.empty())
      queries_ = writer_.query("there is no way to derive a goal", {}, {"false"});
    return preamble + writer_.declarations() + definitions_ + queries_ +
           law_queries(laws_, writer_);
  }

 private:
  void assert_all(const char* heading, const Terms& formulas) {
    TermSet seen;
    for (const Term& formula : formulas) {
      if (formula.is_true() || !seen.insert(formula).second) continue;
      if (seen.size() == 1) assertions_.emplace_back(heading);
      mentioned_.push_back(formula);
      assertions_.push_back(writer_.term(formula));
    }
  }

  std::string use(const Instance& instance, Terms& laws) {
    const Term& claim = theorems_[instance.theorem].claim;
    instantiate(claim, instance.values, laws);
    std::string text = name_of(instance.theorem);
    for (const Term& unknown : variables_of(claim)) {
      text += " " + writer_.term(mentioned_.emplace_back(instance.values[unknown.index()]));
    }
    if (claim.variable_bound() > 0) text = "(" + text + ")";
    if (!instance.condition) return text;
    return "(=> " + writer_.term(mentioned_.emplace_back(instance.condition)) + " " + text + ")";
  }

  QueryWriter writer_;
  const Theorems& theorems_;
  std::string definitions_;
  std::string queries_;
  Terms laws_;
  Terms mentioned_;
  std::vector<std::string> assertions_;
};

}  // namespace

void add_dropped_cases(const ClauseSystem& given, Checker& checker, Proof& proof) {
  Terms dropped;
  for (const Clause& clause : given.clauses) {
    if (!normalise(clause)) dropped.push_back(clause.constraint);
  }
  inline_predicates(
      normalise(given), [](PredicateId) { return false; }, &dropped);
  TermSet seen;
  for (const Term& constraint : dropped) {
    if (!seen.insert(constraint).second) continue;
    Obligation& obligation = proof.obligations.emplace_back(
        Obligation{.title = "a case of the clauses cannot occur", .facts = {constraint}});
    discharge(obligation, checker.theorems, checker.theory);  // for its laws
  }
}

std::string write_certificate(const ClauseSystem& system, const Proof& proof,
                              const std::vector<TheoremId>& used, const Theorems& theorems) {
  CertificateWriter writer(system, theorems);
  for (const TheoremId id : used) {
    writer.define(id);
    for (const Obligation& obligation : theorems[id].proof) writer.check(obligation);
  }
  for (const Obligation& obligation : proof.obligations) writer.check(obligation);
  return writer.text();
}

}  // namespace mlverify::solver
