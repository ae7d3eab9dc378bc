#include "solver/deduce/smt/example.hpp"

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"
#include "solver/deduce/smt/word_equations.hpp"

namespace mlverify::solver {
namespace {

constexpr std::int64_t longest_list = 200;

class ExampleBuilder {
 public:
  ExampleBuilder(const Terms& known, GroundSolver& model) : model_(model), words_(known, model) {
    for (const Term& term : known) {
      if (term.is(Op::Construct)) constructions_.emplace(model.identity(term), term);
    }
    known_.insert(known.begin(), known.end());
  }

  Term value(const Term& term) {
    if (const auto found = values_.find(term); found != values_.end()) return found->second;
    values_.emplace(term, Term());  // a model may hold a cyclic tree
    Term result = term.is(Op::Variable) || term.sort().is_list() ? look_up(term) : compute(term);
    return values_[term] = std::move(result);
  }

 private:
  Term compute(const Term& term) {
    if (term.arguments().empty()) return term;
    Terms arguments;
    for (const Term& argument : term.arguments()) {
      arguments.push_back(value(argument));
      if (!arguments.back()) return {};
    }
    return evaluate(term.symbol(), arguments);
  }

  Term look_up(const Term& term) {
    const Sort sort = term.sort();
    if (!known_.contains(term)) return term.is(Op::Variable) ? fresh(sort) : compute(term);
    if (sort.is_int()) return number(model_.integer(term));
    if (sort.is_bool()) return boolean(model_.truth(term));
    if (sort.is_natural())
      return evaluate({Op::Natural, sort}, {number(model_.integer(size(term)))});
    if (sort.is_list()) return word(term);
    const auto found = constructions_.find(model_.identity(term));
    return found == constructions_.end() ? default_value(sort) : compute(found->second);
  }

  Term word(const Term& list) {
    const Term form = words_.normal_form(list);
    if (!form) return {};
    if (form.is(Op::Construct) || form.is(Op::Append) || form.is(Op::Reverse)) return compute(form);
    if (form != list) return value(form);
    const auto wanted = model_.integer(length(list)).to_machine();
    if (!wanted || *wanted > longest_list) return {};
    Terms items;
    while (std::ssize(items) < *wanted) items.push_back(fresh(list.sort().datatype->element()));
    return list_value(list.sort(), items);
  }

  Term fresh(Sort sort) {
    if (sort.is_list()) return list_value(sort, {fresh(sort.datatype->element())});
    if (sort.is_natural()) return evaluate({Op::Natural, sort}, {number(++letters_ % 32)});
    return sort.is_int() ? number(++letters_) : default_value(sort);
  }

  GroundSolver& model_;
  WordEquations words_;
  std::map<std::size_t, Term> constructions_;
  TermSet known_;
  TermMap<Term> values_;
  std::int64_t letters_ = 10;
};

}  // namespace

Terms example_values(const Terms& wanted, const Terms& known, GroundSolver& model) {
  ExampleBuilder builder(known, model);
  Terms values;
  for (const Term& term : wanted) values.push_back(builder.value(term));
  return values;
}

}  // namespace mlverify::solver
