// The clauses and predicates of an encoding, while they are being added.
#pragma once

#include <span>

#include "chcgen/encode/encoding.hpp"

namespace mlverify::chcgen {

/// Whether what the function Returns has a place for its result.
inline bool gives_result(const core::Function& function) {
  return function.outputs.empty() || function.result != core::unit_type;
}

/// An encoding that is being built. Predicates are declared when they are first mentioned.
class Draft {
 public:
  explicit Draft(const core::Program& program);

  /// The predicate of a function that Returns, Raises or Reaches.
  solver::PredicateId predicate(const Meaning& meaning);
  /// The variables of the function whose values end that predicate's parameters.
  [[nodiscard]] std::span<const core::VariableId> outputs(const Meaning& meaning) const;
  /// A new predicate; the caller defines it.
  solver::PredicateId declare(solver::Predicate predicate, const Meaning& meaning);
  void add(solver::Clause clause, Provenance provenance = {});

  /// A function that a predicate speaks of, and that this has not returned before.
  std::optional<core::FunctionId> next_function();
  /// The encoding, with only the predicates that the goals and `roots` depend on.
  Encoding finish(const std::vector<solver::PredicateId>& roots) &&;

  [[nodiscard]] const core::Program& program() const { return *encoding_.program; }
  [[nodiscard]] const Payload& payload(core::SiteId site) const { return encoding_.payloads[site]; }
  Sorts& sorts() { return encoding_.sorts; }
  std::vector<solver::Sort> parameter_sorts(const core::Function& function);
  /// The type of a payload that is carried.
  [[nodiscard]] core::TypeId payload_type(core::SiteId site) const;

  /// The predicates of comparisons.cpp, by name and by the key of their list sort.
  std::map<std::pair<std::string, std::size_t>, solver::PredicateId> built_ins;

 private:
  Encoding encoding_;
  std::map<Meaning, solver::PredicateId> predicates_;
  std::vector<bool> is_mentioned_;
  std::vector<core::FunctionId> mentioned_;
  std::size_t handed_out_ = 0;
};

}  // namespace mlverify::chcgen
