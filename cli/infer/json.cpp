// The result of `mlverify infer --json`.

#include <array>
#include <nlohmann/json.hpp>

#include "cli/infer/report.hpp"

namespace mlverify::cli {
namespace {

using namespace patterns;
using Json = nlohmann::ordered_json;

Json symbol_json(Symbol symbol, const Spelling& spelling, const Samples& samples) {
  if (symbol.kind == Symbol::Kind::Constant) return {{"constant", samples.letters[symbol.id]}};
  return {{"variable", spelling.variable(symbol.id)},
          {"reversed", symbol.kind == Symbol::Kind::Reversed}};
}

Json step_json(const Step& step, const Samples& samples, Algebra algebra) {
  constexpr std::array names{"prefix", "suffix", "reverse-prefix", "reverse-suffix",
                             "prefix", "suffix", "epsilon"};
  const bool is_subset = algebra != Algebra::Sequence && step.rule != Rule::Epsilon;
  Json json{{"rule", is_subset ? "subset" : names.at(static_cast<std::size_t>(step.rule))},
            {"column", step.column}};
  if (step.rule == Rule::ConstantPrefix || step.rule == Rule::ConstantSuffix) {
    json["constant"] = samples.letters[step.letter];
  } else if (step.rule != Rule::Epsilon) {
    json["other"] = step.other;
  }
  return json;
}

Json pattern_json(const Inference& inference, const Samples& samples, const InferOptions& options) {
  const Algebra algebra = options.rules.algebra;
  const Spelling spelling = spelling_for(inference.pattern, samples);
  Json components = Json::array();
  for (const auto& component : inference.pattern.components) {
    Json& symbols = components.emplace_back(Json::array());
    for (const Symbol symbol : component) symbols.push_back(symbol_json(symbol, spelling, samples));
  }
  Json json{{"text", to_string(inference.pattern, spelling)},
            {"components", std::move(components)},
            {"equations", equations_of(inference.pattern, samples, algebra)}};
  if (options.explain) {
    Json& steps = json["steps"] = Json::array();
    for (const Step& step : inference.steps) steps.push_back(step_json(step, samples, algebra));
  }
  return json;
}

std::string one_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string inferred_as_json(const Inferred& inferred, const InferOptions& options) {
  Json conjuncts = Json::array();
  for (const Inference& conjunct : inferred.conjunction.conjuncts) {
    conjuncts.push_back(pattern_json(conjunct, inferred.samples, options));
  }
  return one_line({{"file", options.file},
                   {"algebra", algebra_name(options.rules.algebra)},
                   {"columns", inferred.samples.columns},
                   {"samples", inferred.samples.table.size()},
                   {"patterns", std::move(conjuncts)},
                   {"complete", inferred.conjunction.complete},
                   {"notes", inferred.samples.notes}});
}

std::string error_as_json(const CsvError& error, const InferOptions& options) {
  return one_line(
      {{"file", options.file},
       {"verdict", "error"},
       {"error",
        {{"message", error.what()}, {"line", error.line > 0 ? Json(error.line) : Json()}}}});
}

}  // namespace mlverify::cli
