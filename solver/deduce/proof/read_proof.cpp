// Reads a proof file of any version. It need not be trusted, as the kernel checks what it gives.
#include <algorithm>
#include <charconv>
#include <map>

#include "solver/deduce/proof/notation.hpp"
#include "solver/deduce/proof/proof_file.hpp"
#include "solver/kernel/formulas.hpp"
#include "solver/kernel/laws.hpp"
#include "solver/outside/smtlib/sexpr.hpp"

namespace mlverify::solver {
namespace {

using Items = std::span<const SExpr>;

constexpr std::size_t most_variables = 1'000'000;
constexpr std::size_t deepest_term = deepest_nesting;

/// What follows the first word of a form that must start with `word`.
Items after(std::string_view word, const SExpr& form, std::size_t at_least = 0) {
  if (!form.starts_with(word) || form.items.size() <= at_least)
    throw ReadError(form.place, "expected (" + std::string(word) + " ...)");
  return Items(form.items).subspan(1);
}

std::size_t number_below(std::size_t bound, std::string_view digits, Place place) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || value >= bound)
    throw ReadError(place, "expected a number below " + std::to_string(bound));
  return value;
}

std::size_t number_below(std::size_t bound, const SExpr& form) {
  return number_below(bound, form.text, form.place);
}

void require_same(bool is_same, const SExpr& form, const std::string& what) {
  if (!is_same) throw ReadError(form.place, "this proof is for another problem: " + what);
}

template <typename Value>
using Names = std::map<std::string, Value, std::less<>>;

template <typename Value>
void declare(Names<Value>& names, const SExpr& name, Value value) {
  if (!names.emplace(name.symbol("a name"), std::move(value)).second)
    throw ReadError(name.place, cited(name.text) + " is declared twice");
}

template <typename Value>
const Value& look_up(const Names<Value>& names, const SExpr& name, const char* noun) {
  const std::string what = noun;
  const auto found = names.find(name.symbol("a " + what));
  if (found == names.end()) throw ReadError(name.place, "unknown " + what + " " + cited(name.text));
  return found->second;
}

class ProofReader {
 public:
  explicit ProofReader(const ClauseSystem& given) : system_(given) {}

  ProofFile read(Items forms) {
    if (forms.empty() || !forms[0].starts_with("mlverify-proof") || forms[0].items.size() != 2)
      throw ReadError(forms.empty() ? Place() : forms[0].place,
                      "this is not a proof: it must start with (mlverify-proof 1)");
    const SExpr& version = forms[0].items[1];
    if (version.text == std::to_string(proof_format_with_rankings)) {
      if (forms.size() > 1) forms = forms.subspan(1);
      after("rankings", forms[0]);
    } else if (version.text != std::to_string(proof_format)) {
      throw ReadError(version.place, "this version of mlverify cannot read proofs of format " +
                                         cited(version.text));
    }
    if (forms.size() < 4) throw ReadError(forms.back().place, "the proof ends inside its header");
    read_datatypes(forms[1]);
    const std::vector<Predicate> predicates = read_predicates(forms[2], 0);
    require_same(std::ranges::equal(predicates, system_.predicates, {}, &Predicate::parameters,
                                    &Predicate::parameters),
                 forms[2], "its predicates differ");
    require_same(number_below(SIZE_MAX, after("clauses", forms[3], 1)[0]) == system_.clauses.size(),
                 forms[3], "its number of clauses differs");
    ProofFile file;
    for (const SExpr& form : forms.subspan(4)) {
      file.steps.push_back(read_step(form));
      file.places.push_back(form.place);
    }
    return file;
  }

 private:
  void read_datatypes(const SExpr& form) {
    const Items listed = after("datatypes", form);
    const auto& datatypes = system_.signature->datatypes();
    const std::string differ = "its datatypes differ";
    require_same(listed.size() == datatypes.size(), form, differ);
    for (const Datatype& datatype : datatypes)
      declare(sorts_, listed[datatype.index].list("a datatype", 1)[0], Sort::data(datatype));
    for (const Datatype& datatype : datatypes) {
      const Items constructors = Items(listed[datatype.index].items).subspan(1);
      require_same(constructors.size() == datatype.constructors.size(), listed[datatype.index],
                   differ);
      for (const Constructor& constructor : datatype.constructors) {
        const Items parts = constructors[constructor.index].list("a constructor", 1);
        require_same(parts.size() == constructor.fields.size() + 1, parts[0], differ);
        declare(symbols_, parts[0], {.op = Op::Construct, .constructor = &constructor});
        for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
          const Items field = parts[i + 1].tuple("a selector and its sort", 2);
          require_same(sort(field[1]) == constructor.fields[i].sort, field[1], differ);
          declare(symbols_, field[0], {.op = Op::Select, .index = i, .constructor = &constructor});
        }
      }
    }
  }

  std::vector<Predicate> read_predicates(const SExpr& form, PredicateId first) {
    std::vector<Predicate> predicates;
    for (const SExpr& entry : after("predicates", form)) {
      const Items parts = entry.list("a predicate and its sorts", 1);
      declare(symbols_, parts[0], {.op = Op::Holds, .predicate = first + predicates.size()});
      Predicate& predicate = predicates.emplace_back(Predicate{parts[0].text, {}});
      for (const SExpr& parameter : parts.subspan(1))
        predicate.parameters.push_back(sort(parameter));
    }
    return predicates;
  }

  kernel::Step read_step(const SExpr& form) {
    if (form.starts_with("define")) return read_definition(after("define", form, 1));
    if (form.starts_with("outputs")) return read_outputs(after("outputs", form, 1));
    if (form.starts_with("goal")) {
      const Items parts = after("goal", form, 3);
      open_scope(parts[1], parts[2]);
      return kernel::ProveGoal{number_below(SIZE_MAX, parts[0]), read_refutation(parts.subspan(3))};
    }
    if (!form.starts_with("lemmas"))
      throw ReadError(form.place, "expected a step: lemmas, goal, define or outputs");
    // A lemma's number is only a label, so that a step can be moved or deleted by hand.
    kernel::ProveLemmas step;
    for (const SExpr& lemma : after("lemmas", form))
      declare(lemmas_, label(after("lemma", lemma, 5)[0]), lemmas_.size());
    for (const SExpr& lemma : after("lemmas", form)) {
      const Items parts = after("lemma", lemma);
      open_scope(parts[1], parts[2]);
      step.claims.push_back({term(after("claim", parts[3], 1)[0]),
                             terms(after("measure", parts[4])), read_refutation(parts.subspan(5))});
    }
    return step;
  }

  static SExpr label(const SExpr& number) {
    return {SExpr::Kind::Symbol, number.place, std::to_string(number_below(SIZE_MAX, number))};
  }

  kernel::DefinePredicates read_definition(Items parts) {
    kernel::DefinePredicates step{read_predicates(parts[0], system_.predicates.size()), {}};
    std::ranges::copy(step.predicates, std::back_inserter(system_.predicates));
    for (const SExpr& form : parts.subspan(1)) {
      const Items pieces = after("clause", form, 4);
      Clause& clause = step.clauses.emplace_back();
      for (const Term& own : open_scope(pieces[0], pieces[1]))
        clause.variables.push_back({"", own.sort()});
      clause.head = atom(pieces[2]);
      clause.constraint = term(pieces[3]);
      for (const SExpr& premise : pieces.subspan(4)) clause.body.push_back(atom(premise));
      system_.clauses.push_back(clause);
    }
    return step;
  }

  kernel::DeclareOutputs read_outputs(Items parts) {
    const PredicateId id = predicate(parts[0]);
    std::vector<bool> is_output(system_.predicates[id].parameters.size());
    for (const SExpr& position : parts.subspan(1))
      is_output[number_below(is_output.size(), position)] = true;
    return {id, std::move(is_output)};
  }

  kernel::Refutation read_refutation(Items forms) {
    kernel::Refutation refutation;
    for (const SExpr& form : forms) {
      const Items parts = form.list("an instance or a case", 2);
      if (form.starts_with("case")) {
        refutation.cases.push_back({term(parts[1]), read_refutation(parts.subspan(2))});
      } else {
        refutation.instances.push_back(rule_of(form));
        refutation.instances.back().values = terms(parts.subspan(2));
      }
    }
    return refutation;
  }

  kernel::Instance rule_of(const SExpr& form) {
    const SExpr& subject = form.items[1];
    if (form.starts_with("use")) {  // of a lemma that is yet to come, it is the kernel that objects
      const auto known = lemmas_.find(label(subject).text);
      return {kernel::Rule::Lemma, known == lemmas_.end() ? SIZE_MAX : known->second, {}};
    }
    if (form.starts_with("forwards"))
      return {kernel::Rule::Forwards, number_below(SIZE_MAX, subject), {}};
    if (form.starts_with("backwards")) return {kernel::Rule::Backwards, predicate(subject), {}};
    if (form.starts_with("choice")) return {kernel::Rule::Choice, predicate(subject), {}};
    const auto law = kernel::law_number(after("law", form)[0].symbol("the name of a law"));
    if (!law) throw ReadError(subject.place, "unknown law " + cited(subject.text));
    return {kernel::Rule::Law, *law, {}};
  }

  /// Returns the variables. Each is called `x.N`, or `x.N.anything`, where N is its number.
  Terms open_scope(const SExpr& variables, const SExpr& abbreviations) {
    locals_.clear();
    Terms declared;
    for (const SExpr& entry : after("variables", variables)) {
      const Items parts = entry.tuple("a variable and its sort", 2);
      const std::string_view name = parts[0].symbol("a variable");
      if (!name.starts_with("x.")) throw ReadError(entry.place, "expected a variable such as x.0");
      const std::size_t index =
          number_below(most_variables, name.substr(2, name.find('.', 2) - 2), entry.place);
      declare(locals_, parts[0],
              declared.emplace_back(shared({{Op::Variable, sort(parts[1]), index}, {}}, entry)));
    }
    for (const SExpr& entry : after("let", abbreviations)) {
      const Items parts = entry.tuple("a name and its term", 2);
      declare(locals_, parts[0], term(parts[1]));
    }
    return declared;
  }

  Atom atom(const SExpr& form) {
    const Term read = term(form);
    if (!read.is(Op::Holds)) throw ReadError(form.place, "expected a predicate and its arguments");
    return {read.predicate(), read.arguments()};
  }

  Terms terms(Items forms) {
    Terms read;
    for (const SExpr& form : forms) read.push_back(term(form));
    return read;
  }

  Term term(const SExpr& form) {
    const bool is_negative = form.starts_with("-") && form.items.size() == 2;
    if (const SExpr& digits = is_negative ? form.items[1] : form;
        digits.kind == SExpr::Kind::Numeral)
      return shared({{Op::Number, Sort::integer()},
                     {},
                     Integer::parse((is_negative ? "-" : "") + digits.text)},
                    form);
    if (const auto local = locals_.find(form.text); local != locals_.end() && !form.is_list())
      return local->second;
    const Items parts = form.is_list() ? form.list("a term", 1) : Items(&form, 1);
    try {
      return shared(kernel::make(symbol(parts[0]), terms(parts.subspan(1))), form);
    } catch (const kernel::Flaw& flaw) {
      throw ReadError(form.place, flaw.what());
    }
  }

  /// Equal terms become one, so that comparing them never walks a graph as a tree.
  Term shared(const Term& read, const SExpr& form) {
    std::size_t depth = 0;
    for (const Term& argument : read.arguments()) depth = std::max(depth, depths_.at(argument) + 1);
    if (depth > deepest_term) throw ReadError(form.place, "this term is nested too deeply");
    return depths_.emplace(read, depth).first->first;
  }

  Symbol symbol(const SExpr& form) {
    if (!form.is_list()) {
      const std::optional<Symbol> built_in = symbol_named(form.text);
      return built_in ? *built_in : look_up(symbols_, form, "symbol");
    }
    if (form.starts_with("natural")) return {Op::Natural, sort(after("natural", form, 1)[0])};
    if (form.starts_with("depth"))
      return {.op = Op::Depth, .predicate = predicate(after("depth", form, 1)[0])};
    if (form.starts_with("is"))
      return {.op = Op::Is,
              .constructor = look_up(symbols_, after("is", form, 1)[0], "constructor").constructor};
    if (form.starts_with("call")) {
      const Items parts = after("call", form, 2);
      const std::vector<Sort>& parameters = system_.predicates[predicate(parts[0])].parameters;
      const std::size_t output = number_below(parameters.size(), parts[1]);
      return {Op::Call, parameters[output], output, nullptr, predicate(parts[0])};
    }
    const Items parts = after("chosen", form, 2);
    const std::size_t clause = number_below(system_.clauses.size(), parts[0]);
    const std::vector<Variable>& variables = system_.clauses[clause].variables;
    require_same(number_below(SIZE_MAX, parts[1]) < variables.size(), form, "its clauses differ");
    const std::size_t index = number_below(SIZE_MAX, parts[1]);
    return {Op::Chosen, variables[index].sort, index, nullptr, clause};
  }

  PredicateId predicate(const SExpr& name) {
    const Symbol& found = look_up(symbols_, name, "predicate");
    if (found.op != Op::Holds) throw ReadError(name.place, cited(name.text) + " is no predicate");
    return found.predicate;
  }

  Sort sort(const SExpr& name) { return look_up(sorts_, name, "sort"); }

  ClauseSystem system_;
  Names<Sort> sorts_{{"Bool", Sort::boolean()}, {"Int", Sort::integer()}};
  Names<Symbol> symbols_;
  Names<std::size_t> lemmas_;
  Names<Term> locals_;
  TermMap<std::size_t> depths_;
};

}  // namespace

ProofFile read_proof(std::string_view text, const ClauseSystem& given) {
  return ProofReader(given).read(parse_sexprs(text));
}

}  // namespace mlverify::solver
