#include "solver/search/learn/vocabulary.hpp"

#include <algorithm>
#include <utility>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/search/learn/conditions.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_leaves = 16;
constexpr std::size_t most_constants = 8;

/// A part of the parameters that is no record: what is left after taking tuples and options apart.
struct Leaf {
  Term term;
  bool is_output = false;
};
using Leaves = std::vector<Leaf>;

void add_leaves(const Term& term, bool is_output, Leaves& leaves) {
  if (leaves.size() == most_leaves) return;
  const Sort sort = term.sort();
  if (!sort.is_record()) leaves.push_back({term, is_output});
  if (!sort.is_data() || sort.is_recursive()) return;
  for (const Constructor& constructor : sort.datatype->constructors) {
    const Term fields = expansion(constructor, term);
    for (const Term& field : fields.arguments()) add_leaves(field, is_output, leaves);
  }
}

Term word_of(const Term& term) {
  if (word_type(term.sort()) == nullptr) return {};
  return term.sort().is_list() ? term : elements(term);
}

bool is_number(const Term& term) { return is_ordered(term.sort()); }

class Builder {
 public:
  Builder(const Subject& subject, Effort effort) : subject_(subject), effort_(effort) {
    for (const bool output : {false, true}) {
      for (std::size_t i = 0; i < subject.parameters.size(); ++i) {
        if (subject.mode[i] == output) add_leaves(subject.parameters[i], output, leaves_);
      }
    }
    for (const Leaf& leaf : leaves_) {
      const Datatype* type = word_type(leaf.term.sort());
      if (type != nullptr && std::ranges::count(word_types_, type) == 0)
        word_types_.push_back(type);
    }
  }

  std::vector<Vocabulary> build() {
    std::vector<Vocabulary> all{over_parameters()};
    for (std::size_t i = 0; i < word_types_.size() && effort_ >= Effort::Guards; ++i) {
      if (has_plain_elements(*word_types_[i]))
        all.push_back(over_elements(*word_types_[i], all[0]));
    }
    return all;
  }

 private:
  /// Lists of lists and the like are costly to count in, and seldom worth it.
  [[nodiscard]] bool has_plain_elements(const Datatype& type) const {
    const Sort element = type.element();
    return effort_ == Effort::Everything || !element.is_data() || element.is_natural() ||
           (effort_ == Effort::Guards && !element.is_recursive());
  }

  Vocabulary over_parameters() {
    for (const Datatype* type : word_types_)
      current_.words.push_back(words_of(*type, effort_ == Effort::Everything));
    add_integers();
    for (const Leaf& leaf : leaves_) add_tags(leaf.term);
    for (const Term& condition : conditions(subject_, {}))
      add(condition, View::Integers, Effort::Guards);
    add_comparisons();
    for (const Terms& words : current_.words) add_word_features(words);
    seen_.clear();
    return std::exchange(current_, {});
  }

  Vocabulary over_elements(const Datatype& type, const Vocabulary& plain) {
    const Term element = current_.element = variable(subject_.parameters.size(), type.element());
    current_.words = {words_of(type, false)};
    for (const Term& word : current_.words[0]) {
      current_.integers.push_back(count(element, word));
      if (word.is(Op::Construct)) {
        add_comparison(element, head(word), View::Measures, Effort::Pairs);
        add(equal(element, head(word)), View::Bags, Effort::Pairs);
      } else if (effort_ >= Effort::Pairs) {
        add(member(element, word), View::Sets, Effort::Pairs);
      }
    }
    for (const Term& condition : conditions(subject_, element))
      add(condition, View::Measures, Effort::Pairs);
    for (const Feature& feature : plain.features) {
      const Term& atom = feature.formula.is(Op::Not) ? feature.formula[0] : feature.formula;
      const bool matters =
          !atom.is(Op::LessEqual) || contains(atom, Op::Count) || effort_ == Effort::Everything;
      if (feature.is_guard && matters) current_.features.push_back(feature);
    }
    seen_.clear();
    return std::exchange(current_, {});
  }

  /// Lists, trees as their elements, and each element as a word of one letter.
  Terms words_of(const Datatype& type, bool with_cuts) const {
    Terms words;
    for (const Leaf& leaf : leaves_) {
      if (leaf.term.sort() == type.element())
        words.push_back(cons(leaf.term, nil(Sort::data(type))));
      if (word_type(leaf.term.sort()) != &type) continue;
      words.push_back(word_of(leaf.term));
      for (const Leaf& position : leaves_) {
        if (!with_cuts || leaf.is_output || position.is_output || !is_number(position.term))
          continue;
        words.push_back(take(magnitude(position.term), word_of(leaf.term)));
        words.push_back(drop(magnitude(position.term), word_of(leaf.term)));
      }
    }
    return words;
  }

  void add_integers() {
    for (const bool output : {false, true}) {
      for (const Leaf& leaf : leaves_) {
        if (leaf.is_output != output || !(is_number(leaf.term) || leaf.term.sort().is_recursive()))
          continue;
        current_.integers.push_back(magnitude(leaf.term));
        magnitudes_.push_back(current_.integers.back());
      }
      if (!output) current_.input_integers = current_.integers.size();
      for (const Leaf& leaf : leaves_) {
        if (leaf.is_output == output) add_measures(leaf.term);
      }
    }
  }

  void add_measures(const Term& term) {
    Terms& integers = current_.integers;
    const bool is_tree = term.sort().is_data() && term.sort().datatype->shape == Shape::Tree;
    if (is_tree && effort_ >= Effort::Pairs) integers.push_back(height(term));
    const Term word = word_of(term);
    if (!word) return;
    const Sort element = word.sort().datatype->element();
    for (const Leaf& leaf : leaves_) {
      if (leaf.term.sort() != element || element.is_list() || effort_ < Effort::Guards) continue;
      if (!leaf.is_output) integers.push_back(count(leaf.term, word));
      add(member(leaf.term, word), View::Sets, Effort::Guards);
    }
    if (is_tree && effort_ >= Effort::Guards) integers.push_back(length(word));
    if (!is_ordered(element) || effort_ < Effort::Pairs) return;
    integers.push_back(sum(word));
    add(sorted(word), View::Measures, Effort::Pairs);
    for (const Leaf& leaf : leaves_) {
      if (leaf.term.sort() == element && !leaf.is_output && term.sort().is_list())
        add(sorted(cons(leaf.term, word)), View::Measures, never);
    }
    if (effort_ < Effort::Everything) return;
    add(sorted(reverse(word)), View::Measures, Effort::Everything);
    for (const Leaf& leaf : leaves_) {
      if (leaf.term.sort() == element)
        add_comparison(leaf.term, head(word), View::Measures, Effort::Everything);
    }
    integers.push_back(magnitude(head(word)));
  }

  void add_tags(const Term& term) {
    const Sort sort = term.sort();
    if (sort.is_bool()) add(term, View::Integers, Effort::Patterns);
    for (const Leaf& other : leaves_) {
      if (other.term.sort() == sort && !is_number(term))
        add(equal(term, other.term), View::Words, Effort::Guards);
    }
    if (!sort.is_data() || sort.is_natural()) return;
    for (const Constructor& constructor : sort.datatype->constructors) {
      add(is(constructor, term), View::Integers,
          sort.is_recursive() ? Effort::Guards : Effort::Patterns);
    }
    if (sort.is_list() && effort_ >= Effort::Pairs)
      add(equal(length(term), number(1)), View::Integers, Effort::Pairs);
  }

  void add_comparisons() {
    const std::size_t constants = std::min(subject_.constants.size(), most_constants);
    for (std::size_t i = 0; i < magnitudes_.size(); ++i) {
      const Term& a = magnitudes_[i];
      if (!a.is(Op::Length)) add_comparison(a, number(0), View::Integers, Effort::Guards);
      for (std::size_t j = 0; j < i; ++j)
        add_comparison(a, magnitudes_[j], View::Integers, Effort::Guards);
      for (std::size_t k = 0; k < constants && effort_ >= Effort::Guards; ++k) {
        add_comparison(a, number(subject_.constants[k]), View::Integers, never);
      }
      if (effort_ >= Effort::Pairs)
        add(equal(modulo(a, number(2)), number(0)), View::Measures, Effort::Pairs);
      add_sum_bounds(a);
    }
  }

  void add_sum_bounds(const Term& a) {
    const std::size_t most_columns = effort_ >= Effort::Pairs ? 6 : 3;
    for (std::size_t j = 0; j < magnitudes_.size() && magnitudes_.size() <= most_columns; ++j) {
      const Term& b = magnitudes_[j];
      if (b == a) continue;
      if (effort_ >= Effort::Pairs) add(less_equal(a, b + number(1)), View::Integers, never);
      for (std::size_t k = 0; k <= j; ++k) {
        const Term& c = magnitudes_[k];
        if (c == a || (effort_ < Effort::Pairs &&
                       (c == b || !a.is(Op::Length) || !b.is(Op::Length) || !c.is(Op::Length))))
          continue;
        add(less_equal(a, b + c), View::Integers, Effort::Everything);
        add(less_equal(b + c, a), View::Integers, Effort::Everything);
      }
    }
  }

  void add_word_features(const Terms& words) {
    for (const Term& a : words) {
      for (const Term& b : words) {
        const auto is_plain = [](const Term& w) {
          return !w.is(Op::Construct) && !w.is(Op::Take) && !w.is(Op::Drop);
        };
        if (effort_ < Effort::Pairs || !is_plain(a) || !is_plain(b)) continue;
        if (a < b)
          add(conjunction({negation(is_nil(a)), negation(is_nil(b)), equal(head(a), head(b))}),
              View::Measures, never);
        add(equal(b, a == b ? reverse(a) : append(a, drop(length(a), b))), View::Words,
            a == b ? never : std::optional(Effort::Pairs));
      }
    }
  }

  void add_comparison(const Term& a, const Term& b, View view, std::optional<Effort> guard_from) {
    if (!is_number(a) || (view == View::Measures && effort_ < Effort::Pairs)) return;
    add(less_equal(magnitude(a), magnitude(b)), view, guard_from);
    add(less_equal(magnitude(b), magnitude(a)), view, guard_from);
    add(equal(magnitude(a), magnitude(b)), view, guard_from);
  }

  void add(const Term& formula, View view, std::optional<Effort> guard_from) {
    if (formula.is(Op::Boolean) || seen_.contains(negation(formula)) ||
        !seen_.insert(formula).second)
      return;
    current_.features.push_back(
        {formula, view, guard_from && effort_ >= *guard_from && makes_a_guard(formula)});
  }

  /// A condition on the shape of an output is better said the other way round, as a fact.
  [[nodiscard]] bool makes_a_guard(const Term& formula) const {
    const Term& atom = formula.is(Op::Not) ? formula[0] : formula;
    const bool tests_emptiness =
        atom.is(Op::Equal) && atom[1].is(Op::Construct) && atom[1].is_value();
    if (leaves_.empty() || leaves_.front().is_output ||
        (tests_emptiness && (effort_ >= Effort::Pairs || !atom[0].sort().is_recursive())))
      return true;
    if (current_.element && contains(formula, current_.element)) return true;
    return std::ranges::none_of(leaves_, [&](const Leaf& leaf) {
      return leaf.is_output && (leaf.term.sort().is_recursive() || leaf.term.sort().is_int()) &&
             contains(formula, leaf.term);
    });
  }

  static constexpr std::nullopt_t never = std::nullopt;
  const Subject& subject_;
  Effort effort_;
  Leaves leaves_;
  std::vector<const Datatype*> word_types_;
  Terms magnitudes_;
  Vocabulary current_;
  TermSet seen_;
};

}  // namespace

std::vector<Vocabulary> vocabularies(const Subject& subject, Effort effort) {
  return Builder(subject, effort).build();
}

}  // namespace mlverify::solver
