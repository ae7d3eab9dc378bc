// An order is recognised by running it on signs. Its two arguments are taken apart as far as the
// code does; each way for the parts to compare is tried; and the result must always have the sign
// of the first parts that differ.

#include "frontend/types/orders.hpp"

#include <algorithm>
#include <map>

namespace mlverify::frontend::types {
namespace {

using Kind = Expr::Kind;
using Path = std::vector<std::size_t>;  ///< The fields that lead to a part of an argument.

struct Abstract {
  enum class Kind { Part, Sign, Number, Tuple };  ///< A Boolean is a number.
  Kind kind = Kind::Number;
  std::int64_t number = 0;  ///< For a part: which argument it is of.
  Path path = {};
  std::vector<Abstract> components = {};
};

struct NotEvident {};
struct NewPart {
  Path path;
  std::size_t fields;  ///< Into which the code takes it apart.
};

int sign_of(std::int64_t number) {
  return static_cast<int>(number > 0) - static_cast<int>(number < 0);
}

class SignRun {
 public:
  SignRun(const std::map<Path, int>& signs, bool is_thorough)
      : signs_(signs), is_thorough_(is_thorough) {}

  int result(const Expr& order) {
    return sign(call(order, {{Abstract::Kind::Part, 0}, {Abstract::Kind::Part, 1}}));
  }

 private:
  static int sign(const Abstract& value) {
    if (value.kind != Abstract::Kind::Sign && value.kind != Abstract::Kind::Number)
      throw NotEvident();
    return sign_of(value.number);
  }

  [[nodiscard]] int compare(const Abstract& a, const Abstract& b) const {
    if (b.kind == Abstract::Kind::Number && b.number == 0) return sign(a);
    if (a.kind != Abstract::Kind::Part || b.kind != a.kind || a.path != b.path ||
        a.number == b.number)
      throw NotEvident();
    for (const auto& [path, order] : signs_) {
      const bool is_inside =
          path.size() >= a.path.size() && std::equal(a.path.begin(), a.path.end(), path.begin());
      if (is_inside && order != 0) return a.number == 0 ? order : -order;
    }
    return 0;
  }

  [[nodiscard]] Abstract operate(Primitive primitive, const std::vector<Abstract>& operands) const {
    using enum Primitive;
    if (primitive == Identity && operands.size() == 1) return operands[0];
    if (primitive == Negate && operands.size() == 1)
      return {Abstract::Kind::Sign, -sign(operands[0])};
    if ((primitive == First || primitive == Second) && operands.size() == 1)
      return field(operands[0], primitive == First ? 0 : 1, 2);
    if (operands.size() != 2) throw NotEvident();
    const auto truth = [](bool holds) { return Abstract{Abstract::Kind::Number, holds ? 1 : 0}; };
    if (primitive == And) return truth(sign(operands[0]) != 0 && sign(operands[1]) != 0);
    if (primitive == Or) return truth(sign(operands[0]) != 0 || sign(operands[1]) != 0);
    const int order = compare(operands[0], operands[1]);
    switch (primitive) {
      case Compare:
      case Subtract: return {Abstract::Kind::Sign, order};
      case Equal: return truth(order == 0);
      case NotEqual: return truth(order != 0);
      case Less: return truth(order < 0);
      case LessEqual: return truth(order <= 0);
      case Greater: return truth(order > 0);
      case GreaterEqual: return truth(order >= 0);
      default: throw NotEvident();
    }
  }

  [[nodiscard]] Abstract field(Abstract value, std::size_t index, std::size_t fields) const {
    if (value.kind == Abstract::Kind::Tuple) return value.components[index];
    if (value.kind != Abstract::Kind::Part) throw NotEvident();
    if (signs_.contains(value.path)) throw NewPart{value.path, fields};
    value.path.push_back(index);
    return value;
  }

  bool matches(const Pattern& pattern, const Abstract& value) {
    if (pattern.kind == Pattern::Kind::Range && pattern.first == 0 && pattern.last == 0)
      return sign(value) == 0;
    if (!is_irrefutable(pattern) || pattern.kind == Pattern::Kind::Or || reads_cells(pattern))
      throw NotEvident();
    if (pattern.binder != nullptr) values_[pattern.binder] = value;
    for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
      matches(*pattern.parts[i],
              pattern.binder != nullptr ? value : field(value, i, pattern.parts.size()));
    }
    return true;
  }

  const Expr& chosen_arm(const Expr& expr, const Abstract& subject) {
    for (const Case& arm : expr.cases) {
      if (matches(*arm.pattern, subject) &&
          (arm.guard == nullptr || sign(evaluate(*arm.guard)) != 0))
        return *arm.body;
    }
    throw NotEvident();
  }

  Abstract call(const Expr& function, std::vector<Abstract> arguments) {
    if (arguments.empty()) return evaluate(function);
    if (function.kind == Kind::Lambda) {
      const Expr& body = chosen_arm(function, arguments[0]);
      return call(body, {arguments.begin() + 1, arguments.end()});
    }
    const Binder* name = function.kind == Kind::Variable ? function.binder : nullptr;
    if (name != nullptr && name->primitive) return operate(*name->primitive, arguments);
    if (name == nullptr || !is_thorough_ || name->definition == nullptr ||
        name->definition->is_recursive)
      throw NotEvident();
    const Clause& clause = clause_of(*name);
    if (clause.value == nullptr || clause.pattern->binder != name) throw NotEvident();
    return call(*clause.value, std::move(arguments));
  }

  std::vector<Abstract> evaluate_parts(const Expr& expr, std::size_t first) {
    std::vector<Abstract> values;
    for (std::size_t i = first; i < expr.parts.size(); ++i)
      values.push_back(evaluate(*expr.parts[i]));
    return values;
  }

  Abstract evaluate(const Expr& expr) {
    if (--steps_ < 0 || (!is_thorough_ && expr.kind != Kind::Variable && expr.kind != Kind::Apply))
      throw NotEvident();
    if (expr.kind == Kind::Number) return {Abstract::Kind::Number, expr.number};
    if (expr.kind == Kind::Variable && values_.contains(expr.binder))
      return values_.at(expr.binder);
    if (expr.kind == Kind::Apply) return call(*expr.parts[0], evaluate_parts(expr, 1));
    if (expr.kind == Kind::If)
      return evaluate(*expr.parts[sign(evaluate(*expr.parts[0])) != 0 ? 1 : 2]);
    if (expr.kind == Kind::Match) return evaluate(chosen_arm(expr, evaluate(*expr.parts[0])));
    if (expr.kind == Kind::Construct && expr.constructor == nullptr)
      return {Abstract::Kind::Tuple, 0, {}, evaluate_parts(expr, 0)};
    if (expr.kind != Kind::Let) throw NotEvident();
    for (const Clause& clause : expr.definition->clauses) {
      if (!matches(*clause.pattern, evaluate(*clause.value))) throw NotEvident();
    }
    return evaluate(*expr.parts[0]);
  }

  const std::map<Path, int>& signs_;
  bool is_thorough_;
  std::map<const Binder*, Abstract> values_;
  int steps_ = 500;
};

/// Throws `NewPart` if the code looks into one of the parts.
std::optional<bool> direction_over(std::map<Path, int> signs, const Expr& order, bool is_thorough) {
  bool may_ascend = true;
  bool may_descend = true;
  for (auto& [path, sign] : signs) sign = -1;
  for (bool is_last = false; !is_last;) {
    const auto decisive =
        std::ranges::find_if(signs, [](const auto& part) { return part.second != 0; });
    const int expected = decisive == signs.end() ? 0 : decisive->second;
    const int actual = SignRun(signs, is_thorough).result(order);
    may_ascend &= actual == expected;
    may_descend &= actual == -expected;
    is_last = true;
    for (auto& [path, sign] : signs) {
      is_last = ++sign > 1;
      if (!is_last) break;
      sign = -1;
    }
  }
  return may_ascend || may_descend ? std::optional(may_ascend) : std::nullopt;
}

}  // namespace

std::optional<bool> plain_direction(const Expr& order, bool is_thorough) {
  constexpr std::size_t most_parts = 5;
  for (std::map<Path, int> signs{{Path(), 0}}; !signs.empty() && signs.size() <= most_parts;) {
    try {
      return direction_over(signs, order, is_thorough);
    } catch (const NewPart& part) {
      signs.erase(part.path);
      for (std::size_t i = 0; i < part.fields; ++i) {
        Path inner = part.path;
        inner.push_back(i);
        signs[inner] = 0;
      }
    } catch (const NotEvident&) {
      break;
    }
  }
  return std::nullopt;
}

}  // namespace mlverify::frontend::types
