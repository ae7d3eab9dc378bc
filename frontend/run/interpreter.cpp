#include "frontend/run/interpreter.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "frontend/core/cells.hpp"
#include "frontend/limits.hpp"
#include "frontend/run/bytecode.hpp"
#include "frontend/run/heap.hpp"
#include "frontend/run/recorder.hpp"
#include "frontend/run/repetition.hpp"

namespace mlverify::frontend {
namespace {

using core::Operator;
using Op = Instruction::Op;

constexpr std::size_t most_heap_words = 4'000'000;
constexpr std::size_t most_registers = 2'000'000;
constexpr std::size_t most_frames = 250'000;
constexpr std::size_t most_failures = 250'000;

bool fits(Word number) { return limits::min_int <= number && number <= limits::max_int; }

}  // namespace

class Machine {
 public:
  explicit Machine(const core::Program& program)
      : program_(program),
        holds_cells_(core::cell_holders(program.types)),
        heap_(program),
        recorder_(program, heap_, holds_cells_),
        repetition_(program, heap_, holds_cells_),
        code_(program.functions.size()),
        last_reached_(program.sites.size()) {}

  Run run(core::FunctionId function, const Input& input, const RunOptions& options) {
    reset(function, input, options);
    run_.outcome = execute();
    if (met_unspecified_ && run_.outcome != Outcome::Raised) run_.outcome = Outcome::Overflow;
    if (met_uncertain_identity_) run_.outcome = Outcome::Overflow;
    if (run_.outcome == Outcome::OutOfFuel) list_open_calls();
    run_.steps = options.fuel - std::max<std::int64_t>(fuel_, 0);
    if (run_.outcome == Outcome::Returned)
      run_.result = heap_.load(program_.functions[function].result, result_);
    if (run_.outcome == Outcome::Raised) describe_failure();
    run_.calls = recorder_.calls();
    return std::move(run_);
  }

 private:
  struct Entrance {
    core::FunctionId function = 0;
    std::uint64_t call = 0;
  };

  struct Frame {
    const Bytecode* code;
    const Instruction* next;
    std::size_t base;                          ///< Of its registers.
    const Location* user_call;                 ///< The innermost call that is in the user's code.
    std::size_t record;                        ///< In the recorder.
    std::optional<core::FunctionId> constant;  ///< If its result is to be remembered.
    Entrance first = {};                       ///< The call that made the frame.
    Entrance latest = {};  ///< The last one that brought another function into it.
  };

  /// An exception with its origin.
  struct Failure {
    Word exception;
    const core::Expr* origin;
    const Location* user_call;
    Word left;
    Word right;
  };

  const Bytecode& code_for(core::FunctionId function) {
    Bytecode& code = code_[function];
    if (code.instructions.empty())
      code = assemble(program_.functions[function], program_.grading.has_value());
    return code;
  }

  void reset(core::FunctionId function, const Input& input, const RunOptions& options) {
    run_ = {};
    ++run_number_;
    met_unspecified_ = met_uncertain_identity_ = false;
    calls_ = 0;
    overflow_depth_.reset();
    literals_.clear();
    repetition_.reset();
    input_ = &input;
    fuel_ = static_cast<std::int64_t>(options.fuel);
    heap_.clear();
    failures_.clear();
    constants_.clear();
    recorder_.reset(options.recorded_calls);
    const Bytecode& code = code_for(function);
    frames_.assign(1, {&code, code.instructions.data(), 0, nullptr, Recorder::none, {}});
    registers_.resize(std::max<std::size_t>(registers_.size(), code.registers));
    for (std::size_t i = 0; i < input.arguments.size(); ++i) {
      registers_[i] = heap_.store(program_.functions[function].variables[i].type,
                                  input.arguments[i], input.is_shared);
    }
  }

  Outcome execute() {
    for (;;) {
      if (--fuel_ <= 0) return Outcome::OutOfFuel;
      Frame& frame = frames_.back();
      const Instruction& now = *frame.next++;
      if (const std::optional<Outcome> end = step(now, frame, registers_.data() + frame.base))
        return *end;
    }
  }

  std::optional<Outcome> step(const Instruction& now, Frame& frame, Word* registers) {
    const auto listed = [&](std::size_t index) -> Word& {
      return registers[frame.code->lists[index]];
    };
    const auto jump = [&] { frame.next = frame.code->instructions.data() + now.label; };
    switch (now.op) {
      case Op::Load: registers[now.target] = now.number; break;
      case Op::Move: registers[now.target] = registers[now.a]; break;
      case Op::Operate: {
        const Word result = operate(now, registers[now.a], registers[now.b]);
        if (!fits(result)) {
          run_.overflow = frame.user_call != nullptr ? *frame.user_call : Location();
          return Outcome::Overflow;
        }
        registers[now.target] = result;
        break;
      }
      case Op::Fit:
        registers[now.target] =
            static_cast<Word>(fits(operate(now, registers[now.a], registers[now.b])));
        break;
      case Op::Literal: literals_.insert(registers[now.a]); break;
      case Op::Construct: {
        if (heap_.size() > most_heap_words) return Outcome::OutOfFuel;
        const Word value = heap_.start(now.number);
        for (std::size_t i = 0; i < now.b; ++i) heap_.append(listed(now.a + i));
        registers[now.target] = value;
        break;
      }
      case Op::Reverse:
        if (heap_.size() > most_heap_words) return Outcome::OutOfFuel;
        registers[now.target] = heap_.reversed(registers[now.a], fuel_);
        break;
      case Op::Read: registers[now.target] = heap_.field(registers[now.a], 0); break;
      case Op::Write:
        if (heap_.field(registers[now.a], 0) != registers[now.b]) repetition_.disturb();
        heap_.overwrite(registers[now.a], registers[now.b]);
        if (is_recording()) recorder_.assign(*now.source, frames_.size(), registers[now.b]);
        break;
      case Op::SameCell:
        registers[now.target] = static_cast<Word>(registers[now.a] == registers[now.b]);
        break;
      case Op::Jump: jump(); break;
      case Op::JumpUnless:
        if (registers[now.a] == 0) jump();
        break;
      case Op::Unpack:
        if (heap_.constructor(registers[now.target]) != now.number) {
          jump();
          break;
        }
        for (std::size_t i = 0; i < now.b; ++i)
          listed(now.a + i) = heap_.field(registers[now.target], i);
        break;
      case Op::Call:
      case Op::TailCall: return call(now, frame);
      case Op::Return: return give_back(registers[now.a]);
      case Op::Assert: {
        const auto& check = std::get<core::Assert>(now.source->node);
        if (std::exchange(last_reached_[check.site], run_number_) != run_number_)
          run_.assertions_reached.push_back(check.site);
        if (registers[now.a] != 0) break;
        const bool has_sides = !check.sides.empty();
        return raise({registers[now.b], now.source, frame.user_call,
                      has_sides ? listed(now.number) : 0, has_sides ? listed(now.number + 1) : 0});
      }
      case Op::Raise: return raise({registers[now.a], now.source, frame.user_call, 0, 0});
      case Op::Reraise: return unwind(registers[now.a]);
      case Op::Catch:
        registers[now.target] = failures_[in_flight_].exception;
        registers[now.a] = static_cast<Word>(in_flight_);
        break;
      case Op::Stop: return Outcome::Stopped;
      case Op::Unspecified:
        registers[now.target] = registers[now.a];
        met_unspecified_ = true;
        break;
      case Op::Choose:
        repetition_.disturb();
        registers[now.target] = choose(now.number != 0 ? registers[now.a] : 0);
        break;
    }
    return std::nullopt;
  }

  /// Operands have 63 bits, so only a product can overflow a word.
  Word operate(const Instruction& now, Word a, Word b) {
    const auto type = static_cast<core::TypeId>(now.number);
    Word product = 0;
    switch (now.operation) {
      case Operator::Add: return a + b;
      case Operator::Subtract: return a - b;
      case Operator::Multiply:
        return __builtin_mul_overflow(a, b, &product) ? limits::max_int + 1 : product;
      case Operator::Divide: return a / b;
      case Operator::Remainder: return a % b;
      case Operator::Negate: return -a;
      case Operator::Less: return static_cast<Word>(a < b);
      case Operator::LessEqual: return static_cast<Word>(a <= b);
      case Operator::Not: return 1 - a;
      case Operator::And: return a & b;
      case Operator::Or: return a | b;
      case Operator::Equal:
        return static_cast<Word>(type == core::int_type ? a == b
                                                        : heap_.order(type, a, b, fuel_) == 0);
      case Operator::Identical: return static_cast<Word>(are_identical(type, a, b));
      default:
        return static_cast<Word>(
            heap_.same_elements(type, a, b, now.operation == Operator::SameMultiset, fuel_));
    }
  }

  /// OCaml has a block for each empty string, and one block for all the values of a literal.
  bool are_identical(core::TypeId type, Word a, Word b) {
    repetition_.disturb();
    met_uncertain_identity_ |= a == b ? program_.types[type].kind == core::TypeKind::String &&
                                            a == constant_word(core::nil)
                                      : literals_.contains(a) && literals_.contains(b);
    run_.has_told_equals_apart |= a != b;
    return a == b;
  }

  Word choose(Word bound) {
    const std::size_t index = run_.choices.size();
    Word choice = index < input_->choices.size()
                      ? std::clamp(input_->choices[index], limits::min_int, limits::max_int)
                      : 0;
    if (bound > 0) choice = (choice % bound + bound) % bound;
    return run_.choices.emplace_back(choice);
  }

  /// What happens inside a call that is not recorded would seem to belong to an earlier one.
  [[nodiscard]] bool is_recording() const {
    return recorder_.wants(frames_.size()) &&
           (frames_.size() == 1 || frames_.back().record != Recorder::none);
  }

  std::optional<Outcome> call(const Instruction& now, Frame& caller) {
    if (is_amid_overflow()) return Outcome::OutOfFuel;
    const auto function = static_cast<core::FunctionId>(now.number);
    // Top-level constants are functions of no arguments, and are evaluated once in a run.
    const bool is_constant =
        now.b == 0 && !program_.functions[function].may_choose && !holds_cells_[now.source->type];
    if (const auto known = is_constant ? constants_.find(function) : constants_.end();
        known != constants_.end()) {
      registers_[caller.base + now.target] = known->second;
      return std::nullopt;
    }
    const Bytecode& code = code_for(function);
    const std::size_t base = caller.base + caller.code->registers;
    if (base + code.registers > most_registers || frames_.size() > most_frames)
      return Outcome::OutOfFuel;
    if (registers_.size() < base + code.registers) registers_.resize(base + code.registers);
    Word* arguments = registers_.data() + base;
    for (std::size_t i = 0; i < now.b; ++i)
      arguments[i] = registers_[caller.base + caller.code->lists[now.a + i]];

    const Location& place = std::get<core::Call>(now.source->node).location;
    const Location* user_call = place.in_user_code() ? &place : caller.user_call;
    const Entrance entrance{function, ++calls_};
    if (calls_ == input_->endless_call)
      return never_end(now, {arguments, now.b}, user_call, std::nullopt);
    if (const auto depth = repetition_.repeats(function, {arguments, now.b}))
      return never_end(now, {arguments, now.b}, user_call, depth);
    const bool is_next_round = &code == caller.code && program_.functions[function].is_loop;
    const bool is_recorded = !is_next_round && is_recording();
    if (now.op == Op::TailCall && !is_recorded && !is_constant) {
      if (is_next_round && caller.record != Recorder::none)
        caller.record = recorder_.next_round(caller.record, *now.source, {arguments, now.b});
      std::copy_n(arguments, now.b, registers_.data() + caller.base);
      const Entrance latest = &code == caller.code ? caller.latest : entrance;
      caller = {&code,         code.instructions.data(), caller.base,  user_call,
                caller.record, caller.constant,          caller.first, latest};
      repetition_.enter(function, {arguments_of(caller), now.b}, frames_.size());
      return std::nullopt;
    }
    const std::size_t record =
        is_recorded ? recorder_.start(*now.source, frames_.size(), {arguments, now.b})
                    : Recorder::none;
    frames_.push_back({&code, code.instructions.data(), base, user_call, record,
                       is_constant ? std::optional(function) : std::nullopt, entrance, entrance});
    repetition_.enter(function, {arguments, now.b}, frames_.size());
    return std::nullopt;
  }

  [[nodiscard]] const Word* arguments_of(const Frame& frame) const {
    return registers_.data() + frame.base;
  }

  /// The call that is about to begin never ends. If that is because it repeats an open one,
  /// `depth` is where that is.
  std::optional<Outcome> never_end(const Instruction& now, std::span<const Word> arguments,
                                   const Location* user_call, std::optional<std::size_t> depth) {
    const auto id = static_cast<core::FunctionId>(now.number);
    const core::Function& function = program_.functions[id];
    const bool is_library = !function.location.in_user_code() && user_call != nullptr;
    if (program_.is_in_reference(is_library ? *user_call : function.location))
      return Outcome::Stopped;
    OpenCall endless{id, calls_};
    for (std::size_t i = 0; i < arguments.size(); ++i)
      endless.arguments.push_back(heap_.load(function.variables[i].type, arguments[i]));
    run_.endless = std::move(endless);
    if (!program_.demands.total) return Outcome::OutOfFuel;

    // Under `ocaml` a recursion that fills the stack raises an exception, which can be caught.
    const auto keeps_frame = [](const Frame& frame) { return frame.next[-1].op == Op::Call; };
    const bool fills_stack =
        depth ? std::any_of(frames_.begin() + static_cast<std::ptrdiff_t>(*depth - 1),
                            frames_.end(), keeps_frame)
              : input_->fills_stack;
    failures_.push_back({constant_word(program_.stack_overflow), now.source, user_call, 0, 0});
    in_flight_ = failures_.size() - 1;
    if (!fills_stack) return Outcome::Raised;
    if (depth) overflow_depth_ = *depth;
    return unwind(in_flight_);
  }

  /// A handler inside the endless recursion has caught its overflow. What it does then depends on
  /// how deep the stack of `ocaml` is.
  [[nodiscard]] bool is_amid_overflow() const { return overflow_depth_.has_value(); }

  void list_open_calls() {
    std::set<core::FunctionId> listed;
    for (const Frame& frame : frames_) {
      for (const Entrance& entrance : {frame.first, frame.latest}) {
        if (entrance.call > 0 && entrance.call < calls_ / 2 &&
            listed.insert(entrance.function).second)
          run_.open_calls.insert(run_.open_calls.begin(), {entrance.function, entrance.call});
      }
    }
    constexpr std::size_t deepest_without_growth = 1'000;
    run_.fills_stack = frames_.size() > deepest_without_growth;
  }

  void leave_frame() {
    frames_.pop_back();
    repetition_.leave(frames_.size());
    if (frames_.size() < overflow_depth_) overflow_depth_.reset();
  }

  std::optional<Outcome> give_back(Word result) {
    if (is_amid_overflow()) return Outcome::OutOfFuel;
    const Frame& done = frames_.back();
    if (done.record != Recorder::none) recorder_.finish(done.record, false, result);
    if (done.constant) constants_[*done.constant] = result;
    leave_frame();
    result_ = result;
    if (frames_.empty()) return Outcome::Returned;
    registers_[frames_.back().base + frames_.back().next[-1].target] = result;
    return std::nullopt;
  }

  std::optional<Outcome> raise(const Failure& failure) {
    if (failures_.size() > most_failures || is_amid_overflow()) return Outcome::OutOfFuel;
    failures_.push_back(failure);
    return unwind(failures_.size() - 1);
  }

  std::optional<Outcome> unwind(std::size_t failure) {
    in_flight_ = failure;
    for (; !frames_.empty(); leave_frame()) {
      Frame& frame = frames_.back();
      if (const std::uint32_t handler = frame.next[-1].label; handler != Instruction::no_label) {
        frame.next = frame.code->instructions.data() + handler;
        return std::nullopt;
      }
      if (frame.record != Recorder::none)
        recorder_.finish(frame.record, true, failures_[failure].exception);
    }
    return Outcome::Raised;
  }

  void describe_failure() {
    const Failure& failure = failures_[in_flight_];
    const auto* check = std::get_if<core::Assert>(&failure.origin->node);
    run_.result = heap_.load(core::exception_type, failure.exception);
    if (const auto* endless = std::get_if<core::Call>(&failure.origin->node)) {
      run_.site = program_.recursion_site(endless->function);
    } else {
      run_.site = check != nullptr ? check->site : std::get<core::Raise>(failure.origin->node).site;
    }
    const Location& place = program_.sites[run_.site].location;
    run_.user_location =
        place.in_user_code() || failure.user_call == nullptr ? place : *failure.user_call;
    if (check == nullptr || check->sides.empty()) return;
    run_.sides_type = check->sides[0]->type;
    run_.sides = {heap_.load(run_.sides_type, failure.left),
                  heap_.load(run_.sides_type, failure.right)};
  }

  const core::Program& program_;
  std::vector<bool> holds_cells_;  ///< By type.
  Heap heap_;
  Recorder recorder_;
  Repetition repetition_;
  std::vector<Bytecode> code_;  ///< Each function is assembled at its first call.
  std::vector<Word> registers_;
  std::vector<Frame> frames_;
  std::vector<Failure> failures_;
  std::map<core::FunctionId, Word> constants_;
  std::vector<std::uint64_t> last_reached_;  ///< By site: the last run that evaluated it.
  std::uint64_t run_number_ = 0;
  const Input* input_ = nullptr;
  std::int64_t fuel_ = 0;
  std::size_t in_flight_ = 0;
  Word result_ = 0;
  std::uint64_t calls_ = 0;
  std::optional<std::size_t> overflow_depth_;  ///< Where the recursion began that it leaves.
  std::set<Word> literals_;
  bool met_uncertain_identity_ = false;
  bool met_unspecified_ = false;
  Run run_;
};

Interpreter::Interpreter(const core::Program& program)
    : machine_(std::make_unique<Machine>(program)) {}

Interpreter::~Interpreter() = default;

Run Interpreter::run(core::FunctionId function, const Input& input, const RunOptions& options) {
  return machine_->run(function, input, options);
}

}  // namespace mlverify::frontend
