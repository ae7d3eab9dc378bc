#include <sstream>

#include "cli/infer/infer.hpp"
#include "tests/fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  // The length chooses the options, so that every input is still a plain CSV file.
  const auto algebra = static_cast<mlverify::patterns::Algebra>(size % 3);
  const mlverify::cli::InferOptions options{.file = "fuzz.csv",
                                            .rules = {algebra, true, (size & 1U) != 0},
                                            .conjunctive = (size & 2U) != 0,
                                            .max_states = 20,
                                            .explain = (size & 4U) != 0,
                                            .json = (size & 8U) != 0};
  std::ostringstream ignored;
  run_infer(options, {data, size}, ignored, ignored);
  return 0;
}
