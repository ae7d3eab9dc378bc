#include "solver/deduce/proof/certificate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "solver/deduce/proof/notation.hpp"
#include "solver/deduce/proof/proof_file.hpp"
#include "solver/deduce/smt/simplifier.hpp"
#include "solver/kernel/formulas.hpp"
#include "solver/kernel/kernel.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::solver {
namespace {

constexpr const char* preamble =
    R"(; The queries of mlverify's kernel about a proof. Every check-sat below must answer unsat.
; Each denies a lemma, or assumes the body of a goal. It adds instances of earlier lemmas, of the
; clauses, and of the laws of lists, trees and products, whose operators are uninterpreted.
(set-logic ALL)
)";

/// Stands in for the kernel's solver, and writes down what it is asked.
class Transcript : public kernel::Solver {
 public:
  explicit Transcript(const ClauseSystem& system)
      : symbols_(*system.signature, system.predicates),
        declarations_(write_datatypes(*system.signature, symbols_)) {
    for (PredicateId id = 0; id < system.predicates.size(); ++id) {
      declarations_ += write_declaration(symbols_.predicate(id), system.predicates[id].parameters,
                                         Sort::boolean(), symbols_);
    }
  }

  void assume(const Term& formula) override { queries_ += "(assert " + write(formula) + ")\n"; }

  bool finds_contradiction() override {
    queries_ += "(check-sat)\n";
    return true;
  }

  void announce(const kernel::ProveLemmas& step) {
    const std::size_t first = lemmas_.size();
    queries_ += '\n';
    for (const kernel::Claim& claim : step.claims) define(claim.formula);
    for (std::size_t i = first; i < lemmas_.size(); ++i) {
      name_instance(i, kernel::ordered_variables(lemmas_[i]));
      name_instances(step.claims[i - first].refutation);
    }
  }

  void announce(const kernel::ProveGoal& step) {
    queries_ += fmt::format("\n; the goal in clause {}\n", step.clause);
    name_instances(step.refutation);
  }

  void announce(const kernel::DefinePredicates& /*step*/) {}
  void announce(const kernel::DeclareOutputs& /*step*/) {}

  std::string text() && {
    if (queries_.empty()) queries_ = "\n; there is no goal\n(assert false)\n(check-sat)\n";
    return preamble + declarations_ + queries_;
  }

 private:
  void push() override { queries_ += "(push 1)\n"; }
  void pop() override { queries_ += "(pop 1)\n"; }

  void define(const Term& formula) {
    std::vector<std::string> parameters;
    for (const Term& own : kernel::ordered_variables(formula))
      parameters.push_back(fmt::format("({} {})", spelling(own), symbols_.sort(own.sort())));
    queries_ += fmt::format("(define-fun lemma!{} ({}) Bool\n  {})\n", lemmas_.size(),
                            fmt::join(parameters, " "), write(formula));
    lemmas_.push_back(formula);
  }

  void name_instances(const kernel::Refutation& refutation) {
    for (const kernel::Instance& instance : refutation.instances) {
      if (instance.rule == kernel::Rule::Lemma) name_instance(instance.index, instance.values);
    }
    for (const kernel::Case& inner : refutation.cases) name_instances(inner.refutation);
  }

  void name_instance(std::size_t lemma, const Terms& values) {
    const Term& formula = lemmas_[lemma];
    Terms arguments;
    for (const Term& value : values) arguments.push_back(disguised(value));
    const Term instance = kernel::Substitution(kernel::ordered_variables(formula), values)(formula);
    disguises_[instance] = Term({Op::Call, Sort::boolean(), lemma, nullptr, a_lemma}, arguments);
  }

  /// The writer asks how to spell calls, but not products, quotients or instances of lemmas.
  Term disguised(const Term& term) {
    if (term.is_value()) return term;
    if (const auto known = disguises_.find(term); known != disguises_.end()) return known->second;
    Terms arguments;
    for (const Term& argument : term.arguments()) arguments.push_back(disguised(argument));
    Symbol symbol = term.symbol();
    if (needs_laws(symbol) && symbol.op < Op::Append)
      symbol = {Op::Call, symbol.sort, static_cast<std::size_t>(symbol.op), nullptr, an_operator};
    return disguises_[term] = Term(symbol, std::move(arguments));
  }

  std::string write(const Term& term) {
    return write_term(disguised(term), symbols_,
                      [this](const Term& part) { return spelling(part); });
  }

  std::string spelling(const Term& term) {
    if (term.is(Op::Call) && term.predicate() == a_lemma)
      return fmt::format("lemma!{}", term.index());
    std::string name = name_for(term);
    if (declared_.insert(name).second) {
      std::vector<Sort> sorts;
      for (const Term& argument : term.arguments()) sorts.push_back(argument.sort());
      declarations_ += write_declaration(name, sorts, term.sort(), symbols_);
    }
    return name;
  }

  [[nodiscard]] std::string name_for(const Term& term) const {
    const std::string& sort = symbols_.sort(term.sort());
    if (term.is(Op::Call) && term.predicate() == an_operator) {
      const auto op = static_cast<Op>(term.index());
      return fmt::format("{}!Int", name_of({.op = op, .index = op == Op::Multiply ? 1U : 0U}));
    }
    switch (term.op()) {
      case Op::Variable: return fmt::format("v!{}!{}", term.index(), sort);
      case Op::Natural: return "natural!" + sort;
      case Op::Depth: return symbols_.predicate(term.predicate()) + "!depth";
      case Op::Call:
        return fmt::format("{}!{}", symbols_.predicate(term.predicate()), term.index());
      case Op::Chosen: return fmt::format("chosen!{}!{}", term.predicate(), term.index());
      default:
        return fmt::format("{}!{}", name_of(term.symbol()),
                           symbols_.sort(term.arguments().back().sort()));
    }
  }

  static constexpr PredicateId a_lemma = SIZE_MAX;
  static constexpr PredicateId an_operator = SIZE_MAX - 1;

  Symbols symbols_;
  std::string declarations_;
  std::string queries_;
  std::set<std::string> declared_;
  Terms lemmas_;
  TermMap<Term> disguises_;
};

}  // namespace

std::string write_certificate(const ClauseSystem& given, const kernel::Proof& proof) {
  Transcript transcript(extended(given, proof));
  kernel::Kernel kernel(given, transcript);
  for (const kernel::Step& step : proof) {
    std::visit([&](const auto& kind) { transcript.announce(kind); }, step);
    kernel.check(step);
  }
  return std::move(transcript).text();
}

}  // namespace mlverify::solver
