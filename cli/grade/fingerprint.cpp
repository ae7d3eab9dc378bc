#include "cli/grade/fingerprint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "frontend/core/terms.hpp"

namespace mlverify::cli {
namespace {

namespace core = frontend::core;

class Writer {
 public:
  explicit Writer(const core::Program& program) : program_(program) {}

  Fingerprint write() && {
    for (const core::Type& type : program_.types) {
      add("type {}", static_cast<int>(type.kind));
      for (const core::Constructor& constructor : type.constructors)
        add("({})", fmt::join(constructor.fields, " "));
    }
    for (const core::Entry& entry : program_.entries)
      add("entry {} {}", number_of(entry.function), entry.is_lemma);
    // NOLINTNEXTLINE(modernize-loop-convert): writing adds functions
    for (std::size_t next = 0; next < functions_.size(); ++next)
      write(program_.functions[functions_[next]]);
    return std::move(result_);
  }

 private:
  template <typename... Arguments>
  void add(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    result_.text += fmt::format(format, std::forward<Arguments>(arguments)...) + ';';
  }

  std::size_t number_of(core::FunctionId function) {
    const auto [entry, is_new] = numbers_.try_emplace(function, functions_.size());
    if (is_new) functions_.push_back(function);
    return entry->second;
  }

  void write(const core::Function& function) {
    add("function {} {}", function.parameters.size(), program_.is_in_reference(function.location));
    for (const core::Variable& variable : function.variables) add("{}", variable.type);
    is_submitted_ = function.location.source == program_.grading->submission &&
                    function.origin == core::Origin::User;
    write(*function.body);
  }

  /// Gives the trait of the node alone, which has none of its variables.
  std::uint64_t write(const core::Expr& expr) {
    const auto [entry, is_new] = exprs_.try_emplace(&expr, exprs_.size());
    add("{} {} {}", entry->second, expr.node.index(), expr.type);
    if (!is_new) return 0;
    outline_ = std::to_string(expr.node.index());
    std::visit([this](const auto& node) { write_own(node); }, expr.node);
    const std::uint64_t trait = std::hash<std::string>()(outline_);
    for (const core::Expr* child : core::children_of(expr)) {
      const std::uint64_t inner = write(*child);
      if (is_submitted_) result_.traits.insert({inner, 31 * trait + inner});
    }
    add("end");
    return trait;
  }

  void write(const std::vector<core::TermPtr>& terms) {
    add("{}", terms.size());
    for (const core::TermPtr& term : terms) {
      if (!term) {
        add("none");
        continue;
      }
      const auto op = static_cast<int>(term->op);
      add("{} {} {}", op, term->type, term->number);
      outline_ +=
          fmt::format(" {}:{}", op, term->op == core::Operator::Variable ? 0 : term->number);
      write(term->operands);
    }
  }

  void write_own(const core::Return& node) { write({node.value}); }
  void write_own(const core::If& node) { write({node.condition}); }
  void write_own(const core::Assert& node) { write({node.condition, node.exception}); }
  void write_own(const core::Raise& node) { write({node.exception}); }
  void write_own(const core::Choose& node) { write({node.bound, node.in_practice}); }
  void write_own(const core::Try& node) { add("{} {}", node.value, node.exception); }
  void write_own(const core::Reraise& node) { add("{}", node.exception); }
  void write_own(const core::Stop& /*node*/) {}

  void write_own(const core::Let& node) {
    for (const core::Binding& binding : node.bindings) add("let {}", binding.variable);
  }

  void write_own(const core::Call& node) {
    add("{} {}", number_of(node.function), program_.is_in_reference(node.location));
    const core::Function& callee = program_.functions[node.function];
    if (callee.origin == core::Origin::Library) outline_ += callee.name;
    write(node.arguments);
  }

  void write_own(const core::Case& node) {
    write({node.subject});
    for (const core::Arm& arm : node.arms)
      add("arm {} {}", arm.constructor, fmt::join(arm.fields, " "));
  }

  void write_own(const core::Access& node) {
    add("{}", static_cast<int>(node.kind));
    write(node.operands);
  }

  const core::Program& program_;
  Fingerprint result_;
  std::vector<core::FunctionId> functions_;  // in the order in which they are met
  std::map<core::FunctionId, std::size_t> numbers_;
  std::map<const core::Expr*, std::size_t> exprs_;
  bool is_submitted_ = false;
  std::string outline_;
};

}  // namespace

Fingerprint fingerprint_of(const core::Program& program) { return Writer(program).write(); }

double likeness(const Fingerprint& a, const Fingerprint& b) {
  const auto common = static_cast<double>(std::ranges::count_if(
      a.traits, [&](std::uint64_t trait) { return b.traits.contains(trait); }));
  return common / std::max(1.0, static_cast<double>(a.traits.size() + b.traits.size()) - common);
}

}  // namespace mlverify::cli
