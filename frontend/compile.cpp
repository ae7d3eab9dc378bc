#include "frontend/compile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "frontend/plan/files.hpp"
#include "frontend/plan/grading.hpp"
#include "frontend/plan/redefinitions.hpp"
#include "frontend/plan/selection.hpp"
#include "frontend/plan/specifications.hpp"
#include "frontend/plan/uses.hpp"
#include "frontend/syntax/parse.hpp"

namespace mlverify::frontend {
namespace {

bool has_assertion(const types::World& world) {
  return std::ranges::any_of(world.assertions,
                             [](const auto& entry) { return !entry.first->parts.empty(); });
}

template <typename Item>
void extend(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

std::vector<plan::Root> requested_roots(const CompileRequest& request, types::Checker& checker,
                                        types::World& world) {
  std::vector<plan::Root> roots;
  roots.reserve(request.entries.size() + request.checks.size());
  for (const std::string& name : request.entries) {
    roots.push_back(plan::named_root(
        *syntax::parse_expression(plan::read_source({"--entry", name})), checker, world));
  }
  for (const std::string& property : request.checks) {
    roots.push_back(plan::property_root(
        syntax::parse_expression(plan::read_source({"--check", property})), checker, world));
  }
  return roots;
}

/// The program's own entries. The `main` of a spec stands in for them, but for a `main` that it
/// has no use for.
void add_own_roots(const Source& program, const types::Binder* main, bool has_specified_main,
                   types::Checker& checker, plan::Task& task) {
  if (main == nullptr) {
    if (!has_specified_main)
      extend(task.roots, plan::asserting_roots(program, checker, task.world, task.dependencies));
  } else if (plan::is_function_type(main->type, task.world) &&
             !(has_specified_main && task.dependencies.is_used(*main))) {
    task.roots.push_back(plan::root_for(*main, checker, task.world));
  }
}

/// The first assertion that is in no phrase, since its functor is never applied. May be null.
const types::Expr* unapplied_assertion(const types::Checker& checker, const types::World& world) {
  std::set<std::pair<const Source*, std::uint32_t>> in_phrases;
  for (const types::Definition* definition : checker.phrases()) {
    for (const types::Clause& clause : definition->clauses) {
      types::for_each_descendant(*clause.value, [&](const types::Expr& expr) {
        if (expr.is_assertion())
          in_phrases.emplace(expr.location.source.get(), expr.location.begin);
      });
    }
  }
  for (const auto& [assertion, owner] : world.assertions) {
    if (assertion->is_assertion() &&
        !in_phrases.contains({assertion->location.source.get(), assertion->location.begin}))
      return assertion;
  }
  return nullptr;
}

Compilation run_passes(const CompileRequest& request) {
  std::vector<Location> texts{plan::read_source(request.program)};
  for (const SourceFile& specification : request.specifications)
    texts.push_back(plan::read_source(specification));

  types::World world;
  types::Checker checker(world);
  std::deque<syntax::Structure> structures;
  const types::Binder* main = nullptr;
  for (const Location& text : texts) {
    structures.push_back(plan::parse_file(text));
    checker.add_structure(structures.back());
    if (structures.size() == 1) main = plan::find_main(checker);
  }

  const plan::Dependencies dependencies(checker.phrases());
  const Source& program = *texts[0].source;
  const std::vector<plan::Root> requested = requested_roots(request, checker, world);
  const plan::Specified specified = plan::read_specifications(program, requested, checker, world);
  plan::Task task{
      world, checker.phrases(), dependencies, requested, true, plan::lemma_roots(checker, world)};
  task.demands = request.demands;
  extend(task.roots, specified.roots);
  const std::size_t named_entries = task.roots.size();
  if (requested.empty()) {
    task.states_property =
        texts.size() > 1 || has_assertion(world) || main != nullptr || !task.lemmas.empty();
    add_own_roots(program, main, specified.has_main, checker, task);
  }
  if (task.states_property && !world.missing_code.empty())
    throw Refusal(world.missing_code.front());

  Compilation compilation = plan::lower_task(task);
  if (named_entries > 0) {
    compilation.named_entries =
        named_entries + std::ranges::count_if(compilation.program->entries, &core::Entry::is_lemma);
  }
  compilation.specifies_nothing =
      texts.size() > 1 && requested.empty() && !specified.states_property;
  extend(compilation.diagnostics, plan::redefinition_notes(program, requested, checker, world));
  extend(compilation.diagnostics, specified.notes);
  // Where the assertions choose the entries, one that is passed over would pass for checked.
  const bool is_chosen_by_assertions = requested.empty() && main == nullptr && !specified.has_main;
  if (const types::Expr* missed =
          is_chosen_by_assertions ? unapplied_assertion(checker, world) : nullptr) {
    compilation.program->doubts.push_back(fmt::format(
        "The assertion of line {} was not checked: it is in a functor that is never applied.",
        missed->location.start().line));
  }
  const auto is_run = [](const types::Definition* phrase) { return plan::has_effect(*phrase); };
  if ((request.demands.total || request.demands.overflow) && !task.states_property &&
      std::ranges::none_of(checker.phrases(), is_run)) {
    compilation.program->doubts.emplace_back(
        "The program runs none of its functions. Name those to check with --entry.");
  }
  compilation.program->directives = world.directives;
  for (const Location& text : texts) compilation.program->sources.push_back(text.source);
  return compilation;
}

}  // namespace

Compilation compile(const CompileRequest& request) {
  try {
    return request.is_graded ? plan::compile_submission(request) : run_passes(request);
  } catch (const Refusal& refusal) {
    return {std::nullopt, {refusal.diagnostic()}};
  }
}

std::optional<Diagnostic> fault_of_teacher(const CompileRequest& request) {
  try {
    plan::check_teachers_files(request);
    return std::nullopt;
  } catch (const Refusal& refusal) {
    return refusal.diagnostic();
  }
}

}  // namespace mlverify::frontend
