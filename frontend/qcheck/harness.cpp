#include "frontend/qcheck/harness.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/plan/uses.hpp"

namespace mlverify::frontend::qcheck {
namespace {

using types::Definition;
using types::Expr;

bool names_qcheck(std::string_view text) {
  return text.find(types::qcheck_library) != std::string_view::npos;
}

bool is_within(const Location& inner, const Location& outer) {
  return inner.source == outer.source && outer.begin <= inner.begin && inner.end <= outer.end;
}

/// Whether it uses a part of QCheck that has no model, such as `Test.make`, or a phrase that does.
bool is_of_harness(const Definition& phrase, const Harness& harness) {
  bool found = false;
  for (const types::Clause& clause : phrase.clauses) {
    types::for_each_descendant(*clause.value, [&](const Expr& expr) {
      found |= (expr.kind == Expr::Kind::Unsupported && names_qcheck(expr.text)) ||
               (expr.binder != nullptr && harness.phrases.contains(expr.binder->definition));
    });
  }
  return found;
}

/// The first assertion, or use of one of the program's functions, that is not part of a test.
const Expr* other_work(const Expr& expr, const Tests& tests, const Harness& harness) {
  if (tests.covered.contains(&expr)) return nullptr;
  const Definition* used = expr.binder != nullptr ? expr.binder->definition : nullptr;
  if (expr.is_assertion() ||
      (used != nullptr && used->is_top_level && used->location.in_user_code() &&
       !harness.phrases.contains(used) && types::arity_of(expr.type) > 0))
    return &expr;
  const Expr* found = nullptr;
  types::for_each_child(expr, [&](const Expr& child) {
    if (found == nullptr) found = other_work(child, tests, harness);
  });
  return found;
}

/// Printers and shrinkers call what they like: nothing runs them.
void add_doubts(const Definition& phrase, const Tests& tests,
                const plan::Dependencies& dependencies, Harness& harness) {
  for (const types::Clause& clause : phrase.clauses) {
    const auto is_run = [&](const types::Binder* name) {
      return name->name == "main" || dependencies.is_used(*name);
    };
    if (!clause.binders.empty() && !dependencies.facts(clause).reaches_assertion &&
        std::ranges::none_of(clause.binders, is_run))
      continue;
    const Expr* work = other_work(*clause.value, tests, harness);
    if (work == nullptr) continue;
    const Location& place = work->location;
    harness.doubts.push_back(fmt::format(
        "The code at {}, line {} was not checked: it is in a phrase that builds or runs tests.",
        to_utf8(place.source->name), place.start().line));
  }
}

}  // namespace

Harness set_harness_aside(const plan::Phrases& phrases, const Tests& tests,
                          const plan::Dependencies& dependencies, types::World& world) {
  Harness harness;
  if (tests.empty()) return harness;
  for (const Definition* phrase : phrases) {
    if (is_of_harness(*phrase, harness)) harness.phrases.insert(phrase);
  }
  for (const Definition* phrase : phrases) {
    const auto is_blocked = [&](const types::Clause& clause) {
      return dependencies.facts(clause).obstacle.has_value();
    };
    const bool is_set_aside = harness.phrases.contains(phrase);
    if (is_set_aside) add_doubts(*phrase, tests, dependencies, harness);
    // A function that is skipped may use those parts of QCheck too, which a replay lacks.
    if (!is_set_aside &&
        (plan::has_effect(*phrase) || std::ranges::none_of(phrase->clauses, is_blocked)))
      continue;
    world.directives.push_back(phrase->location);
    std::erase_if(world.missing_code, [&](const Diagnostic& missing) {
      if (!is_within(missing.location, phrase->location)) return false;
      const bool is_framework = is_of_test_framework(missing.message);
      if (is_framework && is_set_aside && harness.notes.empty()) {
        harness.notes.push_back({DiagnosticKind::Skipped, missing.location,
                                 "of this suite, only the QCheck tests are checked"});
      }
      return is_framework || names_qcheck(missing.message);
    });
  }
  return harness;
}

}  // namespace mlverify::frontend::qcheck
