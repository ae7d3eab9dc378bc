// From ANTLR's parse tree to ours: expressions.

#include "frontend/backwards.hpp"
#include "frontend/source/nesting.hpp"
#include "frontend/syntax/builder.hpp"
#include "frontend/syntax/literals.hpp"
#include "frontend/syntax/parse.hpp"

namespace mlverify::frontend::syntax {
namespace {

ExprPtr relocated(const Location& location, const ExprPtr& value) {
  return std::make_shared<const Expr>(Expr{location, value->node});
}

ExprPtr lambda(const Location& location, Pattern parameter, ExprPtr body) {
  return make_expr(location, Function{{{std::move(parameter), nullptr, std::move(body)}}});
}

/// The label in `~x:` or `?x:`, or in `~` or `?` before `name`.
std::string label_of(const antlr4::Token* mark, const std::string& name) {
  std::string text = mark->getText();
  text = text.ends_with(':') ? text.substr(0, text.size() - 1) : text + name;
  return text.substr(text.starts_with('~') ? 1 : 0);
}

ExprPtr variable(const Path& name) { return make_expr(name.location, Variable{name}); }

Pattern variable_pattern(const Path& name) {
  return {Pattern::Kind::Variable, name.location, {}, name};
}

/// Unlike other arguments, those of `and*` are evaluated from left to right.
ExprPtr call_in_order(const Location& location, Path function, const ExprPtr& first,
                      const ExprPtr& second) {
  const Path left{{}, "Left", first->location};
  const Path right{{}, "Right", second->location};
  const ValueDefinition both{false,
                             {{variable_pattern(left), first}, {variable_pattern(right), second}}};
  return make_expr(
      location, Let{std::make_shared<const Item>(Item{location, both}),
                    make_call(location, std::move(function), {variable(left), variable(right)})});
}

ExprPtr in_sequence(std::vector<ExprPtr> steps) {
  if (steps.size() == 1) return steps.front();
  const Location location = span(steps.front()->location, steps.back()->location);
  return make_expr(location, Sequence{std::move(steps)});
}

}  // namespace

ExprPtr Builder::sequence(Parser::SequenceContext* context) {
  std::vector<ExprPtr> steps;
  for (auto* step : context->expression()) steps.push_back(expression(step));
  if (context->children.size() > 2 * steps.size()) {
    refuse(DiagnosticKind::Syntax, at(context), "Syntax error: this has a ; too many",
           "A phrase ends with ;; written without a space.");
  }
  return in_sequence(std::move(steps));
}

ExprPtr Builder::leading_expression(Parser::LeadingExpressionContext* context) {
  std::vector<Operand> operands{{{}, term(context->term())}};
  for (auto* sign : context->sign()) operands.front().signs.push_back(at(sign));
  for (auto* next : context->operand()) operands.push_back(operand(next));
  std::vector<Location> operators;
  for (auto* infix : context->infix()) operators.push_back(at(infix));
  std::vector<ExprPtr> steps{resolve_operators(operands, operators)};
  if (auto* rest = context->sequence()) steps.push_back(sequence(rest));
  return in_sequence(std::move(steps));
}

ExprPtr Builder::expression(Parser::ExpressionContext* context) {
  std::vector<Operand> operands;
  for (auto* next : context->operand()) operands.push_back(operand(next));
  std::vector<Location> operators;
  for (auto* infix : context->infix()) operators.push_back(at(infix));
  return resolve_operators(operands, operators);
}

Operand Builder::operand(Parser::OperandContext* context) {
  Operand result;
  for (auto* sign : context->sign()) result.signs.push_back(at(sign));
  auto* plain = context->term();
  result.value = plain != nullptr ? term(plain) : let_in(context->letHead(), context->sequence());
  return result;
}

ExprPtr Builder::let_in(Parser::LetHeadContext* head, Parser::SequenceContext* body) {
  if (head->LETOP() != nullptr) return binding_operators(head, body);
  auto item = std::make_shared<const Item>(let_head(head));
  return make_expr(span(at(head), at(body)), Let{std::move(item), sequence(body)});
}

/// `let* p = a and* q = b in body` is `( let* ) (( and* ) a b) (fun (p, q) -> body)`.
ExprPtr Builder::binding_operators(Parser::LetHeadContext* head, Parser::SequenceContext* body) {
  const Location location = span(at(head), at(body));
  const auto operands = head->operatorBinding();
  if (operands.size() > limits::nesting) refuse_nesting(at(head->start));
  const auto operand = [&](std::size_t index) {
    auto* punned = operands[index]->LIDENT();
    return punned == nullptr ? binding(operands[index]->binding())
                             : Binding{variable_pattern(name(punned)), variable(name(punned))};
  };
  Binding joined = operand(0);
  const auto joiners = head->ANDOP();
  for (std::size_t i = 0; i < joiners.size(); ++i) {
    Binding next = operand(i + 1);
    joined.value = call_in_order(location, name(joiners[i]), joined.value, next.value);
    Pattern pair{Pattern::Kind::Tuple, span(joined.pattern.location, next.pattern.location)};
    pair.parts.push_back(std::move(joined.pattern));
    pair.parts.push_back(std::move(next.pattern));
    joined.pattern = std::move(pair);
  }
  return make_call(location, name(head->LETOP()),
                   {joined.value, lambda(location, std::move(joined.pattern), sequence(body))});
}

ExprPtr Builder::term(Parser::TermContext* context) {
  const Location location = at(context);
  switch (context->start->getType()) {
    case Parser::IF: {
      const auto branches = context->expression();
      return make_expr(location, If{sequence(context->sequence(0)), expression(branches[0]),
                                    branches.size() > 1 ? expression(branches[1]) : nullptr});
    }
    case Parser::MATCH:
      return make_expr(location, Match{sequence(context->sequence(0)), cases(context->cases())});
    case Parser::TRY:
      return make_expr(location, Try{sequence(context->sequence(0)), cases(context->cases())});
    case Parser::FUNCTION: return make_expr(location, Function{cases(context->cases())});
    case Parser::FUN: {
      ExprPtr body = sequence(context->sequence(0));
      if (auto* result = context->appliedType()) {
        body = make_expr(body->location, Annotated{body, applied_type(result)});
      }
      return relocated(location, abstract(context->parameter(), body));
    }
    case Parser::ASSERT: return make_expr(location, Assert{simple(context->simple())});
    case Parser::LAZY: {
      const ExprPtr delayed =
          lambda(location, {Pattern::Kind::Any, location}, simple(context->simple()));
      return make_call(location, {{std::string(library_root), "Lazy"}, "%delay", location},
                       {delayed});
    }
    case Parser::WHILE:
    case Parser::FOR: return loop(context);
    default: return application(context);
  }
}

ExprPtr Builder::application(Parser::TermContext* context) {
  ExprPtr head = simple(context->simple());
  if (context->children.size() > limits::nesting) refuse_nesting(head->location);
  std::vector<Argument> arguments;
  for (auto* given : context->argument()) arguments.push_back(argument(given));
  if (arguments.empty()) return head;
  if (const auto* tag = std::get_if<Tag>(&head->node);
      tag != nullptr && !tag->argument && arguments.size() == 1)
    return make_expr(at(context), Tag{tag->name, arguments.front().value});
  const auto* constructor = std::get_if<Constructor>(&head->node);
  if (constructor == nullptr || constructor->path.location != head->location) {
    return make_expr(at(context), Apply{head, std::move(arguments)});
  }
  if (arguments.size() > 1) {
    refuse(DiagnosticKind::Syntax, arguments[1].value->location,
           "Syntax error: a constructor takes its arguments as one tuple",
           "Write " + constructor->path.name + " (a, b), or put parentheses around a nested call.");
  }
  return make_expr(at(context), Constructor{constructor->path, arguments.front().value});
}

Argument Builder::argument(Parser::ArgumentContext* context) {
  auto* punned = context->LIDENT();
  if (punned == nullptr) {
    return {simple(context->simple()),
            context->LABEL() != nullptr ? label_of(context->start, "") : ""};
  }
  ExprPtr value = variable(name(punned));
  if (auto* annotation = context->type())
    value = make_expr(at(context), Annotated{value, type(annotation)});
  return {value, label_of(context->start, punned->getText())};
}

ExprPtr Builder::loop(Parser::TermContext* context) {
  const auto parts = context->sequence();
  Loop result{sequence(parts.front()), sequence(parts.back())};
  if (auto* counter = context->pattern()) {
    result.counter = pattern(counter);
    if (result.counter->kind != Pattern::Kind::Variable &&
        result.counter->kind != Pattern::Kind::Any)
      refuse(DiagnosticKind::Syntax, at(counter), "The counter of a for loop must be a name or _");
    result.last = sequence(parts[1]);
    result.step = context->TO()->getText() == "to" ? 1 : -1;
  }
  for (const antlr4::Token* previous : {context->start, parts.rbegin()[1]->stop, context->stop}) {
    for (const Attribute& stated : attributes_.take(previous->getTokenIndex(), "invariant"))
      result.invariants.push_back({stated.location, parse_expression(stated.payload)});
  }
  return make_expr(at(context), std::move(result));
}

ExprPtr Builder::abstract_labelled(Parser::ParameterContext* parameter, const ExprPtr& body) {
  Parser::LabelledParameterContext* labelled = parameter->labelledParameter();
  const Pattern bound = labelled_pattern(labelled);
  const Pattern& named = bound.kind == Pattern::Kind::Annotated ? bound.parts[0] : bound;
  Function function{{{bound, nullptr, body}}, label_of(parameter->start, named.path.name)};
  if (auto* fallback = labelled->sequence()) function.default_value = sequence(fallback);
  if ((parameter->LABEL() == nullptr && named.kind != Pattern::Kind::Variable) ||
      (function.default_value && !function.label.starts_with('?'))) {
    refuse(DiagnosticKind::Syntax, at(parameter), "Syntax error: this is not a labelled parameter",
           "Write ~x, ~x:pattern, ?x or ?(x = default).");
  }
  return make_expr(span(at(parameter), body->location), std::move(function));
}

ExprPtr Builder::abstract(const std::vector<Parser::ParameterContext*>& parameters, ExprPtr body) {
  if (parameters.size() > limits::nesting) refuse_nesting(at(parameters.front()));
  for (auto* parameter : backwards(parameters)) {
    const Location location = span(at(parameter), body->location);
    if (auto* plain = parameter->simplePattern()) {
      body = lambda(location, simple_pattern(plain), body);
    } else if (parameter->labelledParameter() != nullptr) {
      body = abstract_labelled(parameter, body);
    } else {
      body = with_abstract_types(parameter->LIDENT(), body);
    }
  }
  return body;
}

/// `fun (type a) -> body`: the body is checked with `a` as a type of which nothing is known.
ExprPtr Builder::with_abstract_types(const std::vector<antlr4::tree::TerminalNode*>& names,
                                     const ExprPtr& body) {
  const Path construct{{}, "locally abstract types", at(names.front())};
  TypeDefinition types;
  for (auto* declared : names)
    types.declarations.push_back({name(declared), {}, TypeExpr{TypeExpr::Kind::Any, construct}});
  const Let scoped{std::make_shared<const Item>(Item{construct.location, std::move(types)}), body};
  return make_expr(construct.location,
                   Unsupported{construct.name, {make_expr(body->location, scoped)}, "", true});
}

std::vector<Case> Builder::cases(Parser::CasesContext* context) {
  std::vector<Case> result;
  for (auto* arm : context->matchCase()) {
    // `p -> .` only asks OCaml to confirm that no value has the shape.
    if (arm->DOT() != nullptr) continue;
    const auto parts = arm->sequence();
    result.push_back({pattern(arm->pattern()), parts.size() > 1 ? sequence(parts[0]) : nullptr,
                      sequence(parts.back())});
  }
  if (result.empty()) {
    result.push_back({{Pattern::Kind::Any, at(context)},
                      nullptr,
                      make_expr(at(context), Unsupported{"types with no value"})});
  }
  return result;
}

/// The grammar nests `a #+ b #+ c` to the right, but it associates to the left.
ExprPtr Builder::simple(Parser::SimpleContext* context) {
  ExprPtr value = selected(context);
  for (std::size_t length = 0; context->HASHOP() != nullptr; context = context->simple()) {
    if (++length > limits::nesting) refuse_nesting(at(context->start));
    const ExprPtr right = selected(context->simple());
    value =
        make_call(span(value->location, right->location), name(context->HASHOP()), {value, right});
  }
  return value;
}

ExprPtr Builder::selected(Parser::SimpleContext* context) {
  ExprPtr value = atom(context->atom());
  if (context->children.size() == 1) return value;
  if (context->children.size() > limits::nesting) refuse_nesting(at(context->start));
  const auto prefixes = context->prefix();
  for (auto* prefix : backwards(prefixes)) {
    value = make_call(span(at(prefix), value->location), path(prefix), {value});
  }
  for (auto* selector : context->selector()) value = select(value, selector);
  return value;
}

ExprPtr Builder::select(const ExprPtr& value, Parser::SelectorContext* selector) {
  const Location location = span(value->location, at(selector));
  if (auto* label = selector->lowerPath()) return make_expr(location, Field{value, path(label)});
  if (selector->HASH() != nullptr) return make_expr(location, Unsupported{"objects", {value}});
  const std::vector<ExprPtr> operands{value, sequence(selector->sequence())};
  if (auto* symbols = selector->DOTOP()) {
    const std::string brackets = selector->children[1]->getText() + selector->stop->getText();
    return make_call(location, {{}, symbols->getText() + brackets, at(symbols)}, operands);
  }
  if (selector->LBRACE() != nullptr)
    return make_expr(location, Unsupported{"big arrays", operands});
  // As in OCaml, these are whatever modules have the names here.
  const char* module = selector->LPAREN() != nullptr ? "Array" : "String";
  return make_call(location, {{module}, "get", location}, operands);
}

ExprPtr Builder::atom(Parser::AtomContext* context) {
  const Location location = at(context);
  switch (context->start->getType()) {
    case Parser::LIDENT: return make_expr(location, Variable{name(context->LIDENT())});
    case Parser::UIDENT: return qualified(context);
    case Parser::LPAREN:
    case Parser::BEGIN: return parenthesised(context);
    case Parser::LBRACKET: return make_expr(location, List{elements(context->elements()), nullptr});
    case Parser::LARRAY: return make_expr(location, Array{elements(context->elements())});
    case Parser::LBRACE: return record(context);
    case Parser::BACKQUOTE: return make_expr(location, Tag{context->getText(), nullptr});
    case Parser::NEW:
    case Parser::OBJECT: return make_expr(location, Unsupported{"objects"});
    default: return constant(context->constant());
  }
}

/// A constructor, `M.name`, or `M.(e)`, which opens the module.
ExprPtr Builder::qualified(Parser::AtomContext* context) {
  Path qualified_name{{}, "", at(context)};
  Parser::AtomContext* last = context;
  for (; last->atom() != nullptr; last = last->atom()) {
    qualified_name.modules.push_back(last->UIDENT()->getText());
  }
  if (last->start->getType() == Parser::UIDENT) {
    qualified_name.name = last->UIDENT()->getText();
    return make_expr(at(context), Constructor{std::move(qualified_name), nullptr});
  }
  const ExprPtr inner = atom(last);
  if (last->start->getType() == Parser::LIDENT || last->operatorName() != nullptr) {
    qualified_name.name = std::get<Variable>(inner->node).path.name;
    return make_expr(at(context), Variable{std::move(qualified_name)});
  }
  qualified_name.name = qualified_name.modules.back();
  qualified_name.modules.pop_back();
  const Item open{at(context), Open{{ModuleExpr::Kind::Named, std::move(qualified_name)}}};
  return make_expr(at(context), Let{std::make_shared<const Item>(open), inner});
}

ExprPtr Builder::parenthesised(Parser::AtomContext* context) {
  const Location location = at(context);
  if (auto* name = context->operatorName()) {
    return make_expr(location, Variable{{{}, name->getText(), location}});
  }
  if (context->CONS() != nullptr)
    return make_expr(location, Constructor{{{}, "::", location}, nullptr});
  if (context->MODULE() != nullptr) return make_expr(location, Unsupported{"first-class modules"});
  if (context->sequence() == nullptr) return make_expr(location, Tuple{});
  ExprPtr inner = sequence(context->sequence());
  const auto types = context->type();
  if (types.empty()) return relocated(location, inner);
  if (types.size() > 1) inner = make_expr(location, Annotated{inner, type(types.front())});
  return make_expr(location, Annotated{inner, type(types.back()), context->COERCE() != nullptr});
}

ExprPtr Builder::record(Parser::AtomContext* context) {
  Record result;
  if (auto* base = context->simple()) result.base = simple(base);
  for (auto* field : context->field()) {
    const Path label = path(field->lowerPath());
    result.labels.push_back(label);
    ExprPtr value = field->expression() != nullptr ? expression(field->expression())
                                                   : variable({{}, label.name, label.location});
    if (auto* annotation = field->type())
      value = make_expr(value->location, Annotated{value, type(annotation)});
    result.values.push_back(value);
  }
  return make_expr(at(context), std::move(result));
}

std::vector<ExprPtr> Builder::elements(Parser::ElementsContext* context) {
  std::vector<ExprPtr> result;
  if (context == nullptr) return result;
  for (auto* element : context->expression()) result.push_back(expression(element));
  return result;
}

ExprPtr Builder::constant(Parser::ConstantContext* context) {
  using Kind = Constant::Kind;
  const Location token = at(context);
  switch (context->start->getType()) {
    case Parser::INT: return make_expr(token, Constant{Kind::Int, integer_value(token)});
    case Parser::CHAR: return make_expr(token, Constant{Kind::Char, character_value(token)});
    case Parser::BOOLEAN:
      return make_expr(token, Constant{Kind::Bool, token.text() == "true" ? 1 : 0});
    case Parser::FLOAT: return make_expr(token, Unsupported{"floats", {}, "float", true});
    case Parser::BOXED_INT: return make_expr(token, Unsupported{"boxed integers", {}, "", true});
    default: return make_expr(token, Constant{Kind::String, 0, string_value(token)});
  }
}

}  // namespace mlverify::frontend::syntax
