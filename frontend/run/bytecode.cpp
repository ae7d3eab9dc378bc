#include "frontend/run/bytecode.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "frontend/core/terms.hpp"

namespace mlverify::frontend {
namespace {

using Op = Instruction::Op;
using Register = std::uint32_t;
using Label = std::uint32_t;

constexpr Label no_label = Instruction::no_label;

/// Where an expression's outcome goes. With no `next`, its value is the function's.
struct Context {
  Register target;
  Label next;
  Label handler;
};

class Assembler {
 public:
  Assembler(const core::Function& function, bool notes_literals)
      : free_(function.variables.size()), notes_literals_(notes_literals) {
    expr(*function.body, {temporary(), no_label, no_label});
    for (Instruction& instruction : code_.instructions) {
      if (instruction.label != no_label) instruction.label = addresses_[instruction.label];
    }
  }

  Bytecode take() { return std::move(code_); }

 private:
  Register temporary() {
    code_.registers = std::max(code_.registers, free_ + 1);
    return free_++;
  }

  Label new_label() {
    addresses_.push_back(0);
    return addresses_.size() - 1;
  }

  void place(Label label) {
    auto& instructions = code_.instructions;
    const bool jumps_here = instructions.size() > last_placed_ &&
                            instructions.back().op == Op::Jump &&
                            instructions.back().label == label;
    if (jumps_here) instructions.pop_back();
    addresses_[label] = last_placed_ = instructions.size();
  }

  void add(const Instruction& instruction) { code_.instructions.push_back(instruction); }

  template <typename Registers>
  Register list(const Registers& registers) {
    code_.lists.insert(code_.lists.end(), registers.begin(), registers.end());
    return code_.lists.size() - registers.size();
  }

  /// Last first, so that a long list needs few temporaries.
  std::vector<Register> terms(const std::vector<core::TermPtr>& operands) {
    std::vector<Register> registers(operands.size());
    for (std::size_t i = operands.size(); i-- > 0;) registers[i] = term(*operands[i]);
    return registers;
  }

  Register term(const core::Term& value) {
    if (value.op == core::Operator::Variable) return value.number;
    const Register first_free = free_;
    const bool asks_fit = value.op == core::Operator::Fits;
    const std::vector<Register> operands = terms((asks_fit ? *value.operands[0] : value).operands);
    free_ = first_free;
    const Register target = temporary();
    if (operands.empty()) {
      const bool is_number = value.op == core::Operator::Literal;
      add({.op = Op::Load,
           .target = target,
           .number = is_number ? value.number : constant_word(value.number)});
    } else if (value.op == core::Operator::Construct) {
      add({Op::Construct, target, list(operands), static_cast<Register>(operands.size()),
           value.number});
      if (notes_literals_ && is_literal(value)) add({.op = Op::Literal, .a = target});
    } else if (asks_fit) {
      add({Op::Fit, target, operands.front(), operands.back(), 0, no_label, value.operands[0]->op});
    } else {
      add({Op::Operate, target, operands.front(), operands.back(),
           static_cast<Word>(value.operands[0]->type), no_label, value.op});
    }
    return target;
  }

  /// Its operands must have been assembled.
  bool is_literal(const core::Term& built) {
    const auto is_fixed = [&](const core::TermPtr& field) {
      return core::is_constant(*field) || literals_.contains(field.get());
    };
    if (!std::ranges::all_of(built.operands, is_fixed)) return false;
    literals_.insert(&built);
    return true;
  }

  void deliver(Register value, const Context& context) {
    if (context.next == no_label) return add({.op = Op::Return, .a = value});
    if (value != context.target) add({Op::Move, context.target, value});
    add({.op = Op::Jump, .label = context.next});
  }

  /// A shared subexpression is assembled once, and jumped to after that.
  void expr(const core::Expr& whole, const Context& context) {
    const auto [entry, is_new] =
        shared_.try_emplace({&whole, context.target, context.next, context.handler});
    if (!is_new) return add({.op = Op::Jump, .label = entry->second});
    place(entry->second = new_label());
    const Register first_free = free_;
    source_ = &whole;
    std::visit([&](const auto& node) { assemble(node, context); }, whole.node);
    free_ = first_free;
  }

  void assemble(const core::Return& node, const Context& context) {
    deliver(term(*node.value), context);
  }

  void assemble(const core::Let& node, const Context& context) {
    for (const core::Binding& binding : node.bindings) {
      const Label next = new_label();
      expr(*binding.value, {static_cast<Register>(binding.variable), next, context.handler});
      place(next);
    }
    expr(*node.body, context);
  }

  void assemble(const core::Call& node, const Context& context) {
    add({.op = context.next == no_label ? Op::TailCall : Op::Call,
         .target = context.target,
         .a = list(terms(node.arguments)),
         .b = static_cast<Register>(node.arguments.size()),
         .number = static_cast<Word>(node.function),
         .label = context.handler,
         .source = source_});
    deliver(context.target, context);
  }

  void assemble(const core::If& node, const Context& context) {
    const Label otherwise = new_label();
    add({.op = Op::JumpUnless, .a = term(*node.condition), .label = otherwise});
    expr(*node.then_branch, context);
    place(otherwise);
    expr(*node.else_branch, context);
  }

  void assemble(const core::Case& node, const Context& context) {
    const Register subject = term(*node.subject);
    for (const core::Arm& arm : node.arms) {
      const Label next_arm = new_label();
      add({Op::Unpack, subject, list(arm.fields), static_cast<Register>(arm.fields.size()),
           static_cast<Word>(arm.constructor), next_arm});
      expr(*arm.body, context);
      place(next_arm);
    }
    if (node.otherwise) expr(*node.otherwise, context);
  }

  void assemble(const core::Assert& node, const Context& context) {
    add({.op = Op::Assert,
         .a = term(*node.condition),
         .b = term(*node.exception),
         .number = list(terms(node.sides)),
         .label = context.handler,
         .source = source_});
    add({.op = Op::Load, .target = context.target, .number = constant_word(0)});
    deliver(context.target, context);
  }

  void assemble(const core::Raise& node, const Context& context) {
    add({.op = Op::Raise, .a = term(*node.exception), .label = context.handler, .source = source_});
  }

  void assemble(const core::Try& node, const Context& context) {
    const Label on_value = new_label();
    const Label on_exception = new_label();
    expr(*node.body, {static_cast<Register>(node.value), on_value, on_exception});
    place(on_value);
    expr(*node.on_value, context);
    place(on_exception);
    add({Op::Catch, static_cast<Register>(node.exception),
         failures_[node.exception] = temporary()});
    expr(*node.on_exception, context);
  }

  void assemble(const core::Reraise& node, const Context& context) {
    add({.op = Op::Reraise, .a = failures_.at(node.exception), .label = context.handler});
  }

  void assemble(const core::Stop& /*node*/, const Context& /*context*/) { add({Op::Stop}); }

  void assemble(const core::Choose& node, const Context& context) {
    if (node.in_practice) {
      add({Op::Unspecified, context.target, term(*node.in_practice)});
    } else {
      add({Op::Choose, context.target, node.bound ? term(*node.bound) : 0, 0, node.bound ? 1 : 0});
    }
    deliver(context.target, context);
  }

  void assemble(const core::Access& node, const Context& context) {
    using Kind = core::Access::Kind;
    const std::vector<Register> operands = terms(node.operands);
    if (node.kind == Kind::Allocate) {
      add({Op::Construct, context.target, list(operands), 1});
    } else if (node.kind == Kind::Write) {
      add({.op = Op::Write, .a = operands[0], .b = operands[1], .source = source_});
      add({.op = Op::Load, .target = context.target, .number = constant_word(0)});
    } else {
      add({node.kind == Kind::Read ? Op::Read : Op::SameCell, context.target, operands.front(),
           operands.back()});
    }
    deliver(context.target, context);
  }

  Bytecode code_;
  const core::Expr* source_ = nullptr;  ///< The expression that was entered last.
  Register free_;
  bool notes_literals_;
  std::set<const core::Term*> literals_;
  std::vector<std::uint32_t> addresses_;
  std::uint32_t last_placed_ = 0;
  std::map<std::tuple<const core::Expr*, Register, Label, Label>, Label> shared_;
  std::map<core::VariableId, Register> failures_;
};

}  // namespace

Bytecode assemble(const core::Function& function, bool notes_literals) {
  // The library's `rev` is written to be easy to reason about, and would take quadratic time.
  if (function.origin == core::Origin::Library && function.name == "List.rev") {
    return {{{Op::Reverse}, {Op::Return}}, {}, 1};
  }
  return Assembler(function, notes_literals).take();
}

}  // namespace mlverify::frontend
