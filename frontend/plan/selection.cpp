#include "frontend/plan/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "frontend/backwards.hpp"
#include "frontend/limits.hpp"
#include "frontend/lower/lowering.hpp"
#include "frontend/lower/naming.hpp"

namespace mlverify::frontend::plan {
namespace {

using types::Clause;
using types::Definition;

Diagnostic skip_note(const std::string& what, const Location& location, const Diagnostic& reason) {
  std::string message = reason.message;
  message[0] = static_cast<char>(std::tolower(message[0]));
  if (reason.location.in_user_code() && reason.location.start().line != location.start().line) {
    message += fmt::format(" (line {})", reason.location.start().line);
  }
  return {DiagnosticKind::Skipped, location, fmt::format("skipped {}: {}", what, message)};
}

std::map<std::string, std::string> recent_definitions(types::World& world) {
  std::map<std::string, std::string> texts;
  for (const auto& [module, name] : world.recent_values) {
    const std::string_view text = world.library_index(module).at(name).text.text();
    // One with no model is only in skipped code, which must compile but never runs.
    texts[module] +=
        text.starts_with("let") ? std::string(text) : "let " + name + " _ = assert false\n";
  }
  return texts;
}

/// Some obstacles only show once types are known, in the middle of lowering. Where the code at
/// fault may be skipped, it is marked, and lowering starts again without it.
class Selection {
 public:
  explicit Selection(const Task& task) : task_(task) {
    for (const Definition* definition : task.phrases) {
      for (const Clause& clause : definition->clauses) {
        if (const auto& obstacle = task.dependencies.facts(clause).obstacle)
          obstacles_[&clause] = *obstacle;
      }
    }
    find_needed();
  }

  Compilation run() {
    for (;;) {
      try {
        if (std::optional<core::Program> program = attempt()) return {std::move(*program), notes()};
      } catch (const Refusal& refusal) {
        if (suspects_.empty() || steps_ > limits::lowering_steps) throw;
        for (const Clause* clause : suspects_) obstacles_[clause] = refusal.diagnostic();
      }
    }
  }

 private:
  [[nodiscard]] bool is_in_module(const Definition& definition) const {
    return task_.modules.contains(definition.location.source.get());
  }

  /// Even if nothing uses it.
  template <typename Phrase>
  [[nodiscard]] bool must_run(const Phrase& phrase) const {
    return has_effect(phrase, task_.demands.overflow);
  }

  /// The definitions that some run depends on.
  void find_needed() {
    const auto add_uses = [&](const auto& user) {
      types::for_each_descendant(user, [&](const types::Expr& use) {
        if (use.binder != nullptr) needed_.insert(use.binder->definition);
      });
    };
    for (const auto* roots : {&task_.roots, &task_.lemmas}) {
      for (const Root& root : *roots) {
        for (const types::Expr* function : root.functions()) add_uses(*function);
      }
    }
    for (const Definition* definition : backwards(task_.phrases)) {
      if (must_run(*definition)) needed_.insert(definition);
      if (needed_.contains(definition)) add_uses(*definition);
    }
  }

  /// That inputs are within 63 bits burdens a proof, so a run assumes it only where it can matter.
  [[nodiscard]] core::Entry entry_of(const Root& root) const {
    core::Entry entry = root.entry;
    entry.bounds_integers = task_.demands.overflow;
    for (const types::Expr* function : root.functions())
      entry.bounds_integers |= task_.dependencies.names_limits(*function);
    return entry;
  }

  /// Nothing, if it has shown that more parameters are to be data.
  std::optional<core::Program> attempt() {
    lower::Lowering lowering(task_.world, task_.dependencies.per_run(), as_data_, steps_,
                             task_.demands, task_.grading);
    bool has_unchecked_phrases = !task_.world.missing_code.empty();
    // A phrase that is left out may have changed the cells that later ones read.
    bool is_state_lost = false;
    for (const Definition* definition : task_.phrases) {
      suspects_.clear();
      const bool is_per_run = task_.dependencies.per_run().contains(definition);
      if (is_per_run && (is_state_lost || !needed_.contains(definition))) continue;
      if (admit(*definition)) {
        lowering.add_phrase(*definition);
      } else if (must_run(*definition)) {
        has_unchecked_phrases = true;
        is_state_lost |= is_per_run && task_.world.has_cells;
      }
    }
    suspect_per_run_phrases();
    for (const Root& root : task_.roots) {
      if (root.reference == nullptr) {
        lowering.add_entry(entry_of(root), root.function);
      } else {
        lowering.add_comparison(entry_of(root), {root.reference, root.function, root.peer});
      }
    }
    if (task_.roots.empty()) lowering.add_entry({}, nullptr);
    for (const Root& root : task_.lemmas) lowering.add_lemma(entry_of(root), *root.function);
    const std::size_t known = as_data_.size();
    as_data_.merge(lowering.better_as_data());
    if (as_data_.size() > known) return std::nullopt;
    if (!task_.states_property) survey(lowering);
    core::Program program = lowering.finish();
    program.states_property = task_.states_property;
    program.has_unchecked_phrases = has_unchecked_phrases;
    program.recent_definitions = recent_definitions(task_.world);
    return program;
  }

  /// Whether the phrase is to be run. With a property to check, it is unless it is harmless.
  bool admit(const Definition& definition) {
    const auto is_blocked = [&](const Clause& clause) { return obstacles_.contains(&clause); };
    if (task_.states_property) {
      return std::ranges::none_of(definition.clauses, is_blocked) || must_run(definition) ||
             task_.dependencies.per_run().contains(&definition);
    }
    // With code missing, a name may mean something else, and a failure would prove nothing.
    if (!task_.world.missing_code.empty() && must_run(definition)) return false;
    for (const Clause& clause : definition.clauses) suspects_.push_back(&clause);
    return std::ranges::none_of(definition.clauses, is_blocked);
  }

  /// The phrases from the first that reads input on are lowered together, inside the entry.
  void suspect_per_run_phrases() {
    suspects_.clear();
    if (task_.states_property) return;
    bool has_started = false;
    for (const Definition* definition : task_.phrases) {
      const bool is_per_run = task_.dependencies.per_run().contains(definition);
      has_started |= is_per_run;
      for (const Clause& clause : definition->clauses) {
        if (has_started && (is_per_run || must_run(clause)) && !obstacles_.contains(&clause))
          suspects_.push_back(&clause);
      }
    }
  }

  void survey(lower::Lowering& lowering) {
    for (const Definition* definition : task_.phrases) {
      if (task_.dependencies.per_run().contains(definition) || is_in_module(*definition)) continue;
      for (const Clause& clause : definition->clauses) {
        if (obstacles_.contains(&clause)) continue;
        suspects_ = {&clause};
        for (const types::Binder* binder : clause.binders) {
          if (is_function_type(binder->type, task_.world)) lowering.add_surveyed(*binder);
        }
      }
    }
    suspects_.clear();
  }

  [[nodiscard]] std::vector<Diagnostic> notes() const {
    std::vector<Diagnostic> result;
    if (const auto& missing = task_.world.missing_code; !missing.empty()) {
      result.push_back(skip_note("the top-level phrases", missing[0].location, missing[0]));
    }
    for (const Definition* definition : task_.phrases) {
      if (is_in_module(*definition) && !must_run(*definition)) continue;
      for (const Clause& clause : definition->clauses) {
        const auto obstacle = obstacles_.find(&clause);
        if (obstacle == obstacles_.end()) continue;
        result.push_back(clause.binders.empty()
                             ? skip_note("this phrase", definition->location, obstacle->second)
                             : skip_note(lower::display_name(*clause.binders[0]),
                                         clause.binders[0]->location, obstacle->second));
      }
    }
    return result;
  }

  const Task& task_;
  std::map<const Clause*, Diagnostic> obstacles_;
  lower::Parameters as_data_;
  std::vector<const Clause*> suspects_;  ///< To be skipped if lowering fails now.
  std::set<const Definition*> needed_;
  std::size_t steps_ = 0;
};

}  // namespace

Compilation lower_task(const Task& task) { return Selection(task).run(); }

}  // namespace mlverify::frontend::plan
