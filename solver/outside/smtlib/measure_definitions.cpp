// The counting functions take `abs` of their recursive calls. That changes no value, and lets a
// solver see that a count is not negative without an induction.
#include "solver/outside/smtlib/measure_definitions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/tree.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::solver {
namespace {

std::string_view word_for(Op op) {
  switch (op) {
    case Op::Append: return "append";
    case Op::Reverse: return "reverse";
    case Op::Take: return "take";
    case Op::Drop: return "drop";
    case Op::Last: return "last";
    case Op::Length: return "length";
    case Op::Count: return "count";
    case Op::Sum: return "sum";
    case Op::Sorted: return "sorted";
    case Op::Size: return "size";
    case Op::Height: return "height";
    case Op::Elements: return "elements";
    case Op::Natural: return "natural";
    default: return "";
  }
}

/// The sorts of the parameters, and last that of the result.
std::vector<Sort> sorts_of(Op op, Sort subject) {
  switch (op) {
    case Op::Append: return {subject, subject, subject};
    case Op::Reverse: return {subject, subject};
    case Op::Take:
    case Op::Drop: return {Sort::integer(), subject, subject};
    case Op::Last: return {subject, subject.datatype->element()};
    case Op::Count: return {subject.datatype->element(), subject, Sort::integer()};
    case Op::Sorted: return {subject, Sort::boolean()};
    case Op::Elements: return {subject, Sort::data(*subject.datatype->word)};
    case Op::Natural: return {Sort::integer(), subject};
    default: return {subject, Sort::integer()};
  }
}

}  // namespace

bool can_define(const Term& term) {
  return std::ranges::all_of(subterms({term}), [](const Term& part) {
    return part.op() < Op::Append || part.is(Op::Holds) || !word_for(part.op()).empty();
  });
}

std::string MeasureDefinitions::name(const Term& term) {
  return name(term.op(), term.is(Op::Natural) ? term.sort() : term.arguments().back().sort());
}

void MeasureDefinitions::declare_sorts(const Term& term) {
  for (const Term& part : subterms({term})) declare(part.sort());
}

void MeasureDefinitions::declare(Sort sort) {
  if (sort.is_data() && !input_.sorts.contains(sort.datatype->index) &&
      declared_.insert(sort.datatype).second) {
    commands_.push_back(write_datatype(*sort.datatype, symbols_));
    commands_.back().pop_back();
  }
}

std::string MeasureDefinitions::name(Op op, Sort subject) {
  const auto [known, is_new] = names_.try_emplace({op, subject.key()});
  if (!is_new) return known->second;
  const std::string& self = known->second = symbols_.fresh(word_for(op));
  std::vector<Variable> variables;
  for (const Sort sort : sorts_of(op, subject)) {
    declare(sort);
    variables.push_back({"", sort});
  }
  const Sort result = variables.back().sort;
  variables.pop_back();
  const std::vector<std::string> names(parameters_.end() - std::ssize(variables),
                                       parameters_.end());
  const std::string body =
      op <= Op::Sorted ? on_lists(op, subject, self) : on_trees(op, subject, self);
  commands_.push_back(fmt::format("(define-fun-rec {} {} {}\n    {})", self,
                                  write_binders(variables, names, symbols_), symbols_.sort(result),
                                  body));
  return self;
}

/// For a term over the parameters.
std::string MeasureDefinitions::write(const Term& term) {
  return write_term(term, symbols_, [&](const Term& part) {
    return part.is(Op::Variable) ? parameters_[part.index()] : name(part);
  });
}

std::string MeasureDefinitions::key_of(Sort element, const std::string& text) {
  return element.is_int() ? text : fmt::format("({} {})", name(Op::Size, element), text);
}

std::string MeasureDefinitions::on_lists(Op op, Sort list, const std::string& self) {
  const Datatype& type = *list.datatype;
  const auto& [a, v] = std::tie(parameters_[0], parameters_[1]);
  const auto field = [&](std::size_t position, const std::string& of) {
    return fmt::format("({} {})", symbols_.selector(*type.step, position), of);
  };
  const auto cons = [&](const std::string& element, const std::string& rest) {
    return fmt::format("({} {} {})", symbols_.constructor(*type.step),
                       type.head == 0 ? element : rest, type.head == 0 ? rest : element);
  };
  const std::string nil = symbols_.constructor(*type.base);
  const std::string head = field(type.head, v);
  const std::string tail = field(type.tail, v);
  const auto if_empty = [&](const std::string& tested, const std::string& then,
                            const std::string& otherwise) {
    return fmt::format("(ite (= {} {}) {} {})", tested, nil, then, otherwise);
  };
  const std::string on_tail = fmt::format("({} {})", self, tail);
  const std::string one_less = fmt::format("({} (- {} 1) {})", self, a, tail);
  const std::string stops = fmt::format("(or (<= {} 0) (= {} {}))", a, v, nil);
  switch (op) {
    case Op::Append:
      return if_empty(
          a, v, cons(field(type.head, a), fmt::format("({} {} {})", self, field(type.tail, a), v)));
    case Op::Reverse:
      return if_empty(v, nil,
                      fmt::format("({} {} {})", name(Op::Append, list), on_tail, cons(head, nil)));
    case Op::Take: return fmt::format("(ite {} {} {})", stops, nil, cons(head, one_less));
    case Op::Drop: return fmt::format("(ite {} {} {})", stops, v, one_less);
    case Op::Last: return if_empty(v, head, if_empty(tail, head, on_tail));
    case Op::Length: return if_empty(v, "0", fmt::format("(+ 1 (abs {}))", on_tail));
    case Op::Count:
      return if_empty(
          v, "0",
          fmt::format("(+ (ite (= {0} {1}) 1 0) (abs ({2} {0} {3})))", a, head, self, tail));
    case Op::Sum:
      return if_empty(v, "0", fmt::format("(+ {} {})", key_of(type.element(), head), on_tail));
    default:
      return if_empty(
          v, "true",
          if_empty(tail, "true",
                   fmt::format("(and (<= {} {}) {})", key_of(type.element(), head),
                               key_of(type.element(), field(type.head, tail)), on_tail)));
  }
}

std::string MeasureDefinitions::on_node(Op op, const Term& node, const std::string& self) {
  if (op == Op::Elements) return write(elements(node));
  std::string below;
  for (const Term& child : children_of(node)) {
    const std::string next = fmt::format("(abs ({} {}))", self, write(child));
    below = below.empty()    ? next
            : op == Op::Size ? fmt::format("{} {}", below, next)
                             : fmt::format("(ite (< {0} {1}) {1} {0})", below, next);
  }
  return below.empty() ? "0" : fmt::format("(+ 1 {})", below);
}

std::string MeasureDefinitions::on_trees(Op op, Sort tree, const std::string& self) {
  const Datatype& type = *tree.datatype;
  if (op == Op::Natural) {
    return fmt::format("(ite (<= {0} 0) {1} ({2} ({3} (- {0} 1))))", parameters_[1],
                       symbols_.constructor(*type.base), symbols_.constructor(*type.step), self);
  }
  const Term subject = variable(1, tree);
  std::string text;
  for (const Constructor& constructor : type.constructors) {
    const std::string value = on_node(op, expansion(constructor, subject), self);
    text = text.empty()
               ? value
               : fmt::format("(ite {} {} {})", write(is(constructor, subject)), value, text);
  }
  return text;
}

}  // namespace mlverify::solver
