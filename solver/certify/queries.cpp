#include "solver/certify/queries.hpp"

#include "solver/smt/simplifier.hpp"

namespace mlverify::solver {
namespace {

std::string variable_name(const Term& unknown) { return "v!" + std::to_string(unknown.index()); }

const char* operator_name(Op op) {
  switch (op) {
    case Op::Multiply: return "times";
    case Op::Divide: return "div";
    case Op::Modulo: return "mod";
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
    default: return "witness";
  }
}

}  // namespace

QueryWriter::QueryWriter(const ClauseSystem& system)
    : symbols_(*system.signature, system.predicates),
      predicate_count_(system.predicates.size()),
      declarations_(write_datatypes(*system.signature, symbols_)) {
  for (PredicateId id = 0; id < predicate_count_; ++id) {
    declarations_ += write_declaration(symbols_.predicate(id), system.predicates[id].parameters,
                                       Sort::boolean(), symbols_);
  }
}

/// Disguises non-linear arithmetic as calls of a predicate that does not exist, so that the writer
/// asks for its spelling.
Term QueryWriter::hide_nonlinear(const Term& term, TermMap<Term>& done) {
  if (term.arguments().empty() || term.is_value()) return term;
  if (const auto found = done.find(term); found != done.end()) return found->second;
  Terms arguments;
  for (const Term& argument : term.arguments()) arguments.push_back(hide_nonlinear(argument, done));
  Symbol symbol = term.symbol();
  if (needs_laws(symbol) && symbol.op < Op::Append) {
    symbol = {Op::Call, symbol.sort, static_cast<std::size_t>(symbol.op), nullptr,
              predicate_count_};
  }
  return done[term] = Term(symbol, std::move(arguments));
}

std::string QueryWriter::term(const Term& term) {
  TermMap<Term> done;
  return write_term(hide_nonlinear(term, done), symbols_,
                    [this](const Term& part) { return spelling(part); });
}

std::string QueryWriter::arithmetic(const Term& term) const {
  return write_term(term, symbols_, variable_name);
}

std::string QueryWriter::spelling(const Term& term) {
  if (term.is(Op::Variable)) return variable_name(term);
  std::string name;
  if (term.is(Op::Call) && term.predicate() == predicate_count_) {
    name = std::string(operator_name(static_cast<Op>(term.index()))) + "!Int";
  } else if (term.is(Op::Call) || term.is(Op::Depth)) {
    name = symbols_.predicate(term.predicate()) +
           (term.is(Op::Call) ? "!" + std::to_string(term.index()) : "!depth");
    name += "/" + std::to_string(term.arguments().size());
  } else {
    const Sort subject = term.is(Op::Natural) ? term.sort() : term.arguments().back().sort();
    name = operator_name(term.op()) + ("!" + symbols_.sort(subject));
  }
  if (declared_.insert(name).second) {
    std::vector<Sort> sorts;
    for (const Term& argument : term.arguments()) sorts.push_back(argument.sort());
    declarations_ += write_declaration(name, sorts, term.sort(), symbols_);
  }
  return name;
}

std::string QueryWriter::parameters(const Term& term) const {
  std::string text;
  for (const Term& unknown : variables_of(term)) {
    text += (text.empty() ? "(" : " (") + variable_name(unknown) + " " +
            symbols_.sort(unknown.sort()) + ")";
  }
  return "(" + text + ")";
}

std::string QueryWriter::query(const std::string& title, const Terms& mentioned,
                               const std::vector<std::string>& assertions) const {
  std::string text = "\n; " + title + "\n(push 1)\n";
  for (const Term& term : subterms(mentioned)) {
    if (term.is(Op::Variable))
      text += write_declaration(variable_name(term), {}, term.sort(), symbols_);
  }
  for (const std::string& assertion : assertions) {
    text += assertion.starts_with(';') ? assertion + "\n" : "(assert " + assertion + ")\n";
  }
  return text + "(check-sat)\n(pop 1)\n";
}

}  // namespace mlverify::solver
