// `(rankings (ranking FUNCTION alone|in-context (CONSTANT COEFFICIENT...)...)...)`

#include <fmt/format.h>

#include <charconv>

#include "solver/deduce/proof/proof_file.hpp"
#include "solver/outside/smtlib/sexpr.hpp"

namespace mlverify::solver {
namespace {

template <typename Number>
Number number_in(const SExpr& form) {
  Number value = 0;
  const char* last = form.text.data() + form.text.size();
  const auto [end, error] = std::from_chars(form.text.data(), last, value);
  if (error != std::errc() || end != last) throw ReadError(form.place, "expected a number");
  return value;
}

}  // namespace

std::string with_rankings(std::string_view proof, const Rankings& rankings) {
  std::string text = fmt::format("(mlverify-proof {})\n(rankings", proof_format_with_rankings);
  for (const auto& [function, ranking] : rankings) {
    text +=
        fmt::format("\n  (ranking {} {}", function, ranking.needs_context ? "in-context" : "alone");
    for (const Level& level : ranking.levels) text += fmt::format(" ({})", fmt::join(level, " "));
    text += ')';
  }
  return text + ')' + std::string(proof.substr(std::min(proof.find('\n'), proof.size())));
}

Rankings read_rankings(std::string_view proof) {
  const std::vector<SExpr> forms = parse_sexprs(proof);
  Rankings rankings;
  if (forms.size() < 2 || !forms[1].starts_with("rankings")) return rankings;
  for (const SExpr& form : std::span(forms[1].items).subspan(1)) {
    const std::span<const SExpr> items = form.list("(ranking ...)", 3);
    if (!form.starts_with("ranking") ||
        !(items[2].is_word("alone") || items[2].is_word("in-context")))
      throw ReadError(form.place, "expected (ranking FUNCTION alone|in-context LEVEL...)");
    Ranking& ranking = rankings[number_in<std::size_t>(items[1])];
    ranking.needs_context = items[2].is_word("in-context");
    for (const SExpr& level : items.subspan(3)) {
      ranking.levels.emplace_back();
      for (const SExpr& number : level.list("a list of numbers"))
        ranking.levels.back().push_back(number_in<std::int64_t>(number));
    }
  }
  return rankings;
}

}  // namespace mlverify::solver
