// The runs that hold a submission's function against the reference's. The reference goes first, so
// that an input on which it stops at a false `assume` never gets to the submission.

#include "frontend/lower/lowering.hpp"
#include "frontend/lower/naming.hpp"

namespace mlverify::frontend::lower {

TermPtr Lowering::observe(const types::Expr& function, const core::Comparison& comparison) {
  if (comparison.is_repeated) {
    const auto go_on = [](const TermPtr& /*value*/) { return core::unit(); };
    const auto stop = [&](const TermPtr& /*exception*/) {
      return assume(out_, core::boolean(false));
    };
    attempt(block([&] { return lower(function, fresh_inputs()); }), go_on, stop);
  }
  const Values inputs = fresh_inputs();
  std::vector<TermPtr> parts{out_.atom(as_term(lower(function, inputs)))};
  for (const std::size_t input : comparison.mutable_inputs) parts.push_back(inputs[input].term);
  std::vector<TypeId> part_types;
  for (TermPtr& part : parts) {
    part = comparable(part, true, function.location);
    part_types.push_back(part->type);
  }
  return parts.size() == 1 ? parts[0] : core::construct(types_.tuple(part_types), 0, parts);
}

void Lowering::compare(const Rivals& rivals, const core::Comparison& comparison) {
  const auto observation = [&](const types::Expr* function) {
    return out_.block([&] { return observe(*function, comparison); });
  };
  const auto nothing = [](const TermPtr& /*outcome*/) { return core::unit(); };
  const auto agree_if = [&](const TermPtr& condition) {
    return require(site(core::SiteKind::Result, rivals.submission->location,
                        display_name(*rivals.submission->binder)),
                   condition);
  };
  const auto must_give = [&](const TermPtr& expected) {
    return agree_if(core::operation(core::Operator::Equal,
                                    {observe(*rivals.submission, comparison), expected}));
  };
  // An endless recursion overflows the stack, and that is no way to raise.
  const auto pass_on_overflow = [&](const TermPtr& caught) {
    const core::Arm overflow =
        exception_arm(world_.predefined.stack_overflow,
                      core::make_expr(core::unit_type, core::Reraise{id_of(caught)}));
    const ExprPtr passes = out_.block([&] { return agree_if(core::boolean(true)); });
    return out_.emit(core::make_expr(core::unit_type, core::Case{caught, {overflow}, passes}));
  };
  const auto must_raise = [&](const TermPtr& /*exception*/) {
    const auto fail = [&](const TermPtr& /*value*/) { return agree_if(core::boolean(false)); };
    return attempt(observation(rivals.submission), fail, pass_on_overflow);
  };
  if (rivals.peer != nullptr) attempt(observation(rivals.reference), nothing, nothing);
  attempt(observation(rivals.peer != nullptr ? rivals.peer : rivals.reference), must_give,
          must_raise);
}

void Lowering::add_comparison(core::Entry entry, const Rivals& rivals) {
  const types::Expr& submission = *rivals.submission;
  const TypeId type = types_.instance(submission.type, {}, submission.location);
  core::Comparison& comparison = *entry.comparison;
  const std::vector<TypeId> parameters = types_.parameters(type);
  std::vector<TypeId> observed{types_.frozen(types_.result(type, parameters.size()))};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (types_.frozen(parameters[i]) == parameters[i]) continue;
    comparison.mutable_inputs.push_back(i);
    observed.push_back(types_.frozen(parameters[i]));
  }
  entry.function = add_run(entry, &submission, type, [&] {
    compare(rivals, comparison);
    return Value{core::unit()};
  });
  instances_before_lemmas_ = instances_.size();

  run_result_ = observed.size() == 1 ? observed[0] : types_.tuple(observed);
  const auto observer = [&](const types::Expr& function) {
    return add_run(entry, &submission, type, [&] { return Value{observe(function, comparison)}; });
  };
  comparison.expected = observer(*rivals.reference);
  comparison.actual = observer(submission);
  run_result_ = core::unit_type;
  program_.entries.push_back(std::move(entry));
}

}  // namespace mlverify::frontend::lower
