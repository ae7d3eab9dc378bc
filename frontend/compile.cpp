#include "frontend/compile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "frontend/limits.hpp"
#include "frontend/plan/selection.hpp"
#include "frontend/syntax/parse.hpp"

namespace mlverify::frontend {
namespace {

Location read(const SourceFile& file) {
  if (file.bytes.size() > limits::file_bytes) {
    refuse(DiagnosticKind::Limit, {},
           fmt::format("{} is too large: the limit is {} bytes", file.name, limits::file_bytes));
  }
  const auto source = decode_source(file.name, file.bytes);
  return {source, 0, static_cast<std::uint32_t>(source->text.size())};
}

bool has_assertion(const types::World& world) {
  return std::ranges::any_of(world.assertions,
                             [](const auto& entry) { return !entry.first->parts.empty(); });
}

Compilation run_passes(const CompileRequest& request) {
  std::vector<Location> texts{read(request.program)};
  for (const SourceFile& specification : request.specifications)
    texts.push_back(read(specification));

  types::World world;
  types::Checker checker(world);
  std::deque<syntax::Structure> structures;
  for (const Location& text : texts) {
    structures.push_back(syntax::parse_structure(text));
    if (structures.back().empty()) {
      refuse(DiagnosticKind::Input, {},
             text.source->name + " is empty: it has no definition to check");
    }
    checker.add_structure(structures.back());
  }

  const plan::Dependencies dependencies(checker.phrases());
  plan::Task task{world, checker.phrases(), dependencies, {}, true};
  for (const std::string& name : request.entries) {
    task.roots.push_back(
        plan::named_root(*syntax::parse_expression(read({"--entry", name})), checker, world));
  }
  for (const std::string& property : request.checks) {
    task.roots.push_back(
        plan::property_root(syntax::parse_expression(read({"--check", property})), checker, world));
  }
  if (task.roots.empty()) {
    task.states_property = has_assertion(world) || plan::find_main(checker) != nullptr;
    task.roots = plan::default_roots(checker, world, dependencies);
  }
  if (task.states_property && !world.missing_code.empty())
    throw Refusal(world.missing_code.front());

  Compilation compilation = plan::lower_task(task);

  compilation.program->directives = world.directives;
  for (const Location& text : texts) compilation.program->sources.push_back(text.source);
  return compilation;
}

}  // namespace

Compilation compile(const CompileRequest& request) {
  try {
    return run_passes(request);
  } catch (const Refusal& refusal) {
    return {std::nullopt, {refusal.diagnostic()}};
  }
}

}  // namespace mlverify::frontend
