#include "solver/outside/smtlib/writer.hpp"

#include <algorithm>
#include <set>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t lightest_shared = 12;

/// Under the logic HORN, Z3 4.8 does not know `(_ is C)`.
enum class Testers : std::uint8_t {
  Indexed,    // ((_ is C) x)
  Named,      // (is-C x)
  Equations,  // (= x (C (field x))), which also suits sorts with parameters
};

class TermWriter {
 public:
  TermWriter(const Symbols& symbols, const Spelling& spelling, Testers testers)
      : symbols_(symbols), spelling_(spelling), testers_(testers) {}

  std::string write(const Term& root) && {
    for (const Term& shared : repeated_parts(root)) {
      std::string name = "a!" + std::to_string(names_.size() + 1);
      while (symbols_.is_taken(name)) name += '!';
      text_ += "(let ((" + name + " ";
      append(shared);
      text_ += ")) ";
      names_.emplace(shared, name);
    }
    append(root);
    return std::move(text_.append(names_.size(), ')'));
  }

 private:
  /// Each after its own parts.
  static Terms repeated_parts(const Term& root) {
    if (root.weight() <= 2 * lightest_shared) return {};
    Terms parts = subterms({root});
    TermMap<std::size_t> uses;
    for (const Term& part : parts) {
      for (const Term& argument : part.arguments()) {
        if (argument.weight() >= lightest_shared) ++uses[argument];
      }
    }
    std::erase_if(parts, [&](const Term& part) { return uses[part] < 2; });
    return parts;
  }

  void append(const Term& term) {
    if (const auto named = names_.find(term); named != names_.end()) {
      text_ += named->second;
    } else if (term.is(Op::Is) && testers_ == Testers::Equations) {
      text_ += "(= ";
      append(term[0]);
      text_ += ' ';
      append(expansion(term.constructor(), term[0]));
      text_ += ')';
    } else if (term.arguments().empty()) {
      text_ += head(term);
    } else {
      text_ += '(';
      text_ += head(term);
      for (const Term& argument : term.arguments()) {
        text_ += ' ';
        append(argument);
      }
      text_ += ')';
    }
  }

  [[nodiscard]] std::string head(const Term& term) const {
    if (std::optional<std::string> standard = standard_symbol(term)) return *standard;
    switch (term.op()) {
      case Op::Construct: return symbols_.constructor(term.constructor());
      case Op::Select: return symbols_.selector(term.constructor(), term.index());
      case Op::Is: {
        const std::string& name = symbols_.constructor(term.constructor());
        return testers_ == Testers::Named ? "is-" + name : "(_ is " + name + ")";
      }
      case Op::Holds: return symbols_.predicate(term.predicate());
      default: return spelling_(term);
    }
  }

  const Symbols& symbols_;
  const Spelling& spelling_;
  Testers testers_;
  TermMap<std::string> names_;
  std::string text_;
};

/// The numbers of the datatypes that a value of `root` can hold, with its own.
std::set<std::size_t> reachable_from(const Datatype& root) {
  std::set<std::size_t> found{root.index};
  for (std::vector<const Datatype*> pending{&root}; !pending.empty();) {
    const Datatype& datatype = *pending.back();
    pending.pop_back();
    for (const Constructor& constructor : datatype.constructors) {
      for (const Field& field : constructor.fields) {
        if (field.sort.is_data() && found.insert(field.sort.datatype->index).second) {
          pending.push_back(field.sort.datatype);
        }
      }
    }
  }
  return found;
}

std::string write_constructors(const Datatype& datatype, const Symbols& symbols) {
  std::string text;
  for (const Constructor& constructor : datatype.constructors) {
    text += (text.empty() ? "((" : " (") + symbols.constructor(constructor);
    for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
      text += " (" + symbols.selector(constructor, i) + " " +
              symbols.sort(constructor.fields[i].sort) + ")";
    }
    text += ")";
  }
  return text + ")";
}

std::string write_clause(const Clause& clause, const Symbols& symbols) {
  const std::vector<std::string> names = symbols.locals(clause.variables);
  const Spelling spelling = [&](const Term& part) { return names.at(part.index()); };
  const auto write = [&](const Term& term) {
    return TermWriter(symbols, spelling, Testers::Named).write(term);
  };
  Terms premises;
  for (const Atom& atom : clause.body) premises.push_back(holds(atom));
  premises.push_back(clause.constraint);
  const std::string head = clause.head ? write(holds(*clause.head)) : "false";
  const std::string body = "(=> " + write(conjunction(premises)) + "\n      " + head + ")";
  return "(assert " + write_forall(clause.variables, names, body, symbols) + ")\n";
}

}  // namespace

std::string write_term(const Term& term, const Symbols& symbols, const Spelling& spelling) {
  const Testers testers = symbols.is_portable() ? Testers::Indexed : Testers::Equations;
  return TermWriter(symbols, spelling, testers).write(term);
}

std::string write_binders(const std::vector<Variable>& variables,
                          const std::vector<std::string>& names, const Symbols& symbols) {
  std::string text = "(";
  for (std::size_t i = 0; i < variables.size(); ++i) {
    text += (i == 0 ? "(" : " (") + names[i] + " " + symbols.sort(variables[i].sort) + ")";
  }
  return text + ")";
}

std::string write_forall(const std::vector<Variable>& variables,
                         const std::vector<std::string>& names, const std::string& body,
                         const Symbols& symbols) {
  if (variables.empty()) return body;
  return "(forall " + write_binders(variables, names, symbols) + "\n  " + body + ")";
}

std::string write_declaration(const std::string& name, const std::vector<Sort>& parameters,
                              Sort result, const Symbols& symbols) {
  std::string sorts;
  for (const Sort sort : parameters) sorts += (sorts.empty() ? "" : " ") + symbols.sort(sort);
  return "(declare-fun " + name + " (" + sorts + ") " + symbols.sort(result) + ")\n";
}

std::string write_datatype(const Datatype& datatype, const Symbols& symbols) {
  return "(declare-datatype " + symbols.sort(Sort::data(datatype)) + " " +
         write_constructors(datatype, symbols) + ")\n";
}

// Datatypes are mutually recursive when they reach the same ones, and one that uses another reaches
// more than it.
std::string write_datatypes(const Signature& signature, const Symbols& symbols) {
  std::vector<std::pair<std::set<std::size_t>, const Datatype*>> ordered;
  for (const Datatype& datatype : signature.datatypes()) {
    ordered.emplace_back(reachable_from(datatype), &datatype);
  }
  std::stable_sort(ordered.begin(), ordered.end(), [](const auto& a, const auto& b) {
    return a.first.size() != b.first.size() ? a.first.size() < b.first.size() : a.first < b.first;
  });
  std::string text;
  for (std::size_t first = 0, end = 0; first < ordered.size(); first = end) {
    std::string names;
    std::string bodies;
    for (; end < ordered.size() && ordered[end].first == ordered[first].first; ++end) {
      const Datatype& datatype = *ordered[end].second;
      names += (end == first ? "(" : " (") + symbols.sort(Sort::data(datatype)) + " 0)";
      bodies += (end == first ? "" : "\n   ") + write_constructors(datatype, symbols);
    }
    text.append("(declare-datatypes (").append(names).append(")\n  (").append(bodies) += "))\n";
  }
  return text;
}

std::optional<std::string> standard_symbol(const Term& term) {
  switch (term.op()) {
    case Op::Number:
      return term.number() < 0 ? "(- " + abs(term.number()).to_string() + ")"
                               : term.number().to_string();
    case Op::Boolean: return term.is_true() ? "true" : "false";
    case Op::Not: return "not";
    case Op::And: return "and";
    case Op::Or: return "or";
    case Op::Ite: return "ite";
    case Op::Equal: return "=";
    case Op::LessEqual: return "<=";
    case Op::Add: return "+";
    case Op::Multiply: return "*";
    case Op::Divide: return "div";
    case Op::Modulo: return "mod";
    default: return std::nullopt;
  }
}

std::string write_clauses(const ClauseSystem& system) {
  const Symbols symbols(*system.signature, system.predicates);
  std::string text = "(set-logic HORN)\n\n" + write_datatypes(*system.signature, symbols);
  if (!system.signature->datatypes().empty()) text += '\n';
  for (PredicateId id = 0; id < system.predicates.size(); ++id) {
    text += write_declaration(symbols.predicate(id), system.predicates[id].parameters,
                              Sort::boolean(), symbols);
  }
  for (const Clause& clause : system.clauses) text += '\n' + write_clause(clause, symbols);
  return text + "\n(check-sat)\n";
}

}  // namespace mlverify::solver
