// A loop becomes a local function that calls itself for the next round:
//
//   while c do b done          let rec loop () = if c then (b; loop ()) in loop ()
//   for i = a to z do b done   let first = a in let last = z in
//                              let rec loop i = if i <= last then (b; loop (i + 1)) in loop first
//
// A stated invariant is checked before each call. So it may be assumed where a round starts and
// after the loop, which is what makes it useful to a proof.

#include "frontend/backwards.hpp"
#include "frontend/core/program.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {

class Checker::LoopBuilder {
 public:
  LoopBuilder(Checker& checker, const syntax::Loop& loop, Location location)
      : checker_(checker),
        world_(checker.world_),
        loop_(loop),
        here_(std::move(location)),
        unit_(world_.predefined.unit_type),
        int_(world_.predefined.int_type),
        bool_(world_.predefined.bool_type),
        state_(loop.counter ? int_ : unit_) {}

  const Expr* build() {
    if (!loop_.counter) return rounds(checker_.check(*loop_.head, bool_), nothing(), nullptr);
    const Expr* first = named("", checker_.check(*loop_.head, int_));
    const Expr* last = named(core::last_count, checker_.check(*loop_.last, int_));
    const Expr* result = rounds(nullptr, first, last);
    for (const auto& [name, value] : backwards(bounds_))
      result = checker_.bind_in(name, value, result);
    return result;
  }

 private:
  using Kind = Expr::Kind;

  const Expr* make(Kind kind, Type* type, std::vector<const Expr*> parts) {
    return world_.add(Expr{kind, type, here_, std::move(parts)});
  }
  const Expr* nothing() { return make(Kind::Construct, unit_, {}); }
  const Expr* call(const Binder* function, const Expr* argument) {
    return make(Kind::Apply, function->type->arguments[1],
                {checker_.variable(function, here_), argument});
  }

  const Expr* operation(const char* name, Type* result, const Expr* left, const Expr* right) {
    TypeStore& store = world_.store;
    const Expr* function = world_.use(world_.library_value("Stdlib", name)->binder,
                                      store.arrow(int_, store.arrow(int_, result)), here_);
    // It has no place, as it is not the user's: OCaml's counter never goes past the bound.
    return world_.add(Expr{Kind::Apply, result, {}, {function, left, right}});
  }
  const Expr* is_within(const Expr* counter, const Expr* last) {
    return operation(loop_.step > 0 ? "<=" : ">=", bool_, counter, last);
  }
  const Expr* next(const Expr* counter) {
    return operation(loop_.step > 0 ? "+" : "-", int_, counter,
                     world_.add(Expr{.type = int_, .location = here_, .number = 1}));
  }

  /// A bound is evaluated once.
  const Expr* named(const std::string& name, const Expr* value) {
    if (value->kind == Kind::Number || value->kind == Kind::Variable) return value;
    return checker_.variable(
        bounds_.emplace_back(world_.fresh_variable(name, int_), value).first->binder, here_);
  }

  /// Checks an expression under the counter, which `parameter` receives.
  const Expr* under_counter(const syntax::Expr& expr, Type* type, const Pattern*& parameter) {
    Bound bound;
    const bool has_name = loop_.counter && loop_.counter->kind == syntax::Pattern::Kind::Variable;
    parameter = has_name
                    ? checker_.check(*loop_.counter, int_, bound)
                    : world_.fresh_variable(loop_.counter ? core::unnamed_counter : "", state_);
    const Module names = module_of(bound);
    const Scope::Layer layer(checker_.scope_, &names);
    return checker_.check(expr, type);
  }

  Binder* declare(const std::string& name, Type* result, const Location& location) {
    return world_.add(
        Binder{.name = name, .type = world_.store.arrow(state_, result), .location = location});
  }

  void define(Binder* function, const Pattern* parameter, const Expr* body) {
    const Pattern* name = world_.add(
        Pattern{.kind = Pattern::Kind::Bind, .type = function->type, .binder = function});
    const Expr* lambda = world_.add(
        Expr{Kind::Lambda, function->type, function->location, {}, {{parameter, nullptr, body}}});
    function->definition =
        world_.add(Definition{function->location, {{name, lambda, {function}}}, function->is_loop});
    definitions_.push_back(function->definition);
  }

  void define_claims() {
    for (const syntax::Invariant& invariant : loop_.invariants) {
      const Pattern* parameter = nullptr;
      const Expr* claim = under_counter(*invariant.claim, bool_, parameter);
      Binder* function = declare("invariant", bool_, invariant.location);
      function->is_helper = true;
      define(function, parameter,
             world_.add(Expr{Kind::Claim, bool_, invariant.location, {claim}}));
      claims_.push_back(function);
    }
  }

  void add_checks(const Expr* state, std::vector<const Expr*>& steps) {
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      steps.push_back(world_.add(
          Expr{Kind::Invariant, unit_, claims_[i]->location, {call(claims_[i], state)}}));
      world_.assertions.emplace_back(steps.back(), checker_.current_name_);
      world_.invariants.push_back({steps.back(), &loop_.invariants[i], &loop_});
    }
  }

  /// They have no place, as they are not the user's: a submission's own would become assertions.
  void add_assumptions(const Expr* state, std::vector<const Expr*>& steps) {
    const Expr* assume =
        checker_.variable(world_.library_value("Prelude", "assume")->binder, here_);
    for (const Binder* claim : claims_)
      steps.push_back(world_.add(Expr{Kind::Apply, unit_, {}, {assume, call(claim, state)}}));
  }

  /// A `while` loop has a condition, and a `for` loop a last value.
  const Expr* rounds(const Expr* condition, const Expr* first, const Expr* last) {
    define_claims();
    const Pattern* parameter = nullptr;
    std::vector<const Expr*> round{under_counter(*loop_.body, checker_.fresh(), parameter)};
    Binder* function = declare("loop", unit_, here_);
    function->is_loop = true;
    const Expr* state = checker_.variable(parameter->binder, here_);
    const Expr* following = last != nullptr ? next(state) : nothing();
    add_checks(following, round);
    round.push_back(call(function, following));

    std::vector<const Expr*> body;
    add_assumptions(state, body);
    body.push_back(make(Kind::If, unit_,
                        {last != nullptr ? is_within(state, last) : condition,
                         make(Kind::Sequence, unit_, round), nothing()}));
    define(function, parameter, make(Kind::Sequence, unit_, body));

    std::vector<const Expr*> whole;
    add_checks(first, whole);
    whole.push_back(call(function, first));
    add_assumptions(last != nullptr
                        ? make(Kind::If, int_, {is_within(first, last), next(last), first})
                        : nothing(),
                    whole);
    const Expr* result = make(Kind::Sequence, unit_, whole);
    for (const Definition* definition : backwards(definitions_))
      result = world_.let(definition, result, here_);
    return result;
  }

  Checker& checker_;
  World& world_;
  const syntax::Loop& loop_;
  Location here_;
  Type* unit_;
  Type* int_;
  Type* bool_;
  Type* state_;  ///< Of the loop's parameter.
  std::vector<std::pair<const Pattern*, const Expr*>> bounds_;
  std::vector<const Definition*> definitions_;
  std::vector<const Binder*> claims_;
};

void Checker::check(const syntax::Loop& node, Expr& result) {
  const Expr* loop = LoopBuilder(*this, node, result.location).build();
  expect(result.location, predefined_.unit_type, result.type);
  result = *loop;
}

}  // namespace mlverify::frontend::types
