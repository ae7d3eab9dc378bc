#include "solver/base/patterns/replay.hpp"

#include "solver/base/patterns/decision.hpp"
#include "solver/base/patterns/residues.hpp"

namespace mlverify::patterns {
namespace {

Snapshot snapshot(const Residues& residues, const std::vector<Step>& taken) {
  Snapshot result{pattern_of(residues.width(), taken), residues.table(), {}};
  for (std::size_t column = 0; column < residues.width(); ++column) {
    if (!residues.is_dropped(column)) result.columns.push_back(column);
  }
  return result;
}

}  // namespace

std::vector<Snapshot> replay(const Table& table, const std::vector<Step>& steps, Algebra algebra) {
  Residues residues(table, algebra);
  std::vector<Step> taken;
  std::vector<Snapshot> snapshots{snapshot(residues, taken)};
  for (const Step& step : steps) {
    residues.apply(step);
    taken.push_back(step);
    snapshots.push_back(snapshot(residues, taken));
  }
  return snapshots;
}

std::optional<std::vector<std::vector<Segment>>> segments_of(const Inference& solved,
                                                             const Row& row, Algebra algebra) {
  if (!matches(solved, row, algebra)) return std::nullopt;
  Residues residues({row}, algebra);
  for (const Step& step : solved.steps) residues.apply(step);
  const Row values = residues.table().front();
  std::vector<std::vector<Segment>> cells;
  for (const auto& component : solved.pattern.components) {
    auto& segments = cells.emplace_back();
    for (const Symbol symbol : component) {
      segments.push_back({symbol, instantiate({{{symbol}}}, values).front()});
    }
  }
  return cells;
}

}  // namespace mlverify::patterns
