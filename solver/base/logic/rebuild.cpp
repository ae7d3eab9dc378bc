// Applying a symbol through its builder, and the substitutions that rest on that.
#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

/// Rebuilds a term bottom-up. `image` gives the replacement of a subterm, or null to go inside.
template <typename Image>
Term rebuild(const Term& term, const Image& image, TermMap<Term>& done) {
  if (Term replacement = image(term)) return replacement;
  if (term.arguments().empty()) return term;
  const bool worth_sharing = term.weight() > 24 && !term.is(Op::Construct);
  if (worth_sharing) {
    if (const auto known = done.find(term); known != done.end()) return known->second;
  }
  Terms arguments;
  arguments.reserve(term.arguments().size());
  for (const Term& argument : term.arguments()) arguments.push_back(rebuild(argument, image, done));
  Term result = arguments == term.arguments() ? term : apply(term.symbol(), std::move(arguments));
  if (worth_sharing) done.emplace(term, result);
  return result;
}

Term simplified(const Term& term, TermMap<Term>& done) {
  if (term.arguments().empty() || term.is_value()) return term;
  if (const auto known = done.find(term); known != done.end()) return known->second;
  Terms arguments;
  for (const Term& argument : term.arguments()) arguments.push_back(simplified(argument, done));
  return done[term] = apply(term.symbol(), std::move(arguments));
}

}  // namespace

Term simplified(const Term& term) {
  TermMap<Term> done;
  return simplified(term, done);
}

Term apply(const Symbol& symbol, Terms arguments) {
  const Terms& a = arguments;
  switch (symbol.op) {
    case Op::Not: return negation(a[0]);
    case Op::And: return conjunction(a);
    case Op::Or: return disjunction(a);
    case Op::Ite: return ite(a[0], a[1], a[2]);
    case Op::Equal: return equal(a[0], a[1]);
    case Op::LessEqual: return less_equal(a[0], a[1]);
    case Op::Add: return add(a);
    case Op::Multiply: return a[0] * a[1];
    case Op::Divide: return divide(a[0], a[1]);
    case Op::Modulo: return modulo(a[0], a[1]);
    case Op::Select: return select(*symbol.constructor, symbol.index, a[0]);
    case Op::Is: return is(*symbol.constructor, a[0]);
    case Op::Append: return append(a[0], a[1]);
    case Op::Reverse: return reverse(a[0]);
    case Op::Take: return take(a[0], a[1]);
    case Op::Drop: return drop(a[0], a[1]);
    case Op::Last: return last(a[0]);
    case Op::Length: return length(a[0]);
    case Op::Count: return count(a[0], a[1]);
    case Op::Sum: return sum(a[0]);
    case Op::Sorted: return sorted(a[0]);
    case Op::Size: return size(a[0]);
    case Op::Height: return height(a[0]);
    case Op::Cells: return cells(a[0]);
    case Op::Elements: return elements(a[0]);
    case Op::Natural: return natural(symbol.sort, a[0]);
    default: return {symbol, std::move(arguments)};
  }
}

Term substitute(const Term& term, const Terms& values) {
  TermMap<Term> done;
  const auto image = [&](const Term& part) {
    if (part.variable_bound() == 0) return part;
    return part.is(Op::Variable) && part.index() < values.size() ? values[part.index()] : Term();
  };
  return rebuild(term, image, done);
}

Terms substitute(const Terms& terms, const Terms& values) {
  Terms results;
  results.reserve(terms.size());
  for (const Term& term : terms) results.push_back(substitute(term, values));
  return results;
}

Term replace(const Term& term, const TermMap<Term>& replacements) {
  TermMap<Term> done;
  const auto image = [&](const Term& part) {
    const auto found = replacements.find(part);
    return found == replacements.end() ? Term() : found->second;
  };
  return rebuild(term, image, done);
}

}  // namespace mlverify::solver
