// The mirror encoding. Every list becomes a sequence of integers, and every other datatype an
// integer that stands for its value. Z3 cannot reverse a sequence and cvc5 is slow to, so each list
// gets a mirror of the same length, and each equation its mirror image. A model of the formula is a
// model of the query when each mirror is the reverse; so `unsat` carries over, and `sat` does not.
#include "solver/outside/backends/sequences.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/outside/backends/engines.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::solver {
namespace {

using Texts = std::vector<std::string>;

constexpr const char* sequence_sort = "(Seq Int)";
constexpr const char* empty_sequence = "(as seq.empty (Seq Int))";

/// The text of a term and, for a list, of its reverse.
struct Encoded {
  std::string text;
  std::string mirror{};
};

const char* sort_text(Sort sort) {
  return sort.is_list() ? sequence_sort : sort.is_bool() ? "Bool" : "Int";
}

std::string application(std::string_view function, const Texts& arguments) {
  if (arguments.empty()) return std::string(function);
  return fmt::format("({} {})", function, fmt::join(arguments, " "));
}

Encoded joined(const Encoded& front, const Encoded& back) {
  return {application("seq.++", {front.text, back.text}),
          application("seq.++", {back.mirror, front.mirror})};
}

/// The SMT-LIB operator that means just what the term's does, unless it would make the arithmetic
/// nonlinear.
std::optional<std::string> native_operator(const Term& term) {
  const bool divides = term.is(Op::Divide) || term.is(Op::Modulo);
  if (is_nonlinear(term) || (divides && (!term[1].is(Op::Number) || term[1].number() == 0)))
    return std::nullopt;
  return term.is(Op::Length) ? "seq.len" : standard_symbol(term);
}

class Encoder {
 public:
  explicit Encoder(bool mirrors) : mirrors_(mirrors) {}

  std::string query(const Term& formula) && {
    assume(encode(formula).text);
    return std::move(commands_);
  }

 private:
  Encoded encode(const Term& term) {
    if (const auto known = encoded_.find(term); known != encoded_.end()) return known->second;
    Encoded result = translate(term);
    result.text = shortened(result.text, term.sort());
    result.mirror = mirrors_ ? shortened(result.mirror, term.sort()) : "";
    encoded_.emplace(term, result);
    characterise(term);
    return result;
  }

  Texts encode_arguments(const Term& term) {
    Texts texts;
    for (const Term& argument : term.arguments()) texts.push_back(encode(argument).text);
    return texts;
  }

  Encoded translate(const Term& term) {
    if (term.sort().is_list()) return translate_list(term);
    if (term.is(Op::Equal) && term[0].sort().is_list()) {
      const Encoded left = encode(term[0]);
      return {equation(left, encode(term[1]))};
    }
    if (term.is(Op::Is) && term[0].sort().is_list()) {
      const Term empty = equal(term[0], nil(term[0].sort()));
      return encode(term.constructor().fields.empty() ? empty : negation(empty));
    }
    if (term.is(Op::Construct) && term.arguments().empty()) {
      return {std::to_string(term.constructor().index)};
    }
    const std::optional<std::string> native = native_operator(term);
    return {native ? application(*native, encode_arguments(term)) : uninterpreted(term)};
  }

  Encoded translate_list(const Term& list) {
    switch (list.op()) {
      case Op::Construct: {
        if (list.arguments().empty()) return {empty_sequence, empty_sequence};
        const Encoded first = letter(head(list));
        return joined(first, encode(tail(list)));
      }
      case Op::Append: {
        const Encoded front = encode(list[0]);
        return joined(front, encode(list[1]));
      }
      case Op::Reverse: {
        const Encoded forwards = encode(list[0]);
        return {forwards.mirror, forwards.text};
      }
      case Op::Ite: {
        const Texts parts = encode_arguments(list);
        return {application("ite", parts),
                application("ite", {parts[0], encode(list[1]).mirror, encode(list[2]).mirror})};
      }
      default: return with_mirror(uninterpreted(list));
    }
  }

  /// States what the operators that take a list apart have to do with that list.
  void characterise(const Term& term) {
    if (term.is(Op::Take) || term.is(Op::Drop)) return characterise_cut(term[0], term[1]);
    const bool is_field = term.is(Op::Select) && term[0].sort().is_list();
    if (!is_field && !term.is(Op::Last)) return;
    const Term& list = term[0];
    const Encoded end = letter(is_field ? head(list) : term);
    const Encoded whole = is_field ? joined(end, encode(tail(list)))
                                   : joined(with_mirror(declare("init", {}, sequence_sort)), end);
    const std::string is_empty = encode(is_nil(list)).text;
    assume(application("or", {is_empty, equation(encode(list), whole)}));
  }

  void characterise_cut(const Term& count, const Term& list) {
    const Encoded front = encode(Term({Op::Take, list.sort()}, {count, list}));
    const Encoded back = encode(Term({Op::Drop, list.sort()}, {count, list}));
    assume(equation(encode(list), joined(front, back)));
    const Term taken = ite(less_equal(count, number(0)), number(0),
                           ite(less_equal(count, length(list)), count, length(list)));
    assume(application("=", {application("seq.len", {front.text}), encode(taken).text}));
  }

  /// The sequence of one element. A list that is an element is numbered, by a function that has an
  /// inverse.
  Encoded letter(const Term& element) {
    std::string code = encode(element).text;
    if (element.sort().is_bool()) code = application("ite", {code, "1", "0"});
    if (element.sort().is_list()) {
      if (pack_.empty()) {
        pack_ = declare("pack", {sequence_sort}, "Int");
        unpack_ = declare("unpack", {"Int"}, sequence_sort);
      }
      assume(application("=", {application(unpack_, {application(pack_, {code})}), code}));
      code = application(pack_, {code});
    }
    const std::string unit = application("seq.unit", {code});
    return {unit, unit};
  }

  std::string equation(const Encoded& a, const Encoded& b) {
    std::string forwards = application("=", {a.text, b.text});
    if (mirrors_) assume(application("=", {forwards, application("=", {a.mirror, b.mirror})}));
    return forwards;
  }

  Encoded with_mirror(const std::string& sequence) {
    if (!mirrors_) return {sequence};
    const std::string mirror = declare("mirror", {}, sequence_sort);
    assume(
        application("=", {application("seq.len", {sequence}), application("seq.len", {mirror})}));
    return {sequence, mirror};
  }

  std::string uninterpreted(const Term& term) {
    if (term.arguments().empty()) return declare("x", {}, sort_text(term.sort()));
    // The term's symbol, applied to variables, stands for the function.
    Terms placeholders;
    Texts parameters;
    for (const Term& argument : term.arguments()) {
      placeholders.push_back(variable(0, argument.sort()));
      parameters.emplace_back(sort_text(argument.sort()));
    }
    const Texts arguments = encode_arguments(term);
    std::string& function = functions_[Term(term.symbol(), placeholders)];
    if (function.empty()) function = declare("f", parameters, sort_text(term.sort()));
    return application(function, arguments);
  }

  /// Names a long text, so that the query grows with the formula's graph and not with its tree.
  std::string shortened(const std::string& text, Sort sort) {
    constexpr std::size_t longest = 160;
    if (text.size() <= longest) return text;
    std::string name = fmt::format("seq!t{}", ++names_);
    commands_ += fmt::format("(define-fun {} () {} {})\n", name, sort_text(sort), text);
    return name;
  }

  std::string declare(std::string_view stem, const Texts& parameters, std::string_view result) {
    std::string name = fmt::format("seq!{}{}", stem, ++names_);
    commands_ +=
        fmt::format("(declare-fun {} ({}) {})\n", name, fmt::join(parameters, " "), result);
    return name;
  }

  void assume(const std::string& formula) {
    if (assumed_.insert(formula).second) commands_ += fmt::format("(assert {})\n", formula);
  }

  bool mirrors_;
  TermMap<Encoded> encoded_;
  TermMap<std::string> functions_;
  std::unordered_set<std::string> assumed_;
  std::string pack_;
  std::string unpack_;
  std::size_t names_ = 0;
  std::string commands_;
};

}  // namespace

std::string sequence_query(const Term& formula) {
  return Encoder(contains(formula, Op::Reverse)).query(formula);
}

bool sequences_refute(const Term& formula, Engine engine, unsigned resource_budget) {
  const auto refutes = engine == Engine::Z3 ? z3_refutes : cvc5_refutes;
  return refutes(sequence_query(formula), std::max(resource_budget, 1U));
}

}  // namespace mlverify::solver
