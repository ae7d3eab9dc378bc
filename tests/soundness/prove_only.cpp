// Looks for a proof of some clauses, with the search for bugs switched off. In mlverify that search
// usually ends a false problem first, and so would hide a prover that accepts it.
#include <fstream>
#include <iostream>
#include <sstream>

#include "solver/outside/smtlib/reader.hpp"
#include "solver/strategy/solve.hpp"

int main(int argc, char** argv) {
  using namespace mlverify::solver;
  if (argc != 3) {
    std::cerr << "Usage: prove_only FILE.smt2 MILLISECONDS\n";
    return 3;
  }
  std::ostringstream text;
  text << std::ifstream(argv[1]).rdbuf();
  Options options;
  options.deadline =
      std::chrono::steady_clock::now() + std::chrono::milliseconds(std::stoi(argv[2]));
  options.refute = false;
  const bool proved = solve(read_clauses(text.view()), options).verdict == Verdict::Sat;
  std::cout << (proved ? "proved\n" : "not proved\n");
}
