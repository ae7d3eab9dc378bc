#include "cli/grade/classroom.hpp"

#include "cli/run/worker.hpp"
#include "cli/verify/load.hpp"
#include "solver/outside/process/limits.hpp"

namespace mlverify::cli {
namespace {

constexpr double least_likeness = 0.3;
constexpr double for_second_round = 0.5;  // of the time limit

frontend::CompileRequest read_exercise(const Options& options) {
  frontend::CompileRequest exercise = request_for({}, options);
  std::optional<frontend::Diagnostic> fault;
  solver::run_on_large_stack([&] { fault = frontend::fault_of_teacher(exercise); });
  if (!fault) return exercise;
  std::string text = format_diagnostic(*fault);
  text.pop_back();
  throw UsageError(fault->location.source ? "The teacher's files cannot be used.\n" + text
                                          : text.substr(text.find(' ') + 1));
}

/// A submission that has had its first round.
struct Graded {
  std::size_t input = 0;
  Fingerprint fingerprint;
  Outcome outcome{};
};

class Grader {
 public:
  Grader(std::vector<Input> inputs, const Options& options,
         const std::function<void(std::size_t, Outcome)>& on_outcome)
      : inputs_(std::move(inputs)),
        options_(options),
        on_outcome_(on_outcome),
        classroom_{read_exercise(options)} {
    for (Input& input : inputs_) input.classroom = &classroom_;
    for (std::size_t i = 0; i < inputs_.size(); ++i) inputs_[i].number = i;
  }

  void run() {
    run_workers(inputs_, options_, [this](std::size_t input, Outcome outcome) {
      take_first(input, std::move(outcome));
    });
    ask_peers();
  }

 private:
  void take_first(std::size_t input, Outcome outcome) {
    const Record record = decode_record(outcome.record);
    const bool is_undecided = outcome.verdict == Verdict::Unknown && record.is_undecided;
    if (outcome.verdict == Verdict::Safe || !record.failing.empty() || is_undecided)
      classroom_.precedents.try_emplace(record.fingerprint.text,
                                        Precedent{outcome.verdict, record.failing});
    if (outcome.verdict == Verdict::Safe && inputs_[input].path != "-")
      correct_.push_back({input, record.fingerprint});
    if (is_undecided && classroom_.exercise.reference && inputs_.size() > 1) {
      undecided_.push_back({input, record.fingerprint, std::move(outcome)});
    } else {
      on_outcome_(input, std::move(outcome));
    }
  }

  [[nodiscard]] const Graded* nearest_peer(const Graded& open) const {
    const Graded* nearest = nullptr;
    double best = least_likeness;
    for (const Graded& peer : correct_) {
      const double score = likeness(open.fingerprint, peer.fingerprint);
      if (score > best || (score == best && nearest != nullptr && peer.input < nearest->input)) {
        best = score;
        nearest = &peer;
      }
    }
    return nearest;
  }

  /// Holds each undecided submission against the correct one that is most like it. Only a proof
  /// changes its outcome.
  void ask_peers() {
    std::vector<Input> again;
    std::vector<Graded*> asked;
    for (Graded& open : undecided_) {
      if (const Graded* peer = nearest_peer(open)) {
        again.push_back(inputs_[open.input]);
        again.back().peer = inputs_[peer->input].path;
        asked.push_back(&open);
      } else {
        on_outcome_(open.input, std::move(open.outcome));
      }
    }
    Options briefly = options_;
    briefly.timeout *= for_second_round;
    run_workers(again, briefly, [&](std::size_t position, Outcome outcome) {
      Graded& open = *asked[position];
      const Record record = decode_record(outcome.record);
      if (outcome.verdict == Verdict::Safe || record.is_undecided)
        classroom_.precedents.try_emplace(record.fingerprint.text, Precedent{outcome.verdict});
      if (outcome.verdict == Verdict::Safe) {
        outcome.record = encode(Record{open.fingerprint});
        open.outcome = std::move(outcome);
      }
      on_outcome_(open.input, std::move(open.outcome));
    });
  }

  std::vector<Input> inputs_;
  const Options& options_;
  const std::function<void(std::size_t, Outcome)>& on_outcome_;
  Classroom classroom_;
  std::vector<Graded> correct_;
  std::vector<Graded> undecided_;
};

}  // namespace

void grade_class(std::vector<Input> inputs, const Options& options,
                 const std::function<void(std::size_t, Outcome)>& on_outcome) {
  Grader(std::move(inputs), options, on_outcome).run();
}

}  // namespace mlverify::cli
