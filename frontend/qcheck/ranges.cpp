#include "frontend/qcheck/ranges.hpp"

#include <algorithm>
#include <deque>

namespace mlverify::frontend::qcheck {
namespace {

using types::Binder;
using types::Expr;
using Kind = Expr::Kind;

struct Argument;
using Parameters = std::map<const Binder*, Argument>;

/// An expression, with the arguments of the definition that it is in.
struct Argument {
  const Expr* expr = nullptr;
  const Parameters* parameters = nullptr;
};

using Arguments = std::deque<Argument>;

struct NotEvident {};

constexpr std::string_view generators = "QCheck.Gen.";

bool is_of_model(const Binder& binder) { return binder.library == types::qcheck_library; }

bool is_among(const Binder& binder, const std::set<std::string>& names) {
  return names.contains(binder.name);
}

bool are_ordered_literals(const Exprs& bounds) {
  return bounds.size() == 2 && bounds[0]->kind == Kind::Number && bounds[1]->kind == Kind::Number &&
         bounds[0]->number <= bounds[1]->number;
}

/// Follows parameters to what was passed for them.
Argument resolved(Argument argument) {
  while (argument.expr->kind == Kind::Variable &&
         argument.parameters->contains(argument.expr->binder))
    argument = argument.parameters->at(argument.expr->binder);
  return argument;
}

/// Unfolds definitions until it meets generators whose predicates the model has.
class Reader {
 public:
  Reader(const Location& location, types::World& world) : location_(location), world_(world) {}

  Range read(const Expr& generator) { return read({&generator, &scopes_.emplace_back()}, {}); }

 private:
  Range read(const Argument& written, Arguments arguments) {
    constexpr std::size_t most_steps = 2'000;
    if (++steps_ > most_steps) throw NotEvident();
    const auto [expr, parameters] = resolved(written);
    switch (expr->kind) {
      case Kind::Apply:
        for (std::size_t i = expr->parts.size() - 1; i > 0; --i)
          arguments.push_front({expr->parts[i], parameters});
        return read({expr->parts[0], parameters}, std::move(arguments));
      case Kind::Variable: return read_name(*expr->binder, std::move(arguments));
      case Kind::Lambda: return read_function(*expr, *parameters, std::move(arguments));
      default: throw NotEvident();
    }
  }

  Range read_name(const Binder& name, Arguments arguments) {
    if (is_of_model(name) && name.prefix == generators) {
      // With one more, the generator would be run, and what it gives would be the subject.
      if (arguments.size() + 1 != types::arity_of(name.type)) throw NotEvident();
      if (is_among(name, {"unit", "bool", "int", "char"})) return whole_type();
      if (is_among(name, {"oneof", "frequency"}))
        return read_choices(arguments.front(), name.name == "frequency");
      if (predicate_of(name) != nullptr) return read_primitive(name, arguments);
    }
    if (name.definition == nullptr || name.definition->is_recursive) throw NotEvident();
    const types::Clause& clause = clause_of(name);
    if (clause.pattern->binder != &name) throw NotEvident();
    return read({clause.value, &scopes_.front()}, std::move(arguments));
  }

  Range read_function(const Expr& function, Parameters parameters, Arguments arguments) {
    const types::Case& only = function.cases.front();
    const types::Pattern& pattern = *only.pattern;
    if (function.cases.size() > 1 || only.guard != nullptr) throw NotEvident();
    if (arguments.empty()) {
      // The model's `fun () -> g a ()` is `g a`.
      const Expr& body = *only.body;
      if (function.location.in_user_code() || body.kind != Kind::Apply ||
          body.parts.back()->kind != Kind::Construct || !body.parts.back()->parts.empty())
        throw NotEvident();
      const Parameters* scope = &scopes_.emplace_back(std::move(parameters));
      for (std::size_t i = 1; i + 1 < body.parts.size(); ++i)
        arguments.push_back({body.parts[i], scope});
      return read({body.parts[0], scope}, std::move(arguments));
    }
    // An argument that is dropped here must be one whose evaluation does not matter.
    if (!types::is_irrefutable(pattern) || !pattern.parts.empty() ||
        (!types::is_harmless(*arguments.front().expr) && function.location.in_user_code()))
      throw NotEvident();
    if (pattern.binder != nullptr) parameters[pattern.binder] = arguments.front();
    arguments.pop_front();
    return read({only.body, &scopes_.emplace_back(std::move(parameters))}, std::move(arguments));
  }

  /// Null if the model has none.
  [[nodiscard]] const Binder* predicate_of(const Binder& generator, const char* form = "") const {
    return model_value(generator.prefix + "_gives_" + generator.name + form, world_);
  }

  Range read_primitive(const Binder& name, const Arguments& arguments) {
    Exprs parts;
    std::vector<bool> are_whole;
    types::Type* type = name.type;
    for (const Argument& argument : arguments) {
      const types::Type* arrow = world_.store.head(type);
      type = arrow->arguments[1];
      if (arrow->has_optional_parameter()) continue;  // a ratio, which is a float if it is given
      const bool takes_generator =
          world_.store.head(arrow->arguments[0])->kind == types::Type::Kind::Arrow;
      const Range part = takes_generator ? read(argument, {}) : Range{constant(argument)};
      parts.push_back(part.predicate);
      are_whole.push_back(part.is_whole_type);
    }
    if (is_among(name, {"option", "pair", "triple", "quad"}) &&
        std::ranges::count(are_whole, false) == 0)
      return whole_type();
    const Binder* predicate = predicate_of(name);
    if (const Binder* of_any = predicate_of(name, "_of_any");
        of_any != nullptr && are_whole.back()) {
      predicate = of_any;
      parts.pop_back();
    }
    if (const Binder* in_order = predicate_of(name, "_in_order");
        in_order != nullptr && are_ordered_literals(parts))
      predicate = in_order;
    return {call(*predicate, parts, location_, world_)};
  }

  Range read_choices(const Argument& written, bool has_weights) {
    const auto [list, parameters] = resolved(written);
    if (list->kind != Kind::List || list->parts.back()->kind != Kind::Construct ||
        !list->parts.back()->parts.empty())
      throw NotEvident();
    const Expr* any_choice = nullptr;
    for (std::size_t i = 0; i + 1 < list->parts.size(); ++i) {
      const Expr* choice = list->parts[i];
      if (has_weights && (choice->kind != Kind::Construct ||
                          choice->parts[0]->kind != Kind::Number || choice->parts[0]->number <= 0))
        throw NotEvident();
      const Expr* gives = read({has_weights ? choice->parts[1] : choice, parameters}, {}).predicate;
      any_choice =
          any_choice == nullptr ? gives : call("_either", {any_choice, gives}, location_, world_);
    }
    if (any_choice == nullptr) throw NotEvident();
    return {any_choice};
  }

  /// An argument that means the same where the test is: it has no parameter in it, and one type.
  static const Expr* constant(const Argument& argument) {
    const auto [expr, parameters] = resolved(argument);
    for (const Binder* used : types::free_variables(*expr)) {
      if (parameters->contains(used)) throw NotEvident();
    }
    for (const types::Type* part : types::parts_of(expr->type)) {
      if (part->kind == types::Type::Kind::Variable) throw NotEvident();
    }
    return expr;
  }

  Range whole_type() { return {call("_any", {}, location_, world_), true}; }

  const Location& location_;
  types::World& world_;
  std::deque<Parameters> scopes_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<Range> range_of(const Expr& generator, types::World& world) {
  try {
    return Reader(generator.location, world).read(generator);
  } catch (const NotEvident&) {
    return std::nullopt;
  }
}

}  // namespace mlverify::frontend::qcheck
