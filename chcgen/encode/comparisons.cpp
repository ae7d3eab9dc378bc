#include "chcgen/encode/comparisons.hpp"

#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using namespace solver;  // NOLINT(google-build-using-namespace): this file is all terms

/// Writes the clauses for one list sort, over one fixed supply of variables.
class Definitions {
 public:
  Definitions(Draft& draft, Sort list) : draft_(draft), list_(list) {}

  PredicateId same_multiset() {
    return define("eq_as_multiset", {list_, list_, Sort::boolean()}, 1, [&](PredicateId self) {
      rule({self, {a, b, yes}}, {{permutation(), {a, b}}});
      rule({self, {a, b, no}}, {{occurrences(), {x, a, m}}, {occurrences(), {x, b, n}}},
           distinct(m, n));
    });
  }

  PredicateId same_set() {
    return define("eq_as_set", {list_, list_, Sort::boolean()}, 1, [&](PredicateId self) {
      rule({self, {a, b, yes}}, {{subset(), {a, b}}, {subset(), {b, a}}});
      rule({self, {a, b, no}}, {{occurs(), {x, a, p}}, {occurs(), {x, b, q}}}, distinct(p, q));
    });
  }

 private:
  PredicateId occurrences() {
    return define("List.count", {x.sort(), list_, Sort::integer()}, 1, [&](PredicateId self) {
      rule({self, {x, nil(list_), number(0)}}, {});
      rule({self, {x, cons(y, a), n + number(1)}}, {{self, {x, a, n}}}, equal(x, y));
      rule({self, {x, cons(y, a), n}}, {{self, {x, a, n}}}, distinct(x, y));
    });
  }

  PredicateId permutation() {
    return define("is_permutation", {list_, list_}, 0, [&](PredicateId self) {
      rule({self, {nil(list_), nil(list_)}}, {});
      rule({self, {cons(x, a), b}}, {{removal(), {x, b, c}}, {self, {a, c}}});
    });
  }

  PredicateId removal() {
    return define("remove", {x.sort(), list_, list_}, 1, [&](PredicateId self) {
      rule({self, {x, cons(x, a), a}}, {});
      rule({self, {x, cons(y, a), cons(y, b)}}, {{self, {x, a, b}}}, distinct(x, y));
    });
  }

  PredicateId occurs() {
    return define("List.mem", {x.sort(), list_, Sort::boolean()}, 1, [&](PredicateId self) {
      rule({self, {x, nil(list_), no}}, {});
      rule({self, {x, cons(x, a), yes}}, {});
      rule({self, {x, cons(y, a), p}}, {{self, {x, a, p}}}, distinct(x, y));
    });
  }

  PredicateId subset() {
    return define("is_subset", {list_, list_}, 0, [&](PredicateId self) {
      rule({self, {nil(list_), b}}, {});
      rule({self, {cons(x, a), b}}, {{occurs(), {x, b, yes}}, {self, {a, b}}});
    });
  }

  PredicateId define(const std::string& name, std::vector<Sort> parameters, std::size_t results,
                     const std::function<void(PredicateId)>& add_rules) {
    const auto [place, is_new] = draft_.built_ins.try_emplace({name, list_.key()});
    if (is_new) {
      place->second = draft_.declare({name, std::move(parameters), results}, {Role::BuiltIn});
      add_rules(place->second);
    }
    return place->second;
  }

  /// Adds a clause that declares only the variables that it uses.
  void rule(Atom head, std::vector<Atom> body, Term constraint = boolean(true)) {
    Clause clause{{}, std::move(body), std::move(constraint), std::move(head)};
    Terms renamed(supply_.variables.size());
    for (const Term& term : subterms(terms_of(clause))) {
      if (term.is(Op::Variable)) {
        renamed[term.index()] = add_variable(clause, supply_.variables[term.index()]);
      }
    }
    draft_.add(substitute(clause, renamed));
  }

  Draft& draft_;
  Sort list_;
  Clause supply_;
  const Term a = add_variable(supply_, {"a", list_});
  const Term b = add_variable(supply_, {"b", list_});
  const Term c = add_variable(supply_, {"c", list_});
  const Term x = add_variable(supply_, {"x", list_.datatype->element()});
  const Term y = add_variable(supply_, {"y", list_.datatype->element()});
  const Term m = add_variable(supply_, {"m", Sort::integer()});
  const Term n = add_variable(supply_, {"n", Sort::integer()});
  const Term p = add_variable(supply_, {"p", Sort::boolean()});
  const Term q = add_variable(supply_, {"q", Sort::boolean()});
  const Term yes = boolean(true);
  const Term no = boolean(false);
};

}  // namespace

PredicateId same_multiset(Draft& draft, Sort list) {
  return Definitions(draft, list).same_multiset();
}

PredicateId same_set(Draft& draft, Sort list) { return Definitions(draft, list).same_set(); }

}  // namespace mlverify::chcgen
