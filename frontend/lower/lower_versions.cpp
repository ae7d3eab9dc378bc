// OCaml 4.13 matches each parameter as soon as it has its argument, and 5.3 when it has them all.
// Runs follow 4.13. A proof covers both, or else the program gets a doubt and is never called safe.

#include <fmt/format.h>

#include <algorithm>

#include "frontend/lower/lowering.hpp"

namespace mlverify::frontend::lower {

ExprPtr Lowering::unless_ocaml_5(const ExprPtr& in_ocaml_4) {
  program_.has_unspecified_results = true;
  return out_.block([&] {
    const TermPtr version =
        out_.emit(core::make_expr(core::int_type, core::Choose{nullptr, core::literal(0)}));
    return out_.emit(
        core::make_if(core::operation(core::Operator::Equal, {version, core::literal(0)}),
                      in_ocaml_4, core::returning(core::unit())));
  });
}

void Lowering::doubt_early_match(const types::Expr& lambda, std::size_t further) {
  const types::Pattern& pattern = *lambda.cases[0].pattern;
  if (types::is_irrefutable(pattern) && !types::reads_cells(pattern)) return;
  std::size_t later_parameters = 0;
  for (const types::Expr* next = &lambda;
       next->cases.size() == 1 && next->cases[0].guard == nullptr &&
       next->cases[0].body->kind == types::Expr::Kind::Lambda;
       next = next->cases[0].body)
    ++later_parameters;
  if (further < later_parameters) doubt_version(pattern.location);
}

void Lowering::doubt_version(const Location& location) {
  if (!location.in_user_code()) return;
  const std::string doubt = fmt::format(
      "OCaml 4 and OCaml 5 evaluate the parameter at {} at different times. Only OCaml 4 was "
      "checked.",
      format_line(location));
  if (std::ranges::count(program_.doubts, doubt) == 0) program_.doubts.push_back(doubt);
}

}  // namespace mlverify::frontend::lower
