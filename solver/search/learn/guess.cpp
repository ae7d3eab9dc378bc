#include "solver/search/learn/guess.hpp"

#include <algorithm>
#include <array>

#include "solver/base/logic/build.hpp"
#include "solver/search/learn/cover.hpp"
#include "solver/search/learn/guards.hpp"

namespace mlverify::solver {
namespace {

constexpr std::array views{word_facts,    concatenation_facts, affine_facts,
                           product_facts, bag_facts,           set_facts};
constexpr std::size_t most_samples_with_elements = 120;

/// A vocabulary with its table.
struct Perspective {
  Vocabulary vocabulary;
  Table table;
  std::vector<Literal> literals{};
  GuardFinder guards{};
};

/// An equation that is no mere instance of one about every element.
bool is_general_equation(const Candidate& candidate) {
  const Term& fact = candidate.fact.formula;
  if (!fact.is(Op::Equal)) return false;
  if (candidate.group.vocabulary.element || candidate.fact.view == View::Words) return true;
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
        cover_(evidence.misses.size(), evidence.rejected) {}

  std::vector<Lemma> run() {
    std::vector<Vocabulary> all = vocabularies(subject_, options_.effort);
    const int deepest = options_.effort >= Effort::Guards ? 2 : 1;
    for (int depth = 0; depth <= deepest; ++depth) {
      for (std::size_t i = 0; i < all.size() && cover_.allowed().size() > 0; ++i) {
        if (depth == 0) add_perspective(std::move(all[i]));
        for (const Guard& guard : guards(perspectives_[i], depth)) learn(perspectives_[i], guard);
        // A plain equation may say it all, and spare the tables of elements.
        if (depth == 0) cover_.choose(is_general_equation);
      }
      // An equation under two guards reads better than two inequalities under one each.
      cover_.choose(
          [&](const Candidate& candidate) { return depth == 0 || !is_inequality(candidate); });
    }
    cover_.choose([](const Candidate&) { return true; });
    std::vector<Lemma> lemmas;
    for (const Candidate* candidate : cover_.chosen())
      lemmas.push_back(lemma_of(candidate->group, candidate->fact));
    return lemmas;
  }

 private:
  [[nodiscard]] bool is_on(View view) const {
    return std::ranges::count(options_.without, view) == 0;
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
    const bool is_decision =
        std::ranges::all_of(outputs_of(subject_.parameters, subject_.mode),
                            [](const Term& output) { return output.sort().is_bool(); });
    for (const Feature& feature : added.vocabulary.features) {
      if (!is_on(feature.view)) continue;
      const RowSet yes = added.table.where(feature.formula, true);
      const RowSet no = added.table.where(feature.formula, false);
      added.literals.push_back({feature, yes, no});
      // That a list is not sorted says little, unless it is what a flag or a test means.
      if (contains(feature.formula, Op::Sorted) && !is_decision) continue;
      added.literals.push_back(
          {{negation(feature.formula), feature.view, feature.is_guard}, no, yes});
    }
  }

  std::vector<Guard> guards(Perspective& perspective, int depth) const {
    const Table& table = perspective.table;
    const std::vector<std::size_t> allowed = cover_.allowed().members();
    RowSet open = table.sample_rows() & table.miss_rows();  // empty, with the table's bound
    for (const std::size_t row : table.miss_rows().members()) {
      if (std::ranges::binary_search(allowed, table.source_of(row))) open.insert(row);
    }
    const Term& element = perspective.vocabulary.element;
    return perspective.guards.next(depth, perspective.literals, table, open,
                                   [&](const Term& a, const Term& b) {
                                     return (!element || contains(a, element)) &&
                                            (options_.effort >= Effort::Pairs || go_together(a, b));
                                   });
  }

  void learn(Perspective& perspective, const Guard& guard) {
    Table& table = perspective.table;
    const RowSet samples = guard.rows & table.sample_rows();
    const RowSet misses = guard.rows & table.miss_rows();
    const Group group{table, perspective.vocabulary, options_.effort, guard.formula,
                      samples.members()};
    if (group.rows.empty()) return offer(group, {boolean(false), View::Integers}, misses);
    for (const auto view : views) {
      for (const Fact& fact : view(group)) {
        if (is_on(fact.view) && !fact.formula.is_true())
          offer(group, fact, table.misses_against(fact.formula) & misses);
      }
    }
    for (const auto& [feature, true_on, false_on] : perspective.literals) {
      if (samples.within(true_on) && false_on.meets(misses))
        offer(group, {feature.formula, feature.view}, false_on & misses);
    }
  }

  void offer(const Group& group, Fact fact, const RowSet& rows_against) {
    const Term& element = group.vocabulary.element;
    if (element && !contains(fact.formula, element) && !contains(group.guard, element)) return;
    RowSet excludes(evidence_.misses.size());
    for (const std::size_t row : rows_against.members())
      excludes.insert(group.table.source_of(row));
    cover_.offer(group, std::move(fact), std::move(excludes));
  }

  [[nodiscard]] Lemma lemma_of(const Group& group, const Fact& fact) const {
    Lemma lemma{{{subject_.id, subject_.parameters}}, group.guard, fact.formula, fact.view};
    if (!options_.with_tables) return lemma;
    SampleTable shown{fact.steps.empty() ? subject_.parameters : fact.columns, {}, fact.steps};
    for (const std::size_t row : group.rows) {
      Terms cells;
      for (const Term& column : shown.columns) cells.push_back(group.table.values(column)[row]);
      if (shown.rows.empty() || shown.rows.back() != cells) shown.rows.push_back(std::move(cells));
    }
    lemma.table = std::make_shared<const SampleTable>(std::move(shown));
    return lemma;
  }

  const Subject& subject_;
  const Evidence& evidence_;
  const GuessOptions& options_;
  std::deque<Perspective> perspectives_;
  Cover cover_;
};

}  // namespace

std::vector<Lemma> guess_lemmas(const Subject& subject, const Evidence& evidence,
                                const GuessOptions& options) {
  return Guesser(subject, evidence, options).run();
}

}  // namespace mlverify::solver
