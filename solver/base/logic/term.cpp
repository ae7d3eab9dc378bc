#include "solver/base/logic/term.hpp"

#include <algorithm>

namespace mlverify::solver {
namespace {

constexpr std::uint32_t heaviest = 1U << 30U;

std::size_t mix(std::size_t seed, std::size_t value) {
  seed = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return seed ^ (seed >> 29U);
}

/// Gathers distinct terms. It is asked so often, and for so few, that a TermSet's nodes would cost
/// more than all the rest.
class Collector {
 public:
  explicit Collector(bool wants_ground_terms) : wants_ground_terms_(wants_ground_terms) {}

  void visit(const Term& term) {
    if ((!wants_ground_terms_ && term.variable_bound() == 0) || slot_for(term) != nullptr) return;
    for (const Term& argument : term.arguments()) visit(argument);
    if (2 * found.size() >= slots_.size()) grow();
    found.push_back(slot_for(term) = &term);
  }

  std::vector<const Term*> found;

 private:
  const Term*& slot_for(const Term& term) {
    std::size_t place = term.hash() & (slots_.size() - 1);
    while (slots_[place] != nullptr && *slots_[place] != term)
      place = (place + 1) & (slots_.size() - 1);
    return slots_[place];
  }

  void grow() {
    slots_.assign(4 * slots_.size(), nullptr);
    for (const Term* term : found) slot_for(*term) = term;
  }

  bool wants_ground_terms_;
  std::vector<const Term*> slots_ = std::vector<const Term*>(64);
};

}  // namespace

Term::Term(const Symbol& symbol, std::vector<Term> arguments, Integer number) {
  auto node = std::make_unique<Node>(Node{symbol, std::move(arguments), std::move(number)});
  std::size_t hash = mix(static_cast<std::size_t>(symbol.op) + 64 * symbol.sort.key(), 1);
  hash = mix(hash, symbol.index + 1024 * symbol.predicate);
  hash = mix(hash, symbol.constructor != nullptr ? symbol.constructor->index : node->number.hash());
  node->ops = bit_of(symbol.op);
  node->is_value =
      symbol.op == Op::Number || symbol.op == Op::Boolean || symbol.op == Op::Construct;
  if (symbol.op == Op::Variable) node->variable_bound = symbol.index + 1;
  for (const Term& argument : node->arguments) {
    node->ops |= argument.node_->ops;
    hash = mix(hash, argument.hash());
    node->weight = std::min(heaviest, node->weight + argument.node_->weight);
    node->variable_bound = std::max(node->variable_bound, argument.node_->variable_bound);
    node->is_value = node->is_value && argument.is_value();
  }
  node->hash = hash;
  node_ = node.release();
}

void Term::destroy(Node* node) { delete node; }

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
  Collector collector(true);
  for (const Term& root : roots) collector.visit(root);
  Terms found;
  found.reserve(collector.found.size());
  for (const Term* term : collector.found) found.push_back(*term);
  return found;
}

Terms variables_of(const Term& term) {
  if (term.variable_bound() == 0) return {};
  Collector collector(false);
  collector.visit(term);
  Terms found;
  for (const Term* part : collector.found) {
    if (part->is(Op::Variable)) found.push_back(*part);
  }
  return found;
}

bool contains(const Term& term, const Term& part) {
  if (term.variable_bound() < part.variable_bound() || term.weight() < part.weight() ||
      !contains(term, part.op()))
    return false;
  // A heavy term may be a small graph, which must not be walked as a tree.
  if (term.weight() > 256) return std::ranges::count(subterms({term}), part) > 0;
  return term == part || std::ranges::any_of(term.arguments(), [&](const Term& argument) {
           return contains(argument, part);
         });
}

std::size_t hash_of(const Terms& terms) {
  std::size_t hash = 0;
  for (const Term& term : terms) hash = mix(hash, term ? term.hash() : 1) + 1;
  return hash;
}

}  // namespace mlverify::solver
