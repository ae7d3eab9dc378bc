// Prints the types of a program's functions, and then the outcome of each `caseN ()`.

#include <fstream>
#include <iostream>
#include <iterator>

#include "frontend/compile.hpp"
#include "frontend/run/interpreter.hpp"
#include "frontend/syntax/parse.hpp"
#include "frontend/types/checker.hpp"
#include "tests/frontend/well_formed.hpp"

namespace {

using namespace mlverify::frontend;

/// Prints the types, and gives the names of the cases.
std::vector<std::string> print_types(const SourceFile& file) {
  const auto source = decode_source(file.name, file.bytes);
  const syntax::Structure structure =
      syntax::parse_structure({source, 0, static_cast<std::uint32_t>(source->text.size())});
  types::World world;
  types::Checker checker(world);
  checker.add_structure(structure);
  std::vector<std::string> cases;
  for (const types::Definition* definition : checker.phrases()) {
    if (definition->clauses[0].binders.empty()) continue;
    const types::Binder& binder = *definition->clauses[0].binders[0];
    if (binder.name.starts_with("case")) {
      cases.push_back(binder.name);
    } else if (!binder.name.starts_with("helper")) {
      continue;
    }
    std::cout << binder.name << " : " << types::TypePrinter().print(binder.type) << '\n';
  }
  return cases;
}

std::string outcome_of(const core::Program& program, const core::Entry& entry) {
  Run run = Interpreter(program).run(entry.function, {{core::Value()}}, {.recorded_calls = 100});
  std::erase_if(run.calls, [](const RecordedCall& call) { return call.depth > 1; });
  if (run.outcome == Outcome::Raised) {
    return "Exception: " + core::format_value(program, core::exception_type, run.result);
  }
  if (run.outcome != Outcome::Returned) return "inconclusive";
  const RecordedCall& call = run.calls.at(run.calls.size() - 1);
  return core::format_value(program, program.functions[call.function].result, call.result);
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  std::ifstream stream(argv[1]);
  CompileRequest request{{argv[1], {std::istreambuf_iterator<char>(stream), {}}}};
  request.entries = print_types(request.program);
  if (request.entries.empty()) return 0;
  const Compilation compilation = compile(request);
  if (!compilation.program) throw Refusal(compilation.diagnostics.front());
  core::require_well_formed(*compilation.program);
  for (const core::Entry& entry : compilation.program->entries) {
    std::cout << outcome_of(*compilation.program, entry) << '\n';
  }
  return 0;
} catch (const Refusal& refusal) {
  std::cout << format_diagnostic(refusal.diagnostic());
  return 1;
}
