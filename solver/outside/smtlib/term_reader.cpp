#include "solver/outside/smtlib/term_reader.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "solver/outside/smtlib/operators.hpp"

namespace mlverify::solver {
namespace {

using Kind = Expression::Kind;

std::vector<Sort> sorts_of(const Expressions& expressions) {
  std::vector<Sort> sorts;
  sorts.reserve(expressions.size());
  for (const Expression& expression : expressions) sorts.push_back(expression.sort());
  return sorts;
}

void check_arguments(const SExpr& name, const std::vector<Sort>& parameters,
                     const Expressions& arguments) {
  if (parameters.size() != arguments.size()) {
    throw ReadError(name.place, cited(name.text) + " takes " + std::to_string(parameters.size()) +
                                    " argument(s), not " + std::to_string(arguments.size()));
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) arguments[i].expect(parameters[i]);
}

/// The pairs of a `let` or of a list of variables. Their names must differ.
std::span<const SExpr> bindings_of(const SExpr& list, std::string_view expected) {
  std::set<std::string_view> names;
  for (const SExpr& binding : list.list("a list of " + std::string(expected))) {
    const std::string& name = binding.tuple(expected, 2)[0].symbol("a variable");
    if (!names.insert(name).second) throw ReadError(binding.place, cited(name) + " is bound twice");
  }
  return list.items;
}

const Constructor& constructor_of(Sort sort, const SExpr& name) {
  const Constructor* constructor = constructor_named(sort, name.symbol("a constructor"));
  if (constructor != nullptr) return *constructor;
  throw ReadError(name.place, cited(name.text) + " is no constructor of " + cited(name_of(sort)));
}

/// A selector, or a tester that is spelled `is-C`; null if the name is neither.
Term inspect(const std::string& name, const Term& subject) {
  if (!subject.sort().is_data()) return {};
  for (const Constructor& constructor : subject.sort().datatype->constructors) {
    const auto field = std::ranges::find(constructor.fields, name, &Field::name);
    if (field == constructor.fields.end()) continue;
    return select(constructor, field - constructor.fields.begin(), subject);
  }
  const Constructor* tested =
      name.starts_with("is-") ? constructor_named(subject.sort(), name.substr(3)) : nullptr;
  return tested != nullptr ? is(*tested, subject) : Term();
}

/// Z3 reads `-5` as a number, and some tools rely on that.
bool is_negative_numeral(const std::string& text) {
  return text.size() > 1 && text[0] == '-' &&
         text.find_first_not_of("0123456789", 1) == std::string::npos;
}

[[noreturn]] void fail_unsupported(const SExpr& form) {
  throw ReadError(form.place, cited(form.text) +
                                  " is not supported: only integers, Booleans and datatypes are");
}

[[noreturn]] void fail_unknown(const SExpr& name, const Expressions& arguments,
                               bool is_constructor) {
  std::string sorts;
  for (const Sort sort : sorts_of(arguments)) sorts += (sorts.empty() ? "" : " ") + name_of(sort);
  const std::string taking = arguments.empty() ? "" : " for arguments of sort " + cited(sorts);
  if (is_constructor) {
    throw ReadError(name.place, "cannot use the constructor " + cited(name.text) +
                                    (arguments.empty() ? " alone" : taking));
  }
  throw ReadError(name.place, "unknown symbol " + cited(name.text) + taking);
}

Expression substituted(Expression expression, const Terms& values) {
  if (expression.term) expression.term = substitute(expression.term, values);
  if (!expression.parts) return expression;
  Expressions parts;
  for (const Expression& part : *expression.parts) parts.push_back(substituted(part, values));
  expression.parts = std::make_shared<const Expressions>(std::move(parts));
  return expression;
}

void add_terms(const Expression& expression, Terms& terms) {
  if (expression.term) terms.push_back(expression.term);
  if (!expression.parts) return;
  for (const Expression& part : *expression.parts) add_terms(part, terms);
}

/// The variables of a named term, with those of their definitions.
std::set<std::size_t> variables_in(const NamedTerm& named) {
  std::set<std::size_t> found;
  Terms pending;
  add_terms(named.value, pending);
  while (!pending.empty()) {
    for (const Term& part : subterms(std::exchange(pending, {}))) {
      if (!part.is(Op::Variable) || !found.insert(part.index()).second) continue;
      const Term& definition = named.context->binders.definitions[part.index()];
      if (definition) pending.push_back(definition);
    }
  }
  return found;
}

}  // namespace

void TermReader::spend(std::size_t fuel, Place place) {
  if (declarations_.fuel < fuel || depth_ > deepest_nesting) {
    throw ReadError(place, "the definitions used here are too large to expand");
  }
  declarations_.fuel -= fuel;
}

Expression TermReader::read(const SExpr& term) {
  spend(1, term.place);
  if (term.kind == SExpr::Kind::Numeral)
    return plain(number(Integer::parse(term.text)), term.place);
  if (!term.is_list() && !term.is_symbol()) fail_unsupported(term);
  ++depth_;
  Expression result = term.is_list() ? read_list(term) : apply_symbol(term, {});
  --depth_;
  result.place = term.place;
  return result;
}

Expression TermReader::read_list(const SExpr& term) {
  const auto items = term.list("a term", 1);
  if (term.starts_with("let")) return read_let(term);
  if (term.starts_with("forall") || term.starts_with("exists")) return read_quantifier(term);
  if (term.starts_with("!")) return read_annotated(term);
  if (term.starts_with("match")) return read_match(term);
  if (term.starts_with("as") || term.starts_with("_")) return apply(term, {});
  Expressions arguments;
  arguments.reserve(items.size() - 1);
  for (const SExpr& argument : items.subspan(1)) arguments.push_back(read(argument));
  Expression result = apply(items[0], arguments);
  // Some operators copy an argument, as `abs` does; nested, they would double at each level.
  std::size_t given = 1;
  for (const Expression& argument : arguments) given += argument.term ? argument.term.weight() : 0;
  return result.is_plain() && result.term.weight() > given + given / 2 ? lightened(result) : result;
}

Expression TermReader::read_let(const SExpr& term) {
  const auto parts = term.tuple("(let ((NAME TERM)...) TERM)", 3);
  const auto bindings = bindings_of(parts[1], "(NAME TERM)");
  Expressions values;
  for (const SExpr& binding : bindings) values.push_back(read(binding.items[1]));
  for (std::size_t i = 0; i < values.size(); ++i) bind(bindings[i].items[0], values[i]);
  Expression body = read(parts[2]);
  unbind(bindings);
  return body;
}

void TermReader::bind_variables(const SExpr& list, bool may_be_unused) {
  for (const SExpr& binding : bindings_of(list, "(NAME SORT)")) {
    const SExpr& name = binding.items[0];
    if (may_be_unused && declarations_.sorts.objection_to(binding.items[1])) {
      scope_[name.text].push_back(plain({}, name.place));
      continue;
    }
    const Sort sort = declarations_.sorts.resolve(binding.items[1]);
    bind(name, plain(context_->binders.add({name.text, sort}), name.place));
  }
}

Expression TermReader::read_quantifier(const SExpr& term) {
  const auto parts = term.tuple("(" + term.items[0].text + " ((NAME SORT)...) FORMULA)", 3);
  bind_variables(parts[1], true);
  const Expression body = read(parts[2]);
  body.expect(Sort::boolean());
  unbind(parts[1].items);
  if (term.starts_with("forall")) return compose(Kind::Forall, {body}, term.place);
  return negated(compose(Kind::Forall, {negated(body)}, term.place));
}

Expression TermReader::read_annotated(const SExpr& term) {
  const auto parts = term.list("(! TERM ATTRIBUTE...)", 2);
  const std::size_t first_own = binders().variables.size();
  Expression result = read(parts[1]);
  for (std::size_t i = 2; i + 1 < parts.size(); ++i) {
    if (parts[i].kind != SExpr::Kind::Keyword || parts[i].text != ":named") continue;
    declarations_.name_term(parts[i + 1], {&parts[1], result, context_, first_own});
  }
  return result;
}

Expression TermReader::read_match(const SExpr& term) {
  const auto parts = term.tuple("(match TERM ((PATTERN TERM)...))", 3);
  const Expression subject = lightened(read(parts[1]));
  if (!subject.sort().is_data()) throw ReadError(subject.place, "only datatypes can be matched");
  std::vector<std::pair<Term, Expression>> cases;
  for (const SExpr& branch : parts[2].list("a list of cases", 1)) {
    cases.push_back(read_case(branch, subject));
    cases.back().second.expect(cases.front().second.sort());
  }
  for (const Constructor& constructor : subject.sort().datatype->constructors) {
    const Term test = is(constructor, subject.term);
    const auto covers = [&](const auto& one) { return one.first.is_true() || one.first == test; };
    if (!test.is_false() && std::ranges::none_of(cases, covers)) {
      throw ReadError(term.place, "this match has no case for " + cited(constructor.name));
    }
  }
  Expression result = cases.back().second;
  for (std::size_t i = cases.size() - 1; i-- > 0;) {
    result = compose(Kind::Ite, {plain(cases[i].first, term.place), cases[i].second, result},
                     term.place);
  }
  return result;
}

/// The test of a case, and its body.
std::pair<Term, Expression> TermReader::read_case(const SExpr& branch, const Expression& subject) {
  const auto parts = branch.tuple("(PATTERN TERM)", 2);
  const SExpr& pattern = parts[0];
  std::span<const SExpr> names(&pattern, 1);
  Term test = boolean(true);
  if (pattern.is_symbol() && constructor_named(subject.sort(), pattern.text) == nullptr) {
    bind(pattern, subject);
  } else {
    const auto items = pattern.is_list() ? pattern.list("a pattern", 1) : names;
    const Constructor& constructor = constructor_of(subject.sort(), items[0]);
    names = items.subspan(1);
    if (names.size() != constructor.fields.size()) {
      throw ReadError(pattern.place, "wrong number of fields for " + cited(constructor.name));
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      bind(names[i], plain(select(constructor, i, subject.term), names[i].place));
    }
    test = is(constructor, subject.term);
  }
  Expression body = read(parts[1]);
  unbind(names);
  return {test, std::move(body)};
}

Expression TermReader::apply(const SExpr& head, const Expressions& arguments) {
  if (head.is_symbol()) return apply_symbol(head, arguments);
  if (head.starts_with("as")) return apply_qualified(head, arguments);
  if (!head.starts_with("_")) throw ReadError(head.place, "expected the name of a function");
  const auto parts = head.list("(_ NAME INDEX)", 3);
  if (parts.size() != 3 || arguments.size() != 1) fail_unsupported(parts[1]);
  const Term& subject = arguments[0].plain();
  const SExpr& index = parts[2];
  if (parts[1].is_word("is")) {
    // Z3 prints the constructor with its signature: (_ is (cons (Int List) List)).
    const SExpr& name = index.items.empty() ? index : index.items[0];
    return plain(is(constructor_of(subject.sort(), name), subject), head.place);
  }
  if (!parts[1].is_word("divisible") || index.kind != SExpr::Kind::Numeral) {
    fail_unsupported(parts[1]);
  }
  arguments[0].expect(Sort::integer());
  return plain(equal(modulo(subject, number(Integer::parse(index.text))), number(0)), head.place);
}

Expression TermReader::apply_qualified(const SExpr& head, const Expressions& arguments) {
  const auto parts = head.tuple("(as NAME SORT)", 3);
  const Sort sort = declarations_.sorts.resolve(parts[2]);
  if (const Constructor* constructor = constructor_named(sort, parts[1].symbol("a name"))) {
    std::vector<Sort> fields;
    for (const Field& field : constructor->fields) fields.push_back(field.sort);
    check_arguments(parts[1], fields, arguments);
    return plain(construct(*constructor, plain_terms(arguments)), head.place);
  }
  Expression result = apply_symbol(parts[1], arguments);
  result.expect(sort);
  return result;
}

/// One name may have several meanings, told apart by the sorts of the arguments.
Expression TermReader::apply_symbol(const SExpr& name, const Expressions& arguments) {
  if (const auto local = scope_.find(name.text); arguments.empty() && local != scope_.end()) {
    if (const Expression& value = local->second.back(); value.term || value.parts) return value;
    throw ReadError(name.place, "the sort of " + cited(name.text) +
                                    " is not supported: only Int, Bool and declared datatypes are");
  }
  const auto [function, constructor] = declarations_.referent(name, sorts_of(arguments));
  if (function != nullptr) return apply_function(name, *function, arguments);
  if (constructor != nullptr)
    return plain(construct(*constructor, plain_terms(arguments)), name.place);
  if (arguments.size() == 1 && arguments[0].is_plain()) {
    if (Term term = inspect(name.text, arguments[0].term))
      return plain(std::move(term), name.place);
  }
  if (auto result = apply_operator(name, arguments, context_->binders)) return std::move(*result);
  const auto declared = declarations_.functions.find(name.text);
  if (declared != declarations_.functions.end())
    check_arguments(name, declared->second.parameters, arguments);
  if (arguments.empty() && is_negative_numeral(name.text)) {
    return plain(number(Integer::parse(name.text)), name.place);
  }
  fail_unknown(name, arguments, declarations_.sorts.has_constructor(name.text));
}

Expression TermReader::apply_function(const SExpr& name, const Function& function,
                                      const Expressions& arguments) {
  if (function.objection) throw ReadError(*function.objection);
  if (function.term) return copy_of(name, *function.term);
  if (function.predicate) {
    return {Kind::Atom, name.place, holds({*function.predicate, plain_terms(arguments)})};
  }
  if (function.body == nullptr)
    return plain(declared_variable(name.text, function.result), name.place);
  Scope outer = std::exchange(scope_, {});
  for (std::size_t i = 0; i < arguments.size(); ++i) bind(function.names[i].items[0], arguments[i]);
  const Expression result = read(*function.body);
  result.expect(function.result);
  scope_ = std::move(outer);
  return lightened(result);
}

/// The term over new variables of this command.
Expression TermReader::copy_of(const SExpr& name, const NamedTerm& named) {
  const Context& source = *named.context;
  Terms values(source.binders.variables.size());
  spend(named.value.size + values.size(), name.place);
  std::set<std::size_t> used = variables_in(named);
  for (const auto& [declared, variable] : source.declared) {
    if (used.erase(variable.index()) > 0)
      values[variable.index()] = declared_variable(declared, variable.sort());
  }
  for (const std::size_t index : used) {
    const Term definition = source.binders.definitions[index];
    if (!definition && index < named.first_own) {
      throw ReadError(name.place, cited(name.text) + " names a term with the free variable " +
                                      cited(source.binders.variables[index].name));
    }
    values[index] = context_->binders.add(source.binders.variables[index],
                                          definition ? substitute(definition, values) : Term());
  }
  return lightened(substituted(named.value, values));
}

Term TermReader::declared_variable(const std::string& name, Sort sort) {
  Term& variable = context_->declared[name];
  if (!variable) variable = context_->binders.add({name, sort});
  return variable;
}

void TermReader::bind(const SExpr& name, Expression value) {
  scope_[name.symbol("a variable")].push_back(lightened(std::move(value)));
}

/// Each binding is a name, or a list that starts with one.
void TermReader::unbind(std::span<const SExpr> bindings) {
  for (const SExpr& binding : bindings) {
    const auto entry = scope_.find(binding.is_list() ? binding.items[0].text : binding.text);
    entry->second.pop_back();
    if (entry->second.empty()) scope_.erase(entry);
  }
}

Expression TermReader::lightened(Expression expression) {
  if (expression.is_plain() && expression.term.weight() > Binders::heaviest_copied) {
    expression.term = context_->binders.name(expression.term);
  }
  return expression;
}

}  // namespace mlverify::solver
