// The protocol's framing on standard input and output: headers, an empty line, and a body.
#pragma once

#include <optional>
#include <string>

namespace mlverify::cli::lsp {

class Inbox {
 public:
  /// Takes in what has arrived, and does not wait for more. False once the input has ended.
  bool fill();
  /// The next body, if all of it is there. Throws a UsageError if the input is not framed.
  std::optional<std::string> next();

 private:
  std::string buffer_;
};

void send(const std::string& body);

}  // namespace mlverify::cli::lsp
