#include "solver/search/learn/learner.hpp"

#include <algorithm>
#include <array>

#include "solver/base/logic/build.hpp"
#include "solver/search/learn/table.hpp"

namespace mlverify::solver {
namespace {

struct Budget {
  std::size_t samples;
  std::size_t mutations;
  int rounds;
};

constexpr std::array<Budget, 4> budgets{{{24, 60, 3}, {110, 250, 4}, {220, 450, 4}, {320, 700, 4}}};
constexpr std::size_t most_misses = 300;
constexpr std::size_t most_rejections = 40;

const Budget& budget_for(Effort effort) { return budgets.at(static_cast<std::size_t>(effort)); }

}  // namespace

Learner::Learner(const ClauseSystem& system, Checker& checker, SearchOptions options)
    : system(system),
      graph(system),
      modes(infer_modes(system, graph)),
      checker_(checker),
      options_(std::move(options)),
      rules_(make_rules(system, graph, modes)),
      users_(system.predicates.size()),
      efforts_(graph.components.size()) {
  for (const Clause& clause : system.clauses) {
    for (const Atom& atom : clause.body) users_[atom.predicate].push_back(&clause);
  }
}

bool Learner::learn(std::size_t component, Effort effort) {
  if (efforts_[component] >= effort) return false;
  efforts_[component] = effort;
  const std::vector<PredicateId>& predicates = graph.components[component].predicates;
  std::vector<const Clause*> clauses;
  for (const PredicateId predicate : predicates) {
    for (const std::size_t index : graph.clauses_of[predicate])
      clauses.push_back(&system.clauses[index]);
    student(predicate).sampler.sample(budget_for(effort).samples);
    student(predicate).counterexamples.clear();
    student(predicate).rejected.clear();
  }
  std::ranges::stable_sort(clauses, {}, [](const Clause* clause) { return clause->body.size(); });

  bool proved_any = false;
  for (int round = 0; round < budget_for(effort).rounds; ++round) {
    std::vector<Lemma> guesses;
    for (const PredicateId predicate : predicates) {
      std::ranges::move(guess(student(predicate), effort), std::back_inserter(guesses));
    }
    if (guesses.empty()) break;
    const std::size_t known = checker_.invariants().size();
    const std::vector<Failure> failures = checker_.establish(guesses, clauses);
    proved_any = proved_any || checker_.invariants().size() > known;
    // A counterexample to a plain guess leads to a weaker one; those to special cases, to more
    // cases.
    const bool has_news = std::ranges::any_of(
        failures, [](const Failure& f) { return !f.sample.empty() && f.guess.guard.is_true(); });
    if (failures.empty() || (round > 0 && !has_news && checker_.invariants().size() == known))
      break;
    for (const auto& [failed, clause, sample] : failures) {
      Student& owner = student(failed.atoms[0].predicate);
      owner.rejected.insert(claim_of(failed));
      if (!sample.empty()) owner.counterexamples.push_back(sample);
      reject({failed, sample, *clause});
    }
  }
  return proved_any;
}

/// Guesses again for as long as running the clauses shows a guess to be false or too weak.
std::vector<Lemma> Learner::guess(Student& student, Effort effort) {
  const GuessOptions options{effort, options_.without, options_.explain};
  std::vector<Lemma> guesses;
  for (const TheoremId known : checker_.invariants(student.subject.id))
    student.rejected.insert(checker_.theorems[known].claim);
  find_near_misses(student, guesses, effort);
  for (int attempt = 0; attempt < 2 && student.misses.size() > 0; ++attempt) {
    std::vector<Terms> samples = student.sampler.samples.all();
    // Near misses that turn out derivable can make the samples many. The latest refute guesses.
    const auto wanted = static_cast<std::ptrdiff_t>(budget_for(effort).samples);
    if (std::ssize(samples) > 2 * wanted)
      samples.erase(samples.begin() + wanted, samples.end() - wanted);
    samples.insert(samples.end(), student.counterexamples.begin(), student.counterexamples.end());
    guesses =
        guess_lemmas(student.subject, {samples, student.misses.all(), student.rejected}, options);
    if (guesses.empty()) break;
    // A few misses that the guesses allow point to a fact that is missing. Many mean that the views
    // cannot describe the predicate, and guessing again would not help.
    const std::size_t allowed = attempt == 0 ? find_near_misses(student, guesses, effort) : 0;
    const bool too_weak = allowed > 0 && allowed < budget_for(effort).mutations / 8;
    if (!break_guesses(student, guesses) && !too_weak) break;
  }
  std::erase_if(guesses,
                [&](const Lemma& lemma) { return student.rejected.contains(claim_of(lemma)); });
  return guesses;
}

/// Drops the misses that the invariants exclude, and looks for more that the guesses allow too.
/// Returns how many it has found.
std::size_t Learner::find_near_misses(Student& student, const std::vector<Lemma>& guesses,
                                      Effort effort) {
  Terms claims;
  for (const TheoremId known : checker_.invariants(student.subject.id))
    claims.push_back(checker_.theorems[known].claim);
  const auto is_plausible = [&](const Terms& row) {
    return std::ranges::all_of(claims, [&](const Term& claim) { return allows(claim, row); });
  };
  Rows remaining;
  for (const Terms& miss : student.misses.all()) {
    if (remaining.size() < most_misses && is_plausible(miss)) remaining.add(miss);
  }
  student.misses = std::move(remaining);
  const std::size_t before = student.misses.size();
  if (guesses.empty() && before > most_misses / 2) return 0;
  for (const Lemma& lemma : guesses) claims.push_back(claim_of(lemma));
  student.sampler.find_near_misses(budget_for(effort).mutations, is_plausible, student.misses);
  return student.misses.size() - before;
}

/// Looks for samples against the guesses, above all among those that meet their guards.
bool Learner::break_guesses(Student& student, const std::vector<Lemma>& guesses) {
  constexpr std::size_t tries = 24;
  Sampler& sampler = student.sampler;
  bool broken = false;
  for (const Lemma& lemma : guesses) {
    const Term claim = claim_of(lemma);
    std::vector<Terms> guarded;
    std::optional<Terms> against;
    for (const Terms& row : sampler.samples.all()) {
      if (allows(negation(lemma.guard), row)) continue;
      guarded.push_back(row);
      if (!allows(claim, row)) against = row;
    }
    for (std::size_t i = 0; i < tries && !against && !guarded.empty() && guarded.size() < 2 * tries;
         ++i) {
      const auto row = sampler.sample_near(guarded[i % guarded.size()]);
      if (row && !allows(claim, *row)) against = row;
    }
    if (!against) continue;
    if (!sampler.samples.add(*against)) student.counterexamples.push_back(*against);
    student.rejected.insert(claim);
    reject({lemma, *against});
    broken = true;
  }
  return broken;
}

void Learner::reject(Rejection rejection) {
  if (options_.explain && rejections.size() < most_rejections)
    rejections.push_back(std::move(rejection));
}

Learner::Student& Learner::student(PredicateId predicate) {
  if (const auto found = students_.find(predicate); found != students_.end()) return found->second;
  constexpr std::size_t most_clauses = 40;
  Subject subject{
      predicate, formal_parameters(system.predicates[predicate]), modes[predicate], {}, {}};
  const auto add_clauses_of = [&](PredicateId owner) {
    for (const std::size_t index : graph.clauses_of[owner])
      subject.clauses.push_back(&system.clauses[index]);
  };
  add_clauses_of(predicate);
  subject.clauses.insert(subject.clauses.end(), users_[predicate].begin(), users_[predicate].end());
  for (const PredicateId used : graph.uses[predicate]) {
    if (used != predicate) add_clauses_of(used);
  }
  subject.clauses.resize(std::min(subject.clauses.size(), most_clauses));
  for (const Clause* clause : subject.clauses) collect_constants(*clause, subject.constants);
  Sampler sampler(predicate, system, rules_, modes, subject.constants, options_.seed);
  return students_.emplace(predicate, Student{std::move(subject), std::move(sampler)})
      .first->second;
}

bool Learner::seems_exact(PredicateId predicate) const {
  const auto found = students_.find(predicate);
  if (found == students_.end()) return false;
  return std::ranges::none_of(found->second.misses.all(), [&](const Terms& miss) {
    return std::ranges::all_of(checker_.invariants(predicate), [&](TheoremId known) {
      return allows(checker_.theorems[known].claim, miss);
    });
  });
}

std::size_t Learner::sample_count() const {
  std::size_t total = 0;
  for (const auto& [predicate, student] : students_) total += student.sampler.samples.size();
  return total;
}

}  // namespace mlverify::solver
