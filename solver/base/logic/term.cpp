#include "solver/base/logic/term.hpp"

#include <algorithm>

namespace mlverify::solver {
namespace {

constexpr std::uint32_t heaviest = 1U << 30U;

std::size_t mix(std::size_t seed, std::size_t value) {
  seed = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return seed ^ (seed >> 29U);
}

void collect(const Term& term, TermSet& seen, Terms& found) {
  if (!seen.insert(term).second) return;
  for (const Term& argument : term.arguments()) collect(argument, seen, found);
  found.push_back(term);
}

template <typename Test>
bool any_subterm(const Term& term, const Test& test) {
  // A heavy term may be a small graph, which must not be walked as a tree.
  if (term.weight() > 256) return std::ranges::any_of(subterms({term}), test);
  return test(term) || std::ranges::any_of(term.arguments(), [&](const Term& argument) {
           return any_subterm(argument, test);
         });
}

}  // namespace

Term::Term(const Symbol& symbol, std::vector<Term> arguments, Integer number) {
  auto node = std::make_shared<Node>();
  std::size_t hash = mix(static_cast<std::size_t>(symbol.op) + 64 * symbol.sort.key(), 1);
  hash = mix(hash, symbol.index + 1024 * symbol.predicate);
  hash = mix(hash, symbol.constructor != nullptr ? symbol.constructor->index : number.hash());
  node->is_value =
      symbol.op == Op::Number || symbol.op == Op::Boolean || symbol.op == Op::Construct;
  if (symbol.op == Op::Variable) node->variable_bound = symbol.index + 1;
  for (const Term& argument : arguments) {
    hash = mix(hash, argument.hash());
    node->weight = std::min(heaviest, node->weight + argument.node_->weight);
    node->variable_bound = std::max(node->variable_bound, argument.node_->variable_bound);
    node->is_value = node->is_value && argument.is_value();
  }
  node->hash = hash;
  node->symbol = symbol;
  node->arguments = std::move(arguments);
  node->number = std::move(number);
  node_ = std::move(node);
}

bool Term::same(const Term& a, const Term& b) {
  return a.symbol() == b.symbol() && a.number() == b.number() && a.arguments() == b.arguments();
}

bool operator<(const Term& a, const Term& b) {
  const auto rank = [](const Term& term) {
    return std::tuple(!term.is(Op::Variable), term.weight(), term.variable_bound(), term.hash());
  };
  return rank(a) < rank(b);
}

Terms subterms(const Terms& roots) {
  TermSet seen;
  Terms found;
  for (const Term& root : roots) collect(root, seen, found);
  return found;
}

Terms variables_of(const Term& term) {
  if (term.variable_bound() == 0) return {};
  Terms found = subterms({term});
  std::erase_if(found, [](const Term& part) { return !part.is(Op::Variable); });
  return found;
}

bool contains(const Term& term, const Term& part) {
  return term.variable_bound() >= part.variable_bound() &&
         any_subterm(term, [&](const Term& other) { return other == part; });
}

bool contains(const Term& term, Op op) {
  return any_subterm(term, [op](const Term& other) { return other.is(op); });
}

}  // namespace mlverify::solver
