#include "cli/verify/load.hpp"

#include <filesystem>

#include "cli/run/files.hpp"
#include "cli/run/usage.hpp"

namespace mlverify::cli {
namespace {

namespace fs = std::filesystem;

/// A module, or a file of `#use`. Nothing if there is none.
std::optional<std::string> read_import(const std::string& path, const Options& options) {
  std::error_code error;
  if (fs::symlink_status(path, error).type() == fs::file_type::not_found ||
      (fs::path(path).filename() == "dune" && !fs::is_regular_file(path, error)))
    return std::nullopt;
  if (fs::is_other(path, error)) throw UsageError("Cannot read " + path + ": it is not a file.");
  for (const std::string& output : outputs_of(options)) {
    if (is_same_file(output, path))
      throw UsageError(output + " is an input, and will not be overwritten.");
  }
  return read_file(path == "-" ? "./-" : path);
}

frontend::FileReader reader_for(const std::string& input, const Options& options) {
  return [input, &options](const std::string& path) -> std::optional<std::string> {
    if (options.on_import) options.on_import(input, path);
    try {
      return read_import(path, options);
    } catch (const UsageError& error) {
      std::string message = error.what();
      message.pop_back();  // as in OCaml, an error with a place has no full stop
      frontend::refuse(frontend::DiagnosticKind::Input, {}, message);
    }
  };
}

Problem problem_of(const frontend::Diagnostic& error) {
  Problem problem{frontend::to_utf8(error.message), format_diagnostic(error)};
  if (error.location.source) {
    problem.file = frontend::to_utf8(error.location.source->name);
    problem.line = error.location.start().line;
    problem.column = error.location.start().column;
  }
  return problem;
}

}  // namespace

frontend::CompileRequest request_for(frontend::SourceFile program, const Options& options) {
  frontend::CompileRequest request{std::move(program), {}, options.entries, options.checks};
  for (const std::string& path : options.specifications)
    request.specifications.push_back({path, read_file(path)});
  request.demands = {options.total || options.is_graded, options.overflow};
  request.is_graded = options.is_graded;
  if (!options.is_graded) request.reader = reader_for(request.program.name, options);
  request.folders = options.module_folders;
  if (!options.reference.empty())
    request.reference = {options.reference, read_file(options.reference)};
  return request;
}

frontend::Compilation compile(const frontend::CompileRequest& request, Report& report) {
  frontend::Compilation compilation = frontend::compile(request);
  if (!compilation.program) {
    refuse(report, problem_of(compilation.diagnostics.back()));
    return compilation;
  }
  for (const frontend::Diagnostic& note : compilation.diagnostics) {
    report.notes.push_back(format_diagnostic(note));
    report.notes.back().pop_back();
  }
  report.sources = compilation.program->sources;
  report.demands = request.demands;
  report.states_property = compilation.program->states_property;
  report.specifies_nothing = compilation.specifies_nothing;
  return compilation;
}

}  // namespace mlverify::cli
