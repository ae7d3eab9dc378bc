#include <cstdlib>

#include "solver/deduce/proof/proof_file.hpp"
#include "solver/outside/smtlib/reader.hpp"
#include "tests/fuzz/target.hpp"

namespace {

// The seeds prove the clauses that this gives with `(< n 0)` as the goal's condition.
constexpr const char* false_problem = R"(
  (declare-datatype L ((nil) (cons (hd Int) (tl L))))
  (declare-fun len (L Int) Bool)
  (assert (len nil 0))
  (assert (forall ((x Int) (l L) (n Int)) (=> (len l n) (len (cons x l) (+ n 1)))))
  (assert (forall ((l L) (n Int)) (=> (and (len l n) (< n 1)) false)))
  (check-sat))";

}  // namespace

int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace mlverify::solver;
  static const ClauseSystem system = read_clauses(false_problem);
  ProofFile proof;
  try {
    proof = read_proof({data, size}, system);
  } catch (const ReadError&) {
    return 0;
  }
  if (!recheck(system, proof.steps)) std::abort();
  return 0;
}
