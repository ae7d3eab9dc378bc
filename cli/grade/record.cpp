#include "cli/grade/record.hpp"

#include <nlohmann/json.hpp>

namespace mlverify::cli {
namespace {

using frontend::core::Value;
using Json = nlohmann::json;
using Numbers = std::vector<std::int64_t>;

void flatten(const std::vector<Value>& values, Numbers& numbers) {
  numbers.push_back(std::ssize(values));
  for (const Value& value : values) {
    numbers.push_back(value.number);
    flatten(value.fields, numbers);
  }
}

std::vector<Value> unflatten(const Numbers& numbers, std::size_t& next) {
  std::vector<Value> values(numbers.at(next++));
  for (Value& value : values) {
    value.number = numbers.at(next++);
    value.fields = unflatten(numbers, next);
  }
  return values;
}

}  // namespace

std::string encode(const Record& record) {
  Json failing = Json::array();
  for (const auto& [entry, input] : record.failing) {
    Numbers arguments;
    flatten(input.arguments, arguments);
    failing.push_back(
        {entry, arguments, input.choices, input.endless_call, input.fills_stack, input.is_shared});
  }
  return Json{record.fingerprint.text, record.fingerprint.traits, failing, record.failing_call,
              record.is_undecided}
      .dump(-1, ' ', false, Json::error_handler_t::replace);
}

Record decode_record(const std::string& bytes) {
  if (bytes.empty()) return {};
  const Json json = Json::parse(bytes);
  Record record{{json[0], json[1]}, {}, json[3], json[4]};
  for (const Json& one : json[2]) {
    std::size_t next = 0;
    record.failing.push_back({one[0], {unflatten(one[1], next), one[2], one[3], one[4], one[5]}});
  }
  return record;
}

}  // namespace mlverify::cli
