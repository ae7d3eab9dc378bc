#include "cli/verify/explain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "chcgen/readback/clauses.hpp"
#include "chcgen/readback/lemma.hpp"
#include "cli/verify/explain_samples.hpp"
#include "solver/logic/build.hpp"

namespace mlverify::cli {
namespace {

using chcgen::Reading;
using chcgen::Rule;
using solver::Lemma;
using solver::View;

constexpr std::size_t most_clauses = 60;
constexpr std::size_t most_tables = 6;
constexpr std::size_t most_rejections = 6;
constexpr std::size_t most_arguments = 40;

std::string listed(const std::vector<std::string>& parts) {
  return fmt::format("{}", fmt::join(parts, "  and  "));
}

std::string rule_text(const Rule& rule, const std::string& head) {
  return rule.premises.empty() ? head : head + "  if  " + listed(rule.premises);
}

std::string failure_of_goal(std::size_t goal, const Reading& reading) {
  const core::Site& site = reading.encoding.program->sites[reading.encoding.provenance[goal].site];
  if (!site.location.in_user_code()) return site.function + " fails";
  return fmt::format("line {} fails", site.location.start().line);
}

void note_omissions(std::size_t all, std::size_t shown, Section& section) {
  if (all > shown)
    section.blocks.emplace_back(Paragraph{fmt::format("There are {} more.", all - shown)});
}

Section clauses_section(Reading& reading) {
  const std::vector<solver::Clause>& clauses = reading.encoding.system.clauses;
  Code rules;
  Code goals;
  for (std::size_t i = 0; i < std::min(clauses.size(), most_clauses); ++i) {
    const Rule rule = read_clause(clauses[i], reading);
    (clauses[i].head ? rules : goals)
        .lines.push_back(
            rule_text(rule, clauses[i].head ? rule.head : failure_of_goal(i, reading)));
  }
  Section section{"The program as clauses"};
  if (!rules.lines.empty())
    section.blocks = {Paragraph{"Each way through a function is one clause."}, rules};
  if (!goals.lines.empty()) {
    section.blocks.insert(section.blocks.end(),
                          {Paragraph{"The program is safe if none of this can happen."}, goals});
  }
  note_omissions(clauses.size(), most_clauses, section);
  return section;
}

std::string method_of(View view) {
  switch (view) {
    case View::Words: return "Comparing the lists in the samples gave:";
    case View::Integers:
      return "Fitting equations and inequalities to the lengths and integers of the samples gave:";
    case View::Bags: return "Counting each element of the samples gave:";
    case View::Sets: return "Comparing the samples as sets gave:";
    case View::Measures:
      return "Testing the samples for order, sums and conditions on all elements gave:";
    case View::Products:
      return "Fitting equations with products to the integers of the samples gave:";
    case View::Spacer: return "Z3's Spacer engine, given only the lengths of the lists, suggested:";
    case View::Induction:
      return "Invariants of single functions were not enough. These lemmas were tested on samples, "
             "then proved by induction:";
  }
  return "";
}

Section guesses_section(Reading& reading) {
  Section section{"From samples to invariants", {}, true};
  std::map<View, Code> untabled;
  std::size_t tables = 0;
  for (const Lemma& lemma : reading.result.lemmas) {
    if (lemma.table && !lemma.table->rows.empty() && is_worth_reporting(lemma, reading) &&
        tables++ < most_tables) {
      std::ranges::move(explain_samples(lemma, reading), std::back_inserter(section.blocks));
    } else {
      untabled[lemma.view].lines.push_back(read_lemma(lemma, reading).text());
    }
  }
  for (const auto& [view, code] : untabled)
    section.blocks.insert(section.blocks.end(), {Paragraph{method_of(view)}, code});
  return section;
}

Section rejections_section(Reading& reading) {
  Section section{"Guesses that failed"};
  const std::vector<solver::Rejection>& rejections = reading.result.rejections;
  for (std::size_t i = 0; i < std::min(rejections.size(), most_rejections); ++i) {
    const auto& [guess, sample, clause] = rejections[i];
    Code code{{"guess    " + read_lemma(guess, reading).text()}};
    if (clause) {
      const Rule rule = read_clause(*clause, reading);
      code.lines.push_back("clause   " + rule_text(rule, rule.head));
    }
    if (sample.empty()) {
      code.lines.emplace_back("dropped  the checker could not decide it");
    } else {
      const std::string call =
          chcgen::Scope(reading).atom({guess.atoms[0].predicate, sample}).words;
      code.lines.push_back((clause ? "allows   " : "but      ") + call);
    }
    if (i > 0) code.lines.insert(code.lines.begin(), "");
    section.blocks.emplace_back(code);
  }
  if (section.blocks.empty()) return section;
  section.blocks.insert(
      section.blocks.begin(),
      Paragraph{
          "A guess that fits the samples may still be wrong. A call that breaks it becomes a new "
          "sample, and the guessing starts again."});
  note_omissions(rejections.size(), most_rejections, section);
  return section;
}

/// The steps for clauses with a head, or else for goals.
Section arguments_section(const std::string& title, const std::string& introduction, bool of_goals,
                          Reading& reading) {
  Code code;
  std::size_t count = 0;
  for (const solver::Argument& argument : reading.result.arguments) {
    if (argument.clause.head.has_value() == of_goals || count++ >= most_arguments) continue;
    const Rule rule = read_argument(argument, reading);
    if (count > 1) code.lines.emplace_back();
    code.lines.push_back(
        "clause  " +
        rule_text(rule, of_goals ? failure_of_goal(argument.clause.origin, reading) : rule.head));
    for (const std::string& assumption : rule.assumptions)
      code.lines.push_back("given   " + assumption);
    if (of_goals) {
      code.lines.emplace_back("so      the conditions contradict each other");
    } else {
      code.lines.push_back("so      " + (argument.conclusion.is_true()
                                             ? "the invariant holds at once"
                                             : rule.conclusion));
    }
  }
  Section section{title};
  if (count > 0) section.blocks = {Paragraph{introduction}, code};
  note_omissions(count, most_arguments, section);
  return section;
}

Section search_section(const Evidence& evidence) {
  Section section{"How the counterexample was found"};
  if (evidence.counterexamples.size() > evidence.found_by_solver.size()) {
    section.blocks.emplace_back(Paragraph{
        evidence.search.exhaustive
            ? "The program takes no input, so it was simply run."
            : "The program was run on small inputs in order of size, and on random ones: " +
                  counted(evidence.search.runs, "run") +
                  " in all. An input that failed was then made smaller for as long as it still "
                  "failed."});
  }
  if (!evidence.found_by_solver.empty()) {
    section.blocks.emplace_back(
        Paragraph{"The solver chained clauses together until a failure followed. The program was "
                  "then run on the inputs of that chain, and did fail."});
  }
  return section;
}

}  // namespace

std::vector<Section> explain_result(const Evidence& evidence, Reading& reading) {
  std::vector<Section> sections{
      clauses_section(reading),
      guesses_section(reading),
      rejections_section(reading),
      arguments_section("Why the invariants hold",
                        "By induction on the calls: in each clause, if the calls after \"if\" meet "
                        "the invariants, so does "
                        "the call before it. The checker proved each step.",
                        false, reading),
      arguments_section("Why nothing fails",
                        "Put into the conditions of a failure, the invariants leave no case.", true,
                        reading),
      search_section(evidence)};
  const bool was_only_run = evidence.search.exhaustive && evidence.counterexamples.empty();
  if (was_only_run && reading.encoding.program->states_property &&
      reading.result.arguments.empty()) {
    sections.push_back(
        {"Why nothing fails",
         {Paragraph{"The program takes no input, and its only run ended without a failure."}}});
  }
  std::erase_if(sections, [](const Section& section) { return section.blocks.empty(); });
  return sections;
}

}  // namespace mlverify::cli
