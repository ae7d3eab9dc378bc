// The body of one copy. A variable whose value has a shape disappears: each use finds its parts.

#include <algorithm>

#include "chcgen/encode/cells/names.hpp"
#include "chcgen/encode/cells/signature.hpp"
#include "frontend/core/cells.hpp"
#include "frontend/core/terms.hpp"

namespace mlverify::chcgen {
namespace {

using core::Access;
using core::ExprPtr;
using core::make_expr;
using core::returning;
using core::TermPtr;
using core::TypeId;
using core::VariableId;
using Bindings = std::vector<core::Binding>;
using Kind = Shape::Kind;

/// Where the value of an expression goes if it has a shape. The expression then gives unit, and
/// each of its branches copies its new cells and its plain parts into the same variables.
struct Destination {
  std::size_t id = 0;
  Parts parts{};  // at first, the cells that exist before the expression
  std::size_t old_cells = 0;
  std::optional<Shape> outline{};  // none while no branch has ended
};

/// The place of an expression that is being rewritten.
struct Context {
  TypeId original_type;
  Destination* target;  // null if its value has no shape

  [[nodiscard]] TypeId type() const { return target != nullptr ? core::unit_type : original_type; }
  template <typename Node>
  [[nodiscard]] ExprPtr make(Node node) const {
    return make_expr(type(), std::move(node));
  }
};

ExprPtr let(Bindings bindings, const ExprPtr& body) {
  return bindings.empty() ? body : make_expr(body->type, core::Let{std::move(bindings), body});
}

class Rewriter {
 public:
  Rewriter(Copy& copy, Resolver& resolver)
      : copy_(copy),
        resolver_(resolver),
        original_(resolver.source().functions[copy.original]),
        function_(original_) {}

  core::Function run() && {
    function_.escaping_sites.clear();
    if (resolver_.is_self_contained(copy_.original)) {
      Bindings start;
      for (const TypeId type : copy_.cells) {
        start.push_back({cells_.emplace_back(fresh(type, "store")),
                         returning(type == core::int_type ? core::literal(0)
                                                          : core::construct(type, Store::empty))});
      }
      function_.body = let(std::move(start), rewrite(original_.body, nullptr));
      return std::move(function_);
    }
    take_parameters();
    Destination result = destination();
    function_.body =
        rewrite(original_.body, resolver_.has_shape(original_.result) ? &result : nullptr);
    function_.result = function_.body->type;
    for (const std::size_t cell : copy_.changed) function_.outputs.push_back(cells_[cell]);
    function_.changed_cells = copy_.changed.size();
    for (const VariableId part : new_parts(result)) function_.outputs.push_back(part);
    if (result.outline) copy_.result = result.outline;
    if (!function_.outputs.empty() || resolver_.has_shape(original_.result) || function_.is_loop)
      hide_call(function_);
    return std::move(function_);
  }

 private:
  VariableId fresh(TypeId type, std::string name = {}) {
    function_.variables.push_back({std::move(name), type});
    return function_.variables.size() - 1;
  }
  [[nodiscard]] TermPtr variable(VariableId id) const {
    return core::variable(id, function_.variables[id].type);
  }
  [[nodiscard]] VariableId renamed(VariableId original) const { return first_original_ + original; }
  [[nodiscard]] TypeId contents_type(const Shape& cell) const {
    return core::contents_of(resolver_.types()[cell.type]);
  }

  void take_parameters() {
    const Parts parts = declare_parameters(copy_, resolver_, function_);
    cells_ = parts.cells;
    first_original_ = function_.variables.size();
    function_.variables.insert(function_.variables.end(), original_.variables.begin(),
                               original_.variables.end());
    for (std::size_t i = 0; i < copy_.arguments.size(); ++i)
      shapes_[i] = filled(copy_.arguments[i], parts);
  }

  VariableId touch(VariableId cell, bool changes) {
    const std::size_t index = std::ranges::find(cells_, cell) - cells_.begin();
    if (index < copy_.cells.size()) {
      copy_.used.insert(index);
      if (changes) copy_.changed.insert(index);
    }
    return cell;
  }

  Shape shape_of(const TermPtr& term) {
    if (!resolver_.has_shape(term->type)) return {.type = term->type, .term = plain(term)};
    if (term->op == core::Operator::Variable) return shapes_.at(term->number);
    Shape shape{Kind::Data, term->type, static_cast<std::size_t>(term->number)};
    for (const TermPtr& field : term->operands) shape.fields.push_back(shape_of(field));
    return shape;
  }

  /// Only a comparison with a literal gets here, so it ends before any cell.
  static TermPtr equality(const Shape& left, const Shape& right) {
    if (left.kind == Kind::Plain)
      return core::operation(core::Operator::Equal, {left.term, right.term});
    TermPtr all = core::boolean(left.number == right.number);
    for (std::size_t i = 0; left.number == right.number && i < left.fields.size(); ++i)
      all = core::operation(core::Operator::And, {all, equality(left.fields[i], right.fields[i])});
    return all;
  }

  TermPtr plain(const TermPtr& term) {
    if (!term) return term;
    if (term->op == core::Operator::Variable) {
      const auto parameter = shapes_.find(term->number);
      return parameter != shapes_.end() ? parameter->second.term : variable(renamed(term->number));
    }
    if (term->op == core::Operator::Equal)
      return equality(shape_of(term->operands[0]), shape_of(term->operands[1]));
    core::Term copy = *term;
    for (TermPtr& operand : copy.operands) operand = plain(operand);
    return std::make_shared<const core::Term>(std::move(copy));
  }

  Destination destination() { return {++destinations_, {cells_}, cells_.size()}; }

  static std::vector<VariableId> new_parts(const Destination& target) {
    std::vector<VariableId> parts(
        target.parts.cells.begin() + static_cast<std::ptrdiff_t>(target.old_cells),
        target.parts.cells.end());
    for (const TermPtr& part : target.parts.plain) parts.push_back(part->number);
    return parts;
  }

  /// Gives the destination a variable for each new part of the outline.
  void prepare(Destination& target, const Shape& outline) {
    target.outline = outline;
    for_each_part(outline, [&](const Shape& part) {
      if (part.kind == Kind::Plain) {
        target.parts.plain.push_back(variable(fresh(part.type)));
      } else if (part.number == target.parts.cells.size()) {
        target.parts.cells.push_back(cells_.emplace_back(fresh(contents_type(part))));
      }
    });
  }

  ExprPtr deliver(const Shape& shape, Destination& target) {
    Parts given{target.parts.cells};
    given.cells.resize(target.old_cells);
    const Shape outline = outline_of(shape, given);
    if (!target.outline) prepare(target, outline);
    if (const auto type = difference(outline, *target.outline)) throw Aliased{*type};
    Bindings copies;
    for (std::size_t i = target.old_cells; i < given.cells.size(); ++i)
      copies.push_back({target.parts.cells[i], returning(variable(given.cells[i]))});
    for (std::size_t i = 0; i < given.plain.size(); ++i)
      copies.push_back({id_of(target.parts.plain[i]), returning(given.plain[i])});
    return let(std::move(copies), returning(core::unit()));
  }

  /// The expression that gives a variable its value. `has_value` is false if it never gets one.
  ExprPtr bind(VariableId original, const ExprPtr& value, bool& has_value) {
    if (!resolver_.has_shape(value->type)) return rewrite(value, nullptr);
    Destination target = destination();
    ExprPtr code = rewrite(value, &target);
    has_value = target.outline.has_value();
    if (!has_value) return code;
    function_.variables[renamed(original)].type = core::unit_type;
    const Shape& shape = shapes_[original] = filled(*target.outline, target.parts);
    const std::string& name = original_.variables[original].name;
    for (const PartName& named :
         name.empty() ? std::vector<PartName>() : part_names(shape, {name}, resolver_.types())) {
      if (named.part->kind == Kind::Cell && function_.variables[named.part->number].name.empty())
        function_.variables[named.part->number].name = named.name.name;
    }
    return code;
  }

  /// Branches share expressions. One is rewritten again only if a shape has changed since.
  ExprPtr rewrite(const ExprPtr& expr, Destination* target) {
    const std::pair key(expr.get(), target != nullptr ? target->id : 0);
    if (const auto known = shared_.find(key); known != shared_.end()) {
      const auto is_same = [&](const auto& entry) {
        const Shape& now = shapes_.at(entry.first);
        return !(now < entry.second) && !(entry.second < now);
      };
      if (std::ranges::all_of(known->second.first, is_same)) return known->second.second;
    }
    const Context here{expr->type, target};
    ExprPtr result = std::visit([&](const auto& node) { return step(node, here); }, expr->node);
    if (expr.use_count() > 1) shared_[key] = {shapes_, result};
    return result;
  }

  ExprPtr step(const core::Return& node, const Context& here) {
    return here.target != nullptr ? deliver(shape_of(node.value), *here.target)
                                  : returning(plain(node.value));
  }

  ExprPtr step(const core::Let& node, const Context& here) {
    Bindings bindings;
    for (const core::Binding& binding : node.bindings) {
      bool has_value = true;
      bindings.push_back(
          {renamed(binding.variable), bind(binding.variable, binding.value, has_value)});
      if (!has_value) return let(std::move(bindings), here.make(core::Stop{}));
    }
    return let(std::move(bindings), rewrite(node.body, here.target));
  }

  ExprPtr step(const core::Call& node, const Context& here) {
    core::Call call{node.function, {}, node.location};
    if (resolver_.is_self_contained(node.function)) {
      for (const TermPtr& argument : node.arguments) call.arguments.push_back(plain(argument));
      return here.make(std::move(call));
    }
    std::vector<Shape> arguments;
    for (const TermPtr& argument : node.arguments) arguments.push_back(shape_of(argument));
    Parts parts{cells_};
    parts.cells.resize(resolver_.shared_cells().size());
    const Copy& callee = resolver_.copy_for(node.function, arguments, parts);
    call.function = callee.function;
    for (const Shape& part : passed_parts(callee, parts, resolver_))
      call.arguments.push_back(part.kind == Kind::Cell ? variable(touch(part.number, false))
                                                       : part.term);
    for (const std::size_t cell : std::set(callee.changed))
      call.outputs.push_back(touch(parts.cells[cell], true));
    if (here.target == nullptr) return here.make(std::move(call));

    Destination result{0, {parts.cells}, parts.cells.size()};
    if (callee.result) prepare(result, *callee.result);
    for (const VariableId part : new_parts(result)) call.outputs.push_back(part);
    return let({{fresh(here.type()), here.make(std::move(call))}},
               callee.result ? deliver(filled(*callee.result, result.parts), *here.target)
                             : here.make(core::Stop{}));
  }

  ExprPtr step(const core::If& node, const Context& here) {
    const TermPtr condition = plain(node.condition);
    const ExprPtr then_branch = rewrite(node.then_branch, here.target);
    return core::make_if(condition, then_branch, rewrite(node.else_branch, here.target));
  }

  ExprPtr step(const core::Case& node, const Context& here) {
    const Shape subject = shape_of(node.subject);
    if (subject.kind == Kind::Data) return known_case(node, subject, here.target);
    core::Case analysis{subject.term, node.arms, nullptr};
    for (std::size_t i = 0; i < node.arms.size(); ++i) {
      for (VariableId& field : analysis.arms[i].fields) field = renamed(field);
      analysis.arms[i].body = rewrite(node.arms[i].body, here.target);
    }
    if (node.otherwise) analysis.otherwise = rewrite(node.otherwise, here.target);
    return here.make(std::move(analysis));
  }

  ExprPtr known_case(const core::Case& node, const Shape& subject, Destination* target) {
    const auto arm = std::ranges::find(node.arms, subject.number, &core::Arm::constructor);
    if (arm == node.arms.end()) return rewrite(node.otherwise, target);
    Bindings bindings;
    for (std::size_t i = 0; i < arm->fields.size(); ++i) {
      if (subject.fields[i].kind == Kind::Plain) {
        bindings.push_back({renamed(arm->fields[i]), returning(subject.fields[i].term)});
      } else {
        shapes_[arm->fields[i]] = subject.fields[i];
      }
    }
    return let(std::move(bindings), rewrite(arm->body, target));
  }

  ExprPtr step(const core::Assert& node, const Context& here) {
    return here.make(core::Assert{node.site, plain(node.condition), plain(node.exception), {}});
  }

  ExprPtr step(const core::Raise& node, const Context& here) {
    return here.make(core::Raise{node.site, plain(node.exception)});
  }

  ExprPtr step(const core::Try& node, const Context& here) {
    bool has_value = true;
    const ExprPtr body = bind(node.value, node.body, has_value);
    const ExprPtr on_value =
        has_value ? rewrite(node.on_value, here.target) : here.make(core::Stop{});
    return here.make(core::Try{body, renamed(node.value), on_value, renamed(node.exception),
                               rewrite(node.on_exception, here.target)});
  }

  ExprPtr step(const core::Reraise& node, const Context& here) {
    return here.make(core::Reraise{renamed(node.exception)});
  }

  static ExprPtr step(const core::Stop& node, const Context& here) { return here.make(node); }

  ExprPtr step(const core::Choose& node, const Context& here) {
    return here.make(core::Choose{plain(node.bound), plain(node.in_practice)});
  }

  ExprPtr step(const Access& node, const Context& here) {
    const TypeId cell_type =
        node.kind == Access::Kind::Allocate ? here.original_type : node.operands[0]->type;
    if (resolver_.stores().contains(cell_type)) return stored_access(node, here.type(), cell_type);
    if (node.kind == Access::Kind::Allocate) {
      const VariableId cell = cells_.emplace_back(fresh(node.operands[0]->type));
      return let({{cell, returning(plain(node.operands[0]))}},
                 deliver({Kind::Cell, cell_type, cell}, *here.target));
    }
    const VariableId cell = shape_of(node.operands[0]).number;
    if (node.kind == Access::Kind::Read) return returning(variable(touch(cell, false)));
    if (node.kind == Access::Kind::Write)
      return let({{touch(cell, true), returning(plain(node.operands[1]))}},
                 returning(core::unit()));
    return returning(core::boolean(cell == shape_of(node.operands[1]).number));
  }

  ExprPtr stored_access(const Access& node, TypeId type, TypeId cell_type) {
    const Store& store = resolver_.stores().at(cell_type);
    const TermPtr first = plain(node.operands.front());
    const TermPtr last = plain(node.operands.back());
    if (node.kind == Access::Kind::Compare)
      return returning(core::operation(core::Operator::Equal, {first, last}));
    const VariableId cell = touch(cells_[store.cell], node.kind != Access::Kind::Read);
    if (node.kind == Access::Kind::Read)
      return make_expr(type, core::Call{store.lookup, {variable(cell), first}, {}});
    const auto assignment = [&](const TermPtr& address) {
      return core::Binding{cell, returning(core::construct(store.type, Store::entry,
                                                           {address, last, variable(cell)}))};
    };
    if (node.kind == Access::Kind::Write) return let({assignment(first)}, returning(core::unit()));
    const VariableId next = touch(cells_[0], true);
    const VariableId address = fresh(cell_type);
    return let({{address, returning(variable(next))},
                {next, returning(core::operation(core::Operator::Add,
                                                 {variable(next), core::literal(1)}))},
                assignment(variable(address))},
               returning(variable(address)));
  }

  Copy& copy_;
  Resolver& resolver_;
  const core::Function& original_;
  core::Function function_;
  VariableId first_original_ = 0;       // the original's variables follow those of the parameters
  std::vector<VariableId> cells_;       // the copy's own, and then those made so far
  std::map<VariableId, Shape> shapes_;  // of the original's variables; also of all parameters
  std::size_t destinations_ = 0;
  std::map<std::pair<const core::Expr*, std::size_t>,
           std::pair<std::map<VariableId, Shape>, ExprPtr>>
      shared_;
};

}  // namespace

core::Function rewritten(Copy& copy, Resolver& resolver) { return Rewriter(copy, resolver).run(); }

}  // namespace mlverify::chcgen
