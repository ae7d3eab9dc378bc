// The failures that OCaml does not raise: leaving the range of integers, `exit`, and a run that
// never ends. The first two become exceptions that no handler catches.

#include <algorithm>
#include <array>

#include "frontend/lower/lowering.hpp"

namespace mlverify::frontend::lower {
namespace {

using core::Operator;

/// The library's other arithmetic only counts the parts of values that fit in memory.
bool is_arithmetic_of_library(const std::string& owner) {
  constexpr std::array names{"succ", "pred", "abs", "Int.succ", "Int.pred"};
  return std::ranges::count(names, owner) > 0;
}

}  // namespace

bool Lowering::is_held_to_demands(const Location& location) const {
  return !program_.is_in_reference(blamed(location));
}

TermPtr Lowering::lower_arithmetic(Operator op, std::vector<TermPtr> operands,
                                   const Location& location) {
  if (!program_.demands.overflow || op == Operator::Remainder || !is_held_to_demands(location) ||
      !(location.in_user_code() || is_arithmetic_of_library(frame_->owner)))
    return core::operation(op, std::move(operands));
  for (TermPtr& operand : operands) operand = out_.atom(operand);
  const TermPtr result = core::operation(op, std::move(operands));
  return out_.emit(core::make_if(core::operation(Operator::Fits, {result}), core::returning(result),
                                 raise(core::int_type, core::SiteKind::Overflow, location,
                                       exception(world_.predefined.overflow))));
}

/// Each element takes at least a byte, and no machine has as many as these. A sequence takes none.
void Lowering::bound_length(const types::Binder& callee, const TermPtr& result,
                            const Location& location) {
  constexpr std::int64_t longest = std::int64_t{1} << 60;
  const bool counts = callee.name == "length" || callee.name == "cardinal";
  if (program_.demands.overflow && counts && location.in_user_code() && !callee.library.empty() &&
      callee.library != "Seq")
    assume(out_, core::operation(Operator::LessEqual, {result, core::literal(longest)}));
}

TermPtr Lowering::lower_exit(TypeId result, const Location& location) {
  if (!program_.demands.total || !is_held_to_demands(location))
    return out_.emit(core::make_expr(result, core::Stop{true}));
  return out_.emit(
      raise(result, core::SiteKind::Exit, location, exception(world_.predefined.exit_call)));
}

/// A submission must not choose which inputs count, so there `assume` is `assert`.
TermPtr Lowering::lower_assume(const TermPtr& condition, const Location& location) {
  const auto& grading = program_.grading;
  if (!grading || !location.source ||
      (location.source != grading->submission && location.source != grading->peer))
    return assume(out_, condition);
  return require(site(core::SiteKind::Assert, location, frame_->owner), condition);
}

ExprPtr Lowering::sparing_failures(const TermPtr& caught, ExprPtr handlers) {
  const TypeId type = handlers->type;
  std::vector<core::Arm> spared;
  const auto spare = [&](const types::Constructor* failure) {
    spared.push_back(exception_arm(failure, core::make_expr(type, core::Reraise{id_of(caught)})));
  };
  if (!world_.invariants.empty()) spare(world_.predefined.invariant_failure);
  if (program_.demands.total && world_.has_exit) spare(world_.predefined.exit_call);
  if (program_.demands.overflow) spare(world_.predefined.overflow);
  if (spared.empty()) return handlers;
  return core::make_expr(type, core::Case{caught, std::move(spared), std::move(handlers)});
}

Value Lowering::allowing_exit(const std::function<Value()>& code) {
  // What a submission's functions need is evaluated for them, and so is a part of their calls.
  if (!program_.demands.total || !world_.has_exit || program_.grading) return code();
  const ExprPtr body = block(code);
  const TermPtr value = out_.fresh(body->type);
  const TermPtr caught = out_.fresh(core::exception_type);
  const core::Arm exit =
      exception_arm(world_.predefined.exit_call, core::make_expr(body->type, core::Stop{true}));
  const ExprPtr handler = core::make_expr(
      body->type,
      core::Case{caught, {exit}, core::make_expr(body->type, core::Reraise{id_of(caught)})});
  return {out_.emit(core::make_expr(
      body->type, core::Try{body, id_of(value), core::returning(value), id_of(caught), handler}))};
}

void Lowering::add_recursion_sites() {
  program_.stack_overflow = exception(world_.predefined.stack_overflow)->number;
  program_.other_recursion = site(core::SiteKind::Recursion, {}, "");
  for (core::Function& function : program_.functions) {
    if (function.origin != core::Origin::User) continue;
    function.recursion_site =
        site(core::SiteKind::Recursion, function.location, function.is_loop ? "" : function.name);
  }
}

}  // namespace mlverify::frontend::lower
