// The core is monomorphic, so a polymorphic lemma is proved once for each type that it is needed
// at.

#include <algorithm>

#include "frontend/lower/lowering.hpp"
#include "frontend/lower/naming.hpp"

namespace mlverify::frontend::lower {
namespace {

/// The uses of the program's top-level definitions or, if it has none, of the library's.
std::vector<const types::Expr*> subjects_of(const types::Binder& lemma) {
  std::vector<const types::Expr*> own;
  std::vector<const types::Expr*> standard;
  types::for_each_descendant(*clause_of(lemma).value, [&](const types::Expr& use) {
    if (use.binder != nullptr && use.binder->is_top_level() && use.binder != &lemma)
      (use.binder->location.in_user_code() ? own : standard).push_back(&use);
  });
  return own.empty() ? standard : own;
}

bool can_be_input(TypeId type, const TypeTable& types) {
  return !types.contains_any(type, core::TypeKind::Cell, core::TypeKind::Closure,
                             core::TypeKind::Exception, core::Notation::Opaque);
}

}  // namespace

std::vector<TypeId> Lowering::lemma_types(const types::Binder& lemma) {
  constexpr std::size_t most_choices = 64;
  std::set<Substitution> choices{{}};
  for (const types::Expr* use : subjects_of(lemma)) {
    std::set<TypeId> used_at;
    for (std::size_t i = 0; i < instances_before_lemmas_; ++i) {
      if (instances_[i].callee.code->binder == use->binder)
        used_at.insert(*instances_[i].callee.type);
    }
    std::set<Substitution> extended;
    for (const Substitution& known : choices) {
      bool fits_any = false;
      for (const TypeId type : used_at) {
        Substitution next = known;
        types_.match(use->type, type, next);
        const auto is_fit = [&](const auto& entry) { return can_be_input(entry.second, types_); };
        if (extended.size() < most_choices && std::ranges::all_of(next, is_fit) &&
            types_.instance(use->type, next, use->location) == type) {
          extended.insert(std::move(next));
          fits_any = true;
        }
      }
      if (!fits_any) extended.insert(known);
    }
    choices = std::move(extended);
  }
  std::vector<TypeId> result{types_.instance(lemma.type, {}, lemma.location)};
  for (const Substitution& choice : choices) {
    const TypeId type = types_.instance(lemma.type, choice, lemma.location);
    if (std::ranges::count(result, type) == 0) result.push_back(type);
  }
  std::sort(result.begin() + 1, result.end());
  return result;
}

void Lowering::add_lemma(const core::Entry& entry, const types::Expr& lemma) {
  for (const TypeId type : lemma_types(*lemma.binder)) add_entry(entry, &lemma, type);
}

void Lowering::run_lemma(const core::Entry& entry, const types::Expr& lemma, TypeId type,
                         Pending inputs) {
  const Value result = apply(instantiate(*lemma.binder, type, &lemma), inputs, lemma.location);
  if (!entry.is_property) return;
  const core::SiteId place =
      site(core::SiteKind::Assert, lemma.location, display_name(*lemma.binder));
  require(place, as_term(result));
}

}  // namespace mlverify::frontend::lower
