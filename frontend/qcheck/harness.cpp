#include "frontend/qcheck/harness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "frontend/plan/uses.hpp"
#include "frontend/types/frameworks.hpp"

namespace mlverify::frontend::qcheck {
namespace {

using types::Definition;
using types::Expr;
using types::Primitive;

bool is_of_testing(std::string_view text) {
  return text.find(types::qcheck_library) != std::string_view::npos ||
         types::is_of_test_framework(text);
}

/// Whether it uses a part of QCheck that has no model, such as `Test.make`, or a framework, or a
/// phrase that does.
bool is_of_harness(const Definition& phrase, const Harness& harness) {
  bool found = false;
  types::for_each_descendant(phrase, [&](const Expr& expr) {
    found |= (expr.kind == Expr::Kind::Unsupported && is_of_testing(expr.text)) ||
             (expr.binder != nullptr && harness.phrases.contains(expr.binder->definition));
  });
  return found;
}

/// `Alcotest.check`, `assert_equal` and their kin.
bool is_check_of_framework(const Expr& expr) {
  if (expr.kind != Expr::Kind::Unsupported || !types::is_of_test_framework(expr.text)) return false;
  const std::string name = types::unqualified(std::string(expr.location.text()));
  return std::ranges::any_of(std::array{"check", "fail", "match_raises", "assert_", "@?"},
                             [&](const char* start) { return name.starts_with(start); });
}

bool is_failing_standard_name(const Expr& expr) {
  const types::Binder* name = expr.binder;
  if (name == nullptr || name->library.empty() || name->library == types::qcheck_library)
    return false;
  const auto raises = [](const types::Binder* used) {
    return used->primitive == Primitive::Raise || used->primitive == Primitive::Failwith ||
           used->primitive == Primitive::InvalidArg;
  };
  // The library's own divisors are never zero.
  return name->primitive == Primitive::Divide || name->primitive == Primitive::Remainder ||
         (!name->outside.empty() && !name->is_total && types::arity_of(name->type) > 0) ||
         std::ranges::any_of(plan::names_behind(expr), raises);
}

bool may_miss_a_case(const Expr& expr) {
  const auto takes_all = [](const types::Case& arm) {
    return arm.guard == nullptr && types::is_irrefutable(*arm.pattern);
  };
  const auto may_refuse = [](const types::Clause& clause) {
    return !types::is_irrefutable(*clause.pattern);
  };
  return expr.definition != nullptr
             ? std::ranges::any_of(expr.definition->clauses, may_refuse)
             : !expr.cases.empty() && std::ranges::none_of(expr.cases, takes_all);
}

/// Whether the name can lead to a failure, or to a change of the program's state.
bool has_consequences(const Expr& expr, const Harness& harness) {
  const Definition* used = expr.binder != nullptr ? expr.binder->definition : nullptr;
  return (used != nullptr && used->is_top_level && used->location.in_user_code() &&
          !harness.phrases.contains(used) &&
          (types::arity_of(expr.type) > 0 || types::may_hold_cells(expr.type))) ||
         is_failing_standard_name(expr) || is_check_of_framework(expr);
}

/// The first part that might fail, and is not in a test. The functions in a value that nothing uses
/// are never called, so they count only if it `is_used`.
const Expr* other_work(const Expr& expr, bool is_used, const Tests& tests, const Harness& harness) {
  if (tests.covered.contains(&expr) || (!is_used && expr.kind == Expr::Kind::Lambda))
    return nullptr;
  const Expr* callee = expr.kind == Expr::Kind::Apply ? expr.parts[0] : is_used ? &expr : nullptr;
  if (expr.kind == Expr::Kind::Invariant || expr.kind == Expr::Kind::Assert ||
      may_miss_a_case(expr) || (callee != nullptr && has_consequences(*callee, harness)))
    return &expr;
  const Expr* found = nullptr;
  types::for_each_child(expr, [&](const Expr& child) {
    if (found == nullptr) found = other_work(child, is_used, tests, harness);
  });
  return found;
}

void add_doubts(const Definition& phrase, const Tests& tests,
                const plan::Dependencies& dependencies, Harness& harness) {
  for (const types::Clause& clause : phrase.clauses) {
    const auto is_run = [&](const types::Binder* name) {
      return name->name == "main" || dependencies.is_used(*name);
    };
    const bool is_used = clause.binders.empty() || dependencies.facts(clause).reaches_assertion ||
                         std::ranges::any_of(clause.binders, is_run);
    const Expr* work = types::is_irrefutable(*clause.pattern)
                           ? other_work(*clause.value, is_used, tests, harness)
                           : clause.value;
    if (work == nullptr) continue;
    const Location& place = work->location.source ? work->location : phrase.location;
    harness.doubts.push_back(
        fmt::format("The code at {} was not checked: it is in a phrase that builds or runs tests.",
                    format_line(place)));
  }
}

/// Leaves the text out of replays, and forgives it for naming modules of testing.
void ignore(const Location& text, bool is_run, types::World& world, Harness& harness) {
  world.directives.push_back(text);
  std::erase_if(world.missing_code, [&](const Diagnostic& missing) {
    if (!text.covers(missing.location)) return false;
    if (is_run && types::is_of_test_framework(missing.message) && harness.notes.empty()) {
      harness.notes.push_back({DiagnosticKind::Skipped, missing.location,
                               "of this suite, only the QCheck tests are checked"});
    }
    return is_of_testing(missing.message);
  });
}

}  // namespace

Harness set_harness_aside(const plan::Phrases& phrases, const Tests& tests,
                          const plan::Dependencies& dependencies, types::World& world) {
  Harness harness;
  if (tests.empty()) return harness;
  for (const Definition* phrase : phrases) {
    if (is_of_harness(*phrase, harness)) harness.phrases.insert(phrase);
  }
  for (const Location& opening : world.opened_frameworks) {
    const auto has_it = [&](const Definition* phrase) { return phrase->location.covers(opening); };
    if (std::ranges::none_of(phrases, has_it)) ignore(opening, true, world, harness);
  }
  for (const Definition* phrase : phrases) {
    const auto is_blocked = [&](const types::Clause& clause) {
      return dependencies.facts(clause).obstacle.has_value();
    };
    const bool is_set_aside = harness.phrases.contains(phrase);
    if (is_set_aside) add_doubts(*phrase, tests, dependencies, harness);
    // A function that is skipped may use those parts of QCheck too, which a replay lacks.
    if (is_set_aside || (!has_effect(*phrase) && std::ranges::any_of(phrase->clauses, is_blocked)))
      ignore(phrase->location, is_set_aside, world, harness);
  }
  return harness;
}

}  // namespace mlverify::frontend::qcheck
