#include "frontend/compile.hpp"
#include "tests/fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const auto compilation = mlverify::frontend::compile({{"fuzz.ml", {data, size}}});
  for (const auto& diagnostic : compilation.diagnostics) format_diagnostic(diagnostic);
  if (!compilation.program && compilation.diagnostics.empty()) std::abort();
  return 0;
}
