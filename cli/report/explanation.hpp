// The way to a result, as a small document that both --explain and --html show.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace mlverify::cli {

struct Paragraph {
  std::string text;
};

struct Code {
  std::vector<std::string> lines;
};

/// Part of a cell. The parts that one variable of a pattern stands for have the same colour.
struct Span {
  std::string text;
  std::optional<int> colour{};
};

using Cell = std::vector<Span>;

/// The first row is the heading.
struct Table {
  std::vector<std::vector<Cell>> rows;
};

using Block = std::variant<Paragraph, Code, Table>;

struct Section {
  std::string title;
  std::vector<Block> blocks{};
  bool is_prominent = false;  // a page shows it unfolded
};

}  // namespace mlverify::cli
