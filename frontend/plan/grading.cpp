// Who is to blame where the files do not type-check together. A test that does not compile is left
// out, and the rest of the submission is still graded.

#include "frontend/plan/grading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/plan/assembly.hpp"

namespace mlverify::frontend::plan {
namespace {

/// Whether a phrase defines no name, so that nothing can depend on it.
bool is_nameless(const syntax::Item& item) {
  const auto* definition = std::get_if<syntax::ValueDefinition>(&item.node);
  if (definition == nullptr) return std::holds_alternative<syntax::Evaluate>(item.node);
  return std::ranges::all_of(definition->bindings, [](const syntax::Binding& binding) {
    return binding.pattern.kind == syntax::Pattern::Kind::Any ||
           (binding.pattern.kind == syntax::Pattern::Kind::Tuple && binding.pattern.parts.empty());
  });
}

/// Takes out the test that has this error, and gives its place. Throws if it is in no test.
Location drop_test(ParsedFile& submission, const Diagnostic& error) {
  const auto test = std::ranges::find_if(submission.phrases, [&](const syntax::Item& item) {
    return item.location.covers(error.location) && is_nameless(item);
  });
  if (test == submission.phrases.end() || submission.phrases.size() == 1) throw Refusal(error);
  Location place = test->location;
  submission.phrases.erase(test);
  return place;
}

/// A spec does not type-check. The submission is to blame if it lacks a name, or if the error goes
/// away once one of its values may have any type.
[[noreturn]] void blame(const Diagnostic& error, const Exercise& exercise,
                        const ParsedFile& submission) {
  const Exercise nothing;
  const Assembly alone(nothing, submission, std::nullopt);
  constexpr std::string_view unbound = "Unbound ";
  if (error.message.starts_with(unbound)) {
    throw lack_of("the " + error.message.substr(unbound.size()),
                  error.message.substr(error.message.rfind(' ') + 1), alone.own, submission);
  }
  const auto moves_error = [&](const std::set<std::string>& loose) {
    try {
      const Assembly assembly(exercise, submission, std::nullopt, loose);
      return true;
    } catch (const ErrorInSpecification& other) {
      return other.diagnostic.location.source != error.location.source ||
             other.diagnostic.location.begin > error.location.end;
    }
  };
  for (const auto& [name, value] : alone.own.values) {
    const bool is_named = error.location.source->text.find(name) != std::string::npos;
    if (!is_named || !value.binder->location.in_user_code() || !moves_error({name})) continue;
    throw Misfit({DiagnosticKind::Type, value.binder->location,
                  fmt::format("{} has type {}, which does not fit its use on line {} of {}.", name,
                              types::TypePrinter().print(value.type), error.location.start().line,
                              error.location.source->name)});
  }
  throw Refusal(error);
}

Compilation assemble(const CompileRequest& request, const Exercise& exercise) {
  ParsedFile submission = parsed(request.program);
  std::optional<ParsedFile> peer;
  if (request.peer) peer = parsed(*request.peer);
  std::vector<Location> broken_tests;
  for (;;) {
    try {
      Assembly assembly(exercise, submission, peer);
      Compilation compilation = lower_assembly(assembly, request.demands);
      for (const Location& test : broken_tests) {
        compilation.program->directives.push_back(test);
        compilation.diagnostics.push_back(
            {DiagnosticKind::Skipped, test, "skipped this phrase: it does not compile"});
      }
      return compilation;
    } catch (const ErrorInSubmission& error) {
      broken_tests.push_back(drop_test(submission, error.diagnostic));
    } catch (const ErrorInSpecification& error) {
      blame(error.diagnostic, exercise, submission);
    }
  }
}

}  // namespace

Compilation compile_submission(const CompileRequest& request) {
  try {
    return assemble(request, read_exercise(request));
  } catch (const Misfit& misfit) {
    return {.diagnostics = {misfit.diagnostic()}, .is_misfit = true};
  }
}

/// The reference must at least be a submission that fits.
void check_teachers_files(const CompileRequest& request) {
  Exercise exercise = read_exercise(request);
  if (!request.reference) return;
  exercise.specifications.clear();
  exercise.others.clear();
  CompileRequest itself = request;
  itself.program = *request.reference;
  try {
    const core::Program program = assemble(itself, exercise).program.value();
    for (const core::Entry& entry : program.entries) {
      if (!program.functions[entry.function].may_choose) continue;
      refuse(
          DiagnosticKind::Input, program.functions[entry.function].location,
          "This function reads input or draws random numbers, so it has no one result to compare");
    }
  } catch (const Misfit& misfit) {
    refuse(DiagnosticKind::Input, misfit.diagnostic().location,
           "No submission can have the type of this function, as a part of it is abstract",
           "State properties of the module's functions, and give them to --spec.");
  }
}

}  // namespace mlverify::frontend::plan
