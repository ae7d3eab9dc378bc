#include "cli/run/worker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "chcgen/encode/encoding.hpp"
#include "cli/grade/submission.hpp"
#include "cli/run/expectation.hpp"
#include "cli/run/files.hpp"
#include "cli/verify/clauses.hpp"
#include "cli/verify/load.hpp"
#include "cli/verify/program.hpp"
#include "cli/verify/recheck.hpp"
#include "solver/outside/process/child.hpp"
#include "solver/outside/process/limits.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::cli {
namespace {

using solver::Ending;

Report blank_report(const Input& input, const Task& task) {
  Report report{
      .file = input.path, .is_clauses = input.is_clauses, .reasons = {task.out_of_time()}};
  if (task.options.expect && !input.is_clauses) report.expected = Verdict::Safe;
  if (task.options.command == Command::Grade) report.grade = Grade{input.number};
  return report;
}

/// The other commands have no verdict to print, so for them running out of time is a complaint.
Outcome outcome_of(const Report& report, const Options& options) {
  if (options.gives_verdicts()) return render(report, options);
  return {.code = exit_code_of(report),
          .err = report.problem ? report.problem->text : report.reasons[0] + '\n'};
}

Outcome infer(const Options& options) {
  std::ostringstream out;
  std::ostringstream err;
  const int code = run_infer(options.infer, out, err);
  return {.code = static_cast<ExitCode>(code), .out = out.str(), .err = err.str()};
}

std::optional<Outcome> examine_program(std::string bytes, const Task& task, Report& report) {
  const auto request = request_for({report.file, std::move(bytes)}, task.options);
  const frontend::Compilation compilation = compile(request, report);
  if (!compilation.program) return std::nullopt;
  if (task.options.command == Command::Chc)
    return Outcome{.out = write_clauses(chcgen::encode_failures(*compilation.program).system)};
  verify_program(request, compilation, task, report);
  return std::nullopt;
}

/// Gives an outcome, unless the report says it all.
std::optional<Outcome> examine(const Input& input, const Task& task, Report& report) {
  const Options& options = task.options;
  if (options.command == Command::Infer) return infer(options);
  if (!input.problem.empty()) throw UsageError(input.problem);
  if (has_extension(input.path, ".csv"))
    throw UsageError(input.path + " looks like samples: try mlverify infer.");
  std::string bytes = read_file(input.path);
  if (options.command == Command::Recheck) {
    const std::optional<Ruling> ruling =
        recheck_proof(std::move(bytes), input.is_clauses, task, report);
    if (!ruling) return std::nullopt;
    return Outcome{.code = ruling->is_accepted ? ExitCode::Safe : ExitCode::Unsafe,
                   .out = ruling->text};
  }
  if (options.expect && options.gives_verdicts()) {
    report.expected = expectation_of(bytes, input.is_clauses);
    task.publish(report);
  }
  if (input.is_clauses) {
    solve_clauses(bytes, task, report);
  } else if (options.command == Command::Grade) {
    grade_submission(std::move(bytes), input, task, report);
  } else {
    return examine_program(std::move(bytes), task, report);
  }
  return std::nullopt;
}

void work(const Input& input, Task task, const solver::Channel& channel) {
  const Options& options = task.options;
  task.publish = [&](Report provisional) {
    provisional.seconds = options.timeout;
    channel.send(encode(render(provisional, options)));
  };
  Report report = blank_report(input, task);
  std::optional<Outcome> outcome;
  try {
    outcome = examine(input, task, report);
  } catch (const UsageError& error) {
    refuse(report, error.what());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    report = blank_report(input, task);
    refuse(report, fmt::format("{}, while working on {}.", error.what(), input.path), true);
  }
  report.seconds = task.seconds();
  channel.send(encode(outcome ? *outcome : outcome_of(report, options)));
}

/// The parent's end of a process that does `work`.
class Worker {
 public:
  /// Starts the process. The input and the options must outlive the worker.
  Worker(const Input& input, const Options& options);

  solver::Child& process() { return child_; }
  /// When the process is to be given up: a little after its own deadline.
  [[nodiscard]] Clock::time_point cutoff() const;
  const Outcome& take(std::string_view message) { return latest_.emplace(decode(message)); }

  /// The result, once the process has ended or has passed its cutoff.
  [[nodiscard]] Outcome outcome() const;

 private:
  const Input& input_;
  Task task_;
  solver::Child child_;
  std::optional<Outcome> latest_;
};

Worker::Worker(const Input& input, const Options& options)
    : input_(input), task_{options, Clock::now()}, child_([&](solver::Channel& channel) {
        solver::cap_memory(options.memory);
        solver::run_on_large_stack([&] { work(input, task_, channel); });
      }) {}

Clock::time_point Worker::cutoff() const {
  constexpr std::chrono::milliseconds time_to_report{200};
  return task_.deadline() + time_to_report;
}

Outcome Worker::outcome() const {
  const std::optional<Ending> ending = child_.ending();
  const bool has_answer = latest_ && latest_->verdict != Verdict::Unknown;
  if (latest_ &&
      (!ending || ending == Ending::Returned || (ending == Ending::OutOfMemory && has_answer)))
    return *latest_;
  Report report = blank_report(input_, task_);
  report.seconds = task_.seconds();
  if (ending == Ending::OutOfMemory) {
    report.reasons = {task_.out_of_memory()};
  } else if (ending) {
    refuse(report,
           fmt::format("The process for {} {}.", input_.path,
                       ending == Ending::Killed ? "was killed" : "crashed"),
           true);
  }
  return outcome_of(report, task_.options);
}

}  // namespace

void run_workers(const std::vector<Input>& inputs, const Options& options,
                 const std::function<void(std::size_t, Outcome)>& on_outcome,
                 const std::function<void(const Outcome&)>& on_news) {
  std::map<std::size_t, Worker> running;
  for (std::size_t next = 0; next < inputs.size() || !running.empty();) {
    for (; next < inputs.size() && running.size() < options.jobs; ++next) {
      running.try_emplace(next, inputs[next], options);
    }
    std::vector<Worker*> workers;
    std::vector<solver::Child*> processes;
    for (auto& [index, worker] : running) {
      workers.push_back(&worker);
      processes.push_back(&worker.process());
    }
    auto done = std::ranges::find_if(running,
                                     [](auto& entry) { return entry.second.process().finished(); });
    if (done == running.end()) {
      // The worker that started first has the first cutoff.
      const auto message = receive_or_end(processes, workers.front()->cutoff());
      if (message) {
        const Outcome& news = workers[message->sender]->take(message->text);
        if (on_news) on_news(news);
      }
      if (message || std::ranges::any_of(processes, &solver::Child::finished)) continue;
      done = running.begin();
    }
    const std::size_t index = done->first;
    Outcome outcome = done->second.outcome();
    running.erase(done);
    on_outcome(index, std::move(outcome));
  }
}

}  // namespace mlverify::cli
