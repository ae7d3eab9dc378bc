#include "cli/explain/loops.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/explain/samples.hpp"
#include "frontend/run/counterexample.hpp"
#include "frontend/run/inputs.hpp"

namespace mlverify::cli {
namespace {

namespace core = frontend::core;
using frontend::RecordedCall;

/// One pass through a loop, in a run of the program.
struct Pass {
  std::string call;
  std::vector<std::vector<frontend::RoundValue>> rounds;

  /// A few rounds with short values that differ show the most.
  [[nodiscard]] std::ptrdiff_t merit() const {
    constexpr std::ptrdiff_t ideal_rounds = 4;
    std::set<std::string> values;
    std::ptrdiff_t length = 0;
    for (const auto& round : rounds) {
      for (const frontend::RoundValue& variable : round) {
        values.insert(variable.value);
        length += std::ssize(variable.value);
      }
    }
    return 12 * std::ssize(values) - length - 100 * std::abs(std::ssize(rounds) - ideal_rounds);
  }
};

std::vector<Pass> passes_in(const core::Program& program, const frontend::Run& run,
                            const frontend::Location& loop, const std::string& call) {
  std::vector<Pass> passes;
  std::size_t depth = 0;
  for (const RecordedCall& step : run.calls) {
    if (step.is_assignment() || !program.functions[step.function].is_loop ||
        program.functions[step.function].location != loop)
      continue;
    if (step.round == 0) {
      passes.push_back({call, {}});
      depth = step.depth;
    }
    if (!passes.empty() && step.depth == depth && step.round == passes.back().rounds.size())
      passes.back().rounds.push_back(round_values(program, step));
  }
  return passes;
}

std::optional<Pass> telling_pass(const core::Program& program, const frontend::Location& loop,
                                 std::uint64_t seed) {
  constexpr std::size_t tries = 120;
  constexpr frontend::RunOptions brief{.fuel = 20'000, .recorded_calls = 400};
  frontend::Interpreter interpreter(program);
  const frontend::InputHints hints(program);
  std::optional<Pass> best;
  for (std::size_t entry = 0; entry < program.entries.size(); ++entry) {
    const core::Function& function = program.functions[program.entries[entry].function];
    std::vector<core::TypeId> types;
    for (std::size_t i = 0; i < function.parameters.size(); ++i)
      types.push_back(function.variables[i].type);
    frontend::RandomInputs inputs(program, hints, types, function.may_choose, seed);
    for (std::size_t count = 0; count <= tries / program.entries.size(); ++count) {
      const frontend::Input input = inputs.next();
      const frontend::Run run = interpreter.run(program.entries[entry].function, input, brief);
      const std::string call =
          frontend::to_utf8(format_entry_call(program, frontend::Counterexample{entry, input, {}}));
      for (Pass& pass : passes_in(program, run, loop, call)) {
        if (!best || pass.merit() > best->merit()) best = std::move(pass);
      }
    }
  }
  return best;
}

void add_rounds(const Pass& pass, std::vector<Block>& blocks) {
  constexpr std::size_t most_rounds = 8;
  Table table{{{{{"rounds done"}}}}};
  for (const frontend::RoundValue& variable : pass.rounds[0])
    table.rows[0].push_back({{variable.name}});
  for (std::size_t round = 0; round < std::min(pass.rounds.size(), most_rounds); ++round) {
    auto& cells = table.rows.emplace_back(std::vector<Cell>{{{std::to_string(round)}}});
    for (const frontend::RoundValue& variable : pass.rounds[round])
      cells.push_back({{variable.value}});
  }
  blocks.emplace_back(Paragraph{fmt::format(
      "These are its variables round by round, {}.",
      pass.call.empty() ? "when the file is run" : "in " + frontend::abridged(pass.call))});
  blocks.emplace_back(std::move(table));
}

void add_facts(const std::vector<chcgen::LoopFact>& facts, const frontend::Location& loop,
               chcgen::Reading& reading, std::vector<Block>& blocks) {
  Code others;
  bool has_pattern = false;
  for (const chcgen::LoopFact& fact : facts) {
    if (fact.loop->location != loop) continue;
    const auto& table = fact.lemma->table;
    std::vector<std::string> headings;
    if (!has_pattern && table && !table->steps.empty())
      headings = read_loop_columns(*fact.loop, table->columns, reading);
    if (headings.empty() || std::ranges::count(headings, "") > 0) {
      others.lines.push_back(fact.text);
      continue;
    }
    has_pattern = true;
    std::ranges::move(explain_pattern(*fact.lemma, reading, std::move(headings)),
                      std::back_inserter(blocks));
    blocks.emplace_back(Code{{fact.text}});
  }
  if (others.lines.empty()) return;
  blocks.emplace_back(
      Paragraph{fmt::format("{} every such row, and is proved to hold after any number of rounds:",
                            has_pattern ? "This too fits" : "This fits")});
  blocks.emplace_back(std::move(others));
}

}  // namespace

Section explain_loop(const core::Program& program, const frontend::Location& loop,
                     const std::vector<chcgen::LoopFact>& facts, std::uint64_t seed,
                     chcgen::Reading& reading) {
  Section section{fmt::format("The loop of line {}", loop.start().line), {}, true};
  if (const auto pass = telling_pass(program, loop, seed)) add_rounds(*pass, section.blocks);
  add_facts(facts, loop, reading, section.blocks);
  return section;
}

}  // namespace mlverify::cli
