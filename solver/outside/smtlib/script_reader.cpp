#include "solver/outside/smtlib/script_reader.hpp"

#include <algorithm>

#include "solver/outside/smtlib/horn.hpp"
#include "solver/outside/smtlib/term_reader.hpp"

namespace mlverify::solver {
namespace {

/// In bytes, written on one line.
std::size_t size_of(const SExpr& expression) {
  std::size_t size = expression.text.size() + (expression.is_list() ? 2 : 1);
  for (const SExpr& item : expression.items) size += size_of(item);
  return size;
}

}  // namespace

void ScriptReader::run(const SExpr& command) {
  declarations_.fuel += 2 * size_of(command);
  const std::string& name = name_of_command(command);
  if (name == "assert") return assert_formula(command);
  if (name == "rule") return add_rule(command);
  if (name == "query") return add_query(command);
  if (name == "check-sat" || name == "check-sat-using") return check_sat(command);
  if (name == "define-sort") return declarations_.sorts.define_sort(command);
  if (name == "declare-datatype") return declarations_.sorts.declare_datatype(command);
  if (name == "declare-datatypes") return declarations_.sorts.declare_datatypes(command);
  if (name == "declare-fun" || name == "declare-const") return declare_function(command);
  if (name == "declare-rel") return declare_relation(command);
  if (name == "declare-var") return declare_variable(command);
  if (name == "define-fun" || name == "define-const") return define_function(command);
  throw ReadError(command.items[0].place, "the command " + cited(name) + " is not supported");
}

void ScriptReader::check_implicit_question() const {
  if (!dialect_) throw ReadError({}, "there are no clauses here");
  if (dialect_ == Dialect::Rules) throw ReadError(last_, "these rules have no `query`");
}

Script ScriptReader::finish() && {
  script_.answers_query = dialect_ == Dialect::Rules;
  declarations_.sorts.add_names(script_.names);
  for (const auto& [name, function] : declarations_.functions) {
    script_.names.taken.insert(name);
    if (function.predicate) script_.names.predicates.insert(*function.predicate);
  }
  return std::move(script_);
}

/// The two ways of asking give opposite answers, so a script must keep to one.
void ScriptReader::continue_in(Dialect dialect, const SExpr& command) {
  if (dialect_.value_or(dialect) != dialect) {
    throw ReadError(command.place,
                    "`assert` and `check-sat` cannot be mixed with `rule` and `query`");
  }
  dialect_ = dialect;
  last_ = command.place;
}

void ScriptReader::declare_predicate(const SExpr& name, std::span<const SExpr> sorts) {
  Predicate predicate{name.text, {}};
  for (const SExpr& sort : sorts) predicate.parameters.push_back(declarations_.sorts.resolve(sort));
  declarations_.declare(name,
                        {predicate.parameters, Sort::boolean(), script_.system.predicates.size()});
  script_.system.predicates.push_back(std::move(predicate));
}

void ScriptReader::declare_function(const SExpr& command) {
  const bool is_constant = command.items[0].text == "declare-const";
  const auto parts = is_constant ? command.tuple("(declare-const NAME SORT)", 3)
                                 : command.tuple("(declare-fun NAME (SORT...) SORT)", 4);
  if (!declarations_.sorts.resolve(parts.back()).is_bool()) {
    throw ReadError(parts[1].place, "not Horn clauses: " + cited(parts[1].text) +
                                        " is an unknown that is not a predicate");
  }
  declare_predicate(parts[1],
                    is_constant ? std::span<const SExpr>() : parts[2].list("a list of sorts"));
}

void ScriptReader::declare_relation(const SExpr& command) {
  const auto parts = command.list("(declare-rel NAME (SORT...))", 3);
  declare_predicate(parts[1], parts[2].list("a list of sorts"));
}

void ScriptReader::declare_variable(const SExpr& command) {
  const auto parts = command.tuple("(declare-var NAME SORT)", 3);
  Function variable{
      .parameters = {}, .result = {}, .objection = declarations_.sorts.objection_to(parts[2])};
  if (!variable.objection) variable.result = declarations_.sorts.resolve(parts[2]);
  declarations_.declare(parts[1], std::move(variable));
}

void ScriptReader::define_function(const SExpr& command) {
  const bool is_constant = command.items[0].text == "define-const";
  const auto parts = is_constant ? command.tuple("(define-const NAME SORT TERM)", 4)
                                 : command.tuple("(define-fun NAME ((NAME SORT)...) SORT TERM)", 5);
  Function function{{}, declarations_.sorts.resolve(parts[parts.size() - 2]), {}, &parts.back()};
  TermReader reader(declarations_);
  if (!is_constant) {
    reader.bind_variables(parts[2]);
    function.names = parts[2].items;
  }
  for (const Variable& one : reader.binders().variables) function.parameters.push_back(one.sort);
  reader.read(*function.body).expect(function.result);
  declarations_.declare(parts[1], std::move(function));
}

void ScriptReader::add(const Expression& formula, const Binders& binders, const SExpr& command) {
  add_clauses(formula, binders, script_.system);
  script_.lines.resize(script_.system.clauses.size(), command.place.line);
}

void ScriptReader::assert_formula(const SExpr& command) {
  continue_in(Dialect::Assertions, command);
  TermReader reader(declarations_);
  add(reader.read(command.tuple("(assert FORMULA)", 2)[1]), reader.binders(), command);
}

void ScriptReader::check_sat(const SExpr& command) {
  if (command.starts_with("check-sat") && command.items.size() > 1) {
    throw ReadError(command.items[1].place, "`check-sat` takes no assumptions");
  }
  continue_in(Dialect::Assertions, command);
}

void ScriptReader::add_rule(const SExpr& command) {
  continue_in(Dialect::Rules, command);
  const auto parts = command.list("(rule FORMULA)", 2);
  if (parts.size() > 3) throw ReadError(parts[3].place, "a bound on a rule is not supported");
  const std::vector<Clause>& clauses = script_.system.clauses;
  const std::ptrdiff_t before = std::ssize(clauses);
  TermReader reader(declarations_);
  add(reader.read(parts[1]), reader.binders(), command);
  if (std::any_of(clauses.begin() + before, clauses.end(), [](auto& c) { return !c.head; })) {
    throw ReadError(parts[1].place, "the conclusion of a rule must be a relation");
  }
}

/// A query is a formula, or the bare name of a relation, which asks for any of its tuples.
void ScriptReader::add_query(const SExpr& command) {
  continue_in(Dialect::Rules, command);
  const SExpr& query = command.list("(query RELATION)", 2)[1];
  const auto named = declarations_.functions.find(query.text);
  if (query.is_symbol() && named != declarations_.functions.end() && named->second.predicate) {
    Binders binders;
    Atom atom{named->second.predicate.value_or(0), {}};
    for (const Sort sort : named->second.parameters) {
      atom.arguments.push_back(binders.add({"x", sort}));
    }
    return add(negated({Expression::Kind::Atom, query.place, holds(atom)}), binders, command);
  }
  TermReader reader(declarations_);
  const Expression formula = reader.read(query);
  formula.expect(Sort::boolean());
  const std::vector<Clause>& clauses = script_.system.clauses;
  const std::ptrdiff_t before = std::ssize(clauses);
  const std::size_t declared = script_.system.predicates.size();
  add(negated(formula), reader.binders(), command);
  if (std::any_of(clauses.begin() + before, clauses.end(),
                  [&](auto& c) { return c.head && c.head->predicate < declared; })) {
    throw ReadError(query.place, "not a Horn clause: the query negates a relation");
  }
}

}  // namespace mlverify::solver
