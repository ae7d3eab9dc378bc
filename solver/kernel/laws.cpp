#include "solver/kernel/laws.hpp"

#include <algorithm>
#include <utility>

#include "solver/base/logic/tree.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver::kernel {
namespace {

using T = const Term&;

// The notation of the laws.

Term zero() { return numeral(0); }
Term one() { return numeral(1); }
Term choose(T test, T then, T otherwise) { return make(Op::Ite, {test, then, otherwise}); }
Term plus(T a, T b) { return make(Op::Add, {a, b}); }
Term scaled(T factor, T a) { return make(Op::Multiply, {factor, a}); }
Term minus(T a, T b) { return plus(a, scaled(numeral(-1), b)); }
Term times(T a, T b) { return make({.op = Op::Multiply, .index = 1}, {a, b}); }
Term larger(T a, T b) { return choose(le(a, b), b, a); }

const Datatype& list_type(T list) {
  require(list.sort().is_list(), "the law is about lists");
  return *list.sort().datatype;
}

Term built(const Constructor* constructor, Terms fields = {}) {
  return make({.op = Op::Construct, .constructor = constructor}, std::move(fields));
}

Term nil_like(T list) { return built(list_type(list).base); }
Term empty(T list) { return eq(list, nil_like(list)); }

Term cons(T x, T list) {
  const Datatype& type = list_type(list);
  return built(type.step, type.head == 0 ? Terms{x, list} : Terms{list, x});
}

Term head(T list) {
  const Datatype& type = list_type(list);
  return make({.op = Op::Select, .index = type.head, .constructor = type.step}, {list});
}

Term append(T a, T b) { return make(Op::Append, {a, b}); }
Term reverse(T a) { return make(Op::Reverse, {a}); }
Term take(T n, T a) { return make(Op::Take, {n, a}); }
Term drop(T n, T a) { return make(Op::Drop, {n, a}); }
Term last(T a) { return make(Op::Last, {a}); }
Term length(T a) { return make(Op::Length, {a}); }
Term count(T x, T a) { return make(Op::Count, {x, a}); }
Term sum(T a) { return make(Op::Sum, {a}); }
Term sorted(T a) { return make(Op::Sorted, {a}); }
Term size(T tree) { return make(Op::Size, {tree}); }
Term cells(T value) { return value.sort().is_data() ? make(Op::Cells, {value}) : zero(); }
Term elements(T tree) { return make(Op::Elements, {tree}); }
Term natural_like(T natural, T n) { return make({Op::Natural, natural.sort()}, {n}); }
/// The number that Sum and Sorted take an element for.
Term key(T x) { return x.sort().is_int() ? x : size(x); }

template <typename... Parameters>
Law law(std::string_view name, Term (*statement)(Parameters...)) {
  const auto call = [=]<std::size_t... I>(const Terms& values, std::index_sequence<I...>) {
    require(values.size() == sizeof...(I), "a law has the wrong number of values");
    return statement(values[I]...);
  };
  return {name, sizeof...(Parameters), [=](const Terms& values) {
            return call(values, std::index_sequence_for<Parameters...>());
          }};
}

// The laws about trees follow the shape of their type, and so take more than a line.

T node(T tree) {
  require(tree.is(Op::Construct), "the law is about a constructor and its fields");
  return tree;
}

bool has_children(const Constructor& constructor) {
  return std::ranges::any_of(constructor.fields, [&](const Field& field) {
    return field.sort.datatype == constructor.owner;
  });
}

/// A measure that is zero on a node with no children, and else one more than `join` of theirs.
Term measure_of_node(Op op, T tree, Term (*join)(T, T)) {
  Term below;
  for (const Term& child : children_of(node(tree)))
    below = below ? join(make(op, {child}), below) : make(op, {child});
  return eq(make(op, {tree}), below ? plus(below, one()) : zero());
}

Term sign_of_measure(Op op, T tree) {
  const Term measure = make(op, {tree});
  Terms cases{le(zero(), measure)};
  for (const Constructor& constructor : tree.sort().datatype->constructors) {
    cases.push_back(implies(make({.op = Op::Is, .constructor = &constructor}, {tree}),
                            has_children(constructor) ? lt(zero(), measure) : eq(measure, zero())));
  }
  return all(cases);
}

Term cells_of_node(T value) {
  Term total = node(value).arguments().empty() ? zero() : one();
  for (const Term& field : value.arguments()) total = plus(total, cells(field));
  return eq(cells(value), total);
}

Term elements_of_node(T tree) {
  Term word = nil_like(elements(node(tree)));
  const Segments parts = in_order(tree);
  for (std::size_t i = parts.size(); i-- > 0;) {
    const auto& [part, is_letter] = parts[i];
    word = is_letter ? cons(part, word)
                     : append(part.sort() == tree.sort() ? elements(part) : part, word);
  }
  return eq(elements(tree), word);
}

/// Whether each tree of the type has `surplus` more elements than its Size, by induction on it.
bool has_surplus(const Datatype& type, std::int64_t surplus) {
  return std::ranges::all_of(type.constructors, [&](const Constructor& constructor) {
    Terms fields;
    for (const Field& field : constructor.fields)
      fields.push_back(make({Op::Variable, field.sort, fields.size()}, {}));
    std::int64_t total = 0;
    for (const auto& [part, is_letter] : in_order(built(&constructor, fields))) {
      if (!is_letter && part.sort().datatype != &type) return false;
      total += is_letter ? 1 : surplus;
    }
    return total == surplus + (has_children(constructor) ? 1 : 0);
  });
}

Term length_of_elements(T tree) {
  const Term actual = length(elements(tree));
  for (const std::int64_t surplus : {0, 1}) {
    if (has_surplus(*tree.sort().datatype, surplus))
      return eq(actual, plus(size(tree), numeral(surplus)));
  }
  return all({});
}

Term zero_like(T natural) {
  require(natural.sort().is_natural(), "the law is about naturals");
  return built(natural.sort().datatype->base);
}

Term successor(T natural) { return built(natural.sort().datatype->step, {natural}); }

struct Monomial {
  Integer coefficient;
  Terms factors;
};

std::vector<Monomial> monomials_of(T term) {
  if (term.is(Op::Number)) return {{term.number(), {}}};
  if (!term.is(Op::Add) && !term.is(Op::Multiply)) return {{1, {term}}};
  std::vector<Monomial> found;
  if (term.is(Op::Add)) {
    for (const Term& summand : term.arguments())
      std::ranges::move(monomials_of(summand), std::back_inserter(found));
    return found;
  }
  const std::vector<Monomial> right = monomials_of(term[1]);
  for (const Monomial& a : monomials_of(term[0])) {
    for (const Monomial& b : right) {
      found.push_back({a.coefficient * b.coefficient, a.factors});
      std::ranges::copy(b.factors, std::back_inserter(found.back().factors));
    }
  }
  return found;
}

/// A sum of products with sorted factors, so that linear reasoning can compare two polynomials.
Term multiplied_out(T term) {
  Term sum = zero();
  for (auto& [coefficient, factors] : monomials_of(term)) {
    std::sort(factors.begin(), factors.end());
    Term product = factors.empty() ? one() : factors.back();
    for (std::size_t i = factors.size(); i-- > 1;) product = times(factors[i - 1], product);
    sum = plus(sum, scaled(numeral(coefficient), product));
  }
  return sum;
}

Term division(T a, T b) {
  const Term quotient = make(Op::Divide, {a, b});
  const Term remainder = make(Op::Modulo, {a, b});
  const Term multiple = b.is(Op::Number) ? scaled(b, quotient) : times(b, quotient);
  return any({eq(b, zero()), all({eq(a, plus(multiple, remainder)), le(zero(), remainder),
                                  lt(remainder, larger(b, minus(zero(), b)))})});
}

// A parameter called `like` only gives a sort.
// clang-format off
std::vector<Law> all_laws() {
  return {
    law("append_nil", +[](T a) { return all({eq(append(nil_like(a), a), a), eq(append(a, nil_like(a)), a)}); }),
    law("append_cons", +[](T x, T a, T b) { return eq(append(cons(x, a), b), cons(x, append(a, b))); }),
    law("append_append", +[](T a, T b, T c) { return eq(append(append(a, b), c), append(a, append(b, c))); }),

    law("reverse_nil", +[](T like) { return empty(reverse(nil_like(like))); }),
    law("reverse_cons", +[](T x, T a) { return eq(reverse(cons(x, a)), append(reverse(a), cons(x, nil_like(a)))); }),
    law("reverse_append", +[](T a, T b) { return eq(reverse(append(a, b)), append(reverse(b), reverse(a))); }),
    law("reverse_reverse", +[](T a) { return eq(reverse(reverse(a)), a); }),

    law("length_sign", +[](T a) { return choose(empty(a), eq(length(a), zero()), lt(zero(), length(a))); }),
    law("length_cons", +[](T x, T a) { return eq(length(cons(x, a)), plus(length(a), one())); }),
    law("length_append", +[](T a, T b) { return eq(length(append(a, b)), plus(length(a), length(b))); }),
    law("length_reverse", +[](T a) { return eq(length(reverse(a)), length(a)); }),

    law("cut", +[](T n, T a) {
      return all({eq(a, append(take(n, a), drop(n, a))),
                  implies(le(n, zero()), eq(length(take(n, a)), zero())),
                  implies(le(length(a), n), eq(length(take(n, a)), length(a))),
                  implies(all({le(zero(), n), le(n, length(a))}), eq(length(take(n, a)), n))}); }),
    law("cut_none", +[](T n, T a) { return implies(le(n, zero()), all({empty(take(n, a)), eq(drop(n, a), a)})); }),
    law("cut_all", +[](T n, T a) { return implies(le(length(a), n), all({eq(take(n, a), a), empty(drop(n, a))})); }),
    law("cut_cons", +[](T n, T x, T a) {
      return implies(le(one(), n), all({eq(take(n, cons(x, a)), cons(x, take(minus(n, one()), a))),
                                        eq(drop(n, cons(x, a)), drop(minus(n, one()), a))})); }),
    law("cut_append", +[](T n, T a, T b) {
      const Term rest = minus(n, length(a));
      return implies(le(length(a), n), all({eq(take(n, append(a, b)), append(a, take(rest, b))),
                                            eq(drop(n, append(a, b)), drop(rest, b))})); }),

    // Levi's lemma: where two ways to cut one word meet, and where they overlap.
    law("same_cut", +[](T a, T b, T c, T d) {
      return implies(all({eq(append(a, b), append(c, d)), eq(length(a), length(c))}), all({eq(a, c), eq(b, d)})); }),
    law("overlap", +[](T a, T b, T c, T d) {
      return implies(all({eq(append(a, b), append(c, d)), le(length(c), length(a))}),
                     all({eq(take(length(c), a), c), eq(d, append(drop(length(c), a), b))})); }),

    // The last element of the empty list is unspecified, but it is the same as its head.
    law("last_nil", +[](T like) { return eq(last(nil_like(like)), head(nil_like(like))); }),
    law("last_cons", +[](T x, T a) { return eq(last(cons(x, a)), choose(empty(a), x, last(a))); }),
    law("last_append", +[](T a, T b) { return eq(last(append(a, b)), choose(empty(b), last(a), last(b))); }),
    law("head_append", +[](T a, T b) { return eq(head(append(a, b)), choose(empty(a), head(b), head(a))); }),
    law("head_reverse", +[](T a) { return eq(head(reverse(a)), last(a)); }),
    law("last_reverse", +[](T a) { return eq(last(reverse(a)), head(a)); }),

    law("count_bounds", +[](T x, T a) { return all({le(zero(), count(x, a)), le(count(x, a), length(a))}); }),
    law("count_cons", +[](T x, T y, T a) { return eq(count(x, cons(y, a)), plus(choose(eq(x, y), one(), zero()), count(x, a))); }),
    law("count_append", +[](T x, T a, T b) { return eq(count(x, append(a, b)), plus(count(x, a), count(x, b))); }),
    law("count_reverse", +[](T x, T a) { return eq(count(x, reverse(a)), count(x, a)); }),
    law("count_head", +[](T a) { return any({empty(a), lt(zero(), count(head(a), a))}); }),
    law("count_last", +[](T a) { return any({empty(a), lt(zero(), count(last(a), a))}); }),

    law("sum_nil", +[](T like) { return eq(sum(nil_like(like)), zero()); }),
    law("sum_cons", +[](T x, T a) { return eq(sum(cons(x, a)), plus(key(x), sum(a))); }),
    law("sum_append", +[](T a, T b) { return eq(sum(append(a, b)), plus(sum(a), sum(b))); }),
    law("sum_reverse", +[](T a) { return eq(sum(reverse(a)), sum(a)); }),
    law("sum_sign", +[](T a) { return list_type(a).element().is_natural() ? le(zero(), sum(a)) : all({}); }),

    law("sorted_short", +[](T a) { return any({lt(one(), length(a)), sorted(a)}); }),
    law("sorted_cons", +[](T x, T a) {
      return eq(sorted(cons(x, a)), all({any({empty(a), le(key(x), key(head(a)))}), sorted(a)})); }),
    law("sorted_append", +[](T a, T b) {
      return eq(sorted(append(a, b)),
                all({sorted(a), any({empty(a), empty(b), le(key(last(a)), key(head(b)))}), sorted(b)})); }),
    law("sorted_bounds", +[](T x, T a) {
      return implies(all({sorted(a), le(one(), count(x, a))}), all({le(key(head(a)), key(x)), le(key(x), key(last(a)))})); }),
    law("sorted_unique", +[](T a, T b) {
      const Term x = make(Op::Witness, {a, b});
      return implies(all({sorted(a), sorted(b), eq(count(x, a), count(x, b))}), eq(a, b)); }),

    law("size_node", +[](T tree) { return measure_of_node(Op::Size, tree, plus); }),
    law("size_sign", +[](T tree) { return sign_of_measure(Op::Size, tree); }),
    law("height_node", +[](T tree) { return measure_of_node(Op::Height, tree, larger); }),
    law("height_sign", +[](T tree) { return sign_of_measure(Op::Height, tree); }),
    law("elements_node", elements_of_node),
    law("elements_length", length_of_elements),
    law("cells_node", cells_of_node),
    law("cells_sign", +[](T value) { return le(zero(), cells(value)); }),
    law("cells_length", +[](T a) { return le(scaled(numeral(least_cells_of_an_entry(a.sort())), length(a)), cells(a)); }),
    law("cells_append", +[](T a, T b) { return eq(cells(append(a, b)), plus(cells(a), cells(b))); }),
    law("cells_reverse", +[](T a) { return eq(cells(reverse(a)), cells(a)); }),

    law("natural_zero", +[](T like, T n) { return implies(le(n, zero()), eq(natural_like(like, n), zero_like(like))); }),
    law("natural_successor", +[](T like, T n) {
      return implies(le(one(), n), eq(natural_like(like, n), successor(natural_like(like, minus(n, one()))))); }),
    law("natural_size", +[](T natural) { return eq(natural_like(natural, size(natural)), natural); }),
    law("size_natural", +[](T like, T n) { return eq(size(natural_like(like, n)), larger(zero(), n)); }),

    law("times_meaning", +[](T product) { return eq(product, multiplied_out(product)); }),
    law("times_equals", +[](T a, T b, T c, T d) { return implies(all({eq(a, c), eq(b, d)}), eq(times(a, b), times(c, d))); }),
    law("times_sign", +[](T a, T b) {
      return all({implies(eq(a, zero()), eq(times(a, b), zero())), implies(eq(a, one()), eq(times(a, b), b)),
                  implies(all({lt(zero(), a), le(zero(), b)}), le(b, times(a, b)))}); }),
    law("square_sign", +[](T a) { return le(zero(), times(a, a)); }),
    law("division", division),
  };
}
// clang-format on

}  // namespace

const std::vector<Law>& laws() {
  static const std::vector<Law> table = all_laws();
  return table;
}

std::optional<std::size_t> law_number(std::string_view name) {
  const auto found = std::ranges::find(laws(), name, &Law::name);
  return found == laws().end() ? std::nullopt : std::optional(found - laws().begin());
}

}  // namespace mlverify::solver::kernel
