// Calls of QCheck's functions. What only tunes a run of QCheck, such as a printer or a shrinker, is
// ignored like a directive, so it need not be in the subset.

#include <set>

#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

bool only_tunes(const syntax::Argument& argument) {
  static const std::set<std::string_view> labels{"collect",     "count",    "if_assumptions_fail",
                                                 "long_factor", "max_fail", "max_gen",
                                                 "name",        "origin",   "print",
                                                 "retries",     "rev",      "shrink",
                                                 "small",       "stats"};
  return labels.contains(syntax::label_name(argument.label));
}

bool first_argument_only_tunes(const Binder& callee) {
  static const std::set<std::string_view> names{
      "add_shrink_invariant", "add_stat",  "set_collect", "set_print",
      "set_shrink",           "set_small", "set_stats"};
  return names.contains(callee.name);
}

/// From the `~` or `?` on.
Location with_label(const syntax::Argument& argument) {
  Location text = argument.value->location;
  if (argument.label.empty()) return text;
  const std::string written = (argument.label.starts_with('?') ? "" : "~") + argument.label;
  const std::size_t label = text.source->text.rfind(written, text.begin);
  if (label != std::string::npos) text.begin = static_cast<std::uint32_t>(label);
  return text;
}

/// `(f a) b`, which is also what `f a @@ b` stands for, as `f a b`.
syntax::Apply flattened(const syntax::Apply& node) {
  const auto* inner = std::get_if<syntax::Apply>(&node.function->node);
  if (inner == nullptr) return node;
  syntax::Apply call = flattened(*inner);
  call.arguments.insert(call.arguments.end(), node.arguments.begin(), node.arguments.end());
  return call;
}

}  // namespace

bool Checker::makes_tests(const Binder& binder) {
  return binder.library == qcheck_library && binder.prefix.ends_with(".Test.") &&
         binder.name.starts_with("make");
}

bool Checker::check_qcheck_call(const syntax::Apply& node, Expr& result) {
  const syntax::Apply written = flattened(node);
  const auto* name = std::get_if<syntax::Variable>(&written.function->node);
  const Binder* callee = name != nullptr ? scope_.value(name->path).meaning.binder : nullptr;
  if (callee == nullptr || callee->library != qcheck_library) return false;

  syntax::Apply call{written.function};
  const syntax::Expr* title = nullptr;
  bool skips_next = first_argument_only_tunes(*callee);
  for (const syntax::Argument& argument : written.arguments) {
    if (argument.label == "name") title = argument.value.get();
    if (only_tunes(argument) || std::exchange(skips_next, false)) {
      world_.directives.push_back(with_label(argument));
    } else {
      call.arguments.push_back(argument);
    }
  }
  if (makes_tests(*callee) && callee->name == "make" && call.arguments.size() == 2 &&
      !has_labels(call.arguments)) {
    check_test(call, *callee, title, result);
  } else if (call.arguments.empty()) {
    check(*name, result);
  } else {
    apply(infer(*call.function), call.arguments, result);
  }
  return true;
}

void Checker::check_test(const syntax::Apply& call, const Binder& maker, const syntax::Expr* name,
                         Expr& result) {
  const syntax::Expr& generator = *call.arguments[0].value;
  const syntax::Expr& law = *call.arguments[1].value;
  Type* input = fresh();
  result.kind = Expr::Kind::Unsupported;
  result.binder = &maker;
  result.text = maker.outside;
  result.parts = {check_argument(generator, store_.arrow(predefined_.unit_type, input)),
                  check_argument(law, store_.arrow(input, predefined_.bool_type))};
  WrittenTest test{result.location,
                   std::nullopt,
                   generator.location,
                   law.location,
                   local_items_,
                   current_name_.empty() && !prefix_.empty() ? prefix_ + "_" : current_name_};
  if (const auto* literal = name != nullptr ? std::get_if<syntax::Constant>(&name->node) : nullptr)
    test.name = literal->bytes;
  world_.tests.emplace(result.parts[1], std::move(test));
}

}  // namespace mlverify::frontend::types
