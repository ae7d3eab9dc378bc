#include "chcgen/readback/loop_lemmas.hpp"

#include <algorithm>

#include "chcgen/readback/columns.hpp"
#include "chcgen/readback/lemma.hpp"
#include "chcgen/readback/loops.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

/// The places where the lemma says that a loop ends, or speaks of what it ends with.
Terms uses_of_loops(const Terms& formulas, const Reading& reading) {
  Terms uses = solver::subterms(formulas);
  std::erase_if(uses, [&](const Term& part) {
    if (!part.is(Op::Call) && !part.is(Op::Holds)) return true;
    const core::Function* function = reading.function(part.predicate());
    return function == nullptr || !function->is_loop;
  });
  return uses;
}

/// A lemma about one copy of a polymorphic loop would be taken to be about all.
bool is_plain_loop(PredicateId predicate, const Reading& reading) {
  const core::Function& loop = *reading.function(predicate);
  const auto is_copy = [&](const core::Function& other) {
    return other.is_loop && other.location == loop.location;
  };
  return reading.meaning(predicate).role == Role::Returns && !reading.is_view(predicate) &&
         !loop.outputs.empty() &&
         std::ranges::count_if(reading.encoding.program->functions, is_copy) == 1;
}

/// A column for each parameter of the loop, and then one for each that it ends with.
LoopStates states_of(PredicateId predicate, const Reading& reading) {
  const core::Function& loop = *reading.function(predicate);
  LoopStates states{loop.location, predicate};
  for (core::VariableId id = 0; id < loop.parameters.size(); ++id)
    states.columns.push_back(column_of(loop, id));
  for (const core::VariableId id : reading.encoding.outputs[predicate]) {
    Column last = id < loop.parameters.size() ? column_of(loop, id) : Column();
    if (const std::string array = array_of(last); !array.empty()) {
      last.text = "Array.to_list (final " + array + ")";
    } else if (!last.text.empty()) {
      last.text = application("final", {text_of(last)}).words;
    }
    states.columns.push_back(last);
  }
  return states;
}

/// The lemma with the loop's parameters as its first variables, and with that as its atom. Nothing
/// unless it is about one run of one loop, from any round on.
std::optional<Lemma> from_any_round(const Lemma& lemma, const Reading& reading) {
  Terms conditions = conjuncts(lemma.guard);
  for (const Atom& atom : lemma.atoms) conditions.push_back(holds(atom));
  Terms formulas{conjunction(conditions), lemma.fact};
  Terms uses = uses_of_loops(formulas, reading);
  if (uses.empty() || !is_plain_loop(uses[0].predicate(), reading)) return std::nullopt;
  const PredicateId loop = uses[0].predicate();
  const Terms formal = formal_parameters(reading.result.predicates[loop]);
  const std::size_t inputs = reading.inputs(loop);

  Terms shifted(statement(lemma).variable_bound());
  for (const Term& old : variables_of(statement(lemma)))
    shifted[old.index()] = solver::variable(formal.size() + old.index(), old.sort());
  formulas = substitute(formulas, shifted);
  conditions = conjuncts(formulas[0]);
  uses = uses_of_loops(formulas, reading);

  solver::TermMap<Term> meant;
  for (const Term& use : uses) {
    const bool is_plain =
        use.is(Op::Call) ? use.arguments().size() == inputs && use.index() >= inputs
                         : std::ranges::count(conditions, use) > 0 && !contains(formulas[1], use);
    if (use.predicate() != loop || !is_plain) return std::nullopt;
    meant[use] = use.is(Op::Call) ? formal[use.index()] : solver::boolean(true);
    for (std::size_t i = 0; i < use.arguments().size(); ++i) {
      if (i < inputs && use[i] != uses[0][i]) return std::nullopt;
      if (use[i].is(Op::Variable) &&
          meant.try_emplace(use[i], formal[i]).first->second == formal[i])
        continue;
      if (i < inputs && changes(*reading.function(loop), i)) return std::nullopt;
      conditions.insert(conditions.begin(), equal(formal[i], use[i]));
    }
  }
  return Lemma{
      {{loop, formal}}, replace(conjunction(conditions), meant), replace(formulas[1], meant)};
}

/// One lemma from `from_any_round`, on its way to being a sentence.
class LoopLemma {
 public:
  LoopLemma(Lemma lemma, Reading& reading)
      : lemma_(std::move(lemma)),
        reading_(reading),
        states_(states_of(lemma_.atoms[0].predicate, reading)),
        scope_(scope_of(states_, reading)),
        variables_(variables_of(claim_of(lemma_))) {}

  [[nodiscard]] const frontend::Location& location() const { return states_.location; }

  /// Empty if the program has no words for it.
  std::string text(const std::vector<Invariant>& known) {
    const auto is_nameless = [&](const Term& one) {
      return is_column(one) && column(one).text.empty();
    };
    const auto is_final = [&](const Term& one) {
      return is_column(one) && one.index() >= reading_.inputs(states_.predicate);
    };
    if (std::ranges::any_of(variables_, is_nameless) || std::ranges::none_of(variables_, is_final))
      return "";
    scope_.note_characters({lemma_.guard, lemma_.fact});
    const std::string opening = name_other_variables();
    while (spell_array_access()) {
    }
    if (!is_readable({{}, lemma_.guard, lemma_.fact}, reading_)) return "";

    Terms conditions = conjuncts(lemma_.guard);
    std::erase_if(conditions, [&](const Term& condition) {
      const std::string words = with_array_lengths(scope_.term(condition).words, states_);
      return std::ranges::count(known, loop_invariant(location(), words).text, &Invariant::text) >
             0;
    });
    lemma_.guard = conjunction(conditions);
    const std::string text = with_array_lengths(read_claim(lemma_, scope_), states_);
    if (text.empty()) return "";
    for (const Term& one : variables_) {
      if (is_column(one) && text.find(column(one).text) != std::string::npos)
        explain_notation(column(one), text, reading_.glossary);
    }
    reading_.glossary.insert("final e is what e will be when the loop has come to its end");
    return opening + text;
  }

 private:
  [[nodiscard]] bool is_column(const Term& term) const {
    return term.is(Op::Variable) && term.index() < states_.columns.size();
  }
  [[nodiscard]] const Column& column(const Term& term) const {
    return states_.columns[term.index()];
  }

  /// "for any k and l, ". As a part of the atom, a variable is not taken for any element of a list.
  std::string name_other_variables() {
    Texts names;
    for (const Term& one : variables_) {
      if (is_column(one)) continue;
      scope_.name(one, one.sort().is_list() ? "l" : "k");
      names.push_back(scope_.term(one));
      lemma_.atoms[0].arguments.push_back(one);
    }
    return names.empty() ? "" : "for any " + joined(names, " and ", Level::Atom) + ", ";
  }

  std::optional<Text> array_access(const Term& term) {
    const core::Function* callee =
        term.is(Op::Call) ? reading_.function(term.predicate()) : nullptr;
    const bool is_element = callee != nullptr && is_list_element(*callee) &&
                            term.arguments().size() == 2 && term.index() == 2;
    if (!is_element && !term.is(Op::Take)) return std::nullopt;
    const Term& list = term[is_element ? 0 : 1];
    const std::string array = is_column(list) ? array_of(column(list)) : "";
    if (array.empty()) return is_element ? std::optional(scope_.term(term)) : std::nullopt;
    if (is_element) return Text{array + ".(" + scope_.term(term[1]).words + ")"};
    return application("Array.to_list",
                       {application("Array.sub", {{array}, {"0"}, scope_.term(term[0])})});
  }

  /// Has a variable stand for the first element or part of an array. False if there is none.
  bool spell_array_access() {
    for (const Term& part : parts_of(lemma_)) {
      const std::optional<Text> words = array_access(part);
      if (!words) continue;
      const Term stand_in = solver::variable(statement(lemma_).variable_bound(), part.sort());
      scope_.alias(stand_in, *words);
      if (scope_.is_character(part)) scope_.note_character(stand_in);
      lemma_.atoms[0].arguments.push_back(stand_in);
      lemma_.guard = replace(lemma_.guard, {{part, stand_in}});
      lemma_.fact = replace(lemma_.fact, {{part, stand_in}});
      return true;
    }
    return false;
  }

  Lemma lemma_;
  Reading& reading_;
  LoopStates states_;
  Scope scope_;
  Terms variables_;
};

}  // namespace

std::vector<Invariant> read_loop_lemmas(const std::vector<Invariant>& known, Reading& reading) {
  std::vector<Invariant> invariants;
  for (const Lemma& lemma : reading.result.lemmas) {
    // Patterns in a loop's results say what its invariants say.
    if (lemma.view != solver::View::Induction) continue;
    std::optional<Lemma> general = from_any_round(lemma, reading);
    if (!general) continue;
    LoopLemma sentence(std::move(*general), reading);
    if (const std::string text = sentence.text(known); !text.empty())
      invariants.push_back(loop_invariant(sentence.location(), text));
  }
  return invariants;
}

}  // namespace mlverify::chcgen
