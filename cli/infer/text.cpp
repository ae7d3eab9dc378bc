// The result of `mlverify infer`, for people.

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "cli/infer/cells.hpp"
#include "cli/infer/report.hpp"
#include "solver/base/patterns/replay.hpp"

namespace mlverify::cli {
namespace {

using namespace patterns;
using Kind = Symbol::Kind;

constexpr std::size_t rows_shown = 8;
constexpr std::size_t steps_shown = 100;

/// A lone character is quoted, so that it cannot be taken for a variable.
std::string constant_text(const std::string& element) {
  const bool is_character = characters_of(element).size() == 1 &&
                            std::isdigit(static_cast<unsigned char>(element[0])) == 0;
  return is_character ? "'" + printable(element) + "'" : printable(element);
}

std::string cell_text(const Word& word, const Samples& samples) {
  std::vector<std::string> elements;
  for (const Letter letter : word) elements.push_back(samples.letters[letter]);
  if (samples.uses_lists) return printable(fmt::format("[{}]", fmt::join(elements, "; ")));
  return word.empty() ? "ε" : printable(fmt::format("{}", fmt::join(elements, "")));
}

std::string residue_name(std::size_t column) { return fmt::format("x{}", column + 1); }

std::string step_text(const Step& step, const Samples& samples, Algebra algebra) {
  const std::string column = residue_name(step.column);
  if (step.rule == Rule::Epsilon) return column + " is empty in every row: drop it";
  std::string part = residue_name(step.other);
  if (step.rule == Rule::ConstantPrefix || step.rule == Rule::ConstantSuffix) {
    part = constant_text(samples.letters[step.letter]);
  } else if (step.rule == Rule::ReversePrefix || step.rule == Rule::ReverseSuffix) {
    part += " reversed";
  }
  const bool at_end = step.rule == Rule::Suffix || step.rule == Rule::ReverseSuffix ||
                      step.rule == Rule::ConstantSuffix;
  const char* verb = algebra != Algebra::Sequence ? "contains"
                     : at_end                     ? "ends with"
                                                  : "starts with";
  return fmt::format("{} {} {} in every row: take it out", column, verb, part);
}

std::string table_text(const Snapshot& snapshot, const Samples& samples) {
  if (snapshot.columns.empty()) return "";
  std::vector<std::string> lines(snapshot.residues.size() + 1);
  for (const std::size_t column : snapshot.columns) {
    std::vector<std::string> cells{residue_name(column)};
    for (const Row& row : snapshot.residues) cells.push_back(cell_text(row[column], samples));
    std::size_t width = 0;
    for (const std::string& cell : cells)
      width = std::max(width, std::max<std::size_t>(characters_of(cell).size(), 1));
    for (std::size_t i = 0; i < cells.size(); ++i)
      lines[i] += fmt::format("{:{}}  ", cells[i], width);
  }
  std::string text;
  for (const std::string& line : lines) text += fmt::format("    {}\n", trimmed(line));
  return text;
}

std::string explanation(const Inference& inference, const Samples& samples, Algebra algebra) {
  const auto first = [](const auto& all, std::size_t count) {
    return std::vector(all.begin(), all.begin() + std::ptrdiff_t(std::min(all.size(), count)));
  };
  const std::vector<Step> steps = first(inference.steps, steps_shown);
  const std::vector<Snapshot> snapshots = replay(first(samples.table, rows_shown), steps, algebra);
  const Spelling spelling{residue_name, spelling_for(inference.pattern, samples).letter};
  std::string text = "Start with one variable for each column";
  if (samples.table.size() > rows_shown) {
    text += fmt::format(" (the first {} of {} rows are shown)", rows_shown, samples.table.size());
  }
  for (std::size_t i = 0; i < snapshots.size(); ++i) {
    if (i > 0) text += fmt::format("Step {}. {}", i, step_text(steps[i - 1], samples, algebra));
    text += fmt::format(".\n  {}\n{}", to_string(snapshots[i].pattern, spelling),
                        table_text(snapshots[i], samples));
  }
  if (const std::size_t hidden = inference.steps.size() - steps.size(); hidden > 0) {
    text += fmt::format("{} more steps follow.\n", hidden);
  }
  return text + "No rule applies any more.\n\n";
}

/// Writes a pattern's symbols in terms of the columns, and collects the variables that are none.
class EquationWriter {
 public:
  EquationWriter(const TuplePattern& pattern, const Samples& samples, Algebra algebra)
      : samples_(samples), spelling_(spelling_for(pattern, samples)), algebra_(algebra) {
    for (std::size_t column = 0; column < pattern.components.size(); ++column) {
      const auto& component = pattern.components[column];
      if (component.size() == 1 && component[0].kind == Kind::Variable) {
        columns_.emplace(component[0].id, column);
      }
    }
  }

  /// Empty for a column that merely gives a variable its name.
  std::string equation(std::size_t column, const std::vector<Symbol>& component) {
    if (component.size() == 1 && component[0].kind == Kind::Variable &&
        columns_.at(component[0].id) == column) {
      return "";
    }
    std::vector<std::string> parts;
    for (const Symbol symbol : component) parts.push_back(part(symbol));
    if (parts.empty()) parts.emplace_back("[]");
    return fmt::format("{} = {}", printable(samples_.columns[column]),
                       fmt::join(parts, algebra_ == Algebra::Sequence ? " @ " : " + "));
  }

  [[nodiscard]] const std::vector<std::string>& unknowns() const { return unknowns_; }

 private:
  std::string part(Symbol symbol) {
    if (symbol.kind == Kind::Constant) return "[" + spelling_.letter(symbol.id) + "]";
    const std::string reversal = symbol.kind == Kind::Reversed ? "List.rev " : "";
    if (columns_.contains(symbol.id)) {
      return reversal + printable(samples_.columns[columns_.at(symbol.id)]);
    }
    std::string name = spelling_.variable(symbol.id);
    while (std::ranges::count(samples_.columns, name) > 0) name += '\'';
    if (std::ranges::count(unknowns_, name) == 0) unknowns_.push_back(name);
    return reversal + name;
  }

  const Samples& samples_;
  Spelling spelling_;
  Algebra algebra_;
  std::map<int, std::size_t> columns_;  // for a variable, the first column that is just it
  std::vector<std::string> unknowns_;
};

}  // namespace

Spelling spelling_for(const TuplePattern& pattern, const Samples& samples) {
  const auto variable = [order = variables_of(pattern)](int id) {
    return variable_name(static_cast<int>(std::ranges::find(order, id) - order.begin()));
  };
  return {variable, [&samples](Letter letter) { return constant_text(samples.letters[letter]); }};
}

std::vector<std::string> equations_of(const TuplePattern& pattern, const Samples& samples,
                                      Algebra algebra) {
  EquationWriter writer(pattern, samples, algebra);
  std::vector<std::string> equations;
  for (std::size_t column = 0; column < pattern.components.size(); ++column) {
    std::string equation = writer.equation(column, pattern.components[column]);
    if (!equation.empty()) equations.push_back(std::move(equation));
  }
  if (!writer.unknowns().empty()) {
    equations.back() += fmt::format(" for some {}", fmt::join(writer.unknowns(), ", "));
  }
  return equations;
}

std::string algebra_name(Algebra algebra) {
  return algebra == Algebra::Sequence ? "sequence" : algebra == Algebra::Set ? "set" : "multiset";
}

std::string inferred_as_text(const Inferred& inferred, const InferOptions& options) {
  const Samples& samples = inferred.samples;
  const Algebra algebra = options.rules.algebra;
  std::string text;
  for (const Inference& conjunct : inferred.conjunction.conjuncts) {
    if (options.explain) text += explanation(conjunct, samples, algebra);
  }
  const char* joint = "";
  for (const Inference& conjunct : inferred.conjunction.conjuncts) {
    const TuplePattern& pattern = conjunct.pattern;
    text += fmt::format("{}{}\n", joint, to_string(pattern, spelling_for(pattern, samples)));
    const std::vector<std::string> equations = equations_of(pattern, samples, algebra);
    for (const std::string& equation : equations) text += fmt::format("  {}\n", equation);
    if (equations.empty()) text += "  no relation between the columns\n";
    joint = "and ";
  }
  return text + fmt::format("\nInferred from {} sample{}, read as {}s.\n", samples.table.size(),
                            samples.table.size() == 1 ? "" : "s", algebra_name(algebra));
}

}  // namespace mlverify::cli
