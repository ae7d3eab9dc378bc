#include "chcgen/readback/invariants.hpp"

#include <algorithm>

#include "chcgen/readback/combine.hpp"
#include "chcgen/readback/lemma.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Lemma;
using solver::PredicateId;

/// Outermost first.
std::vector<PredicateId> predicates_in(const Lemma& lemma) {
  std::vector<PredicateId> predicates;
  for (const solver::Term& part : solver::subterms({lemma.guard, lemma.fact})) {
    if (part.is(solver::Op::Call) || part.is(solver::Op::Holds))
      predicates.push_back(part.predicate());
  }
  for (const solver::Atom& atom : lemma.atoms) predicates.push_back(atom.predicate);
  std::ranges::reverse(predicates);
  return predicates;
}

/// Whether a library function has been given one of the program's functions, as in `List.map f`.
bool is_specialised(const core::Function& function) {
  const auto names_something = [](const core::CallPiece& piece) {
    const auto* text = std::get_if<std::string>(&piece);
    return text != nullptr && *text != " ";
  };
  return std::ranges::count_if(function.call_syntax, names_something) > 1;
}

/// To the solver a function value is a table or a closure, whose parts mean nothing to a reader.
bool looks_inside_functions(const Lemma& lemma, const Reading& reading) {
  const auto is_function = [&](const solver::Term& term) {
    const core::Type* type = reading.encoding.sorts.type_of(term.sort());
    return type != nullptr &&
           (type->kind == core::TypeKind::Table || type->kind == core::TypeKind::Closure);
  };
  return std::ranges::any_of(
      solver::subterms({lemma.guard, lemma.fact}), [&](const solver::Term& part) {
        const bool passes_them_on = part.is(solver::Op::Call) || part.is(solver::Op::Holds);
        return !passes_them_on && std::ranges::any_of(part.arguments(), is_function);
      });
}

/// The user's function that a lemma is about or, failing that, any.
const core::Function* subject_of(const Lemma& lemma, const Reading& reading) {
  const core::Function* subject = nullptr;
  for (const PredicateId predicate : predicates_in(lemma)) {
    const core::Function* function = reading.function(predicate);
    if (function != nullptr && function->origin == core::Origin::User) return function;
    if (subject == nullptr) subject = function;
  }
  return subject;
}

/// Several local functions are often called `go` or `aux`.
std::string told_apart(const core::Function& function, const core::Program& program) {
  const auto is_namesake = [&](const core::Function& other) {
    return other.origin == core::Origin::User && other.name == function.name &&
           other.location != function.location;
  };
  if (function.origin != core::Origin::User || std::ranges::none_of(program.functions, is_namesake))
    return "";
  return "  (* " + function.name + " of line " + std::to_string(function.location.start().line) +
         " *)";
}

/// A `called` view follows the calls from one goal, so it covers all calls only if it is the only
/// one.
bool is_one_of_several_views(const Lemma& lemma, const Reading& reading) {
  if (lemma.atoms.size() != 1) return false;
  const auto& predicates = reading.result.predicates;
  const auto viewed = predicates[lemma.atoms[0].predicate].called;
  return viewed && std::ranges::count(predicates, viewed, &solver::Predicate::called) > 1;
}

bool is_about_failure(const Lemma& lemma, const Reading& reading) {
  return lemma.atoms.size() == 1 && reading.meaning(lemma.atoms[0].predicate).role == Role::Raises;
}

/// Short conditions for one event go into one sentence.
bool continues(const Statement& first, const Statement& second) {
  return first.is_condition && first.opening == second.opening &&
         std::min(first.claim.level, second.claim.level) >= Level::And;
}

Invariant invariant_about(const core::Function& function, const std::string& text,
                          bool is_about_failure, const Reading& reading) {
  return {function.name, function.location, text + told_apart(function, *reading.encoding.program),
          is_about_failure};
}

}  // namespace

bool is_worth_reporting(const Lemma& lemma, const Reading& reading) {
  if (looks_inside_functions(lemma, reading)) return false;
  const std::vector<PredicateId> predicates = predicates_in(lemma);
  bool is_of_interest = false;
  for (const PredicateId predicate : predicates) {
    const core::Function* function = reading.function(predicate);
    if (reading.meaning(predicate).role == Role::Join) return false;
    if (function == nullptr || function->origin == core::Origin::Generated) continue;
    if (function->origin == core::Origin::User || is_specialised(*function) ||
        predicates.size() > 1) {
      is_of_interest = true;
    }
  }
  return is_of_interest;
}

std::vector<Invariant> read_invariants(Reading& reading) {
  std::vector<Invariant> invariants;
  const std::vector<Lemma> lemmas = combined_lemmas(reading);
  Statement previous;
  for (const Lemma& lemma : lemmas) {
    if (!is_worth_reporting(lemma, reading)) continue;
    const core::Function& subject = *subject_of(lemma, reading);
    Statement statement = read_lemma(lemma, reading, lemmas);
    if (is_one_of_several_views(lemma, reading))
      statement.opening.insert(0, "in one chain of calls, ");
    if (continues(previous, statement) && invariants.back().location == subject.location) {
      statement.claim = Scope::all_of({previous.claim, statement.claim});
      invariants.pop_back();
    }
    invariants.push_back(
        invariant_about(subject, statement.text(), is_about_failure(lemma, reading), reading));
    if (!statement.is_condition) invariants.back().opening = statement.opening;
    previous = std::move(statement);
  }
  arrange(invariants);
  return invariants;
}

std::vector<Invariant> unexplained_failures(const std::vector<PredicateId>& predicates,
                                            Reading& reading) {
  std::set<PredicateId> explained;
  for (const Lemma& lemma : reading.result.lemmas) {
    if (lemma.atoms.size() == 1) explained.insert(lemma.atoms[0].predicate);
  }
  std::vector<Invariant> invariants;
  for (const PredicateId predicate : predicates) {
    const Meaning& meaning = reading.meaning(predicate);
    if (meaning.role != Role::Raises || explained.contains(predicate)) continue;
    Scope scope(reading);
    const solver::Terms parameters = formal_parameters(reading.result.predicates[predicate]);
    scope.name_arguments(predicate, parameters);
    std::string failure = scope.failure(meaning.site, {});
    failure.erase(failure.find(' ') - 1, 1);  // "raises" becomes "may raise"
    const std::string text = scope.call(predicate, parameters).words + " may " + failure;
    invariants.push_back(invariant_about(*reading.function(predicate), text, true, reading));
  }
  return invariants;
}

void arrange(std::vector<Invariant>& invariants) {
  std::ranges::stable_sort(invariants, {}, [](const Invariant& invariant) {
    const frontend::Location& place = invariant.location;
    const bool is_own = place.in_user_code();
    return std::tuple(!is_own, is_own ? place.source->name : "", is_own ? place.begin : 0,
                      invariant.is_about_failure);
  });
  std::set<std::string> seen;
  std::erase_if(invariants,
                [&](const Invariant& invariant) { return !seen.insert(invariant.text).second; });
}

}  // namespace mlverify::chcgen
