#include "cli/verify/reasons.hpp"

#include <fmt/format.h>

namespace mlverify::cli {
namespace {

std::string extent_of_search(const Evidence& evidence) {
  const frontend::SearchResult& search = evidence.search;
  std::string text = "No failure turned up in " + counted(search.runs, "run");
  if (search.longest_list > 0)
    text += ", on lists of up to " + counted(search.longest_list, "element");
  text += '.';
  if (search.stopped_runs > 0)
    text += fmt::format(" A false assumption ended {} of them.", search.stopped_runs);
  if (search.unfinished_runs > 0) {
    text += fmt::format(" {} of them took too long, or left the range of OCaml's integers.",
                        search.unfinished_runs);
  }
  return text;
}

/// Empty if there is none but that the solver did not succeed.
std::string obstacle_to_proof(const core::Program& program, const Evidence& evidence,
                              const Task& task) {
  if (!evidence.unranked.empty()) {
    return "No measure was found that each recursive call lowers, and no run was shown to go on "
           "for ever.";
  }
  if (!evidence.unconfirmed.empty()) {
    if (program.has_unspecified_results) {
      return "The solver found a failing run that could not be repeated. It may fail only under "
             "OCaml 5, or depend on a shift by a count outside 0 to 63.";
    }
    return task.options.is_graded
               ? "The solver found a failing run, but it is too long to replay, needs integers "
                 "beyond OCaml's range, or depends on what == gives for equal values."
               : "The solver found a failing run, but it needs integers beyond OCaml's range or is "
                 "too long to replay.";
  }
  if (!evidence.attempt) return task.out_of_time();
  const auto& resolved = evidence.attempt->encoding.resolved;
  if (!resolved || resolved->stored_types.empty()) return "";
  return fmt::format(
      "Values of type {} are kept inside other data or chosen as the program runs. "
      "mlverify cannot tell which of them are the same, and so found no proof.",
      fmt::join(resolved->stored_types, " and of type "));
}

}  // namespace

std::vector<std::string> reasons_of(const core::Program& program, const Evidence& evidence,
                                    const Task& task) {
  if (evidence.is_borrowed)
    return {"A submission that is the same up to names was neither proved nor found to fail."};
  if (const std::string obstacle = obstacle_to_proof(program, evidence, task); !obstacle.empty())
    return {obstacle, extent_of_search(evidence)};
  std::vector reasons{task.reason_for(evidence.attempt->result), extent_of_search(evidence)};
  if (!task.options.is_graded)
    reasons.emplace_back("It may help to state a fact about a helper function, with let[@lemma].");
  return reasons;
}

std::vector<std::string> gaps_in(const core::Program& program, bool specifies_nothing) {
  std::vector<std::string> gaps;
  if (specifies_nothing) {
    gaps.emplace_back(
        "No file of --spec states a property. A property is a function that asserts something.");
  }
  gaps.insert(gaps.end(), program.doubts.begin(), program.doubts.end());
  if (program.has_unchecked_phrases) {
    gaps.emplace_back(
        "A top-level phrase that might fail is outside the subset, and was not checked.");
  }
  return gaps;
}

void note_unfinished_runs(const core::Program& program, const Evidence& evidence, Report& report) {
  const auto run_of = [&](const frontend::Unfinished& unfinished) {
    const std::string call =
        frontend::format_entry_call(program, {unfinished.entry, unfinished.input, {}});
    return call.empty() ? "the run of the top-level phrases" : frontend::to_utf8(call);
  };
  for (const auto& [entry, unfinished] : evidence.search.out_of_fuel) {
    if (!unfinished.run.endless || program.demands.total) continue;
    report.notes.push_back(fmt::format("Note: {} never ends, as {}. --total makes that a failure.",
                                       run_of(unfinished),
                                       format_endless(program, unfinished.input, unfinished.run)));
    break;
  }
  if (const auto& overflow = evidence.search.overflow) {
    const frontend::Location& place = *overflow->run.overflow;
    report.notes.push_back(fmt::format(
        "Note: {} leaves the range of OCaml's integers{}, so ocaml may compute something else.{}",
        run_of(*overflow), place.source ? fmt::format(" (line {})", place.start().line) : "",
        program.demands.overflow ? "" : " --overflow makes that a failure."));
  }
}

}  // namespace mlverify::cli
