// The texts of constructors, selectors, words and measures.
#include <algorithm>

#include "chcgen/readback/scope.hpp"
#include "solver/logic/build.hpp"
#include "solver/logic/word.hpp"

namespace mlverify::chcgen {

using core::TypeKind;
using solver::Op;
using solver::Term;

Text Scope::construction(const Term& term) {
  const core::Program& program = *reading_.encoding.program;
  const core::Type* type = reading_.encoding.sorts.type_of(term.sort());
  const auto value = type != nullptr && term.is_value() ? to_core_value(term) : std::nullopt;
  if (value) {
    const auto id = static_cast<core::TypeId>(type - program.types.data());
    if (is_value_of(program, id, *value)) {
      const std::string words = format_value(program, id, *value);
      return {words,
              words == format_argument(program, id, *value) ? Level::Atom : Level::Application};
    }
  }
  if (type == nullptr || type->kind == TypeKind::List || type->kind == TypeKind::String)
    return word(term);
  return constructed(term.constructor(), terms(term.arguments()));
}

Text Scope::constructed(const solver::Constructor& constructor, const Texts& fields) {
  const solver::Sort sort = solver::Sort::data(*constructor.owner);
  if (has_kind(sort, TypeKind::Closure) || has_kind(sort, TypeKind::Table)) {
    if (fields.empty()) return {"<fun>"};
    return {"<fun of " + joined(fields, ", ", Level::Or) + ">"};
  }
  if (has_kind(sort, TypeKind::Record)) {
    Texts labelled;
    for (const Text& field : fields) {
      const std::string& label = constructor.fields[labelled.size()].name;
      labelled.push_back({field.words == label ? label : label + " = " + field.at(Level::Or)});
    }
    return {"{" + joined(labelled, "; ", Level::Atom) + "}"};
  }
  Text tuple{"(" + joined(fields, ", ", Level::Or) + ")"};
  if (has_kind(sort, TypeKind::Tuple)) return tuple;
  return application(constructor.name, fields.size() > 1 ? Texts{tuple} : fields);
}

/// A list that is built by `::` and `@`, with its last elements in brackets.
Text Scope::word(const Term& term) {
  note_list_shape(term.sort());
  solver::Segments segments = segments_of(term);
  Texts last;
  for (; !segments.empty() && segments.back().is_letter; segments.pop_back()) {
    last.insert(last.begin(), this->term(segments.back().term));
  }
  Text text{"[" + joined(last, "; ", Level::Or) + "]"};
  if (last.empty() && !segments.empty()) {
    text = this->term(segments.back().term);
    segments.pop_back();
  }
  const std::string append = has_kind(term.sort(), TypeKind::String) ? " ^ " : " @ ";
  for (; !segments.empty(); segments.pop_back()) {
    const Text part = this->term(segments.back().term);
    // `x :: a @ b` groups as `(x :: a) @ b`, which is the same list as `x :: (a @ b)`.
    text = segments.back().is_letter
               ? Text{part.at(Level::Sum) + " :: " + text.at(Level::Append),
                      std::min(text.level, Level::Cons)}
               : Text{part.at(Level::Cons) + append + text.at(Level::Append), Level::Append};
  }
  return text;
}

Text Scope::selection(const Term& term) {
  const solver::Sort sort = term[0].sort();
  const solver::Constructor& constructor = term.constructor();
  const Text whole = this->term(term[0]);
  if (sort.is_list()) {
    note_list_shape(sort);
    return application(term.index() == sort.datatype->head ? "List.hd" : "List.tl", {whole});
  }
  if (has_kind(sort, TypeKind::Record)) {
    return {whole.at(Level::Atom) + "." + constructor.fields[term.index()].name};
  }
  if (has_kind(sort, TypeKind::Tuple) && constructor.fields.size() == 2) {
    return application(term.index() == 0 ? "fst" : "snd", {whole});
  }
  Texts fields(constructor.fields.size(), {"_"});
  fields[term.index()] = {"v"};
  return {"(match " + whole.words + " with " + constructed(constructor, fields).words + " -> v)"};
}

Text Scope::measure(const Term& term) {
  const solver::Terms& arguments = term.arguments();
  const solver::Sort sort = arguments.back().sort();
  note_list_shape(sort);
  if (const auto text = own_word_for(term)) return *text;
  switch (term.op()) {
    case Op::Reverse: return application("List.rev", terms(arguments));
    case Op::Length:
      return application(has_kind(sort, TypeKind::String) ? "String.length" : "List.length",
                         terms(arguments));
    case Op::Take:
      return notation("List.take", "n l is the first n elements of l, or all there are", arguments);
    case Op::Drop: return notation("List.drop", "n l is l without its first n elements", arguments);
    case Op::Last: return notation("List.last", "l is the last element of l", arguments);
    case Op::Count: return notation("List.count", "x l is how often x occurs in l", arguments);
    case Op::Sum: return notation("List.sum", "l is the sum of the elements of l", arguments);
    case Op::Height:
      return notation("Tree.height", "t is the most inner nodes on one path through t", arguments);
    case Op::Elements:
      return notation("Tree.to_list", "t is the elements of t from left to right", arguments);
    case Op::Natural: return notation("Nat.of_int", "n is n written in unary", arguments);
    case Op::Witness:
      return notation("List.odd_one",
                      "a b is an element that occurs more often in one of the lists", arguments);
    default:
      return sort.is_natural()
                 ? notation("Nat.to_int", "n is the value of the unary number n", arguments)
                 : notation("Tree.size", "t is the number of inner nodes of t", arguments);
  }
}

/// `inorder t` for the elements of t, if that is what the program's own `inorder` is proved to
/// give.
std::optional<Text> Scope::own_word_for(const Term& measure) {
  if (!measure.is(Op::Elements) && !measure.is(Op::Size) && !measure.is(Op::Height))
    return std::nullopt;
  const Term meaning(measure.symbol(), {solver::variable(0, measure[0].sort())});
  const Term definition = equal(solver::variable(1, measure.sort()), meaning);
  for (const solver::Lemma& lemma : reading_.result.lemmas) {
    if (lemma.atoms.size() != 1 || !lemma.guard.is_true() || lemma.fact != definition) continue;
    const solver::PredicateId own = lemma.atoms[0].predicate;
    const auto is_its_call = [&](const auto& entry) { return entry.second.predicate == own; };
    if (calls_.empty() || std::ranges::any_of(calls_, is_its_call)) break;
    const bool is_unary = reading_.meaning(own).role == Role::Returns && reading_.inputs(own) == 1;
    if (is_unary) return call(own, measure.arguments());
  }
  return std::nullopt;
}

void Scope::note_list_shape(solver::Sort sort) {
  const core::Type* type = reading_.encoding.sorts.type_of(sort);
  if (sort.is_list() && type != nullptr && type->kind != TypeKind::List &&
      type->kind != TypeKind::String) {
    reading_.glossary.insert("a value of type " + type->name + " is read as a list");
  }
}

}  // namespace mlverify::chcgen
