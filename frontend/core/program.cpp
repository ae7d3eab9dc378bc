#include "frontend/core/program.hpp"

#include <algorithm>

namespace mlverify::frontend::core {

std::string format_call(const Function& function, const std::vector<std::string>& arguments) {
  std::string text;
  for (const CallPiece& piece : function.call_syntax) {
    const auto* parameter = std::get_if<std::size_t>(&piece);
    text += parameter != nullptr ? arguments.at(*parameter) : std::get<std::string>(piece);
  }
  return text;
}

void use_plain_call_syntax(Function& function) {
  function.call_syntax = {function.name};
  for (std::size_t i = 0; i < function.parameters.size(); ++i)
    function.call_syntax.insert(function.call_syntax.end(), {" ", i});
}

bool shows_parameter(const Function& function, std::size_t index) {
  return std::ranges::count(function.call_syntax, CallPiece(index)) > 0;
}

}  // namespace mlverify::frontend::core
