// Few problems need cvc5, and to load it with the program would add a tenth to a short run. So it
// is behind a module, which lies beside the program when built, and in its own folder when
// installed.
#include <dlfcn.h>

#include "solver/outside/backends/cvc5_module/entry.hpp"
#include "solver/outside/backends/engines.hpp"

namespace mlverify::solver {

bool cvc5_refutes(const std::string& query, unsigned resource_budget) {
  void* module = dlopen("$ORIGIN/mlverify-cvc5.so", RTLD_LAZY);
  if (module == nullptr)
    module = dlopen("$ORIGIN/" MLVERIFY_INSTALLED_MODULES "/mlverify-cvc5.so", RTLD_LAZY);
  if (module == nullptr) return false;
  const auto refutes =
      reinterpret_cast<decltype(&mlverify_cvc5_refutes)>(dlsym(module, "mlverify_cvc5_refutes"));
  return refutes != nullptr && refutes(parse_sexprs(query), resource_budget);
}

}  // namespace mlverify::solver
