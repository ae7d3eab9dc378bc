#include "chcgen/readback/lemma_code.hpp"

#include <algorithm>
#include <cctype>

#include "chcgen/readback/shaped_lemma.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

/// After the functions that the conclusion calls, from the outside in.
std::string name_for(const Term& fact, const Reading& reading, std::set<std::string>& names) {
  Terms calls = solver::subterms({fact});
  std::erase_if(calls, [&](const Term& t) {
    return !t.is(Op::Call) || reading.function(t.predicate()) == nullptr;
  });
  std::ranges::stable_sort(calls, std::greater{}, &Term::weight);
  std::vector<std::string> words;
  for (const Term& call : calls) {
    std::string word = reading.function(call.predicate())->name;
    word.erase(0, word.rfind('.') + 1);
    const bool is_name = !word.empty() && std::islower(static_cast<unsigned char>(word[0])) != 0;
    if (is_name && words.size() < 2 && std::ranges::count(words, word) == 0) words.push_back(word);
  }
  words.resize(2, contains(fact, Op::Append) ? "append" : "lemma");
  const std::string stem = words[0] + "_" + words[1];
  std::string name = stem;
  for (int n = 2; defines(*reading.encoding.program, name) || !names.insert(name).second; ++n)
    name = stem + std::to_string(n);
  return name;
}

}  // namespace

std::optional<std::string> lemma_as_code(const Lemma& lemma, const Reading& reading,
                                         std::set<std::string>& names) {
  Reading scratch{reading.encoding, reading.result};
  scratch.as_code = true;
  ShapedLemma shaped(lemma, {}, {}, scratch);
  // OCaml evaluates the conditions in order, and a later one may be defined only if the earlier
  // hold.
  Terms conditions = conjuncts(shaped.guard);
  std::ranges::stable_sort(conditions, {}, [](const Term& condition) {
    return contains(condition, Op::Select) ? 3
           : condition.is(Op::Holds)       ? 1
           : contains(condition, Op::Call) ? 2
                                           : 0;
  });
  Texts premises;
  for (const Term& condition : conditions) premises.push_back(shaped.scope.term(condition));
  const Text premise = premises.empty() ? Text{"true"} : Scope::all_of(premises);
  const Text fact = shaped.scope.term(shaped.fact);
  Terms unknowns = variables_of(implication(shaped.guard, shaped.fact));
  std::sort(unknowns.begin(), unknowns.end());
  std::string parameters;
  for (const Term& unknown : unknowns) parameters += " " + shaped.scope.term(unknown).words;
  if (!scratch.glossary.empty() || std::min(premise.level, fact.level) <= Level::Sentence ||
      unknowns.empty())
    return std::nullopt;
  return "let[@lemma] " + name_for(lemma.fact, reading, names) + parameters + " =\n" +
         (premises.empty() ? "" : "  assume (" + premise.words + ");\n") + "  assert (" +
         fact.words + ")";
}

}  // namespace mlverify::chcgen
