#include "cli/explain/explain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "chcgen/encode/descent.hpp"
#include "chcgen/readback/clauses.hpp"
#include "chcgen/readback/lemma.hpp"
#include "cli/explain/samples.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::cli {
namespace {

using chcgen::Reading;
using solver::Lemma;
using solver::View;

constexpr std::size_t most_clauses = 60;
constexpr std::size_t most_tables = 6;
constexpr std::size_t most_rejections = 6;
constexpr std::size_t most_arguments = 40;

std::string listed(const std::vector<std::string>& parts) {
  return fmt::format("{}", fmt::join(parts, "  and  "));
}

std::string rule_text(const chcgen::Rule& rule, const std::string& head) {
  return rule.premises.empty() ? head : head + "  if  " + listed(rule.premises);
}

std::string failure_of_goal(std::size_t goal, const Reading& reading) {
  const core::Site& site = reading.encoding.program->sites[reading.encoding.provenance[goal].site];
  if (!site.location.in_user_code()) {
    const bool is_helper = chcgen::names_library_helper(site.function, *reading.encoding.program);
    return (is_helper ? "the library" : site.function) + " fails";
  }
  return fmt::format("line {} fails", site.location.start().line);
}

void note_omissions(std::size_t all, std::size_t shown, Section& section) {
  if (all > shown)
    section.blocks.emplace_back(Paragraph{fmt::format("There are {} more.", all - shown)});
}

/// Whether a clause defines a built-in, or the way in which our library does its work.
bool is_internal(const solver::Clause& clause, const Reading& reading) {
  if (!clause.head) return false;
  const core::Function* function = reading.function(clause.head->predicate);
  const auto is_helper = [&](const solver::Atom& atom) {
    return reading.is_helper(atom.predicate);
  };
  return function == nullptr || is_helper(*clause.head) ||
         (function->origin == core::Origin::Library && std::ranges::any_of(clause.body, is_helper));
}

/// The user's functions in the order of the source, then the others, then the goals.
std::vector<std::size_t> clauses_in_order(const Reading& reading) {
  const std::vector<solver::Clause>& clauses = reading.encoding.system.clauses;
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    if (!is_internal(clauses[i], reading)) order.push_back(i);
  }
  std::ranges::stable_sort(order, {}, [&](std::size_t i) {
    if (!clauses[i].head) return std::pair(2, 0U);
    const frontend::Location& place = reading.function(clauses[i].head->predicate)->location;
    return place.in_user_code() ? std::pair(0, place.begin) : std::pair(1, 0U);
  });
  return order;
}

Section clauses_section(Reading& reading) {
  const std::vector<std::size_t> order = clauses_in_order(reading);
  Code rules;
  std::set<std::string> goals;
  for (std::size_t i = 0; i < std::min(order.size(), most_clauses); ++i) {
    const solver::Clause& clause = reading.encoding.system.clauses[order[i]];
    const chcgen::Rule rule = read_clause(clause, reading);
    if (clause.head) {
      rules.lines.push_back(rule_text(rule, rule.head));
    } else {
      goals.insert(rule.premises.empty() ? failure_of_goal(order[i], reading)
                                         : listed(rule.premises));
    }
  }
  Section section{"The program as clauses"};
  if (!rules.lines.empty())
    section.blocks = {Paragraph{"Each way through a function is one clause."}, rules};
  if (!goals.empty()) {
    section.blocks.emplace_back(Paragraph{"The program is safe if the clauses never lead to:"});
    section.blocks.emplace_back(Code{{goals.begin(), goals.end()}});
  }
  note_omissions(order.size(), most_clauses, section);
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
      return "This was guessed where an induction got stuck, tested on samples, and then proved by "
             "an induction of its own:";
  }
  return "";
}

bool has_pattern(const Lemma& lemma) { return lemma.table && !lemma.table->steps.empty(); }

bool were_guessed_together(const Lemma& a, const Lemma& b) {
  if (a.view != b.view || has_pattern(a) != has_pattern(b)) return false;
  if (a.view == View::Induction) return !a.table && !b.table;
  return a.atoms == b.atoms &&
         (!has_pattern(a) || (a.guard == b.guard && a.table->steps == b.table->steps));
}

Section guesses_section(Reading& reading) {
  Section section{"From samples to invariants", {}, true};
  std::vector<Block>& blocks = section.blocks;
  std::set<solver::PredicateId> sampled;
  const Lemma* previous = nullptr;
  for (const Lemma& lemma : reading.result.lemmas) {
    if (!is_worth_reporting(lemma, reading)) continue;
    if (previous == nullptr || !were_guessed_together(*previous, lemma)) {
      const bool shows_table =
          lemma.table && !lemma.table->rows.empty() && sampled.size() < most_tables;
      const bool is_first =
          shows_table && (lemma.atoms.empty() || sampled.insert(lemma.atoms[0].predicate).second);
      if (shows_table && has_pattern(lemma)) {
        std::ranges::move(explain_pattern(lemma, reading), std::back_inserter(blocks));
      } else {
        if (is_first)
          blocks.insert(blocks.end(), {Paragraph{"Running the clauses gave samples such as these."},
                                       plain_samples(lemma, reading)});
        blocks.emplace_back(Paragraph{method_of(lemma.view)});
      }
      blocks.emplace_back(Code{});
    }
    std::get<Code>(blocks.back()).lines.push_back(read_lemma(lemma, reading).text());
    previous = &lemma;
  }
  return section;
}

Section rejections_section(Reading& reading) {
  Section section{"Guesses that failed"};
  std::vector<solver::Rejection> rejections = reading.result.rejections;
  std::erase_if(rejections, [&](const solver::Rejection& rejection) {
    return !rejection.guess.atoms.empty() && reading.is_helper(rejection.guess.atoms[0].predicate);
  });
  std::stable_partition(
      rejections.begin(), rejections.end(),
      [](const solver::Rejection& rejection) { return !rejection.sample.empty(); });
  for (std::size_t i = 0; i < std::min(rejections.size(), most_rejections); ++i) {
    const auto& [guess, sample, clause] = rejections[i];
    Code code{{"guess    " + read_lemma(guess, reading).text()}};
    if (clause) {
      const chcgen::Rule rule = read_clause(*clause, reading);
      code.lines.push_back("clause   " + rule_text(rule, rule.head));
    }
    if (sample.empty()) {
      code.lines.emplace_back("dropped  the checker could not decide it");
    } else {
      const std::string call =
          chcgen::Scope(reading).atom({guess.atoms[0].predicate, sample}).words;
      code.lines.push_back((clause ? "allows   " : "but      ") + call);
    }
    section.blocks.emplace_back(code);
  }
  if (section.blocks.empty()) return section;
  section.blocks.insert(
      section.blocks.begin(),
      Paragraph{"A guess that fits the samples may still be wrong. A call that breaks it becomes a "
                "new sample, and the guessing starts again."});
  note_omissions(rejections.size(), most_rejections, section);
  return section;
}

/// The clauses that the checker went through, each once: those with a head, or else the goals.
std::vector<const solver::Clause*> checked_clauses(bool goals, const Reading& reading) {
  std::set<solver::PredicateId> reported;
  for (const Lemma& lemma : reading.result.lemmas) {
    if (lemma.atoms.size() == 1 && is_worth_reporting(lemma, reading))
      reported.insert(lemma.atoms[0].predicate);
  }
  std::vector<const solver::Clause*> clauses;
  for (const solver::Argument& argument : reading.result.arguments) {
    const solver::Clause& clause = argument.clause;
    const auto is_same = [&](const solver::Clause* other) {
      return other->head == clause.head && other->body == clause.body &&
             other->constraint == clause.constraint;
    };
    const bool is_wanted =
        goals ? !clause.head : clause.head && reported.contains(clause.head->predicate);
    if (is_wanted && clauses.size() <= most_arguments && std::ranges::none_of(clauses, is_same))
      clauses.push_back(&clause);
  }
  return clauses;
}

Section steps_section(const std::string& title, const std::string& introduction, bool of_goals,
                      Reading& reading) {
  Section section{title};
  for (const solver::Clause* clause : checked_clauses(of_goals, reading)) {
    if (section.blocks.empty()) section.blocks.emplace_back(Paragraph{introduction});
    if (section.blocks.size() > most_arguments) {
      section.blocks.emplace_back(
          Paragraph{"There are more steps; --certificate writes them all."});
      break;
    }
    const chcgen::Rule rule = read_step(*clause, reading);
    Code code{{"clause  " +
               rule_text(rule, of_goals ? failure_of_goal(clause->origin, reading) : rule.head)}};
    for (const std::string& assumption : rule.assumptions)
      code.lines.push_back("given   " + assumption);
    for (const std::string& conclusion : rule.conclusions)
      code.lines.push_back("so      " + conclusion);
    if (rule.conclusions.empty()) {
      code.lines.emplace_back(of_goals ? "so      these conditions cannot all hold"
                                       : "so      the invariants ask nothing of this case");
    }
    section.blocks.emplace_back(code);
  }
  return section;
}

Section induction_section(Reading& reading) {
  Code code;
  for (const solver::GoalResult& goal : reading.result.goals) {
    if (goal.by_induction)
      code.lines.push_back(read_condition(reading.encoding.system.clauses[goal.clause], reading));
  }
  if (code.lines.empty()) return {};
  return {"Proofs by induction",
          {Paragraph{"Invariants alone did not rule these cases out. The solver unfolded the calls "
                     "in them, and took the claim to hold for the smaller calls that this led to. "
                     "--certificate writes every step."},
           code}};
}

Section other_invariants_section(Reading& reading) {
  solver::Result others = reading.result;
  others.lemmas = std::move(others.other_lemmas);
  Reading other_reading{reading.encoding, others};
  Code code;
  for (const chcgen::Invariant& invariant : read_invariants(other_reading))
    code.lines.push_back(invariant.text);
  reading.glossary.merge(other_reading.glossary);
  if (code.lines.empty()) return {};
  return {"Other invariants",
          {Paragraph{"These are proved too, but seem not to bear on what is unknown."}, code}};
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

std::vector<Section> explain_result(const core::Program& program, Evidence evidence,
                                    const Report& report) {
  // Of a program that fails, or was only run, the clauses are shown with nothing proved of them.
  if (!evidence.attempt || (report.verdict == Verdict::Unsafe && program.states_property)) {
    evidence.attempt = {chcgen::encode_failures(program, {chcgen::recursion_sites(program)}), {}};
    evidence.attempt->result.predicates = evidence.attempt->encoding.system.predicates;
  }
  Reading reading{evidence.attempt->encoding, evidence.attempt->result};
  std::vector<Section> sections{
      clauses_section(reading),
      guesses_section(reading),
      rejections_section(reading),
      steps_section("Why the invariants hold",
                    "By induction on the calls: in each clause, if the calls after \"if\" meet the "
                    "invariants, so does the call before it. The checker proved each step.",
                    false, reading),
      steps_section("Why nothing fails",
                    "Put into the conditions of a failure, the invariants leave no case.", true,
                    reading),
      induction_section(reading),
      other_invariants_section(reading),
      search_section(evidence)};
  const bool was_only_run = evidence.search.exhaustive && evidence.counterexamples.empty();
  if (was_only_run && reading.encoding.program->states_property &&
      reading.result.arguments.empty()) {
    sections.push_back(
        {"Why nothing fails",
         {Paragraph{"The program takes no input, and its only run ended without a failure."}}});
  }
  for (const std::string& known : report.glossary) reading.glossary.erase(known);
  if (!reading.glossary.empty()) {
    sections.push_back({"Notation in this explanation",
                        {Code{{reading.glossary.begin(), reading.glossary.end()}}}});
  }
  std::erase_if(sections, [](const Section& section) { return section.blocks.empty(); });
  return sections;
}

}  // namespace mlverify::cli
