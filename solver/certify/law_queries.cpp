#include "solver/certify/law_queries.hpp"

#include <algorithm>

#include "solver/backends/sequences.hpp"
#include "solver/logic/build.hpp"
#include "solver/logic/polynomial.hpp"

namespace mlverify::solver {
namespace {

bool is_logical(const Term& term) { return term.op() <= Op::Multiply && !term.is(Op::Variable); }

bool joins_words(const Term& term) { return term.op() >= Op::Append && term.op() <= Op::Drop; }

bool is_cut(const Term& term) { return term.is(Op::Take) || term.is(Op::Drop); }

bool is_about_words(const Term& term) {
  return joins_words(term) || term.is(Op::Length) ||
         (term.is(Op::Construct) && term.sort().is_list());
}

/// A law with a variable for each part whose meaning a theory does not know.
class Schema {
 public:
  Schema(const Term& law, const std::function<bool(const Term&)>& is_known)
      : is_known_(is_known), formula(abstract(law)) {}

  [[nodiscard]] bool hides(const std::function<bool(const Term&)>& test) const {
    return std::ranges::any_of(hidden_, test);
  }

 private:
  Term abstract(const Term& term) {
    if (!is_known_(term)) {
      const auto index = std::ranges::find(hidden_, term) - hidden_.begin();
      if (index == std::ssize(hidden_)) hidden_.push_back(term);
      return variable(index, term.sort());
    }
    Terms arguments;
    for (const Term& argument : term.arguments()) arguments.push_back(abstract(argument));
    return {term.symbol(), std::move(arguments), term.number()};
  }

  std::function<bool(const Term&)> is_known_;
  Terms hidden_;

 public:
  Term formula;
};

/// Null if the law is not one of words alone: if it takes a measure of them, say. Take and Drop are
/// hidden too, unless `keeps_cut` holds of them.
Term word_schema(const Term& law, const std::function<bool(const Term&)>& keeps_cut) {
  const Schema schema(law, [&](const Term& term) {
    if (is_cut(term)) return keeps_cut(term);
    return (is_logical(term) && !is_nonlinear(term)) || is_about_words(term);
  });
  const bool needs_more = schema.hides([](const Term& term) {
    if (term.is(Op::Select)) return term[0].sort().is_list() && !term[0].is(Op::Variable);
    return !term.is(Op::Variable) && !term.is(Op::Call) && !term.is(Op::Construct) && !is_cut(term);
  });
  return !needs_more && std::ranges::any_of(subterms({schema.formula}), joins_words)
             ? schema.formula
             : Term();
}

/// Finds the most general form of a law of words that cvc5 confirms. Hiding the cuts that do not
/// matter makes the query far easier, and lets many laws share it.
class WordLaws {
 public:
  std::string query_for(const Term& law) {
    Terms cuts = subterms({law});
    std::erase_if(cuts, [](const Term& term) { return !is_cut(term); });
    std::vector<Term> forms{word_schema(law, [](const Term&) { return false; })};
    for (auto cut = cuts.rbegin(); cut != cuts.rend() && forms.size() < most_forms; ++cut) {
      forms.push_back(
          word_schema(law, [&](const Term& term) { return term.arguments() == cut->arguments(); }));
    }
    forms.push_back(word_schema(law, [](const Term&) { return true; }));
    if (!forms.back()) return "";
    for (const Term& form : forms) {
      if (!form) continue;
      const auto [place, is_new] = confirmed_.try_emplace(form);
      if (is_new)
        place->second = (cuts.empty() && form.is(Op::Equal)) ||
                        sequences_refute(negation(form), Engine::Cvc5, budget);
      if (!place->second) continue;
      return is_new ? "\n; a law of words\n(push 1)\n" + sequence_query(negation(form)) +
                          "(check-sat)\n(pop 1)\n"
                    : "";
    }
    return "\n; a law of words is left to trust: cvc5 did not confirm it within its budget\n";
  }

 private:
  static constexpr std::size_t most_forms = 4;
  static constexpr unsigned budget = 20'000;
  TermMap<bool> confirmed_;
};

/// Null if the law is not an identity of polynomials, or an equation between them times a third.
Term product_schema(const Term& law) {
  const Schema schema(law, is_logical);
  const bool needs_more =
      contains(schema.formula, Op::LessEqual) || schema.hides([](const Term& term) {
        const bool measures_a_variable = (term.is(Op::Size) || term.is(Op::Length)) &&
                                         (term[0].is(Op::Variable) || term[0].is(Op::Call));
        return !term.sort().is_int() ||
               !(term.is(Op::Variable) || term.is(Op::Call) || measures_a_variable);
      });
  return !needs_more && std::ranges::any_of(subterms({schema.formula}), is_nonlinear)
             ? schema.formula
             : Term();
}

}  // namespace

std::string law_queries(const Terms& laws, const QueryWriter& writer) {
  std::string text;
  TermSet seen;
  TermSet schemas;
  WordLaws words;
  for (const Term& law : laws) {
    if (!seen.insert(law).second) continue;
    text += words.query_for(law);
    if (const Term products = product_schema(law); products && schemas.insert(products).second) {
      text += writer.query("a law of products", {products},
                           {"(not " + writer.arithmetic(products) + ")"});
    }
  }
  return text;
}

}  // namespace mlverify::solver
