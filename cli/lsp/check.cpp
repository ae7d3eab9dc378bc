#include "cli/lsp/check.hpp"

#include <unistd.h>

#include <nlohmann/json.hpp>

#include "cli/lsp/annotator.hpp"
#include "cli/verify/load.hpp"
#include "cli/verify/program.hpp"
#include "solver/outside/process/limits.hpp"

namespace mlverify::cli::lsp {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Range, begin, end)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Mark, range, severity, status, message, is_open)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Subject, name, uses, invariants)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Addition, title, text, occasions)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Marks, marks, subjects, glossary, additions)

namespace {

using Json = nlohmann::json;

void verify(const std::string& path, const Text& text, Task task,
            const std::function<void(const Marks&)>& show) {
  Report report{.file = path, .reasons = {task.out_of_time()}};
  const frontend::CompileRequest request = request_for({path, text.bytes()}, task.options);
  const frontend::Compilation compilation = compile(request, report);
  Annotator annotator(text, request, compilation);
  if (const auto refusal = annotator.refusal()) return show({{*refusal}});
  task.publish = [&](const Report& so_far) { show(annotator.annotate(so_far)); };
  verify_program(request, compilation, task, report);
  task.publish(report);
}

/// A message is either marks in JSON, or a zero byte and a stamped path.
void work(const std::string& path, const Text& text, const Task& given,
          const solver::Channel& channel) {
  Options options = given.options;
  options.on_import = [&](const std::string& /*input*/, const std::string& file) {
    channel.send('\0' + stamped(file));
  };
  const Task task{options, given.start};
  dup2(STDERR_FILENO, STDOUT_FILENO);  // whatever a library prints must not reach the editor
  const auto show = [&](const Marks& marks) {
    channel.send(Json(marks).dump(-1, ' ', false, Json::error_handler_t::replace));
  };
  solver::cap_memory(task.options.memory);
  try {
    solver::run_on_large_stack([&] { verify(path, text, task, show); });
  } catch (const UsageError& error) {
    show({{unchecked(text, Severity::Warning, error.what())}});
  }
}

}  // namespace

Check::Check(const std::string& path, const Text& text, const Options& options)
    : text_(text),
      task_{options, Clock::now()},
      child_([&](solver::Channel& channel) { work(path, text, task_, channel); },
             solver::Awaited::Descendants) {}

bool Check::take(std::string_view message) {
  if (message.starts_with('\0')) {
    add_stamped(message.substr(1), imports_);
    return false;
  }
  latest_ = Json::parse(message).get<Marks>();
  return true;
}

Clock::time_point Check::cutoff() const {
  constexpr std::chrono::seconds time_to_report{1};
  return task_.deadline() + time_to_report;
}

Marks Check::so_far() const {
  Marks marks = latest_.value_or(Marks());
  for (Mark& mark : marks.marks) {
    if (mark.is_open) mark = {mark.range, Severity::Hint, "checking", "checking..."};
  }
  return marks;
}

Marks Check::result() const {
  const std::optional<solver::Ending> ending = child_.ending();
  if (!ending || ending == solver::Ending::Returned)
    return latest_.value_or(Marks{{unchecked(text_, Severity::Warning, task_.out_of_time())}});
  const std::string reason = ending == solver::Ending::OutOfMemory
                                 ? task_.out_of_memory()
                                 : "The process that was checking this text ended early.";
  Marks marks = latest_.value_or(Marks());
  for (Mark& mark : marks.marks) {
    if (mark.is_open) mark.message = "unknown\n" + reason;
  }
  marks.marks.push_back(unchecked(text_, Severity::Warning, reason));
  return marks;
}

}  // namespace mlverify::cli::lsp
