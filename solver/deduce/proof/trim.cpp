#include "solver/deduce/proof/trim.hpp"

#include <algorithm>
#include <set>

#include "solver/kernel/encoder.hpp"

namespace mlverify::solver {

class Trimmer::State {
 public:
  explicit State(std::shared_ptr<z3::context> context)
      : context_(std::move(context)), encoder_(*context_), solver_(encoder_.make_solver()) {}

  void trim(const Term& assumption, kernel::Refutation& refutation) {
    const std::size_t first = switches_.size();
    solver_.push();
    solver_.add(encoder_.encode(assumption));
    for (const kernel::Instance& instance : refutation.instances) {
      const z3::expr flag = context_->constant(
          context_->int_symbol(static_cast<int>(switches_.size())), context_->bool_sort());
      solver_.add(z3::implies(flag, encoder_.encode((*meaning)(instance))));
      switches_.push_back({flag, &instance});
    }
    for (kernel::Case& inner : refutation.cases) {
      trim(inner.assumption, inner.refutation);
      solver_.add(!encoder_.encode(inner.assumption));
    }
    mark_needed();
    solver_.pop();

    std::vector<kernel::Instance> kept;
    for (std::size_t i = first; i < switches_.size(); ++i) {
      if (switches_[i].is_needed) kept.push_back(*switches_[i].instance);
    }
    switches_.erase(switches_.begin() + static_cast<std::ptrdiff_t>(first), switches_.end());
    refutation.instances = std::move(kept);
  }

  const Meaning* meaning = nullptr;
  const std::function<bool(const kernel::Instance&)>* is_costly = nullptr;

 private:
  struct Switch {
    z3::expr flag;
    const kernel::Instance* instance;
    bool is_needed = false;
  };
  using Positions = std::set<std::size_t>;

  void mark_needed() {
    Positions all;
    for (std::size_t i = 0; i < switches_.size(); ++i) all.insert(i);
    Positions core = all;
    if (refutes(core)) {
      std::set<std::size_t> tried;
      for (const std::size_t position : Positions(core)) {
        const kernel::Instance& instance = *switches_[position].instance;
        if (!core.contains(position) || !(*is_costly)(instance) ||
            !tried.insert(instance.index).second)
          continue;
        Positions fewer = core;
        std::erase_if(fewer, [&](std::size_t other) {
          const kernel::Instance& twin = *switches_[other].instance;
          return twin.rule == instance.rule && twin.index == instance.index;
        });
        if (refutes(fewer)) core = std::move(fewer);
      }
    }
    for (const std::size_t position : core) switches_[position].is_needed = true;
  }

  /// On success, shrinks the positions to a core.
  bool refutes(Positions& positions) {
    z3::expr_vector flags(*context_);
    for (const std::size_t position : positions) flags.push_back(switches_[position].flag);
    if (solver_.check(flags) != z3::unsat) return false;
    positions.clear();
    for (const z3::expr& flag : solver_.unsat_core()) positions.insert(flag.decl().name().to_int());
    return true;
  }

  std::shared_ptr<z3::context> context_;
  kernel::Encoder encoder_;
  z3::solver solver_;
  std::vector<Switch> switches_;
};

Trimmer::Trimmer(std::shared_ptr<z3::context> context)
    : state_(std::make_unique<State>(std::move(context))) {}

Trimmer::~Trimmer() = default;

void Trimmer::trim(const Term& assumption, kernel::Refutation& refutation, const Meaning& meaning,
                   const std::function<bool(const kernel::Instance&)>& is_costly) {
  state_->meaning = &meaning;
  state_->is_costly = &is_costly;
  state_->trim(assumption, refutation);
}

}  // namespace mlverify::solver
