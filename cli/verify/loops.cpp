#include "cli/verify/loops.hpp"

#include <algorithm>
#include <utility>

#include "chcgen/readback/loop_lemmas.hpp"
#include "chcgen/readback/loops.hpp"
#include "cli/explain/loops.hpp"

namespace mlverify::cli {
namespace {

/// Whether the user has said what holds in the loop. Its head and its body tell it from inner ones.
bool has_stated_invariant(const frontend::Location& loop, const core::Program& program) {
  return std::ranges::any_of(program.invariants, [&](const core::StatedInvariant& stated) {
    return loop.covers(stated.body) &&
           std::ranges::none_of(program.functions, [&](const core::Function& other) {
             return other.is_loop && other.location != loop && loop.covers(other.location) &&
                    other.location.covers(stated.head) && other.location.covers(stated.body);
           });
  });
}

}  // namespace

void LoopReport::find() {
  constexpr double share_of_time = 0.08;
  const chcgen::Rounds rounds = chcgen::encode_rounds(program_);
  std::vector<solver::PredicateId> predicates;
  for (const chcgen::LoopStates& loop : rounds.loops) {
    if (!has_stated_invariant(loop.location, program_)) predicates.push_back(loop.predicate);
  }
  solver::Result result = task_.describe(rounds.encoding.system, predicates, share_of_time);
  result.predicates = rounds.encoding.system.predicates;

  chcgen::Reading reading{rounds.encoding, result};
  const std::vector<chcgen::LoopFact> facts = read_loop_facts(rounds.loops, reading);
  for (const chcgen::LoopFact& fact : facts)
    invariants_.push_back(chcgen::loop_invariant(fact.loop->location, fact.text));
  glossary_ = reading.glossary;

  if (!task_.options.wants_explanation()) return;
  std::vector<frontend::Location> explained;
  for (const chcgen::LoopStates& loop : rounds.loops) {
    if (std::ranges::count(explained, loop.location) > 0) continue;
    explained.push_back(loop.location);
    Section section = explain_loop(program_, loop.location, facts, task_.options.seed, reading);
    if (!section.blocks.empty()) sections_.push_back(std::move(section));
  }
}

void LoopReport::add_invariants(const Evidence& evidence, Report& report) {
  if (report.verdict == Verdict::Unsafe || !chcgen::has_loops(program_)) return;
  if (!std::exchange(has_looked_, true)) {
    task_.publish(report);
    find();
  }
  report.invariants.insert(report.invariants.end(), invariants_.begin(), invariants_.end());
  std::set<std::string> glossary = glossary_;
  // A stated invariant is a condition of each such lemma, and says it better.
  if (evidence.attempt && program_.invariants.empty()) {
    chcgen::Reading reading{evidence.attempt->encoding, evidence.attempt->result};
    std::ranges::move(read_loop_lemmas(invariants_, reading),
                      std::back_inserter(report.invariants));
    glossary.merge(reading.glossary);
  }
  arrange(report.invariants);
  glossary.insert(report.glossary.begin(), report.glossary.end());
  report.glossary.assign(glossary.begin(), glossary.end());
}

void LoopReport::add_explanation(Report& report) const {
  if (report.verdict != Verdict::Unsafe)
    report.explanation.insert(report.explanation.begin(), sections_.begin(), sections_.end());
}

}  // namespace mlverify::cli
