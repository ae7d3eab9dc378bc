// The submission is checked first, and then each of the teacher's files in a scope of its own. Of
// the submission and the reference, only what the graded functions need is kept.

#include "frontend/plan/grading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/core/terms.hpp"
#include "frontend/lower/naming.hpp"
#include "frontend/plan/exercise.hpp"
#include "frontend/plan/selection.hpp"
#include "frontend/plan/uses.hpp"

namespace mlverify::frontend::plan {
namespace {

using types::Binder;
using types::Clause;
using types::Declaration;
using types::Definition;
using types::Module;

void add_types(const Module& module, std::vector<const Declaration*>& found) {
  for (const auto& [name, type] : module.types) found.push_back(type);
  for (const auto& [name, inner] : module.modules) {
    if (inner->libraries.empty()) add_types(*inner, found);
  }
}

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

/// An error in the submission's own text, or in a spec's.
struct ErrorInSubmission {
  Diagnostic diagnostic;
};
struct ErrorInSpecification {
  Diagnostic diagnostic;
};

/// One attempt to type the files together.
class Assembly {
 public:
  /// The specs may use the `loose` values of the submission at any type.
  Assembly(const Exercise& exercise, const ParsedFile& submission,
           const std::optional<ParsedFile>& peer, const std::set<std::string>& loose = {})
      : exercise_(exercise), submission_(submission), grading_{submission.text.source} {
    try {
      own_ = *checker_.add_structure(submission.phrases);
    } catch (const Refusal& refusal) {
      throw ErrorInSubmission{refusal.diagnostic()};
    }
    own_.libraries.clear();
    own_.has_standard_modules = false;
    find_hidden_values();
    offer_declarations();
    reference_ = add_rival(exercise.reference, grading_.reference);
    peer_ = add_rival(peer, grading_.peer);
    for (const EntryName& name : exercise.compared) {
      types::Type* wanted = own_value(*reference_, name.path)->type;
      require_type(required_value(own_, submission, name.path, wanted), wanted, name.text, world_);
    }
    for (const std::string& name : loose)
      own_.values.at(name).type = world_.store.variable(types::generic_level);
    add_specifications();
  }

  [[nodiscard]] const Module& own() const { return own_; }

  Compilation lower(const core::Demands& demands) {
    const Dependencies dependencies(checker_.phrases());
    std::vector<const Definition*> phrases;
    Task task{world_, phrases, dependencies, {}, true};
    add_properties(dependencies, task);
    for (const EntryName& name : exercise_.compared) add_comparisons(name, dependencies, task);
    const Definitions relevant = find_relevant(dependencies, task);
    std::ranges::copy_if(checker_.phrases(), std::back_inserter(phrases),
                         [&](const Definition* phrase) { return relevant.contains(phrase); });
    const std::vector<Location> left_out =
        disturbing_phrases(checker_.phrases(), relevant, dependencies);
    std::erase_if(world_.missing_code, [&](const Diagnostic& missing) {
      return std::ranges::any_of(
          left_out, [&](const Location& phrase) { return phrase.covers(missing.location); });
    });
    if (!world_.missing_code.empty()) throw Refusal(world_.missing_code.front());

    for (const types::SharedDeclaration& shared : checker_.shared())
      grading_.shared_types.push_back(shared.alias);
    for (const Binder* name : hidden_) {
      if (relevant.contains(name->definition)) keep_visible(*name);
    }
    task.demands = demands;
    task.grading = grading_;
    Compilation compilation = lower_task(task);
    compilation.named_entries = compilation.program->entries.size();
    complete(*compilation.program, left_out);
    return compilation;
  }

 private:
  [[nodiscard]] bool is_in_submission(const Binder* name) const {
    return name->location.source == submission_.text.source;
  }

  [[nodiscard]] bool is_in_specification(const Location& place) const {
    return std::ranges::any_of(exercise_.specifications, [&](const ParsedFile& file) {
      return file.text.source == place.source;
    });
  }

  /// A later `open` may hide a value of the submission.
  void find_hidden_values() {
    for (const auto& [name, value] : own_.values) {
      const Binder& binder = *value.binder;
      const auto visible = checker_.scope().try_value({{}, name, {}});
      if (!visible || visible->binder == &binder || binder.definition == nullptr ||
          !is_in_submission(&binder) || !binder.prefix.empty())
        continue;
      hidden_.push_back(&binder);
    }
  }

  /// In a replay, the value is saved after its definition, and named again at the end.
  void keep_visible(const Binder& name) {
    const auto after = [](const Location& place) {
      return Location{place.source, place.end, place.end};
    };
    const std::string module = fmt::format("Kept_{}", name.location.begin);
    grading_.shared_types.push_back(
        {after(name.definition->location), fmt::format(" module {0} = struct let {1} = {1} end ",
                                                       module, lower::name_as_expression(name))});
    grading_.shared_types.push_back({after(submission_.text), "\nopen " + module});
  }

  /// The types of the graded functions go first, as a later declaration may have hidden them.
  void offer_declarations() {
    std::vector<const Declaration*> offered;
    for (const EntryName& name : exercise_.compared) {
      const auto value = own_value(own_, name.path);
      if (!value) continue;
      for (const types::Type* part : types::deep_parts_of(value->type)) {
        if (std::ranges::count(offered, part->declaration) == 0)
          offered.push_back(part->declaration);
      }
    }
    add_types(own_, offered);
    std::erase_if(offered, [](const Declaration* type) {
      return type == nullptr || type->is_sealed || type->is_opaque;
    });
    checker_.share_declarations(std::move(offered), own_.exceptions);
  }

  const Module* add_rival(const std::optional<ParsedFile>& file,
                          std::shared_ptr<const Source>& source) {
    if (!file) return nullptr;
    source = file->text.source;
    checker_.start_scope();
    return checker_.add_structure(file->phrases);
  }

  void add_specifications() {
    for (const auto* names : {&exercise_.compared, &exercise_.others}) {
      for (const EntryName& name : *names) import(name);
    }
    checker_.start_scope(&own_, &imported_);
    try {
      for (const ParsedFile& file : exercise_.specifications)
        world_.merge(specified_, *checker_.add_structure(file.phrases));
    } catch (const Refusal& refusal) {
      throw ErrorInSpecification{refusal.diagnostic()};
    }
    for (const EntryName& name : exercise_.others) {
      if (const auto property = own_value(specified_, name.path)) {
        chosen_.insert(property->binder);
      } else {
        required_value(own_, submission_, name.path, nullptr);
      }
    }
  }

  void import(const EntryName& name) {
    const auto value = own_value(own_, name.path);
    if (!value) return;
    if (name.path.modules.empty()) {
      imported_.values[name.path.name] = *value;
    } else {
      imported_.modules[name.path.modules[0]] = own_.modules.at(name.path.modules[0]);
    }
    grading_.imports.push_back(name.path.modules.empty() ? name.text : name.path.modules[0]);
  }

  /// A standard name among these that the submission defines too, and may have been meant to.
  [[nodiscard]] std::string doubled_name(const Binders& used) const {
    std::set<std::string> doubled;
    for (const Binder* name : used) {
      const std::string module = name->prefix.substr(0, name->prefix.find('.'));
      const bool is_own_too =
          module.empty() ? own_.values.contains(name->name) : own_.modules.contains(module);
      if (!name->library.empty() && is_own_too) doubled.insert(lower::name_as_expression(*name));
    }
    return doubled.empty() ? "" : *doubled.begin();
  }

  /// Whether the code uses the submission. If it seems to be meant to, that is a doubt.
  bool uses_submission(const Clause& clause) {
    const Binders used = names_behind(*clause.value);
    if (std::ranges::any_of(used, [&](const Binder* name) { return is_in_submission(name); }))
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

  [[nodiscard]] bool may_be_property(const Binder& name, const Clause& clause,
                                     const Dependencies& dependencies) {
    if (clause.is_lemma || !may_be_function(name, world_)) return false;
    if (!chosen_.empty()) return chosen_.contains(&name);
    return name.name == "main" ||
           (!dependencies.is_used(name) &&
            (gives_unit(name.type, world_) || gives_bool(name.type, world_) ||
             dependencies.facts(clause).reaches_assertion));
  }

  void add_properties(const Dependencies& dependencies, Task& task) {
    bool has_phrases = false;
    bool checks_submission = false;
    for (const Definition* definition : checker_.phrases()) {
      if (!is_in_specification(definition->location)) continue;
      for (const Clause& clause : definition->clauses) {
        has_phrases |= !types::is_harmless(*clause.value);
        const bool is_test =
            !types::is_harmless(*clause.value) &&
            (clause.binders.empty() || dependencies.facts(clause).reaches_assertion);
        if (is_test || clause.is_lemma) checks_submission |= uses_submission(clause);
        for (const Binder* name : clause.binders) {
          if (!may_be_property(*name, clause, dependencies) || !uses_submission(clause)) continue;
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

  void add_comparisons(const EntryName& name, const Dependencies& dependencies, Task& task) {
    const types::ValueEntry given = *own_value(own_, name.path);
    const types::ValueEntry wanted = *own_value(*reference_, name.path);
    const auto add = [&](types::Type* element, bool is_repeated) {
      types::Type* type = instance_at(wanted.type, element, world_);
      const auto use = [&](const types::ValueEntry& value) {
        return world_.use(value.binder, type, value.binder->location);
      };
      if (!world_.store.subsumes(given.type, type, 1)) return;
      Root& root = task.roots.emplace_back(checked_root({name.text}, use(given), world_));
      root.entry.comparison = core::Comparison{.is_repeated = is_repeated};
      root.reference = use(wanted);
      if (peer_ != nullptr) root.peer = use(own_value(*peer_, name.path).value());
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
    if (world_.has_cells && dependencies.per_run().contains(given.binder->definition))
      add(world_.predefined.int_type, true);
  }

  Definitions find_relevant(const Dependencies& dependencies, const Task& task) {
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
    specified.merge(relevant_phrases(checker_.phrases(), std::move(needed), graded, dependencies));
    return specified;
  }

  /// The phrases that come before a function may write what they like.
  bool may_keep_state(const core::Program& program, const core::Entry& entry) {
    const auto name = std::ranges::find(exercise_.compared, entry.name, &EntryName::text);
    const Binder& binder = *own_value(own_, name->path)->binder;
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
    program.sources = {submission_.text.source};
    for (const ParsedFile& file : exercise_.specifications)
      program.sources.push_back(file.text.source);
  }

  const Exercise& exercise_;
  const ParsedFile& submission_;
  core::Grading grading_;
  types::World world_;
  types::Checker checker_{world_};
  Module own_;        ///< What the submission defines.
  Module imported_;   ///< The part of that which hides standard names from the specs.
  Module specified_;  ///< What the specs define.
  const Module* reference_ = nullptr;
  const Module* peer_ = nullptr;
  std::vector<const Binder*> hidden_;
  Binders chosen_;  ///< The properties that `--entry` names.
  std::vector<std::string> doubts_;
};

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
                  error.message.substr(error.message.rfind(' ') + 1), alone.own(), submission);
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
  for (const auto& [name, value] : alone.own().values) {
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
  const Location text = read_source(request.program);
  ParsedFile submission{text, parse_file(text)};
  std::optional<ParsedFile> peer;
  if (request.peer) {
    const Location other = read_source(*request.peer);
    peer = {other, parse_file(other)};
  }
  std::vector<Location> broken_tests;
  for (;;) {
    try {
      Compilation compilation = Assembly(exercise, submission, peer).lower(request.demands);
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
