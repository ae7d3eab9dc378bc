// A type that a teacher's file declares like one of the submission's is another name for that. They
// are alike if they have the same constructors or labels, in any order, with the same fields; the
// names of the types do not matter, and the submission's may have more parameters.

#include <fmt/format.h>

#include <algorithm>

#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

using Outline = std::vector<std::pair<std::string, std::size_t>>;

/// The labels of a record, or else the constructors with their arities, in order.
Outline outline_of(const Declaration& type) {
  Outline outline;
  for (const Constructor* constructor : type.constructors) {
    if (!type.is_record())
      outline.emplace_back(unqualified(constructor->name), constructor->fields.size());
    for (std::size_t i = 0; i < constructor->labels.size(); ++i)
      outline.emplace_back(constructor->labels[i], constructor->mutable_fields.count(i));
  }
  return outline;
}

bool have_same_names(const Declaration& a, const Declaration& b) {
  const Outline outline = outline_of(a);
  return !outline.empty() && std::ranges::is_permutation(outline, outline_of(b));
}

/// A type in OCaml's syntax, in which the owner's manifest is called `alias`.
std::string written(Type* type, const Declaration& owner, const syntax::TypeDeclaration& node,
                    const std::string& alias) {
  type = resolve(type);
  std::vector<std::string> parts;
  for (Type* argument : type->arguments) parts.push_back(written(argument, owner, node, alias));
  const auto parameter = std::ranges::find(owner.parameters, type);
  if (parameter != owner.parameters.end())
    return "'" + node.parameters[parameter - owner.parameters.begin()];
  if (type->kind == Type::Kind::Arrow) return fmt::format("({})", fmt::join(parts, " -> "));
  if (type->kind != Type::Kind::Named)
    return parts.empty() ? "unit" : fmt::format("({})", fmt::join(parts, " * "));
  return (parts.empty() ? "" : fmt::format("({}) ", fmt::join(parts, ", "))) +
         (type == owner.manifest ? alias : type->declaration->name);
}

/// `'a0 alias = 'a0 tree`
std::string abbreviation(const std::string& alias, const Declaration& type) {
  std::vector<std::string> names;
  while (names.size() < type.parameters.size()) names.push_back(fmt::format("'a{}", names.size()));
  const std::string parameters = names.empty() ? "" : fmt::format("({}) ", fmt::join(names, ", "));
  return fmt::format("{0}{1} = {0}{2}", parameters, alias, type.name);
}

}  // namespace

/// Compares a teacher's fields with the submission's, and so finds the arguments of its types.
class Checker::Likeness {
 public:
  explicit Likeness(Checker& checker) : checker_(checker), store_(checker.store_) {}

  Type* open_instance(const Declaration* type) {
    std::vector<Type*> arguments;
    while (arguments.size() < type->parameters.size())
      unknowns_.insert(arguments.emplace_back(store_.variable(1)));
    return store_.named(type, std::move(arguments));
  }

  /// The teacher's constructors are over its own parameters.
  bool have_same_fields(const std::vector<const Constructor*>& teachers, Type* instance,
                        const std::vector<const Constructor*>& students) {
    return std::ranges::all_of(teachers, [&](const Constructor* teacher) {
      const auto student = std::ranges::find_if(students, [&](const Constructor* other) {
        return unqualified(other->name) == unqualified(teacher->name) || !other->labels.empty();
      });
      return student != students.end() && are_alike(*teacher, instance, **student);
    });
  }

 private:
  bool are_alike(const Constructor& teacher, Type* instance, const Constructor& student) {
    if (teacher.fields.size() != student.fields.size()) return false;
    const auto& records = checker_.inline_records_;
    if (records.contains(&teacher) && records.contains(&student)) {
      const Declaration& mine = *records.at(&teacher);
      const Declaration& theirs = *records.at(&student);
      return outline_of(mine) == outline_of(theirs) &&
             have_same_fields(mine.constructors, instance, theirs.constructors);
    }
    for (std::size_t i = 0; i < teacher.fields.size(); ++i) {
      const std::size_t same =
          teacher.labels.empty()
              ? i
              : std::ranges::find(student.labels, teacher.labels[i]) - student.labels.begin();
      if (!are_alike(teacher.fields[i], store_.specialise(student.fields[same], instance)))
        return false;
    }
    return true;
  }

  bool are_alike(Type* teacher, Type* student) {
    teacher = store_.head(teacher);
    student = store_.head(student);
    if (teacher == student) return true;
    if (--steps_ < 0) return false;  // an alias for a polymorphic variant can be cyclic
    if (unknowns_.contains(student)) return settle(student, teacher);
    if (unknowns_.contains(teacher)) return settle(teacher, student);
    const auto same_tags = [&] {
      return std::ranges::equal(teacher->row->tags, student->row->tags, {}, &Row::Tag::name,
                                &Row::Tag::name);
    };
    return teacher->kind == student->kind && teacher->kind != Type::Kind::Variable &&
           teacher->declaration == student->declaration && teacher->label == student->label &&
           (teacher->kind != Type::Kind::Variant || same_tags()) &&
           std::ranges::equal(teacher->arguments, student->arguments,
                              [&](Type* a, Type* b) { return are_alike(a, b); });
  }

  bool settle(Type* unknown, Type* type) {
    if (mentions(type, unknown)) return false;
    unknown->link = type;
    return true;
  }

  bool mentions(Type* type, const Type* unknown) {
    type = store_.head(type);
    return type == unknown || --steps_ < 0 || std::ranges::any_of(type->arguments, [&](Type* part) {
             return mentions(part, unknown);
           });
  }

  Checker& checker_;
  TypeStore& store_;
  std::set<const Type*> unknowns_;
  int steps_ = 10'000;
};

void Checker::share_declarations(std::vector<const Declaration*> types,
                                 Module::Names<const Constructor*> exceptions) {
  shareable_types_ = std::move(types);
  shareable_exceptions_ = std::move(exceptions);
}

/// The types of one definition may use each other, so all are taken to be shared until one proves
/// not to be. That one then tries its next candidate.
void Checker::share(const syntax::TypeDefinition& node,
                    const std::vector<Declaration*>& declarations) {
  std::map<std::size_t, std::vector<const Declaration*>> candidates;
  for (std::size_t i = 0; i < declarations.size(); ++i) {
    for (const Declaration* other : shareable_types_) {
      if (!declarations[i]->is_private && have_same_names(*declarations[i], *other))
        candidates[i].push_back(other);
    }
  }
  while (!candidates.empty()) {
    Likeness likeness(*this);
    for (const auto& [i, others] : candidates)
      declarations[i]->manifest = likeness.open_instance(others[0]);
    const auto unlike = std::ranges::find_if_not(candidates, [&](const auto& entry) {
      const Declaration& own = *declarations[entry.first];
      return likeness.have_same_fields(own.constructors, own.manifest,
                                       entry.second[0]->constructors);
    });
    if (unlike == candidates.end()) break;
    declarations[unlike->first]->manifest = nullptr;
    unlike->second.erase(unlike->second.begin());
    if (unlike->second.empty()) candidates.erase(unlike);
  }
  for (const auto& [i, others] : candidates) {
    Declaration& own = *declarations[i];
    const syntax::TypeDeclaration& text = node.declarations[i];
    const Location body{text.location.source, text.name.location.end, text.location.end};
    // The definition may hide the submission's name for the type, so another one goes before it.
    const std::string alias = "submitted_" + text.name.name;
    const Location& first = node.declarations[0].location;
    shared_.push_back(
        {{{first.source, first.begin, first.begin}, abbreviation(alias, *others[0]) + " type "}});
    shared_.push_back({{body, " = " + written(own.manifest, own, text, alias)},
                       outline_of(own) == outline_of(*others[0]) ? nullptr : others[0]});
    own.constructors.clear();
  }
}

const Constructor* Checker::shared_exception(const Constructor& declared,
                                             const Location& location) {
  const std::string name = unqualified(declared.name);
  const auto other = shareable_exceptions_.find(name);
  if (depth_ > 0 || other == shareable_exceptions_.end() || other->second == nullptr ||
      !Likeness(*this).have_same_fields({&declared}, predefined_.exception_type, {other->second}))
    return &declared;
  shared_.push_back({{location, fmt::format("exception {0} = {0}", name)}});
  return other->second;
}

}  // namespace mlverify::frontend::types
