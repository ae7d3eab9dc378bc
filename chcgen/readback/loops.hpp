// What holds where each round of a loop starts, in the program's variables.
#pragma once

#include "chcgen/encode/rounds.hpp"
#include "chcgen/readback/invariants.hpp"

namespace mlverify::chcgen {

struct LoopFact {
  const LoopStates* loop;
  const Lemma* lemma;
  std::string text;
};

/// The few most telling lemmas about each loop. A loop that has several copies, as a polymorphic
/// one has, keeps only what reads the same for them all.
std::vector<LoopFact> read_loop_facts(const std::vector<LoopStates>& loops, Reading& reading);

/// Terms over the parameters of a loop's predicate.
std::vector<std::string> read_loop_columns(const LoopStates& loop, const Terms& columns,
                                           Reading& reading);

Invariant loop_invariant(const frontend::Location& place, const std::string& text);

}  // namespace mlverify::chcgen
