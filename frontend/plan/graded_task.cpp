// The entries of a graded program. Of the submission and the reference, only what those need is
// kept.

#include <fmt/format.h>

#include <algorithm>

#include "frontend/core/terms.hpp"
#include "frontend/lower/naming.hpp"
#include "frontend/plan/assembly.hpp"
#include "frontend/plan/selection.hpp"

namespace mlverify::frontend::plan {
namespace {

using types::Binder;
using types::Clause;
using types::Declaration;
using types::Definition;

bool writes_cells(const core::Program& program, const core::Function& function) {
  const auto accesses = core::only<core::Access>(core::reachable_from(*function.body, program));
  return std::ranges::count(accesses, core::Access::Kind::Write, &core::Access::kind) > 0;
}

/// The order of values follows that of the constructors, and one type cannot have two.
void refuse_order_of(const Declaration& reordered, const core::Program& program) {
  const types::Constructor& first = *reordered.constructors[0];
  for (const core::Function& function : program.functions) {
    if (function.origin != core::Origin::Generated || function.name != "compare") continue;
    const auto& constructors = program.types[function.variables[0].type].constructors;
    if (constructors.empty() || constructors[0].name != first.name ||
        constructors[0].labels != first.labels)
      continue;
    refuse_outside({},
                   "comparisons by order on a type that the two files declare in different orders",
                   "The type is " + reordered.name + ".");
  }
}

class GradedTask {
 public:
  explicit GradedTask(Assembly& files) : files_(files) {}

  Compilation lower(const core::Demands& demands) {
    std::vector<const Definition*> phrases;
    Task task{world_, phrases, dependencies_, {}, true};
    add_properties(task);
    for (const EntryName& name : exercise_.compared) add_comparisons(name, task);
    const Definitions relevant = find_relevant(task);
    std::ranges::copy_if(checker_.phrases(), std::back_inserter(phrases),
                         [&](const Definition* phrase) { return relevant.contains(phrase); });
    const std::vector<Location> left_out =
        disturbing_phrases(checker_.phrases(), relevant, dependencies_);
    std::erase_if(world_.missing_code, [&](const Diagnostic& missing) {
      return std::ranges::any_of(
          left_out, [&](const Location& phrase) { return phrase.covers(missing.location); });
    });
    if (!world_.missing_code.empty()) throw Refusal(world_.missing_code.front());

    for (const types::SharedDeclaration& shared : checker_.shared())
      files_.grading.shared_types.push_back(shared.alias);
    for (const Binder* name : files_.hidden) {
      if (relevant.contains(name->definition)) keep_visible(*name);
    }
    task.demands = demands;
    task.grading = files_.grading;
    Compilation compilation = lower_task(task);
    compilation.named_entries = compilation.program->entries.size();
    complete(*compilation.program, left_out);
    return compilation;
  }

 private:
  [[nodiscard]] bool is_in_specification(const Location& place) const {
    return std::ranges::any_of(exercise_.specifications, [&](const ParsedFile& file) {
      return file.text.source == place.source;
    });
  }

  /// In a replay, the value is saved after its definition, and named again at the end.
  void keep_visible(const Binder& name) {
    const auto after = [](const Location& place) {
      return Location{place.source, place.end, place.end};
    };
    const std::string module = fmt::format("Kept_{}", name.location.begin);
    files_.grading.shared_types.push_back(
        {after(name.definition->location), fmt::format(" module {0} = struct let {1} = {1} end ",
                                                       module, lower::name_as_expression(name))});
    files_.grading.shared_types.push_back({after(files_.submission.text), "\nopen " + module});
  }

  /// A standard name among these that the submission defines too, and may have been meant to.
  [[nodiscard]] std::string doubled_name(const Binders& used) const {
    std::set<std::string> doubled;
    for (const Binder* name : used) {
      const std::string module = name->prefix.substr(0, name->prefix.find('.'));
      const bool is_own_too = module.empty() ? files_.own.values.contains(name->name)
                                             : files_.own.modules.contains(module);
      if (!name->library.empty() && is_own_too) doubled.insert(lower::name_as_expression(*name));
    }
    return doubled.empty() ? "" : *doubled.begin();
  }

  /// Whether the code uses the submission. If it seems to be meant to, that is a doubt.
  bool uses_submission(const Clause& clause) {
    const Binders used = names_behind(*clause.value);
    if (std::ranges::any_of(used,
                            [&](const Binder* name) { return files_.is_in_submission(name); }))
      return true;
    if (const std::string name = doubled_name(used); !name.empty()) {
      doubts_.push_back(fmt::format(
          "Line {0} of {1} checks nothing of the submission: there {2} is the standard one, unless "
          "--entry names it.",
          clause.pattern->location.start().line, to_utf8(clause.pattern->location.source->name),
          name));
    }
    return false;
  }

  [[nodiscard]] bool may_be_property(const Binder& name, const Clause& clause) {
    if (clause.is_lemma || !may_be_function(name, world_)) return false;
    if (!files_.chosen.empty()) return files_.chosen.contains(&name);
    return name.name == "main" ||
           (!dependencies_.is_used(name) &&
            (gives_unit(name.type, world_) || gives_bool(name.type, world_) ||
             dependencies_.facts(clause).reaches_assertion));
  }

  void add_properties(Task& task) {
    bool has_phrases = false;
    bool checks_submission = false;
    for (const Definition* definition : checker_.phrases()) {
      if (!is_in_specification(definition->location)) continue;
      for (const Clause& clause : definition->clauses) {
        has_phrases |= !types::is_harmless(*clause.value);
        const bool is_test =
            !types::is_harmless(*clause.value) &&
            (clause.binders.empty() || dependencies_.facts(clause).reaches_assertion);
        if (is_test || clause.is_lemma) checks_submission |= uses_submission(clause);
        for (const Binder* name : clause.binders) {
          if (!may_be_property(*name, clause) || !uses_submission(clause)) continue;
          task.roots.push_back(root_for(*name, checker_, world_));
          task.roots.back().entry.is_property = gives_bool(name->type, world_);
          checks_submission = true;
        }
      }
    }
    // By themselves and first, so that their failure is not laid to an input.
    if (has_phrases) task.roots.insert(task.roots.begin(), Root());
    for (const Root& lemma : lemma_roots(checker_, world_)) {
      if (is_in_specification(lemma.function->location)) task.lemmas.push_back(lemma);
    }
    if (!exercise_.specifications.empty() && !checks_submission && doubts_.empty())
      doubts_.emplace_back("No file of --spec states a property that uses the submission.");
  }

  void add_comparisons(const EntryName& name, Task& task) {
    const types::ValueEntry given = *own_value(files_.own, name.path);
    const types::ValueEntry wanted = *own_value(*files_.reference, name.path);
    const auto add = [&](types::Type* element, bool is_repeated) {
      types::Type* type = instance_at(wanted.type, element, world_);
      const auto use = [&](const types::ValueEntry& value) {
        return world_.use(value.binder, type, value.binder->location);
      };
      if (!world_.store.subsumes(given.type, type, 1)) return;
      Root& root = task.roots.emplace_back(checked_root({name.text}, use(given), world_));
      root.entry.comparison = core::Comparison{.is_repeated = is_repeated};
      root.reference = use(wanted);
      if (files_.peer != nullptr) root.peer = use(own_value(*files_.peer, name.path).value());
    };
    const auto compares_addresses = [](const Binder* used) {
      return used->primitive == types::Primitive::Identical ||
             used->primitive == types::Primitive::NotIdentical;
    };
    add(world_.predefined.int_type, false);
    // Integers stand for any type, but for that they have no address.
    if (std::ranges::any_of(types::parts_of(wanted.type), &types::Type::is_free) &&
        std::ranges::any_of(names_behind(*given.binder->definition), compares_addresses))
      add(world_.predefined.string_type, false);
    if (world_.has_cells && dependencies_.per_run().contains(given.binder->definition))
      add(world_.predefined.int_type, true);
  }

  Definitions find_relevant(const Task& task) {
    Binders needed;
    Binders graded;
    const auto add_graded = [&](const types::Expr& use) {
      if (use.binder != nullptr && use.binder->location.in_user_code() &&
          !is_in_specification(use.binder->location) && is_function_type(use.binder->type, world_))
        graded.insert(use.binder);
    };
    for (const Root& root : task.roots) {
      for (const types::Expr* function : root.functions()) {
        needed.merge(names_behind(*function));
        add_graded(*function);
      }
    }
    Definitions specified;
    for (const Definition* phrase : checker_.phrases()) {
      if (!is_in_specification(phrase->location)) continue;
      specified.insert(phrase);
      needed.merge(names_behind(*phrase));
      types::for_each_descendant(*phrase, add_graded);
    }
    specified.merge(relevant_phrases(checker_.phrases(), std::move(needed), graded, dependencies_));
    return specified;
  }

  /// The phrases that come before a function may write what they like.
  bool may_keep_state(const core::Program& program, const core::Entry& entry) {
    const auto name = std::ranges::find(exercise_.compared, entry.name, &EntryName::text);
    const Binder& binder = *own_value(files_.own, name->path)->binder;
    if (!clause_of(binder).is_function())
      return writes_cells(program, program.functions[entry.comparison->actual]);
    return std::ranges::any_of(program.functions, [&](const core::Function& function) {
      return function.origin == core::Origin::User && function.location == binder.location &&
             writes_cells(program, function);
    });
  }

  void complete(core::Program& program, const std::vector<Location>& left_out) {
    for (const types::SharedDeclaration& shared : checker_.shared()) {
      if (shared.reordered != nullptr) refuse_order_of(*shared.reordered, program);
    }
    for (const core::Entry& entry : program.entries) {
      if (entry.comparison && entry.comparison->is_repeated && may_keep_state(program, entry)) {
        doubts_.push_back(entry.name +
                          " may keep state between calls, and only its first two were checked.");
      }
    }
    program.doubts.insert(program.doubts.end(), doubts_.begin(), doubts_.end());
    program.directives = world_.directives;
    program.directives.insert(program.directives.end(), left_out.begin(), left_out.end());
    program.sources = {files_.submission.text.source};
    for (const ParsedFile& file : exercise_.specifications)
      program.sources.push_back(file.text.source);
  }

  Assembly& files_;
  const Exercise& exercise_ = files_.exercise;
  types::World& world_ = files_.world;
  types::Checker& checker_ = files_.checker;
  const Dependencies dependencies_{checker_.phrases()};
  std::vector<std::string> doubts_;
};

}  // namespace

Compilation lower_assembly(Assembly& assembly, const core::Demands& demands) {
  return GradedTask(assembly).lower(demands);
}

}  // namespace mlverify::frontend::plan
