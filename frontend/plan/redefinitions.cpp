#include "frontend/plan/redefinitions.hpp"

#include <fmt/format.h>

#include <cctype>

namespace mlverify::frontend::plan {
namespace {

/// The name as it is written at this use, which aliases and `open` make unlike its definition's.
syntax::Path written_path(const types::Expr& use) {
  syntax::Path path{{}, use.binder->name, use.location};
  std::string text(use.location.text());
  std::erase_if(text, [](unsigned char c) { return std::isspace(c) != 0 || c == '(' || c == ')'; });
  while (text.ends_with(path.name) && std::isupper(static_cast<unsigned char>(text[0])) != 0 &&
         text.find('.') != std::string::npos) {
    path.modules.push_back(text.substr(0, text.find('.')));
    text.erase(0, path.modules.back().size() + 1);
  }
  return path;
}

bool is_standard(const syntax::Path& path, types::World& world) {
  try {
    return types::Scope(world, false).try_value(path).has_value();
  } catch (const Refusal&) {
    return false;
  }
}

}  // namespace

std::vector<Diagnostic> redefinition_notes(const Source& program,
                                           const std::vector<Root>& requested,
                                           const types::Checker& checker, types::World& world) {
  std::vector<Diagnostic> notes;
  std::set<std::pair<const types::Binder*, std::string>> seen;
  const auto visit = [&](const types::Expr& use) {
    if (use.binder == nullptr || use.binder->location.source.get() != &program) return;
    const syntax::Path path = written_path(use);
    std::string name;
    for (const std::string& module : path.modules) name += module + '.';
    name += path.name;
    // What `List.(rev l)` and `open List` bring into scope is written without its module.
    syntax::Path defined{{}, path.name, use.location};
    if (const std::string& prefix = use.binder->prefix; !prefix.empty())
      defined.modules.push_back(prefix.substr(0, prefix.size() - 1));
    if (!seen.emplace(use.binder, name).second ||
        (!is_standard(path, world) && (defined.modules.empty() || !is_standard(defined, world))))
      return;
    notes.push_back({DiagnosticKind::Skipped, use.location,
                     fmt::format("{} is the program's own (line {}), not the standard one", name,
                                 use.binder->location.start().line)});
  };
  for (const types::Definition* definition : checker.phrases()) {
    if (definition->location.source.get() == &program) continue;
    types::for_each_descendant(*definition, visit);
  }
  for (const Root& root : requested) {
    if (root.function->binder == nullptr) types::for_each_descendant(*root.function, visit);
  }
  return notes;
}

}  // namespace mlverify::frontend::plan
