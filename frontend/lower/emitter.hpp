// Where lowering writes its code.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "frontend/core/terms.hpp"

namespace mlverify::frontend::lower {

using core::ExprPtr;
using core::FunctionId;
using core::TermPtr;
using core::TypeId;

/// Builds the body of a core function, one effect after another.
class Emitter {
 public:
  Emitter(core::Program& program, FunctionId function) : program_(&program), function_(function) {}

  /// A generated function with these parameters, and no body yet.
  static FunctionId declare(core::Program& program, const std::string& name,
                            const std::vector<core::Variable>& parameters, TypeId result);

  [[nodiscard]] FunctionId function() const { return function_; }
  [[nodiscard]] TermPtr parameter(std::size_t index) const;
  TermPtr fresh(TypeId type, std::string name = {});
  /// Gives a temporary the name that the source binds it to.
  void suggest_name(const TermPtr& term, const std::string& name);

  /// Evaluates the expression next, and gives its value.
  TermPtr emit(const ExprPtr& expr);
  void assign(const TermPtr& variable, ExprPtr value);
  /// The term as a variable or a constant, so that it can be used many times.
  TermPtr atom(const TermPtr& term);
  TermPtr call(FunctionId callee, std::vector<TermPtr> arguments, const Location& location = {});

  TermPtr field(const TermPtr& product, std::size_t index);
  /// Builds a value. The contents of a mutable field go into a new cell.
  TermPtr construct(TypeId type, std::size_t constructor, std::vector<TermPtr> fields);
  TermPtr read(const TermPtr& cell);

  /// An arm with a fresh variable for each field, which `fields` receives, and no body yet.
  core::Arm arm(TypeId type, std::size_t constructor, std::vector<TermPtr>& fields);

  /// What `build` emits, followed by the term it returns, as an expression of its own.
  template <typename Build>
  ExprPtr block(const Build& build) {
    std::vector<core::Binding> outer = std::exchange(bindings_, {});
    const TermPtr result = build();
    return close(std::exchange(bindings_, std::move(outer)), result);
  }

  void set_body(ExprPtr body) { program_->functions[function_].body = std::move(body); }

 private:
  static ExprPtr close(std::vector<core::Binding> bindings, const TermPtr& result);

  core::Program* program_;
  FunctionId function_;
  std::vector<core::Binding> bindings_;
};

}  // namespace mlverify::frontend::lower
