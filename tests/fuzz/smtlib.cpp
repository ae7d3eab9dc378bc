#include "solver/outside/smtlib/reader.hpp"
#include "solver/outside/smtlib/writer.hpp"
#include "tests/fuzz/target.hpp"

int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace mlverify::solver;
  ClauseSystem system;
  try {
    system = read_clauses({data, size});
  } catch (const ReadError&) {
    return 0;
  }
  read_clauses(write_clauses(system));  // what we write, we must be able to read
  return 0;
}
