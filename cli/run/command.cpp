#include "cli/run/command.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "cli/grade/classroom.hpp"
#include "cli/grade/marks.hpp"
#include "cli/report/junit.hpp"
#include "cli/report/text.hpp"
#include "cli/run/files.hpp"
#include "cli/run/usage.hpp"
#include "cli/run/worker.hpp"
#include "cli/verify/task.hpp"

namespace mlverify::cli {
namespace {

/// Prints outcomes in the order of the inputs, whatever order they come in.
class Results {
 public:
  Results(const std::vector<Input>& inputs, const Options& options)
      : inputs_(inputs),
        options_(options),
        palette_{options.colour},
        has_table_(is_batch(inputs) && !options.json),
        shows_progress_(is_batch(inputs) && isatty(STDERR_FILENO) != 0) {
    show_progress();
  }

  void add(std::size_t input, Outcome outcome) {
    waiting_.emplace(input, std::move(outcome));
    if (shows_progress_) std::cerr << "\r\033[K";
    while (auto next = waiting_.extract(printed_.size())) {
      show(inputs_[printed_.size()], next.mapped());
      printed_.push_back(std::move(next.mapped()));
    }
    show_progress();
  }

  /// Of a single input, each failure is printed as soon as it is known.
  void take_news(const Outcome& so_far) {
    if (!is_batch(inputs_) && so_far.opening.size() > opening_.size()) {
      print_what_is_new(so_far.opening);
      opening_ = so_far.opening;
    }
  }

  [[nodiscard]] const std::vector<Outcome>& outcomes() const { return printed_; }

  void show_table() const {
    if (!has_table_) return;
    std::size_t width = 0;
    for (const Input& input : inputs_)
      width = std::max(width, width_of(frontend::to_utf8(input.path)));
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      const Outcome& outcome = printed_[i];
      const std::string path = frontend::to_utf8(inputs_[i].path);
      const std::string gap =
          outcome.summary.empty() ? "" : std::string(width + 2 - width_of(path), ' ');
      const std::string verdict =
          palette_.of(outcome.verdict, fmt::format("{:7}", word_for(outcome.verdict)));
      print(fmt::format("{}  {}{}{}\n", verdict, path, gap, outcome.summary));
    }
    print("\n" + totals() + '\n');
  }

 private:
  [[nodiscard]] std::string word_for(Verdict verdict) const {
    return options_.is_graded ? mark_of(verdict) : name_of(verdict);
  }

  void show_progress() const {
    const std::size_t done = printed_.size() + waiting_.size();
    if (shows_progress_ && done < inputs_.size())
      std::cerr << fmt::format("{} of {} done", done, inputs_.size());
  }

  void print_what_is_new(std::string_view text) const {
    if (opening_.empty()) return print(text);
    print_more(text.substr(text.starts_with(opening_) ? opening_.size() : 0));
  }

  /// Of the files in a folder, those that pass get no more than their line in the table.
  void show(const Input& input, const Outcome& outcome) const {
    const bool wants_all = options_.explain || options_.model || options_.stats;
    if (has_table_ && input.is_from_folder && outcome.code == ExitCode::Safe && !wants_all) return;
    if (has_table_) print(palette_.bold("== " + frontend::to_utf8(input.path)) + '\n');
    print_what_is_new(outcome.out);
    std::cerr << outcome.err;
    if (has_table_) print("\n");
  }

  [[nodiscard]] std::string totals() const {
    std::map<Verdict, std::size_t> counts;
    for (const Outcome& outcome : printed_) ++counts[outcome.verdict];
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto& [verdict, count] : counts) {
      parts.push_back(verdict == Verdict::Error ? counted(count, "error")
                                                : fmt::format("{} {}", count, word_for(verdict)));
    }
    std::string text =
        fmt::format("{}: {}", counted(printed_.size(), options_.is_graded ? "submission" : "file"),
                    fmt::join(parts, ", "));
    if (!options_.expect) return text;
    const auto surprises =
        std::ssize(printed_) - std::ranges::count(printed_, ExitCode::Safe, &Outcome::code);
    return text +
           (surprises == 0 ? "; all as expected" : fmt::format("; {} not as expected", surprises));
  }

  const std::vector<Input>& inputs_;
  const Options& options_;
  Palette palette_;
  bool has_table_;
  bool shows_progress_;
  std::vector<Outcome> printed_;
  std::map<std::size_t, Outcome> waiting_;  // for those before them
  std::string opening_;  // what has been printed of a report that is not complete
};

void write_evidence(const Outcome& outcome, const Options& options) {
  if (!outcome.html.empty() && !options.is_graded) write_file(options.html, outcome.html);
  if (!outcome.replay.empty()) write_file(options.replay, outcome.replay);
  for (const auto& [path, text] : {std::tie(options.certificate, outcome.certificate),
                                   std::tie(options.proof, outcome.proof)}) {
    if (!text.empty()) write_file(path, text);
    if (outcome.verdict == Verdict::Safe && text.empty() && !path.empty())
      std::cerr << "Note: " << path << " was not written, as the solver did not finish a proof.\n";
  }
}

void write_marks(const std::vector<Input>& inputs, const std::vector<Outcome>& outcomes,
                 const Options& options) {
  if (!options.csv.empty()) write_file(options.csv, marks_as_csv(inputs, outcomes));
  if (!options.html.empty()) write_file(options.html, marks_as_html(inputs, outcomes));
}

void write_junit(const std::vector<Input>& inputs, const std::vector<Outcome>& outcomes,
                 const Options& options, double seconds) {
  std::vector<JunitCase> cases;
  for (std::size_t i = 0; i < inputs.size(); ++i)
    cases.push_back({inputs[i].path, outcomes[i].junit, outcomes[i].code});
  write_file(options.junit, junit_suite(cases, options, seconds));
}

}  // namespace

ExitCode run_command(const Options& options) {
  const Task whole{options, Clock::now()};
  const std::vector<Input> inputs = find_inputs(options);
  check_options(options, inputs);

  Results results(inputs, options);
  const auto take = [&](std::size_t input, Outcome outcome) {
    results.add(input, std::move(outcome));
  };
  if (options.command == Command::Grade) {
    grade_class(inputs, options, take);
    write_marks(inputs, results.outcomes(), options);
  } else {
    run_workers(inputs, options, take, [&](const Outcome& so_far) { results.take_news(so_far); });
  }
  results.show_table();

  write_evidence(results.outcomes().front(), options);
  if (!options.junit.empty()) write_junit(inputs, results.outcomes(), options, whole.seconds());
  ExitCode code = ExitCode::Safe;
  for (const Outcome& outcome : results.outcomes()) code = worse(code, outcome.code);
  return code;
}

}  // namespace mlverify::cli
