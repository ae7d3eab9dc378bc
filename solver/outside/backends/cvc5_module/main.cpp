// cvc5 1.0 has no parser in its interface, so a query is rebuilt here through its API.
#include <cvc5/cvc5.h>

#include <map>

#include "solver/outside/backends/cvc5_module/entry.hpp"

namespace {

using mlverify::solver::SExpr;

cvc5::Kind kind_of(const std::string& name) {
  using enum cvc5::Kind;
  static const std::map<std::string, cvc5::Kind> kinds{{"not", NOT},
                                                       {"and", AND},
                                                       {"or", OR},
                                                       {"ite", ITE},
                                                       {"=", EQUAL},
                                                       {"<=", LEQ},
                                                       {"+", ADD},
                                                       {"-", NEG},
                                                       {"*", MULT},
                                                       {"div", INTS_DIVISION},
                                                       {"mod", INTS_MODULUS},
                                                       {"seq.++", SEQ_CONCAT},
                                                       {"seq.unit", SEQ_UNIT},
                                                       {"seq.len", SEQ_LENGTH}};
  return kinds.at(name);
}

class Session {
 public:
  explicit Session(unsigned resource_budget) {
    solver_.setOption("strings-exp", "true");
    solver_.setOption("rlimit-per", std::to_string(resource_budget));
    solver_.setLogic("ALL");
  }

  void run(const SExpr& command) {
    const std::vector<SExpr>& parts = command.items;
    if (command.starts_with("assert")) {
      solver_.assertFormula(term(parts[1]));
    } else if (command.starts_with("define-fun")) {
      names_[parts[1].text] = term(parts[4]);
    } else {
      std::vector<cvc5::Sort> parameters;
      for (const SExpr& parameter : parts[2].items) parameters.push_back(sort(parameter));
      names_[parts[1].text] = solver_.declareFun(parts[1].text, parameters, sort(parts[3]));
    }
  }

  bool is_unsatisfiable() { return solver_.checkSat().isUnsat(); }

 private:
  cvc5::Sort sort(const SExpr& form) {
    if (form.is_list()) return solver_.mkSequenceSort(solver_.getIntegerSort());
    return form.is_word("Int") ? solver_.getIntegerSort() : solver_.getBooleanSort();
  }

  cvc5::Term term(const SExpr& form) {
    if (form.kind == SExpr::Kind::Numeral) return solver_.mkInteger(form.text);
    if (!form.is_list()) return names_.at(form.text);
    if (form.starts_with("as")) return solver_.mkEmptySequence(solver_.getIntegerSort());
    const auto function = names_.find(form.items[0].text);
    std::vector<cvc5::Term> children;
    if (function != names_.end()) children.push_back(function->second);
    for (const SExpr& argument : std::span(form.items).subspan(1)) {
      children.push_back(term(argument));
    }
    return solver_.mkTerm(
        function != names_.end() ? cvc5::Kind::APPLY_UF : kind_of(form.items[0].text), children);
  }

  cvc5::Solver solver_;
  std::map<std::string, cvc5::Term> names_{{"true", solver_.mkTrue()},
                                           {"false", solver_.mkFalse()}};
};

}  // namespace

bool mlverify_cvc5_refutes(std::span<const SExpr> commands, unsigned resource_budget) {
  try {
    Session session(resource_budget);
    for (const SExpr& command : commands) session.run(command);
    return session.is_unsatisfiable();
  } catch (const cvc5::CVC5ApiException&) {
    return false;
  }
}
