#include "frontend/plan/specifications.hpp"

#include <algorithm>

#include "frontend/lower/naming.hpp"
#include "frontend/reachable.hpp"

namespace mlverify::frontend::plan {
namespace {

using types::Binder;
using types::Clause;
using types::Expr;

bool is_users_top_level(const Binder* binder) {
  return binder != nullptr && binder->is_top_level() && binder->location.in_user_code();
}

/// What a value can lead to, through all the definitions that it uses.
struct Reach {
  bool program = false;
  bool assertion = false;            ///< Other than `assert false`.
  bool specified_assertion = false;  ///< Of either kind, outside the program.
};

Reach reach_of(const Expr& value, const Sources& program) {
  Reach reach;
  reachable(std::vector{&value}, [&](const Expr* next) {
    std::vector<const Expr*> used;
    types::for_each_descendant(*next, [&](const Expr& expr) {
      const bool is_in_program = program.contains(expr.location.source.get());
      reach.program |= is_in_program;
      reach.assertion |= expr.is_assertion();
      reach.specified_assertion |=
          (expr.kind == Expr::Kind::Assert || expr.is_assertion()) && !is_in_program;
      if (is_users_top_level(expr.binder)) used.push_back(clause_of(*expr.binder).value);
    });
    return used;
  });
  return reach;
}

class Reader {
 public:
  Reader(const Sources& program, const Phrases& phrases, const std::vector<Root>& requested,
         types::Checker& checker, types::World& world)
      : program_(program), checker_(checker), world_(world) {
    for (const Root& root : requested) {
      if (root.function->binder != nullptr) {
        requested_.insert(root.function->binder);
      } else {
        add_uses(*root.function, nullptr);
      }
    }
    for (const types::Definition* definition : phrases) {
      const Source* file = definition->location.source.get();
      if (files_.empty() || files_.back().first != file)
        files_.emplace_back(file, std::vector<const Binder*>());
      std::vector<const Binder*>& defined = files_.back().second;
      for (const Clause& clause : definition->clauses) {
        if (!clause.is_lemma) add_uses(*clause.value, definition);
        result_.states_property |= clause.is_lemma;
        defined.insert(defined.end(), clause.binders.begin(), clause.binders.end());
        has_phrases_ |= !types::is_harmless(*clause.value) &&
                        (clause.binders.empty() || reach_of(*clause.value, program).assertion);
      }
    }
  }

  Specified read() && {
    for (const auto& [file, defined] : files_) choose_entries(defined);
    if (has_phrases_ && result_.roots.empty() && requested_.empty()) result_.roots.emplace_back();
    result_.states_property |= has_phrases_;
    return std::move(result_);
  }

 private:
  void add_uses(const Expr& value, const types::Definition* within) {
    types::for_each_descendant(value, [&](const Expr& expr) {
      if (!is_users_top_level(expr.binder) || expr.binder->definition == within) return;
      used_.insert(expr.binder);
      if (expr.binder->location.source == expr.location.source) used_at_home_.insert(expr.binder);
    });
  }

  [[nodiscard]] bool is_main(const Binder* binder) const {
    return binder->name == "main" && binder->prefix.empty() && !is_lemma(*binder) &&
           may_be_function(*binder, world_);
  }

  /// A property may fail by `assert false`, or by an exception, as well as by an assertion.
  [[nodiscard]] bool looks_like_property(const Binder& binder) const {
    if (used_at_home_.contains(&binder) || !may_be_function(binder, world_)) return false;
    const Reach reach = reach_of(*clause_of(binder).value, program_);
    if (reach.program && gives_unit(binder.type, world_)) return true;
    return !used_.contains(&binder) &&
           (reach.assertion || (reach.program && reach.specified_assertion));
  }

  void choose_entries(const std::vector<const Binder*>& defined) {
    const bool is_requested =
        std::ranges::any_of(defined, [&](const Binder* one) { return requested_.contains(one); });
    const auto last_main = std::find_if(defined.rbegin(), defined.rend(),
                                        [&](const Binder* one) { return is_main(one); });
    const bool has_main = last_main != defined.rend();
    result_.has_main |= has_main;
    for (const Binder* binder : defined) {
      if (is_lemma(*binder)) continue;
      const bool is_main_entry =
          is_main(binder) && (binder == *last_main || !used_at_home_.contains(binder));
      const bool is_property = is_main_entry || looks_like_property(*binder);
      const bool is_ignored_test =
          gives_bool(binder->type, world_) && !used_.contains(binder) &&
          !reach_of(*clause_of(*binder).value, program_).specified_assertion;
      if (is_ignored_test)
        note(*binder, "nothing asserts its Boolean result; use assert or --check");
      if (!is_property || requested_.contains(binder)) continue;
      if (is_requested) {
        note(*binder, "--entry names another function of this file");
      } else if (has_main && !is_main_entry) {
        note(*binder, "the main of this file does not use it");
      } else {
        result_.roots.push_back(root_for(*binder, checker_, world_));
        result_.states_property |= !is_ignored_test;
      }
    }
  }

  void note(const Binder& binder, const std::string& reason) {
    result_.notes.push_back({DiagnosticKind::Skipped, binder.location,
                             lower::display_name(binder) + " is not checked: " + reason});
  }

  const Sources& program_;
  types::Checker& checker_;
  types::World& world_;
  std::vector<std::pair<const Source*, std::vector<const Binder*>>> files_;
  std::set<const Binder*> requested_;
  std::set<const Binder*> used_;
  std::set<const Binder*> used_at_home_;  ///< By another definition of the same file.
  bool has_phrases_ = false;              ///< That could fail.
  Specified result_;
};

}  // namespace

Specified read_specifications(const Sources& program, const Phrases& phrases,
                              const std::vector<Root>& requested, types::Checker& checker,
                              types::World& world) {
  return Reader(program, phrases, requested, checker, world).read();
}

}  // namespace mlverify::frontend::plan
