// Colours for reports in a terminal.
#pragma once

#include "cli/report/report.hpp"

namespace mlverify::cli {

/// A terminal's colours, or none.
struct Palette {
  bool is_on = false;

  [[nodiscard]] std::string bold(const std::string& text) const { return paint("1", text); }
  [[nodiscard]] std::string numbered(int colour, const std::string& text) const {
    constexpr int colours = 6;  // from cyan back to red
    return paint(std::to_string(36 - colour % colours), text);
  }
  [[nodiscard]] std::string of(Status status, const std::string& text) const {
    return paint(status == Status::Proved  ? "1;32"
                 : status == Status::Fails ? "1;31"
                                           : "1;33",
                 text);
  }
  [[nodiscard]] std::string of(Verdict verdict, const std::string& text) const {
    if (verdict == Verdict::Unknown) return of(Status::Unknown, text);
    return of(verdict == Verdict::Safe || verdict == Verdict::Sat ? Status::Proved : Status::Fails,
              text);
  }

 private:
  [[nodiscard]] std::string paint(const std::string& code, const std::string& text) const {
    return is_on ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
};

}  // namespace mlverify::cli
