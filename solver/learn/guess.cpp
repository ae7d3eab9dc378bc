#include "solver/learn/guess.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <set>

#include "solver/learn/views.hpp"
#include "solver/logic/build.hpp"

namespace mlverify::solver {
namespace {

constexpr std::array views{word_facts,    concatenation_facts, affine_facts,
                           product_facts, bag_facts,           set_facts};
constexpr std::size_t most_pairs = 160;
constexpr std::size_t misses_for_each_special_case = 30;
constexpr std::size_t least_support_of_a_pair = 3;
constexpr std::size_t most_lemmas_of_a_tier = 10;
constexpr std::size_t most_samples_with_elements = 120;

struct Literal {
  Term formula;
  View view;
  bool is_guard;
  RowSet true_on;
  RowSet false_on;
};

struct Guard {
  Term formula;
  RowSet rows;
};

/// A vocabulary with its table.
struct Perspective {
  Vocabulary vocabulary;
  Table table;
  std::vector<Literal> literals{};
  std::vector<Guard> single_guards{};
  std::set<RowSet> groups{};  // those that have been learned from
};

struct Candidate {
  Perspective* perspective;
  Guard guard;
  Fact fact;
  RowSet excludes;  // by position among the misses
  double cost;
  bool is_vital;
};

bool tests_a_constructor(const Term& literal) {
  const Term& atom = literal.is(Op::Not) ? literal[0] : literal;
  return atom.is(Op::Is) || (atom.is(Op::Equal) && atom[1].is(Op::Construct));
}

/// The pairs of guards that are tried first: two patterns, or two bounds such as `0 <= n` and
/// `n <= length l`.
bool go_together(const Term& a, const Term& b) {
  if (tests_a_constructor(a) && tests_a_constructor(b)) return true;
  if (!a.is(Op::LessEqual) || !b.is(Op::LessEqual)) return false;
  const auto is_between = [](const Term& low, const Term& high) {
    return low[0].is_value() && !low[1].is(Op::Length) && contains(high[0], low[1]);
  };
  return is_between(a, b) || is_between(b, a);
}

/// An equation that is no mere instance of one about every element.
bool is_general_equation(const Candidate& candidate) {
  const Term& fact = candidate.fact.formula;
  if (!fact.is(Op::Equal)) return false;
  if (candidate.perspective->vocabulary.element || candidate.fact.view == View::Words) return true;
  return !contains(fact, Op::Sum) &&
         !(contains(fact[0], Op::Count) && contains(fact[1], Op::Count));
}

bool is_inequality(const Candidate& candidate) {
  return candidate.fact.view == View::Integers && candidate.fact.formula.is(Op::LessEqual);
}

class Guesser {
 public:
  Guesser(const Subject& subject, const Evidence& evidence, const GuessOptions& options)
      : subject_(subject),
        evidence_(evidence),
        options_(options),
        allowed_(evidence.misses.size()),
        vocabularies_(vocabularies(subject, options.effort)) {
    for (std::size_t i = 0; i < evidence.misses.size(); ++i) allowed_.insert(i);
  }

  std::vector<Lemma> run() {
    const int deepest = options_.effort >= Effort::Guards ? 2 : 1;
    for (int depth = 0; depth <= deepest; ++depth) {
      for (std::size_t i = 0; i < vocabularies_.size() && allowed_.size() > 0; ++i) {
        if (depth == 0) add_perspective(std::move(vocabularies_[i]));
        Perspective& perspective = perspectives_[i];
        for (const Guard& guard : guards(perspective, depth)) learn(perspective, guard);
        // A plain equation may say it all, and spare the tables of elements.
        if (depth == 0) choose(is_general_equation);
      }
      // An equation under two guards reads better than two inequalities under one each.
      choose([&](const Candidate& candidate) { return depth == 0 || !is_inequality(candidate); });
    }
    choose([](const Candidate&) { return true; });
    drop_superseded();
    std::vector<Lemma> lemmas;
    for (const Candidate& candidate : chosen_) lemmas.push_back(lemma_of(candidate));
    return lemmas;
  }

 private:
  [[nodiscard]] bool is_on(View view) const {
    return std::ranges::count(options_.without, view) == 0;
  }

  [[nodiscard]] bool is_decision() const {
    return std::ranges::none_of(outputs_of(subject_.parameters, subject_.mode),
                                [](const Term& output) { return !output.sort().is_bool(); });
  }

  void add_perspective(Vocabulary vocabulary) {
    std::vector<Terms> samples = evidence_.samples;
    if (vocabulary.element && samples.size() > most_samples_with_elements) {
      // The latest samples are the counterexamples to earlier guesses.
      samples.erase(samples.begin() + most_samples_with_elements / 2,
                    samples.end() - most_samples_with_elements / 2);
    }
    Table table(samples, evidence_.misses, vocabulary.element);
    Perspective& added =
        perspectives_.emplace_back(Perspective{std::move(vocabulary), std::move(table)});
    for (const auto& [formula, view, is_guard] : added.vocabulary.features) {
      if (!is_on(view)) continue;
      const RowSet yes = added.table.where(formula, true);
      const RowSet no = added.table.where(formula, false);
      added.literals.push_back({formula, view, is_guard, yes, no});
      // That a list is not sorted says little, unless it is what a flag or a test means.
      if (contains(formula, Op::Sorted) && !is_decision()) continue;
      added.literals.push_back({negation(formula), view, is_guard, no, yes});
    }
  }

  /// The rows of the misses that nothing chosen excludes.
  RowSet open_rows(Perspective& perspective) const {
    const Table& table = perspective.table;
    const std::vector<std::size_t> allowed = allowed_.members();
    RowSet rows = table.miss_rows() - table.miss_rows();
    for (const std::size_t row : table.miss_rows().members()) {
      if (std::ranges::binary_search(allowed, table.source_of(row))) rows.insert(row);
    }
    return rows;
  }

  /// Guards with `depth` literals that pick out a new group, with a miss that is still allowed.
  std::vector<Guard> guards(Perspective& perspective, int depth) {
    const RowSet& samples = perspective.table.sample_rows();
    const RowSet open = open_rows(perspective);
    std::vector<Guard> found;
    const auto offer = [&](const std::function<Term()>& formula, const RowSet& rows) {
      if (!rows.meets(open) || (depth > 0 && !rows.meets(samples))) return;
      if (perspective.groups.insert(rows & (samples | open)).second)
        found.push_back({formula(), rows});
    };
    if (depth == 0) offer([] { return boolean(true); }, samples | perspective.table.miss_rows());
    for (const Literal& literal : perspective.literals) {
      if (depth != 1 || !literal.is_guard || samples.within(literal.true_on)) continue;
      offer([&] { return literal.formula; }, literal.true_on);
    }
    if (depth == 1) perspective.single_guards = found;
    const std::vector<Guard>& singles = perspective.single_guards;
    for (std::size_t i = 0; depth == 2 && i < singles.size(); ++i) {
      for (std::size_t j = 0; j < i && found.size() < most_pairs; ++j) {
        const Guard& a = singles[j];
        const Guard& b = singles[i];
        if ((a.rows & b.rows & samples).size() < least_support_of_a_pair) continue;
        if ((a.rows & samples).within(b.rows) || (b.rows & samples).within(a.rows)) continue;
        const Term& element = perspective.vocabulary.element;
        if (element && !contains(a.formula, element)) continue;
        if (options_.effort < Effort::Pairs && !go_together(a.formula, b.formula)) continue;
        offer([&] { return conjunction({a.formula, b.formula}); }, a.rows & b.rows);
      }
    }
    return found;
  }

  void learn(Perspective& perspective, const Guard& guard) {
    Table& table = perspective.table;
    const RowSet samples = guard.rows & table.sample_rows();
    const RowSet misses = guard.rows & table.miss_rows();
    const auto offer = [&](Fact fact, const RowSet& against) {
      const Term& element = perspective.vocabulary.element;
      // With equal lengths, one inclusion of multisets excludes as much as their equality does. The
      // prover cannot tell that, so it gets the equality.
      // Likewise `a = b` excludes nearly as much as that both are empty, but says far less.
      const bool says_empty = fact.formula.is(Op::Equal) && fact.formula[1].is_value() &&
                              options_.effort == Effort::Patterns;
      const bool is_vital = fact.view == View::Words
                                ? says_empty && against.meets(misses)
                                : element && fact.view == View::Bags &&
                                      fact.formula.is(Op::Equal) && guard.formula.is_true();
      if ((!is_vital && !against.meets(misses)) ||
          (element && !contains(fact.formula, element) && !contains(guard.formula, element)))
        return;
      RowSet excludes(evidence_.misses.size());
      for (const std::size_t row : (against & misses).members())
        excludes.insert(table.source_of(row));
      const bool is_plain_case =
          !guard.formula.is(Op::And) &&
          (guard.formula.weight() <= 2 || tests_a_constructor(guard.formula) ||
           (element && contains(guard.formula, element)));
      // A special case that explains next to nothing is seldom of use, and often false.
      const std::size_t least =
          is_plain_case ? 1 : 1 + allowed_.size() / misses_for_each_special_case;
      if (!is_vital && (excludes & allowed_).size() < least) return;
      // Of two facts that exclude as much, the one with more support says more, and is likelier.
      const double support =
          static_cast<double>(samples.size()) / static_cast<double>(table.sample_rows().size() + 1);
      const double cost = 24.0 +
                          static_cast<double>(guard.formula.weight() + fact.formula.weight()) -
                          8 * support - (fact.formula.is(Op::Equal) ? 6 : 0);
      candidates_.push_back(
          {&perspective, guard, std::move(fact), std::move(excludes), cost, is_vital});
    };
    const Group group{table, perspective.vocabulary, options_.effort, guard.formula,
                      samples.members()};
    if (group.rows.empty()) return offer({boolean(false), View::Integers}, misses);
    for (const auto view : views) {
      for (const Fact& fact : view(group)) {
        if (is_on(fact.view) && !fact.formula.is_true())
          offer(fact, table.misses_against(fact.formula));
      }
    }
    for (const Literal& literal : perspective.literals) {
      if (samples.within(literal.true_on)) offer({literal.formula, literal.view}, literal.false_on);
    }
  }

  /// Greedy set cover of the allowed misses.
  void choose(const std::function<bool(const Candidate&)>& is_eligible) {
    const auto merit = [&](const Candidate& candidate) {
      if (!is_eligible(candidate)) return 0.0;
      return static_cast<double>((candidate.excludes & allowed_).size() +
                                 (candidate.is_vital ? 1 : 0)) /
             candidate.cost;
    };
    for (std::size_t count = 0; count < most_lemmas_of_a_tier && !candidates_.empty();) {
      const auto best = std::ranges::max_element(candidates_, {}, merit);
      if (merit(*best) == 0) break;
      const Term claim = implication(best->guard.formula, best->fact.formula);
      if (!evidence_.rejected.contains(claim) && claims_.insert(claim).second) {
        allowed_ = allowed_ - best->excludes;
        chosen_.push_back(*best);
        ++count;
      }
      candidates_.erase(best);
      std::erase_if(candidates_,
                    [&](const Candidate& c) { return !c.is_vital && !c.excludes.meets(allowed_); });
    }
  }

  /// Drops an inequality that the other choices have made needless.
  void drop_superseded() {
    for (std::size_t i = 0; i < chosen_.size();) {
      RowSet others(evidence_.misses.size());
      for (std::size_t j = 0; j < chosen_.size(); ++j) {
        // Facts about lengths follow from those about elements, but not by the prover's laws.
        if (j != i && (chosen_[i].perspective != &perspectives_.front() ||
                       chosen_[j].perspective == chosen_[i].perspective))
          others = others | chosen_[j].excludes;
      }
      if (chosen_[i].excludes.within(others) && !chosen_[i].is_vital &&
          !(chosen_[i].guard.formula.is_true() && chosen_[i].fact.formula.is(Op::Equal))) {
        chosen_.erase(chosen_.begin() + static_cast<std::ptrdiff_t>(i));
      } else {
        ++i;
      }
    }
  }

  [[nodiscard]] Lemma lemma_of(const Candidate& candidate) const {
    Lemma lemma{{{subject_.id, subject_.parameters}},
                candidate.guard.formula,
                candidate.fact.formula,
                candidate.fact.view};
    if (!options_.with_tables) return lemma;
    Table& table = candidate.perspective->table;
    const Fact& fact = candidate.fact;
    SampleTable shown{fact.steps.empty() ? subject_.parameters : fact.columns, {}, fact.steps};
    for (const std::size_t row : (candidate.guard.rows & table.sample_rows()).members()) {
      Terms cells;
      for (const Term& column : shown.columns) cells.push_back(table.values(column)[row]);
      if (shown.rows.empty() || shown.rows.back() != cells) shown.rows.push_back(std::move(cells));
    }
    lemma.table = std::make_shared<const SampleTable>(std::move(shown));
    return lemma;
  }

  const Subject& subject_;
  const Evidence& evidence_;
  const GuessOptions& options_;
  RowSet allowed_;  // the misses that no chosen fact excludes
  std::vector<Vocabulary> vocabularies_;
  std::deque<Perspective> perspectives_;
  std::vector<Candidate> candidates_;
  std::vector<Candidate> chosen_;
  TermSet claims_;
};

}  // namespace

std::vector<Lemma> guess_lemmas(const Subject& subject, const Evidence& evidence,
                                const GuessOptions& options) {
  return Guesser(subject, evidence, options).run();
}

}  // namespace mlverify::solver
