#include "cli/infer/infer.hpp"

#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>

#include "cli/infer/report.hpp"

namespace mlverify::cli {
namespace {

constexpr int bad_input = 3;
constexpr std::size_t largest_megabytes = 256;

std::string read_all(std::istream& stream) {
  std::string bytes;
  std::array<char, 1U << 16U> chunk{};
  while (stream) {
    stream.read(chunk.data(), chunk.size());
    bytes.append(chunk.data(), static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > largest_megabytes << 20U) {
      throw CsvError(0, "the file is larger than " + std::to_string(largest_megabytes) + " MB");
    }
  }
  if (!stream.eof())
    throw CsvError(0, std::string("cannot read the file: ") + std::strerror(errno));
  return bytes;
}

Inferred infer(std::string_view bytes, const InferOptions& options) {
  Samples samples = read_samples(read_csv(bytes), options);
  patterns::Conjunction conjunction =
      options.conjunctive
          ? infer_conjunction(samples.table, options.rules, options.max_states)
          : patterns::Conjunction{{infer_pattern(samples.table, options.rules)}, true};
  if (!conjunction.complete) {
    samples.notes.push_back("the search stopped after " + std::to_string(options.max_states) +
                            " states: these patterns hold, and --max-states may find more");
  }
  return {std::move(samples), std::move(conjunction)};
}

int report(const CsvError& error, const InferOptions& options, std::ostream& out,
           std::ostream& err) {
  if (options.json) out << error_as_json(error, options);
  err << "File \"" << options.file << '"';
  if (error.line > 0) err << ", line " << error.line;
  err << ":\nError: " << error.what() << '\n';
  return bad_input;
}

}  // namespace

int run_infer(const InferOptions& options, std::string_view bytes, std::ostream& out,
              std::ostream& err) {
  try {
    const Inferred inferred = infer(bytes, options);
    for (const std::string& note : inferred.samples.notes) err << "Note: " << note << ".\n";
    out << (options.json ? inferred_as_json(inferred, options)
                         : inferred_as_text(inferred, options));
    return 0;
  } catch (const CsvError& error) {
    return report(error, options, out, err);
  }
}

int run_infer(const InferOptions& options, std::ostream& out, std::ostream& err) {
  try {
    if (options.file == "-") return run_infer(options, read_all(std::cin), out, err);
    std::ifstream file(options.file, std::ios::binary);
    return run_infer(options, read_all(file), out, err);
  } catch (const CsvError& error) {
    return report(error, options, out, err);
  }
}

}  // namespace mlverify::cli
