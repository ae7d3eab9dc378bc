// Writes a proof file.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "solver/deduce/proof/notation.hpp"
#include "solver/deduce/proof/proof_file.hpp"
#include "solver/kernel/axioms.hpp"
#include "solver/kernel/formulas.hpp"
#include "solver/kernel/laws.hpp"
#include "solver/outside/smtlib/symbols.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t lightest_named = 4;  // of the terms that occur several times

void collect_terms(const kernel::Refutation& refutation, Terms& terms) {
  for (const kernel::Instance& instance : refutation.instances)
    std::ranges::copy(instance.values, std::back_inserter(terms));
  for (const kernel::Case& inner : refutation.cases) {
    terms.push_back(inner.assumption);
    collect_terms(inner.refutation, terms);
  }
}

class ProofWriter {
 public:
  explicit ProofWriter(const ClauseSystem& system)
      : symbols_(*system.signature, system.predicates) {}

  std::string write(const ClauseSystem& given, const kernel::Proof& proof) && {
    text_ = fmt::format("(mlverify-proof {})\n(datatypes", proof_format);
    for (const Datatype& datatype : given.signature->datatypes()) write(datatype);
    text_ += ")\n";
    write(given.predicates, 0);
    text_ += fmt::format("\n(clauses {})\n", given.clauses.size());
    for (const kernel::Step& step : proof) {
      text_ += '\n';
      std::visit([this](const auto& kind) { write(kind); }, step);
      text_ += ")\n";
    }
    return std::move(text_);
  }

 private:
  void line(std::size_t indent, const std::string& text) {
    text_.append("\n").append(2 * indent, ' ') += text;
  }

  void write(const Datatype& datatype) {
    line(1, "(" + symbols_.sort(Sort::data(datatype)));
    for (const Constructor& constructor : datatype.constructors) {
      text_ += " (" + symbols_.constructor(constructor);
      for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
        text_ += fmt::format(" ({} {})", symbols_.selector(constructor, i),
                             symbols_.sort(constructor.fields[i].sort));
      }
      text_ += ')';
    }
    text_ += ')';
  }

  void write(const std::vector<Predicate>& predicates, std::size_t indent) {
    text_ += "(predicates";
    for (const Predicate& predicate : predicates) {
      line(indent + 1, "(" + symbols_.predicate(predicates_++));
      for (const Sort sort : predicate.parameters) text_ += " " + symbols_.sort(sort);
      text_ += ')';
    }
    text_ += ')';
  }

  void write(const kernel::DefinePredicates& step) {
    text_ += "(define ";
    write(step.predicates, 1);
    for (const Clause& clause : step.clauses) {
      line(1, "(clause");
      Terms roots = kernel::variables_of(clause);
      std::ranges::copy(terms_of(clause), std::back_inserter(roots));
      open_scope(roots, 2);
      line(2, term(holds(*clause.head)));
      line(2, term(clause.constraint));
      for (const Atom& atom : clause.body) line(2, term(holds(atom)));
      text_ += ')';
    }
  }

  void write(const kernel::DeclareOutputs& step) {
    text_ += "(outputs " + symbols_.predicate(step.predicate);
    for (std::size_t i = 0; i < step.is_output.size(); ++i) {
      if (step.is_output[i]) text_ += fmt::format(" {}", i);
    }
  }

  void write(const kernel::ProveLemmas& step) {
    text_ += "(lemmas";
    for (const kernel::Claim& claim : step.claims) {
      line(1, fmt::format("(lemma {}", lemmas_++));
      Terms roots = claim.measure;
      roots.push_back(claim.formula);
      collect_terms(claim.refutation, roots);
      open_scope(roots, 2);
      line(2, "(claim " + term(claim.formula) + ")");
      line(2, "(measure" + terms(claim.measure) + ")");
      write(claim.refutation, 2);
      text_ += ')';
    }
  }

  void write(const kernel::ProveGoal& step) {
    text_ += fmt::format("(goal {}", step.clause);
    Terms roots;
    collect_terms(step.refutation, roots);
    open_scope(roots, 1);
    write(step.refutation, 1);
  }

  void write(const kernel::Refutation& refutation, std::size_t indent) {
    for (const kernel::Instance& instance : refutation.instances)
      line(indent, "(" + rule_of(instance) + terms(instance.values) + ")");
    for (const kernel::Case& inner : refutation.cases) {
      line(indent, "(case " + term(inner.assumption));
      write(inner.refutation, indent + 1);
      text_ += ')';
    }
  }

  [[nodiscard]] std::string rule_of(const kernel::Instance& instance) const {
    switch (instance.rule) {
      case kernel::Rule::Lemma: return fmt::format("use {}", instance.index);
      case kernel::Rule::Law: return fmt::format("law {}", kernel::laws()[instance.index].name);
      case kernel::Rule::Forwards: return fmt::format("forwards {}", instance.index);
      case kernel::Rule::Backwards: return "backwards " + symbols_.predicate(instance.index);
      default: return "choice " + symbols_.predicate(instance.index);
    }
  }

  /// Declares the variables of some terms, and names the parts that they repeat.
  void open_scope(const Terms& roots, std::size_t indent) {
    names_.clear();
    const Terms parts = subterms(roots);
    TermMap<std::size_t> uses;
    for (const Term& root : roots) ++uses[root];
    std::multimap<std::size_t, Term> variables;
    for (const Term& part : parts) {
      if (part.is(Op::Variable)) variables.emplace(part.index(), part);
      for (const Term& argument : part.arguments()) ++uses[argument];
    }
    line(indent, "(variables");
    for (const auto& [index, variable] : variables) {
      std::string& name = names_[variable] = fmt::format("x.{}", index);
      if (variables.count(index) > 1) name += fmt::format(".{}", variable.sort().key());
      text_ += fmt::format(" ({} {})", name, symbols_.sort(variable.sort()));
    }
    text_ += ')';
    line(indent, "(let");
    for (const Term& part : parts) {
      if (uses[part] < 2 || (part.weight() < lightest_named && !part.is(Op::Chosen))) continue;
      const std::string name = fmt::format("t.{}", names_.size() - variables.size());
      line(indent + 1, "(" + name + " " + term(part) + ")");
      names_[part] = name;
    }
    text_ += ')';
  }

  [[nodiscard]] std::string terms(const Terms& items) const {
    std::string text;
    for (const Term& item : items) text += " " + term(item);
    return text;
  }

  [[nodiscard]] std::string term(const Term& root) const {
    if (const auto named = names_.find(root); named != names_.end()) return named->second;
    const std::string symbol = head_of(root);
    const bool stands_alone = root.arguments().empty() && root.op() < Op::Call;
    return stands_alone ? symbol : "(" + symbol + terms(root.arguments()) + ")";
  }

  [[nodiscard]] std::string head_of(const Term& term) const {
    switch (term.op()) {
      case Op::Number:
        return term.number() < 0 ? "(- " + abs(term.number()).to_string() + ")"
                                 : term.number().to_string();
      case Op::Construct: return symbols_.constructor(term.constructor());
      case Op::Select: return symbols_.selector(term.constructor(), term.index());
      case Op::Holds: return symbols_.predicate(term.predicate());
      case Op::Is: return "(is " + symbols_.constructor(term.constructor()) + ")";
      case Op::Natural: return "(natural " + symbols_.sort(term.sort()) + ")";
      case Op::Depth: return "(depth " + symbols_.predicate(term.predicate()) + ")";
      case Op::Call:
        return fmt::format("(call {} {})", symbols_.predicate(term.predicate()), term.index());
      case Op::Chosen: return fmt::format("(chosen {} {})", term.predicate(), term.index());
      default: return std::string(name_of(term.symbol()));
    }
  }

  Symbols symbols_;
  std::string text_;
  TermMap<std::string> names_;
  std::size_t predicates_ = 0;
  std::size_t lemmas_ = 0;
};

}  // namespace

std::string write_proof(const ClauseSystem& given, const kernel::Proof& proof) {
  return ProofWriter(extended(given, proof)).write(given, proof);
}

}  // namespace mlverify::solver
