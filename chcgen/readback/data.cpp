// The texts of constructors, selectors, words and measures.
#include <algorithm>

#include "chcgen/encode/cells/names.hpp"
#include "chcgen/readback/scope.hpp"
#include "solver/base/logic/build.hpp"
#include "solver/base/logic/word.hpp"

namespace mlverify::chcgen {

using core::TypeKind;

Text Scope::construction(const Term& term) {
  const core::Program& program = *reading_.encoding.program;
  const core::Type* type = reading_.type_of(term.sort());
  const bool is_plain = type != nullptr && type->kind != TypeKind::Closure && term.is_value();
  const auto value = is_plain ? to_core_value(term) : std::nullopt;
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
  return constructed(term.constructor(), arguments_of(term));
}

Text Scope::constructed(const solver::Constructor& constructor, const Texts& fields) {
  const solver::Sort sort = solver::Sort::data(*constructor.owner);
  const core::Type* type = reading_.type_of(sort);
  if (reading_.has_kind(sort, TypeKind::Closure) || reading_.has_kind(sort, TypeKind::Table)) {
    const std::size_t line =
        reading_.has_kind(sort, TypeKind::Closure) ? type->constructors[constructor.index].line : 0;
    return {"<fun" + (line == 0 ? "" : " at line " + std::to_string(line)) +
            (fields.empty() ? "" : " of " + joined(fields, ", ", Level::Or)) + ">"};
  }
  if (type != nullptr && type->notation == core::Notation::Array)
    return application("Array.of_list", fields);
  if (type != nullptr && !type->constructors[constructor.index].labels.empty()) {
    Texts labelled;
    for (const Text& field : fields) {
      const std::string& label = constructor.fields[labelled.size()].name;
      labelled.push_back({field.words == label ? label : label + " = " + field.at(Level::Or)});
    }
    const Text record{"{" + joined(labelled, "; ", Level::Atom) + "}"};
    return type->kind == TypeKind::Record ? record : application(constructor.name, {record});
  }
  Text tuple{"(" + joined(fields, ", ", Level::Or) + ")"};
  if (reading_.has_kind(sort, TypeKind::Tuple)) return tuple;
  return application(constructor.name, fields.size() > 1 ? Texts{tuple} : fields);
}

/// A list that is built by `::` and `@`, with its last elements in brackets.
Text Scope::word(const Term& term) {
  if (reading_.has_kind(term.sort(), TypeKind::String)) return string(term);
  note_list_shape(term.sort());
  const bool of_characters = holds_characters(term);
  solver::Segments segments = segments_of(term);
  Texts last;
  for (; !segments.empty() && segments.back().is_letter; segments.pop_back()) {
    last.insert(last.begin(), typed(segments.back().term, of_characters));
  }
  Text text{"[" + joined(last, "; ", Level::Or) + "]"};
  if (last.empty() && !segments.empty()) {
    text = this->term(segments.back().term);
    segments.pop_back();
  }
  for (; !segments.empty(); segments.pop_back()) {
    const Text part = typed(segments.back().term, of_characters);
    // `x :: a @ b` groups as `(x :: a) @ b`, which is the same list as `x :: (a @ b)`.
    text = segments.back().is_letter
               ? Text{part.at(Level::Sum) + " :: " + text.at(Level::Append),
                      std::min(text.level, Level::Cons)}
               : Text{part.at(Level::Cons) + " @ " + text.at(Level::Append), Level::Append};
  }
  return text;
}

Text Scope::string(const Term& term) {
  Texts parts;
  for (const solver::Segment& segment : segments_of(term)) {
    if (!segment.is_letter) {
      parts.push_back(this->term(segment.term));
    } else if (is_character_code(segment.term)) {
      parts.push_back(this->term(cons(segment.term, nil(term.sort()))));
    } else {
      parts.push_back(standard("String.make", {{"1"}, typed(segment.term, true)}));
    }
  }
  return parts.size() == 1 ? parts[0] : Text{joined(parts, " ^ ", Level::Cons), Level::Append};
}

Text Scope::on_list(const std::string& function, const Term& list, const Texts& arguments,
                    const std::string& meaning) {
  note_list_shape(list.sort());
  const std::string name =
      (reading_.has_kind(list.sort(), TypeKind::String) ? "String." : "List.") + function;
  return meaning.empty() ? standard(name, arguments) : notation(name, meaning, arguments);
}

Text Scope::selection(const Term& term) {
  const solver::Sort sort = term[0].sort();
  const solver::Constructor& constructor = term.constructor();
  const Text whole = this->term(term[0]);
  if (sort.is_list()) {
    const bool is_string = reading_.has_kind(sort, TypeKind::String);
    if (term.index() != sort.datatype->head)
      return on_list("tl", term[0], {whole}, is_string ? "s is s without its first character" : "");
    return is_string ? Text{whole.at(Level::Atom) + ".[0]"} : on_list("hd", term[0], {whole});
  }
  if (reading_.has_kind(sort, TypeKind::Record)) {
    const core::Type& record = *reading_.type_of(sort);
    if (record.notation == core::Notation::Array) return application("Array.to_list", {whole});
    if (record.notation == core::Notation::Opaque)
      return {opaque_contents(record, whole.at(Level::Atom)), Level::Application};
    return {whole.at(Level::Atom) + "." + constructor.fields[term.index()].name};
  }
  if (reading_.has_kind(sort, TypeKind::Tuple) && constructor.fields.size() == 2) {
    return standard(term.index() == 0 ? "fst" : "snd", {whole});
  }
  Texts fields(constructor.fields.size(), {"_"});
  fields[term.index()] = {"v"};
  return {"(match " + whole.words + " with " + constructed(constructor, fields).words + " -> v)"};
}

Text Scope::measure(const Term& term) {
  if (const auto text = own_word_for(term)) return *text;
  const Texts arguments = arguments_of(term);
  const Term& subject = term.arguments().back();
  const solver::Sort sort = subject.sort();
  const auto of_list = [&](const std::string& function, const std::string& meaning) {
    return on_list(function, subject, arguments, meaning);
  };
  switch (term.op()) {
    case Op::Reverse:
      return of_list("rev", reading_.has_kind(sort, TypeKind::String) ? "s is s backwards" : "");
    case Op::Length: return of_list("length", "");
    case Op::Take: return of_list("take", "n l is the first n elements of l, or all there are");
    case Op::Drop: return of_list("drop", "n l is l without its first n elements");
    case Op::Last: return of_list("last", "l is the last element of l");
    case Op::Count: return of_list("count", "x l is how often x occurs in l");
    case Op::Sum:
      return holds_characters(subject)
                 ? of_list("code_sum", "l is the sum of the codes of the characters of l")
                 : of_list("sum", "l is the sum of the elements of l");
    case Op::Height:
      return notation("Tree.height", "t is the most inner nodes on one path through t", arguments);
    case Op::Elements:
      return notation("Tree.to_list", "t is the elements of t from left to right", arguments);
    case Op::Natural: return notation("Nat.of_int", "n is n written in unary", arguments);
    case Op::Witness:
      return of_list("odd_one", "a b is an element that occurs more often in one of the lists");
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
  for (const Lemma& lemma : reading_.result.lemmas) {
    if (lemma.atoms.size() != 1 || !lemma.guard.is_true() || lemma.fact != definition) continue;
    const PredicateId own = lemma.atoms[0].predicate;
    const auto is_its_call = [&](const auto& entry) { return entry.second.predicate == own; };
    if (calls_.empty() || std::ranges::any_of(calls_, is_its_call)) break;
    const bool is_unary = reading_.meaning(own).role == Role::Returns && reading_.inputs(own) == 1;
    if (is_unary) return call(own, measure.arguments());
  }
  return std::nullopt;
}

void Scope::note_list_shape(solver::Sort sort) {
  const core::Type* type = reading_.type_of(sort);
  if (sort.is_list() && type != nullptr && type->kind != TypeKind::List &&
      type->kind != TypeKind::String) {
    reading_.glossary.insert("a value of type " + type->name + " is read as a list");
  }
}

}  // namespace mlverify::chcgen
