// Core functions as code for a register machine, which needs no native stack to run them.
#pragma once

#include <cstdint>
#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::frontend {

/// An integer or a Boolean stands for itself. In a datatype, an odd word is a constructor with no
/// fields, and an even one is twice the place in the heap of a constructor followed by its fields.
using Word = std::int64_t;

constexpr Word constant_word(std::size_t constructor) {
  return static_cast<Word>(2 * constructor + 1);
}

struct Instruction {
  enum class Op : std::uint8_t {
    Load,        ///< `target` = `number`.
    Move,        ///< `target` = `a`.
    Operate,     ///< `target` = `operation` of `a` and `b`, which have type `number`.
    Fit,         ///< `target` = whether that is within OCaml's integers.
    Literal,     ///< Notes that the value in `a` is written out in the program.
    Construct,   ///< `target` = constructor `number` of the `b` registers listed from `a` on.
    Reverse,     ///< `target` = the list `a` backwards.
    Read,        ///< `target` = the contents of the cell `a`.
    Write,       ///< `b` into the cell `a`.
    SameCell,    ///< `target` = whether `a` and `b` are one cell.
    Jump,        ///< To `label`.
    JumpUnless,  ///< To `label` unless `a` is true.
    Unpack,    ///< To `label` unless `target` is constructor `number`; fills the listed registers.
    Call,      ///< `target` = function `number` on the listed registers.
    TailCall,  ///< A `Call` that is followed by the `Return` of its result.
    Return,    ///< `a`.
    Assert,    ///< Raises exception `b` unless `a` is true. The sides are listed from `number` on.
    Raise,     ///< `a`.
    Reraise,   ///< The failure in `a`.
    Catch,     ///< `target` = the exception in flight, and `a` = its failure.
    Stop,
    Choose,       ///< Below `a` if `number` is 1.
    Unspecified,  ///< Like `Move`, but another OCaml might give another integer.
  };
  static constexpr std::uint32_t no_label = ~std::uint32_t{0};

  Op op = Op::Stop;
  std::uint32_t target = 0;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  Word number = 0;
  std::uint32_t label = no_label;  ///< For what can raise: the handler in this function, if any.
  core::Operator operation = core::Operator::Add;
  const core::Expr* source = nullptr;  ///< For calls, writes and what raises.
};

struct Bytecode {
  std::vector<Instruction> instructions;
  std::vector<std::uint32_t> lists;  ///< Of registers.
  std::uint32_t registers = 0;       ///< Variable i is register i, and temporaries follow.
};

Bytecode assemble(const core::Function& function, bool notes_literals);

}  // namespace mlverify::frontend
