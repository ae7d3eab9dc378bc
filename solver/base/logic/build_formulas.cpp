// Builders of variables, connectives and equalities.
#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/comparison.hpp"

namespace mlverify::solver {
namespace {

/// And or Or: flattened, without repeats, and decided if an argument meets its own negation.
Term connective(Op op, const Terms& formulas) {
  const bool neutral = op == Op::And;
  Terms parts;
  TermSet seen;
  constexpr std::size_t few = 12;  // up to here a scan is faster than a hash table
  const auto known = [&](const Term& part) {
    if (parts.size() <= few) return std::ranges::find(parts, part) != parts.end();
    if (seen.empty()) seen.insert(parts.begin(), parts.end());
    return seen.contains(part);
  };
  for (const Term& formula : formulas) {
    if (formula.is(Op::Boolean)) {
      if (formula.is_true() != neutral) return formula;
      continue;
    }
    for (const Term& part : formula.is(op) ? formula.arguments() : std::span(&formula, 1)) {
      if (known(part)) continue;
      parts.push_back(part);
      if (!seen.empty()) seen.insert(part);
    }
  }
  if (std::ranges::any_of(parts, [&](const Term& p) { return p.is(Op::Not) && known(p[0]); })) {
    return boolean(!neutral);
  }
  if (parts.empty()) return boolean(neutral);
  return parts.size() == 1 ? parts[0] : Term({op, Sort::boolean()}, std::move(parts));
}

Term equal_constructions(const Term& a, const Term& b) {
  if (a.symbol() != b.symbol()) return boolean(false);
  Terms fields;
  for (std::size_t i = 0; i < a.arguments().size(); ++i) fields.push_back(equal(a[i], b[i]));
  return conjunction(fields);
}

bool chooses_between_values(const Term& term) {
  return term.is(Op::Ite) && term[1].is_value() && term[2].is_value();
}

}  // namespace

Term variable(std::size_t index, Sort sort) { return {{Op::Variable, sort, index}, {}}; }

Term boolean(bool value) {
  static const Term yes({Op::Boolean, Sort::boolean(), 1}, {});
  static const Term no({Op::Boolean, Sort::boolean(), 0}, {});
  return value ? yes : no;
}

Term negation(const Term& formula) {
  if (formula.is(Op::Boolean)) return boolean(formula.is_false());
  if (formula.is(Op::Not)) return formula[0];
  if (formula.is(Op::LessEqual)) return less(formula[1], formula[0]);
  return {{Op::Not, Sort::boolean()}, {formula}};
}

Term conjunction(const Terms& formulas) { return connective(Op::And, formulas); }
Term disjunction(const Terms& formulas) { return connective(Op::Or, formulas); }

Term implication(const Term& premise, const Term& conclusion) {
  return disjunction({negation(premise), conclusion});
}

Term ite(const Term& condition, const Term& then, const Term& otherwise) {
  if (condition.is(Op::Boolean)) return condition.is_true() ? then : otherwise;
  if (then == otherwise) return then;
  if (condition.is(Op::Not)) return ite(condition[0], otherwise, then);
  if (then.is_true()) return disjunction({condition, otherwise});
  if (then.is_false()) return conjunction({negation(condition), otherwise});
  if (otherwise.is_true()) return implication(condition, then);
  if (otherwise.is_false()) return conjunction({condition, then});
  return {{Op::Ite, then.sort()}, {condition, then, otherwise}};
}

Term equal(const Term& a, const Term& b) {
  if (a == b || (a.sort().is_record() && a.sort().datatype->base->fields.empty()))
    return boolean(true);
  if (a.is_value() && b.is_value()) return boolean(false);
  if (a.is_value() && (a.is(Op::Boolean) || chooses_between_values(b))) return equal(b, a);
  if (b.is(Op::Boolean)) return b.is_true() ? a : negation(a);
  if (b.is_value() && chooses_between_values(a)) return ite(a[0], equal(a[1], b), equal(a[2], b));
  if (a.sort().is_int()) return integer_equation(a, b);
  if (a.is(Op::Construct) && b.is(Op::Construct)) return equal_constructions(a, b);
  const bool swap = a.is(Op::Construct) || (!b.is(Op::Construct) && b < a);
  return {{Op::Equal, Sort::boolean()}, swap ? Terms{b, a} : Terms{a, b}};
}

Term distinct(const Term& a, const Term& b) { return negation(equal(a, b)); }

Terms conjuncts(const Term& formula) {
  if (formula.is(Op::And)) return formula.arguments();
  if (formula.is_true()) return {};
  if (!formula.is(Op::Not) || !formula[0].is(Op::Or)) return {formula};
  Terms parts;
  for (const Term& excluded : formula[0].arguments()) {
    for (const Term& part : conjuncts(negation(excluded))) parts.push_back(part);
  }
  return parts;
}

}  // namespace mlverify::solver
