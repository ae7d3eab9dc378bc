#include "solver/deduce/proof/law_finder.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/deduce/smt/laws.hpp"
#include "solver/deduce/smt/simplifier.hpp"
#include "solver/kernel/laws.hpp"

namespace mlverify::solver {
namespace {

bool is_empty(const Term& list) { return list.is(Op::Construct) && list.arguments().empty(); }
bool is_cons(const Term& list) { return list.is(Op::Construct) && !list.arguments().empty(); }

}  // namespace

void LawFinder::explain(const Term& term, std::vector<kernel::Instance>& laws) {
  found_ = &laws;
  normal(term);
}

void LawFinder::add(kernel::Instance law, std::vector<kernel::Instance>& laws) {
  found_ = &laws;
  use(std::move(law));
}

void LawFinder::forget_since(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) normal_forms_.erase(trail_.back());
}

Term LawFinder::normal(const Term& term) {
  if (term.arguments().empty() || term.is_value()) return term;
  if (const auto known = normal_forms_.find(term); known != normal_forms_.end())
    return known->second;
  Terms arguments;
  for (const Term& argument : term.arguments()) arguments.push_back(normal(argument));
  const bool is_innermost = arguments == term.arguments();
  // Other terms may be left as they are, but one that needs laws must be met with normal arguments.
  const bool detour = !is_innermost && needs_laws(term.symbol());
  Term result =
      detour ? normal(Term(term.symbol(), arguments)) : solver::apply(term.symbol(), arguments);
  if (!normal_forms_.emplace(term, result).second) return result;
  trail_.push_back(term);
  if (detour && is_nonlinear(term)) use_congruence(term, Term(term.symbol(), arguments));
  if (term.is(Op::Equal) && is_nonlinear(term[0]) && is_nonlinear(term[1]))
    use_congruence(term[0], term[1]);
  if (is_innermost && needs_laws(term.symbol())) {
    if (result != term) explain_step(term);
    if (result == term || term.is(Op::Length)) explain_sign(term);
  }
  return result;
}

void LawFinder::use(std::string_view name, Terms values) {
  use(law_instance(name, std::move(values)));
}

void LawFinder::use(kernel::Instance law) {
  const std::string_view law_name = kernel::laws()[law.index].name;
  const Term statement = kernel::laws()[law.index].statement(law.values);
  // The statement may also stand in a proof as a mere formula, so it is remembered in a wrapper.
  const Term seen({Op::Chosen, Sort::boolean()}, {statement});
  if (!normal_forms_.emplace(seen, seen).second) return;
  trail_.push_back(seen);
  found_->push_back(std::move(law));
  if (law_name == "times_meaning") return void(normal(statement[0]));
  for (const Term& side : statement.arguments()) normal(side);
}

/// The SMT solver knows this law, but is slow to find which of many products it must compare.
void LawFinder::use_congruence(const Term& a, const Term& b) {
  use("times_equals", {a[0], a[1], b[0], b[1]});
}

void LawFinder::explain_sign(const Term& term) {
  switch (term.op()) {
    case Op::Length:
      if (!is_cons(term[0])) use("length_sign", term.arguments());
      break;
    case Op::Size:
      use("size_sign", term.arguments());
      if (term[0].sort().is_natural()) use("natural_size", term.arguments());
      break;
    case Op::Height: use("height_sign", term.arguments()); break;
    case Op::Cells: use("cells_sign", term.arguments()); break;
    case Op::Count: use("count_bounds", term.arguments()); break;
    case Op::Multiply:
      if (evidently_nonnegative(term)) use("times_sign", term.arguments());
      break;
    default: break;
  }
}

void LawFinder::explain_step(const Term& term) {
  const Term& subject = term.arguments().back();
  switch (term.op()) {
    case Op::Append: return explain_append(term[0], term[1]);
    case Op::Take:
    case Op::Drop: return explain_cut(term[0], subject);
    case Op::Reverse: return explain_on_list("reverse", {}, subject);
    case Op::Sum: return explain_on_list("sum", {}, subject);
    case Op::Last:
      for (const Term& part : subject.arguments()) {  // the builder asks which parts are empty
        if (part.sort() == subject.sort()) use("length_sign", {part});
      }
      return explain_on_list("last", {}, subject);
    case Op::Length:
      return is_empty(subject) ? use("length_sign", {subject})
                               : explain_on_list("length", {}, subject);
    case Op::Count:
      return is_empty(subject) ? use("count_bounds", term.arguments())
                               : explain_on_list("count", {term[0]}, subject);
    case Op::Sorted:
      return is_empty(subject) ? use("sorted_short", {subject})
                               : explain_on_list("sorted", {}, subject);
    case Op::Size:
      return subject.is(Op::Natural)
                 ? use("size_natural", {default_value(subject.sort()), subject[0]})
                 : use("size_node", {subject});
    case Op::Height: return use("height_node", {subject});
    case Op::Elements: return use("elements_node", {subject});
    case Op::Cells:
      return subject.is(Op::Construct) ? use("cells_node", {subject})
                                       : explain_on_list("cells", {}, subject);
    case Op::Natural:
      if (subject.is(Op::Size)) return use("natural_size", subject.arguments());
      return use(
          subject.is(Op::Number) && subject.number() <= 0 ? "natural_zero" : "natural_successor",
          {default_value(term.sort()), subject});
    case Op::Multiply: return explain_product(term);
    default: return use("division", term.arguments());
  }
}

/// The laws of a measure on lists are named after it and after how the list is built.
void LawFinder::explain_on_list(std::string_view measure, Terms values, const Term& list) {
  const Terms parts = is_empty(list)  ? Terms{list}
                      : is_cons(list) ? Terms{head(list), tail(list)}
                                      : list.arguments();
  const char* form = is_empty(list)        ? "_nil"
                     : is_cons(list)       ? "_cons"
                     : list.is(Op::Append) ? "_append"
                                           : "_reverse";
  values.insert(values.end(), parts.begin(), parts.end());
  use(std::string(measure) + form, std::move(values));
}

void LawFinder::explain_append(const Term& a, const Term& b) {
  if (is_empty(a) || is_empty(b)) return use("append_nil", {is_empty(a) ? b : a});
  is_cons(a) ? use("append_cons", {head(a), tail(a), b}) : use("append_append", {a[0], a[1], b});
}

void LawFinder::explain_cut(const Term& count, const Term& list) {
  if (evidently_nonnegative(number(0) - count)) return use("cut_none", {count, list});
  if (is_empty(list)) {
    use("cut_none", {count, list});
    return use("cut_all", {count, list});
  }
  if (is_cons(list)) return use("cut_cons", {count, head(list), tail(list)});
  list.is(Op::Append) ? use("cut_append", {count, list[0], list[1]})
                      : use("cut_all", {count, list});
}

void LawFinder::explain_product(const Term& product) {
  use("times_meaning", {product});
  for (const auto& [monomial, coefficient] : polynomial(product[0] * product[1]).summands) {
    if (is_nonlinear(monomial)) use("times_meaning", {monomial});
  }
}

}  // namespace mlverify::solver
