#include "cli/verify/lemmas.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "chcgen/readback/lemma.hpp"
#include "chcgen/readback/lemma_code.hpp"

namespace mlverify::cli {
namespace {

constexpr std::size_t most_unproved = 3;
constexpr std::size_t longest_advice = 400;
constexpr std::uint64_t steps_of_a_trial = 40'000;

bool can_be_pasted(const std::vector<FoundLemma>& lemmas, frontend::CompileRequest request) {
  std::string text;
  for (const FoundLemma& lemma : lemmas) text += lemma.code + '\n';
  request.specifications.push_back({"lemmas", text});
  const frontend::Compilation compilation = frontend::compile(request);
  return compilation.program &&
         frontend::search_counterexamples(*compilation.program,
                                          {0, steps_of_a_trial, [] { return false; }})
             .counterexamples.empty();
}

/// Empty if it would not help a reader.
std::string advice_text(const solver::Lemma& lemma, chcgen::Reading& reading) {
  if (!chcgen::is_readable(lemma, reading)) return "";
  const std::set<std::string> known = reading.glossary;
  std::string text = read_lemma(lemma, reading).text();
  if (text.size() <= longest_advice) return text;
  reading.glossary = known;
  return "";
}

}  // namespace

std::set<std::size_t> lemma_goals(const chcgen::Encoding& encoding) {
  std::set<std::size_t> goals;
  for (std::size_t i = 0; i < encoding.system.clauses.size(); ++i) {
    const chcgen::Provenance& source = encoding.provenance[i];
    if (!encoding.system.clauses[i].head && encoding.program->entries[source.entry].is_lemma &&
        encoding.program->sites[source.site].kind != core::SiteKind::Recursion)
      goals.insert(i);
  }
  return goals;
}

void add_advice(const solver::Advice& advice, chcgen::Reading& reading, Finding& finding) {
  std::set<std::string> names;
  for (const std::size_t goal : advice.follows_from)
    names.insert("`" +
                 reading.encoding.program->entries[reading.encoding.provenance[goal].entry].name +
                 "`");
  if (!names.empty()) {
    finding.remark = fmt::format("follows from {}, which {} not proved", fmt::join(names, " and "),
                                 names.size() == 1 ? "is" : "are");
    finding.follows_from_lemmas = true;
    return;
  }
  if (advice.stuck) finding.stuck_claim = advice_text(*advice.stuck, reading);
  for (const solver::Lemma& lemma : advice.unproved) {
    if (finding.unproved.size() == most_unproved) break;
    const std::string text = advice_text(lemma, reading);
    if (!text.empty() && text != finding.stuck_claim) finding.unproved.push_back(text);
  }
}

std::vector<FoundLemma> lemmas_to_paste(const Attempt& attempt,
                                        const frontend::CompileRequest& request) {
  chcgen::Reading reading{attempt.encoding, attempt.result};
  std::vector<FoundLemma> lemmas;
  std::set<std::string> names;
  for (const solver::Lemma& lemma : attempt.result.lemmas) {
    if (lemma.view != solver::View::Induction || !is_worth_reporting(lemma, reading)) continue;
    if (const auto code = lemma_as_code(lemma, reading, names))
      lemmas.push_back({*code, read_lemma(lemma, reading).text()});
  }
  if (lemmas.empty() || can_be_pasted(lemmas, request)) return lemmas;
  if (lemmas.size() == 1) return {};
  std::erase_if(lemmas, [&](const FoundLemma& lemma) { return !can_be_pasted({lemma}, request); });
  return lemmas;
}

}  // namespace mlverify::cli
