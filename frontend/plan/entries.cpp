#include "frontend/plan/entries.hpp"

#include <algorithm>

#include "frontend/lower/naming.hpp"
#include "frontend/syntax/precedence.hpp"

namespace mlverify::frontend::plan {
namespace {

using types::Type;

/// The parameters of a function type, and last its result.
std::vector<Type*> signature_of(Type* type, types::World& world) {
  std::vector<Type*> parts;
  for (type = world.store.head(type); type->kind == Type::Kind::Arrow;
       type = world.store.head(type->arguments[1])) {
    parts.push_back(type->arguments[0]);
  }
  parts.push_back(type);
  return parts;
}

bool has_sealed_part(Type* type) {
  return std::ranges::any_of(types::deep_parts_of(type), [](const Type* part) {
    return part->declaration != nullptr && part->declaration->is_sealed;
  });
}

bool has_open_variant(Type* type) {
  return std::ranges::any_of(types::parts_of(type), [](const Type* part) {
    return part->row != nullptr && !part->row->is_closed;
  });
}

syntax::Path path_of(const types::Binder& binder) {
  syntax::Path path{{}, binder.name, binder.location};
  for (std::size_t start = 0; start < binder.prefix.size();
       start += path.modules.back().size() + 1) {
    path.modules.push_back(binder.prefix.substr(start, binder.prefix.find('.', start) - start));
  }
  return path;
}

bool is_visible(const types::Binder& binder, types::Checker& checker) {
  try {
    const auto entry = checker.scope().try_value(path_of(binder));
    return entry && entry->binder == &binder && entry->type == binder.type;
  } catch (const Refusal&) {
    return false;
  }
}

/// `fun x y -> e` becomes `fun x y -> assert e`, with parameters added where it has too few.
syntax::ExprPtr asserting(const syntax::ExprPtr& property, Type* type, types::World& world) {
  const Location& location = property->location;
  const Type* arrow = world.store.head(type);
  if (arrow->kind != Type::Kind::Arrow)
    return syntax::make_expr(location, syntax::Assert{property});
  const auto* function = std::get_if<syntax::Function>(&property->node);
  if (function != nullptr && function->cases.size() == 1) {
    syntax::Function checking = *function;
    checking.cases[0].body = asserting(checking.cases[0].body, arrow->arguments[1], world);
    return syntax::make_expr(location, std::move(checking));
  }
  // The name starts with a capital, so that it can capture none of the property's own.
  const syntax::Path name{{}, "X" + std::to_string(signature_of(type, world).size() - 1), location};
  const std::string label(arrow->label);
  const syntax::ExprPtr call = syntax::make_expr(
      location,
      syntax::Apply{property, {{syntax::make_expr(location, syntax::Variable{name}), label}}});
  const syntax::Pattern parameter{syntax::Pattern::Kind::Variable, location, {}, name};
  return syntax::make_expr(
      location,
      syntax::Function{{{parameter, nullptr, asserting(call, arrow->arguments[1], world)}}, label});
}

}  // namespace

/// Only a module's own functions can make the values of its abstract types, so trying every
/// representation would report failures that no run has.
Root checked_root(core::Entry entry, const types::Expr* function, types::World& world) {
  std::vector<Type*> parameters = signature_of(function->type, world);
  parameters.pop_back();
  for (Type* parameter : parameters) {
    if (has_open_variant(parameter))
      refuse_outside(function->location, "inputs of open variant types",
                     "Annotate the parameter with a type that lists all its tags.");
    if (has_sealed_part(parameter))
      refuse_outside(function->location, "inputs of abstract types",
                     "Take a list as the input, and build the value with the module's functions.");
  }
  for (Type* arrow = world.store.head(function->type); arrow->kind == Type::Kind::Arrow;
       arrow = world.store.head(arrow->arguments[1])) {
    entry.labels.push_back(lower::label_as_prefix(arrow->label));
  }
  return {std::move(entry), function};
}

bool is_function_type(Type* type, types::World& world) {
  return world.store.head(type)->kind == Type::Kind::Arrow;
}

bool may_be_function(const types::Binder& binder, types::World& world) {
  return is_function_type(binder.type, world) ||
         clause_of(binder).value->kind == types::Expr::Kind::Unsupported;
}

bool gives_unit(Type* type, types::World& world) {
  const Type* result = signature_of(type, world).back();
  return result->kind == Type::Kind::Tuple && result->arguments.empty();
}

bool gives_bool(Type* type, types::World& world) {
  return signature_of(type, world).back()->declaration == world.predefined.bool_type->declaration;
}

Root root_for(const types::Binder& binder, types::Checker& checker, types::World& world) {
  core::Entry entry{lower::name_as_expression(binder)};
  if (!is_visible(binder, checker)) entry.hidden_definition = binder.definition->location;
  return checked_root(std::move(entry), world.use(&binder, binder.type, binder.location), world);
}

const types::Binder* find_main(types::Checker& checker) {
  const auto main = checker.scope().try_value({{}, "main", {}});
  return main && main->binder->definition != nullptr && !is_lemma(*main->binder) ? main->binder
                                                                                 : nullptr;
}

Root named_root(const syntax::Expr& name, types::Checker& checker, types::World& world) {
  if (!std::holds_alternative<syntax::Variable>(name.node)) {
    refuse(DiagnosticKind::Input, name.location, "An entry must be the name of a function",
           "To check an expression, give it to --check.");
  }
  const types::Expr* function = checker.final_expression(name);
  if (function->kind == types::Expr::Kind::Variable && !is_function_type(function->type, world)) {
    refuse(DiagnosticKind::Input, name.location,
           "An entry must be a function, but this has type " +
               types::TypePrinter().print(function->type));
  }
  return checked_root({std::string(name.location.text())}, function, world);
}

Root property_root(const syntax::ExprPtr& property, types::Checker& checker, types::World& world) {
  const types::Expr* function = checker.final_expression(*property);
  const std::vector<Type*> signature = signature_of(function->type, world);
  const std::string text(property->location.text());
  core::Entry entry{function->binder != nullptr ? text : "(" + text + ")"};
  if (gives_unit(function->type, world)) return checked_root(entry, function, world);
  if (signature.back()->kind != Type::Kind::Variable && !gives_bool(function->type, world)) {
    refuse(DiagnosticKind::Type, property->location,
           "A property must give a bool, but this one gives " +
               types::TypePrinter().print(signature.back()));
  }
  entry.is_property = true;
  return checked_root(entry, checker.final_expression(*asserting(property, function->type, world)),
                      world);
}

bool is_lemma(const types::Binder& binder) { return clause_of(binder).is_lemma; }

std::vector<Root> lemma_roots(types::Checker& checker, types::World& world) {
  std::vector<Root> roots;
  for (const types::Definition* definition : checker.phrases()) {
    for (const types::Clause& clause : definition->clauses) {
      if (!clause.is_lemma) continue;
      const types::Binder& name = *clause.pattern->binder;
      core::Entry& entry = roots.emplace_back(root_for(name, checker, world)).entry;
      entry.is_lemma = true;
      entry.is_property = gives_bool(name.type, world);
    }
  }
  return roots;
}

std::vector<Root> asserting_roots(const Phrases& phrases, types::Checker& checker,
                                  types::World& world, const Dependencies& dependencies) {
  std::vector<Root> roots;
  for (const types::Definition* definition : phrases) {
    for (const types::Clause& clause : definition->clauses) {
      if (clause.is_lemma || !dependencies.facts(clause).reaches_assertion) continue;
      for (const types::Binder* binder : clause.binders) {
        if (may_be_function(*binder, world) && !dependencies.is_used(*binder))
          roots.push_back(root_for(*binder, checker, world));
      }
    }
  }
  return roots;
}

}  // namespace mlverify::frontend::plan
