#include "cli/explain/samples.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "chcgen/readback/lemma.hpp"
#include "solver/base/logic/evaluate.hpp"
#include "solver/base/patterns/replay.hpp"

namespace mlverify::cli {
namespace {

using patterns::Algebra;

std::string variable_name(int column) {
  constexpr int letters = 26;
  return column < letters ? std::string(1, static_cast<char>('A' + column))
                          : "X" + std::to_string(column);
}

const patterns::Spelling& spelling() {
  static const patterns::Spelling names{variable_name,
                                        [](int letter) { return std::to_string(letter); }};
  return names;
}

Algebra algebra_of(solver::View view) {
  if (view == solver::View::Sets) return Algebra::Set;
  return view == solver::View::Bags ? Algebra::Multiset : Algebra::Sequence;
}

Span symbol_span(const patterns::Symbol& symbol) {
  return {to_string(symbol, spelling()), symbol.id};
}

std::string step_text(const patterns::Step& step, Algebra algebra) {
  const std::string column = variable_name(static_cast<int>(step.column));
  if (step.rule == patterns::Rule::Epsilon) return column + " is always empty: drop it";
  const bool is_reversed =
      step.rule == patterns::Rule::ReversePrefix || step.rule == patterns::Rule::ReverseSuffix;
  const bool is_at_end =
      step.rule == patterns::Rule::Suffix || step.rule == patterns::Rule::ReverseSuffix;
  const char* verb = algebra != Algebra::Sequence ? "contains"
                     : is_at_end                  ? "ends with"
                                                  : "starts with";
  return fmt::format("{} always {} {}{}: take that out", column, verb,
                     variable_name(static_cast<int>(step.other)), is_reversed ? " reversed" : "");
}

/// A few rows that are long and varied enough to show the pattern, and short enough to read.
patterns::Table telling_rows(patterns::Table rows) {
  constexpr std::size_t shown = 4;
  constexpr int ideal_length = 2;
  const auto distance = [](const patterns::Row& row) {
    std::ptrdiff_t total = 0;
    for (const patterns::Word& word : row) {
      const std::ptrdiff_t repeats =
          std::ssize(word) - std::ssize(std::set(word.begin(), word.end()));
      const std::ptrdiff_t lacking = std::max<std::ptrdiff_t>(ideal_length - std::ssize(word), 0);
      total += std::ssize(word) + 5 * lacking + 3 * repeats;
    }
    return total;
  };
  std::ranges::stable_sort(rows, {}, distance);
  patterns::Table chosen;
  const auto lengths_agree = [](const patterns::Row& a, const patterns::Row& b) {
    return std::ranges::equal(a, b, {}, &patterns::Word::size, &patterns::Word::size);
  };
  for (const patterns::Row& row : rows) {
    const auto is_alike = [&](const patterns::Row& other) { return lengths_agree(row, other); };
    if (chosen.size() < shown && std::ranges::none_of(chosen, is_alike)) chosen.push_back(row);
  }
  return chosen;
}

class SampleStory {
 public:
  SampleStory(const solver::Lemma& lemma, chcgen::Reading& reading)
      : lemma_(lemma), reading_(reading), algebra_(algebra_of(lemma.view)) {
    solver::TermMap<patterns::Letter> letters;
    patterns::Table table;
    chcgen::Scope scope(reading);
    for (const solver::Terms& sample : lemma.table->rows) {
      patterns::Row& row = table.emplace_back();
      for (const solver::Term& list : sample) {
        patterns::Word& word = row.emplace_back();
        for (const solver::Term& item : list_items(list)) {
          const auto [place, is_new] = letters.try_emplace(item, elements_.size());
          if (is_new) elements_.push_back(scope.typed(item, scope.holds_characters(list)));
          word.push_back(place->second);
        }
      }
    }
    inference_ = {pattern_of(lemma.table->columns.size(), lemma.table->steps), lemma.table->steps};
    rows_ = telling_rows(std::move(table));
  }

  std::vector<Block> blocks(const std::vector<std::string>& headings) {
    const char* reading = algebra_ == Algebra::Sequence ? "words"
                          : algebra_ == Algebra::Set    ? "sets"
                                                        : "multisets";
    const std::string introduction = fmt::format(
        "Here are {} of {} samples{}, read as {}. The last row is the pattern that fits them "
        "all{}.",
        rows_.size(), lemma_.table->rows.size(),
        lemma_.guard.is_true() ? "" : " that meet one condition", reading,
        has_reversal() ? "; ^R means reversed" : "");
    return {Paragraph{introduction}, samples(headings),
            Paragraph{"To find it, start with one variable a column, and take columns out of each "
                      "other. On the right is what remains of the first sample."},
            steps(), Paragraph{"No further step applies. The pattern says:"}};
  }

 private:
  [[nodiscard]] bool has_reversal() const {
    return std::ranges::any_of(inference_.pattern.components, [](const auto& component) {
      return std::ranges::count(component, patterns::Symbol::Kind::Reversed,
                                &patterns::Symbol::kind) > 0;
    });
  }

  std::string items(const patterns::Word& word) {
    chcgen::Texts texts;
    for (const patterns::Letter letter : word) texts.push_back(elements_[letter]);
    return joined(texts, "; ", chcgen::Level::Or);
  }

  Cell segmented(const std::vector<patterns::Segment>& segments) {
    Cell cell{{"["}};
    for (const patterns::Segment& segment : segments) {
      if (segment.word.empty()) continue;
      if (cell.size() > 1) cell.push_back({"; "});
      cell.push_back({items(segment.word), segment.symbol.id});
    }
    cell.push_back({"]"});
    return cell;
  }

  /// A multiset keeps its order, and each element takes the colour of a segment that has it.
  static std::vector<patterns::Segment> in_order(const patterns::Word& word,
                                                 std::vector<patterns::Segment> segments) {
    std::vector<patterns::Segment> letters;
    for (const patterns::Letter letter : word) {
      const auto has_it = [&](const patterns::Segment& segment) {
        return std::ranges::count(segment.word, letter) > 0;
      };
      const auto owner = std::ranges::find_if(segments, has_it);
      if (owner == segments.end()) continue;  // a set has each element once
      owner->word.erase(std::ranges::find(owner->word, letter));
      letters.push_back({owner->symbol, {letter}});
    }
    return letters;
  }

  Table samples(const std::vector<std::string>& headings) {
    Table table{{{}}};
    for (const std::string& column : headings) table.rows[0].push_back({{column}});
    for (const patterns::Row& row : rows_) {
      const auto segments = segments_of(inference_, row, algebra_);
      if (!segments) continue;
      auto& cells = table.rows.emplace_back();
      for (std::size_t i = 0; i < row.size(); ++i) {
        cells.push_back(segmented(
            algebra_ == Algebra::Sequence ? (*segments)[i] : in_order(row[i], (*segments)[i])));
      }
    }
    auto& cells = table.rows.emplace_back();
    for (const auto& component : inference_.pattern.components) {
      Cell& cell = cells.emplace_back();
      for (const patterns::Symbol& symbol : component) {
        if (!cell.empty()) cell.push_back({" "});
        cell.push_back(symbol_span(symbol));
      }
      if (cell.empty()) cell.push_back({"[]"});
    }
    return table;
  }

  Table steps() {
    Table table{{{{{"step"}}, {{"pattern"}}, {{"remains"}}}}};
    const std::vector<patterns::Snapshot> snapshots =
        replay({rows_.front()}, inference_.steps, algebra_);
    for (std::size_t i = 0; i < snapshots.size(); ++i) {
      Cell remains;
      for (const std::size_t column : snapshots[i].columns) {
        if (!remains.empty()) remains.push_back({", "});
        remains.push_back({variable_name(static_cast<int>(column)), static_cast<int>(column)});
        remains.push_back({" = [" + items(snapshots[i].residues[0][column]) + "]"});
      }
      const std::string step = i == 0 ? "start" : step_text(inference_.steps[i - 1], algebra_);
      table.rows.push_back({{{step}}, {{to_string(snapshots[i].pattern, spelling())}}, remains});
    }
    return table;
  }

  const solver::Lemma& lemma_;
  chcgen::Reading& reading_;
  Algebra algebra_;
  chcgen::Texts elements_;  // by letter
  patterns::Inference inference_;
  patterns::Table rows_;
};

}  // namespace

Table plain_samples(const solver::Lemma& lemma, chcgen::Reading& reading) {
  constexpr std::size_t shown = 4;
  constexpr std::size_t ideal_weight = 14;
  std::vector<solver::Terms> rows = lemma.table->rows;
  std::ranges::stable_sort(rows, {}, [](const solver::Terms& row) {
    std::size_t weight = 0;
    for (const solver::Term& value : row) weight += value.weight();
    return weight > ideal_weight ? weight - ideal_weight : ideal_weight - weight;
  });
  rows.resize(std::min(rows.size(), shown));
  Table table{{{}}};
  for (const std::string& column : read_columns(lemma, lemma.table->columns, reading))
    table.rows[0].push_back({{column}});
  chcgen::Scope scope(reading);
  scope.note_characters({statement(lemma)});
  for (const solver::Terms& row : rows) {
    auto& cells = table.rows.emplace_back();
    for (const solver::Term& value : row)
      cells.push_back(
          {{scope.typed(value, scope.is_character(lemma.table->columns[cells.size()])).words}});
  }
  return table;
}

std::vector<Block> explain_pattern(const solver::Lemma& lemma, chcgen::Reading& reading,
                                   std::vector<std::string> headings) {
  if (headings.empty()) headings = read_columns(lemma, lemma.table->columns, reading);
  return SampleStory(lemma, reading).blocks(headings);
}

}  // namespace mlverify::cli
