#include "frontend/compile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "frontend/plan/files.hpp"
#include "frontend/plan/grading.hpp"
#include "frontend/plan/redefinitions.hpp"
#include "frontend/plan/selection.hpp"
#include "frontend/plan/specifications.hpp"
#include "frontend/project/project.hpp"
#include "frontend/qcheck/harness.hpp"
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
void add_own_roots(const plan::Phrases& program, const types::Binder* main, bool has_specified_main,
                   types::Checker& checker, plan::Task& task) {
  if (main == nullptr) {
    if (!has_specified_main)
      extend(task.roots, plan::asserting_roots(program, checker, task.world, task.dependencies));
  } else if (std::ranges::count(task.phrases, main->definition) > 0 &&
             plan::is_function_type(main->type, task.world) &&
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

/// The phrases of all files, by their part in the task.
struct Parts {
  plan::Phrases checked;
  plan::Phrases own;
  plan::Phrases specified;
  plan::Sources subjects;  ///< The files of the program and of the modules.
};

/// `own_end` is the number of phrases up to the end of the program, after those of the modules.
Parts sort_phrases(const plan::Phrases& all, std::size_t own_end, const project::Project& project,
                   const qcheck::Harness& harness) {
  Parts parts;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (i < own_end) parts.subjects.insert(all[i]->location.source.get());
    if (harness.phrases.contains(all[i])) continue;
    parts.checked.push_back(all[i]);
    if (i >= project.phrases().size())
      (i < own_end ? parts.own : parts.specified).push_back(all[i]);
  }
  return parts;
}

bool reaches_assertion(const plan::Phrases& phrases, const plan::Dependencies& dependencies) {
  return std::ranges::any_of(phrases, [&](const types::Definition* phrase) {
    return std::ranges::any_of(phrase->clauses, [&](const types::Clause& clause) {
      return dependencies.facts(clause).reaches_assertion;
    });
  });
}

[[noreturn]] void refuse_missing_code(Diagnostic missing, const CompileRequest& request) {
  if (request.reader && missing.kind == DiagnosticKind::Unbound)
    missing.hint =
        "Its file is not beside this one. If it is in another folder, name that with -I.";
  throw Refusal(missing);
}

Compilation run_passes(const CompileRequest& request) {
  std::vector<Location> texts{plan::read_source(request.program)};
  for (const SourceFile& specification : request.specifications)
    texts.push_back(plan::read_source(specification));

  types::World world;
  project::Project project(request, world);
  types::Checker checker(world);
  project.add_file(texts[0], checker);
  const types::Binder* main = plan::find_main(checker);
  const std::size_t own_phrases = checker.phrases().size();
  for (std::size_t i = 1; i < texts.size(); ++i) project.add_file(texts[i], checker);
  const std::vector<plan::Root> requested = requested_roots(request, checker, world);
  checker.prepend_phrases(project.phrases());
  // A module's assertions are reported only where the program can get to them.
  std::erase_if(world.assertions, [&](const auto& entry) {
    return project.module_files().contains(entry.first->location.source.get());
  });

  const plan::Dependencies dependencies(checker.phrases());
  const types::Expr* unapplied = unapplied_assertion(checker, world);
  const qcheck::Tests tests = qcheck::find_tests(checker.phrases(), world);
  const qcheck::Harness harness =
      qcheck::set_harness_aside(checker.phrases(), tests, dependencies, world);
  const Parts parts =
      sort_phrases(checker.phrases(), project.phrases().size() + own_phrases, project, harness);
  const plan::Specified specified =
      plan::read_specifications(parts.subjects, parts.specified, requested, checker, world);
  plan::Task task{world,     parts.checked, dependencies,
                  requested, true,          plan::lemma_roots(checker, world)};
  task.demands = request.demands;
  task.modules = project.module_files();
  extend(task.roots, specified.roots);
  extend(task.roots, tests.roots);
  const std::size_t named_entries = task.roots.size();
  if (requested.empty()) {
    task.states_property = texts.size() > 1 || has_assertion(world) || main != nullptr ||
                           !task.lemmas.empty() || !tests.empty() ||
                           reaches_assertion(parts.own, dependencies);
    add_own_roots(parts.own, main, specified.has_main, checker, task);
  }
  if (task.states_property && !world.missing_code.empty())
    refuse_missing_code(world.missing_code.front(), request);

  Compilation compilation = plan::lower_task(task);
  if (named_entries > 0) {
    compilation.named_entries =
        named_entries + std::ranges::count_if(compilation.program->entries, &core::Entry::is_lemma);
  }
  compilation.specifies_nothing =
      texts.size() > 1 && requested.empty() && !specified.states_property && tests.empty();
  extend(compilation.diagnostics,
         plan::redefinition_notes(*texts[0].source, requested, checker, world));
  extend(compilation.diagnostics, specified.notes);
  extend(compilation.diagnostics, project.notes());
  extend(compilation.diagnostics, harness.notes);
  extend(compilation.program->doubts, tests.doubts);
  extend(compilation.program->doubts, harness.doubts);
  qcheck::name_sites(tests, *compilation.program);
  // Where the assertions choose the entries, one that is passed over would pass for checked.
  const bool is_chosen_by_assertions = requested.empty() && main == nullptr && !specified.has_main;
  if (is_chosen_by_assertions && unapplied != nullptr) {
    compilation.program->doubts.push_back(fmt::format(
        "The assertion of line {} was not checked: it is in a functor that is never applied.",
        unapplied->location.start().line));
  }
  const auto is_run = [](const types::Definition* phrase) { return has_effect(*phrase); };
  if ((request.demands.total || request.demands.overflow) && !task.states_property &&
      std::ranges::none_of(checker.phrases(), is_run)) {
    compilation.program->doubts.emplace_back(
        "The program runs none of its functions. Name those to check with --entry.");
  }
  compilation.program->directives = world.directives;
  for (const Location& text : texts) compilation.program->sources.push_back(text.source);
  if (world.qcheck_model() != nullptr)
    compilation.program->modules.push_back({qcheck::model_text()});
  project.add_to(*compilation.program);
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
