// From a formula to Horn clauses, by the textbook conjunctive normal form. Constraints stay whole,
// and where distributing would multiply the clauses, a new predicate stands for a disjunction.
#include "solver/outside/smtlib/horn.hpp"

#include <algorithm>
#include <iterator>
#include <set>

namespace mlverify::solver {
namespace {

using Kind = Expression::Kind;

constexpr std::size_t most_distributed = 32;

/// `premises` imply `head`, or false if that is null. Atoms are written as Op::Holds.
struct Implication {
  Terms premises;
  Term head{};
  Place head_place{};
};
using Cnf = std::vector<Implication>;

bool has_head(const Cnf& cnf) {
  return std::ranges::any_of(cnf, [](const Implication& one) { return bool(one.head); });
}

void absorb(Implication& target, const Implication& other) {
  target.premises.insert(target.premises.end(), other.premises.begin(), other.premises.end());
  if (!other.head || other.head == target.head) return;
  if (target.head) {
    throw ReadError(other.head_place,
                    "not a Horn clause: this is its second predicate that is a conclusion, or a "
                    "negated premise");
  }
  target.head = other.head;
  target.head_place = other.head_place;
}

Atom atom_of(const Term& term) { return {term.predicate(), term.arguments()}; }

class Clausifier {
 public:
  Clausifier(const Binders& binders, ClauseSystem& system) : binders_(binders), system_(system) {}

  /// The normal form of the formula if `truth` is set, and otherwise of its negation.
  Cnf normal_form(const Expression& formula, bool truth) {
    if (formula.is_plain()) {
      const Term premise = truth ? negation(formula.term) : formula.term;
      return premise.is_false() ? Cnf{} : Cnf{{{premise}}};
    }
    if (formula.kind == Kind::Atom) {
      return {truth ? Implication{{}, formula.term, formula.place} : Implication{{formula.term}}};
    }
    const Expressions& parts = *formula.parts;
    if (formula.kind == Kind::Not) return normal_form(parts[0], !truth);
    if (formula.kind == Kind::Forall) {
      if (truth) return normal_form(parts[0], truth);
      throw ReadError(
          formula.place,
          "not a Horn clause: it has `exists` in a conclusion or `forall` in a premise");
    }
    if (formula.kind == Kind::Ite) {
      Cnf then = either(normal_form(parts[0], false), normal_form(parts[1], truth));
      return both(std::move(then),
                  either(normal_form(parts[0], true), normal_form(parts[2], truth)));
    }
    const bool is_conjunction = (formula.kind == Kind::And) == truth;
    Cnf result = is_conjunction ? Cnf{} : Cnf(1);
    for (const Expression& part : parts) {
      Cnf next = normal_form(part, truth);
      result = is_conjunction ? both(std::move(result), std::move(next))
                              : either(std::move(result), std::move(next));
    }
    return result;
  }

  void emit(const Implication& implication) {
    Clause clause;
    Terms constraints;
    for (const Term& premise : implication.premises) {
      if (premise.is(Op::Holds)) {
        clause.body.push_back(atom_of(premise));
      } else {
        constraints.push_back(premise);
      }
    }
    if (implication.head) clause.head = atom_of(implication.head);
    clause.constraint = conjunction(constraints);
    if (!clause.constraint.is_false()) system_.clauses.push_back(closed(std::move(clause)));
  }

 private:
  static Cnf both(Cnf a, Cnf b) {
    std::ranges::move(b, std::back_inserter(a));
    return a;
  }

  Cnf either(Cnf a, Cnf b) {
    if (a.size() > 1 && b.size() > 1 && a.size() * b.size() > most_distributed) {
      Cnf& premise = has_head(b) ? a : b;
      if (!has_head(premise)) premise = abbreviated(premise);
    }
    if (b.size() == 1) {
      for (Implication& one : a) absorb(one, b[0]);
      return a;
    }
    Cnf result;
    for (const Implication& one : a) {
      for (const Implication& other : b) absorb(result.emplace_back(one), other);
    }
    return result;
  }

  /// Defines a predicate that holds wherever one of the alternatives does.
  Cnf abbreviated(const Cnf& alternatives) {
    Terms premises;
    for (const Implication& one : alternatives) {
      premises.insert(premises.end(), one.premises.begin(), one.premises.end());
    }
    Atom atom{system_.predicates.size(), {}};
    Predicate predicate{"disjunction", {}};
    for (const std::size_t index : variables_in(premises)) {
      predicate.parameters.push_back(binders_.variables[index].sort);
      atom.arguments.push_back(variable(index, predicate.parameters.back()));
    }
    system_.predicates.push_back(std::move(predicate));
    for (const Implication& one : alternatives) emit({one.premises, holds(atom)});
    return {{{holds(atom)}}};
  }

  static std::set<std::size_t> variables_in(const Terms& terms) {
    std::set<std::size_t> found;
    for (const Term& part : subterms(terms)) {
      if (part.is(Op::Variable)) found.insert(part.index());
    }
    return found;
  }

  /// Gives a clause the definitions that it needs, and just the variables that it uses.
  [[nodiscard]] Clause closed(Clause clause) const {
    std::set<std::size_t> used = variables_in(terms_of(clause));
    Terms constraints{clause.constraint};
    // A definition uses only earlier variables, so one pass from the last finds them all.
    for (auto next = used.end(); next != used.begin();) {
      const Term& definition = binders_.definitions[*--next];
      if (!definition) continue;
      constraints.push_back(equal(variable(*next, definition.sort()), definition));
      used.merge(variables_in({definition}));
    }
    clause.constraint = conjunction(constraints);
    Terms renumbered(used.empty() ? 0 : *used.rbegin() + 1);
    for (const std::size_t index : used) {
      renumbered[index] = add_variable(clause, binders_.variables[index]);
    }
    return renumbered.size() == used.size() ? clause : substitute(clause, renumbered);
  }

  const Binders& binders_;
  ClauseSystem& system_;
};

}  // namespace

void add_clauses(const Expression& formula, const Binders& binders, ClauseSystem& system) {
  formula.expect(Sort::boolean());
  Clausifier clausifier(binders, system);
  for (const Implication& one : clausifier.normal_form(formula, true)) clausifier.emit(one);
}

}  // namespace mlverify::solver
