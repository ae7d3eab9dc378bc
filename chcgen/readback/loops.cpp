#include "chcgen/readback/loops.hpp"

#include <algorithm>

#include "chcgen/readback/columns.hpp"
#include "chcgen/readback/lemma.hpp"

namespace mlverify::chcgen {
namespace {

std::vector<std::size_t> columns_in(const Lemma& lemma, const LoopStates& loop) {
  std::vector<std::size_t> columns;
  for (const Term& part : parts_of(lemma)) {
    if (part.is(Op::Variable) && part.index() < loop.columns.size())
      columns.push_back(part.index());
  }
  return columns;
}

bool is_telling(const Lemma& lemma, const LoopStates& loop, const Reading& reading) {
  constexpr std::size_t heaviest = 24;
  if (lemma.atoms.size() != 1 || lemma.atoms[0].predicate != loop.predicate ||
      claim_of(lemma).weight() > heaviest)
    return false;
  const std::vector<std::size_t> columns = columns_in(lemma, loop);
  const auto has_no_word = [&](const Term& part) {
    return part.is(Op::Elements) || reading.has_kind(part.sort(), core::TypeKind::Closure);
  };
  const auto is_nameless = [&](std::size_t i) { return loop.columns[i].text.empty(); };
  const auto is_news = [&](std::size_t i) {
    return i >= loop.fixed || loop.columns[i].text == core::last_count;
  };
  return std::ranges::none_of(columns, is_nameless) && std::ranges::any_of(columns, is_news) &&
         std::ranges::none_of(parts_of(lemma), has_no_word);
}

}  // namespace

std::vector<LoopFact> read_loop_facts(const std::vector<LoopStates>& loops, Reading& reading) {
  constexpr std::ptrdiff_t most_of_a_loop = 6;
  // The glossary is only to have what the chosen facts need.
  Reading trial{reading.encoding, reading.result};
  const auto text_in = [](const LoopStates& loop, const Lemma& lemma, Reading& where) {
    return with_array_lengths(
        read_instance(lemma, lemma.atoms[0], loop.columns.size(), scope_of(loop, where), where),
        loop);
  };
  std::vector<LoopFact> all;
  for (const LoopStates& loop : loops) {
    for (const Lemma& lemma : reading.result.lemmas) {
      if (is_telling(lemma, loop, reading))
        all.push_back({&loop, &lemma, text_in(loop, lemma, trial)});
    }
  }
  std::ranges::stable_sort(all, {}, [](const LoopFact& fact) {
    return std::pair(fact.loop->location.begin, !fact.lemma->guard.is_true());
  });
  std::vector<LoopFact> chosen;
  for (const LoopFact& fact : all) {
    const auto is_beside = [&](const LoopFact& other) {
      return other.loop->location == fact.loop->location;
    };
    const auto holds_of = [&](const LoopStates& copy) {
      return copy.location != fact.loop->location ||
             std::ranges::any_of(all, [&](const LoopFact& other) {
               return other.loop == &copy && other.text == fact.text;
             });
    };
    if (fact.text.empty() || !std::ranges::all_of(loops, holds_of) ||
        std::ranges::count_if(chosen, is_beside) == most_of_a_loop ||
        std::ranges::any_of(chosen, [&](const LoopFact& other) {
          return is_beside(other) && other.text == fact.text;
        }))
      continue;
    chosen.push_back({fact.loop, fact.lemma, text_in(*fact.loop, *fact.lemma, reading)});
    for (const std::size_t i : columns_in(*fact.lemma, *fact.loop))
      explain_notation(fact.loop->columns[i], fact.text, reading.glossary);
  }
  return chosen;
}

std::vector<std::string> read_loop_columns(const LoopStates& loop, const Terms& columns,
                                           Reading& reading) {
  Scope scope = scope_of(loop, reading);
  std::vector<std::string> texts;
  for (const Term& column : columns) texts.push_back(scope.term(column).words);
  return texts;
}

Invariant loop_invariant(const frontend::Location& place, const std::string& text) {
  const std::string opening = "File \"" + frontend::to_utf8(place.source->name) + "\", line " +
                              std::to_string(place.start().line) + ": loop invariant ";
  return {.function = "loop",
          .location = place,
          .text = opening + text,
          .opening = opening,
          .is_about_loop = true};
}

}  // namespace mlverify::chcgen
