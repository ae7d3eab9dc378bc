// The front end's interface: files in, a core program or an error out.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "frontend/core/program.hpp"
#include "frontend/source/diagnostic.hpp"

namespace mlverify::frontend {

/// A file's name, as reports should show it, and its bytes as they were saved.
struct SourceFile {
  std::string name;
  std::string bytes;
};

/// The bytes of a file, or nothing if there is none. Throws `Refusal` if it cannot be had.
using FileReader = std::function<std::optional<std::string>(const std::string& path)>;

struct CompileRequest {
  SourceFile program;
  std::vector<SourceFile> specifications = {};  ///< `--spec`: appended to the program.
  std::vector<std::string> entries = {};        ///< `--entry`: names, such as `Queue.test`.
  std::vector<std::string> checks = {};         ///< `--check`: Boolean properties.
  core::Demands demands = {};
  /// The program is a submission, to be held against the reference and the specifications.
  bool is_graded = false;
  std::optional<SourceFile> reference = {};
  /// Another submission, which is known to agree with the reference and stands in for it.
  std::optional<SourceFile> peer = {};
  /// For modules and `#use`; may be empty. It is never called for a graded program.
  FileReader reader = {};
  std::vector<std::string> folders = {};  ///< `-I`: where else to look for those.
};

struct Compilation {
  std::optional<core::Program> program;
  /// With a program, notes on what was skipped or may surprise. Without one, the error.
  std::vector<Diagnostic> diagnostics;
  /// The entries that the request asked for are those before this index, but for the lemmas.
  std::size_t named_entries = 0;
  /// There are specifications, and neither they nor the rest of the request state a property.
  bool specifies_nothing = false;
  /// The error is that a submission lacks something, or has it at the wrong type.
  bool is_misfit = false;
};

/// Decodes, parses, types and lowers a program. Bad input gives a diagnostic, never an exception.
/// This and all passes over the result recurse, and need a stack of `limits::stack_bytes`.
Compilation compile(const CompileRequest& request);

/// What is wrong with the reference or the specifications, whatever the submission.
std::optional<Diagnostic> fault_of_teacher(const CompileRequest& request);

}  // namespace mlverify::frontend
