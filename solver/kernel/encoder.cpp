#include "solver/kernel/encoder.hpp"

#include <algorithm>

#include "solver/kernel/formulas.hpp"

namespace mlverify::solver::kernel {
namespace {

constexpr unsigned work_limit = 20'000'000;  // some seconds; unlike a clock, the same in every run

}  // namespace

Encoder::Encoder(z3::context& context) : context_(context) {
  const z3::expr unique(context, Z3_mk_fresh_const(context, "k", context.bool_sort()));
  prefix_ = unique.decl().name().str() + "!";
}

z3::solver Encoder::make_solver() {
  z3::solver solver(context_, z3::solver::simple());
  z3::params parameters(context_);
  parameters.set("rlimit", work_limit);
  parameters.set("ctrl_c", false);
  parameters.set("auto_config", false);
  parameters.set("arith.solver", 2U);  // the older simplex, which is faster on small queries
  solver.set(parameters);
  return solver;
}

z3::expr Encoder::encode(const Term& term) {
  if (const auto known = encoded_.find(term); known != encoded_.end()) return known->second;
  require(sort_of(term.symbol(), term.arguments()) == term.sort(), "a term has the wrong sort");
  z3::expr_vector arguments(context_);
  for (const Term& argument : term.arguments()) arguments.push_back(encode(argument));
  return encoded_.emplace(term, application(term, arguments)).first->second;
}

z3::expr Encoder::application(const Term& term, const z3::expr_vector& arguments) {
  const z3::expr_vector& a = arguments;
  switch (term.op()) {
    case Op::Number: return context_.int_val(term.number().to_string().c_str());
    case Op::Boolean: return context_.bool_val(term.is_true());
    case Op::Not: return !a[0];
    case Op::And: return z3::mk_and(a);
    case Op::Or: return z3::mk_or(a);
    case Op::Ite: return z3::ite(a[0], a[1], a[2]);
    case Op::Equal: return a[0] == a[1];
    case Op::LessEqual: return a[0] <= a[1];
    case Op::Add: return z3::sum(a);
    case Op::Multiply: return term.index() == 0 ? a[0] * a[1] : uninterpreted(term)(a);
    case Op::Construct:
    case Op::Select:
    case Op::Is: return member(term.symbol())(a);
    default: return uninterpreted(term)(a);
  }
}

z3::func_decl Encoder::member(const Symbol& symbol) {
  const z3::sort owner = sort(Sort::data(*symbol.constructor->owner));
  const auto position = static_cast<unsigned>(symbol.constructor->index);
  if (symbol.op == Op::Construct)
    return {context_, Z3_get_datatype_sort_constructor(context_, owner, position)};
  if (symbol.op == Op::Is)
    return {context_, Z3_get_datatype_sort_recognizer(context_, owner, position)};
  const auto field = static_cast<unsigned>(symbol.index);
  return {context_, Z3_get_datatype_sort_constructor_accessor(context_, owner, position, field)};
}

/// One function for each symbol and list of argument sorts. A variable is one with no arguments.
z3::func_decl Encoder::uninterpreted(const Term& term) {
  std::vector<std::size_t> key{static_cast<std::size_t>(term.op()), term.sort().key(), term.index(),
                               term.predicate()};
  for (const Term& argument : term.arguments()) key.push_back(argument.sort().key());
  if (const auto known = functions_.find(key); known != functions_.end()) return known->second;
  z3::sort_vector domain(context_);
  for (const Term& argument : term.arguments()) domain.push_back(sort(argument.sort()));
  const z3::func_decl function = context_.function(fresh_name(), domain, sort(term.sort()));
  return functions_.emplace(key, function).first->second;
}

z3::sort Encoder::sort(Sort sort) {
  if (!sort.is_data()) return sort.is_int() ? context_.int_sort() : context_.bool_sort();
  if (!datatypes_.contains(sort.datatype)) declare(*sort.datatype);
  return datatypes_.at(sort.datatype);
}

/// Declares a datatype together with the new ones that it holds, since they may hold it in turn.
void Encoder::declare(const Datatype& root) {
  std::vector<const Datatype*> group{&root};
  std::vector<Z3_symbol> names;
  std::vector<Z3_constructor_list> lists;
  std::vector<Z3_constructor> made;
  z3::sort_vector kept_alive(context_);
  for (std::size_t next = 0; next < group.size(); ++next) {
    const std::size_t first = made.size();
    for (const Constructor& constructor : group[next]->constructors) {
      std::vector<Z3_symbol> selectors;
      std::vector<Z3_sort> sorts;       // null for a member of the group,
      std::vector<unsigned> positions;  // which is named by its position
      for (const Field& field : constructor.fields) {
        const Datatype* held = field.sort.datatype;
        const bool is_new = held != nullptr && !datatypes_.contains(held);
        if (is_new && std::ranges::count(group, held) == 0) group.push_back(held);
        if (!is_new) kept_alive.push_back(sort(field.sort));
        selectors.push_back(fresh_name());
        sorts.push_back(is_new ? nullptr : static_cast<Z3_sort>(kept_alive.back()));
        positions.push_back(static_cast<unsigned>(std::ranges::find(group, held) - group.begin()));
      }
      made.push_back(Z3_mk_constructor(context_, fresh_name(), fresh_name(), sorts.size(),
                                       selectors.data(), sorts.data(), positions.data()));
    }
    names.push_back(fresh_name());
    lists.push_back(Z3_mk_constructor_list(context_, made.size() - first, made.data() + first));
  }
  std::vector<Z3_sort> declared(group.size());
  Z3_mk_datatypes(context_, group.size(), names.data(), declared.data(), lists.data());
  context_.check_error();
  for (std::size_t i = 0; i < group.size(); ++i)
    datatypes_.emplace(group[i], z3::sort(context_, declared[i]));
  for (Z3_constructor_list list : lists) Z3_del_constructor_list(context_, list);
  for (Z3_constructor constructor : made) Z3_del_constructor(context_, constructor);
}

z3::symbol Encoder::fresh_name() {
  return context_.str_symbol((prefix_ + std::to_string(names_++)).c_str());
}

}  // namespace mlverify::solver::kernel
