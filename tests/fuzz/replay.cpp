// Stands in for libFuzzer: runs a target on the files it is given.
#include <fstream>
#include <iostream>
#include <sstream>

#include "tests/fuzz/target.hpp"

int main(int argc, char** argv) {
  for (int i = 1; i < argc; ++i) {
    std::cerr << argv[i] << '\n';
    std::ostringstream bytes;
    if (!(bytes << std::ifstream(argv[i], std::ios::binary).rdbuf())) return 1;
    LLVMFuzzerTestOneInput(bytes.view().data(), bytes.view().size());
  }
  return argc > 1 ? 0 : 1;
}
