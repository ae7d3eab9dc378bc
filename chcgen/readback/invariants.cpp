#include "chcgen/readback/invariants.hpp"

#include <algorithm>
#include <array>

#include "chcgen/readback/combine.hpp"
#include "chcgen/readback/failures.hpp"
#include "chcgen/readback/lemma.hpp"

namespace mlverify::chcgen {
namespace {

/// Outermost first.
std::vector<PredicateId> predicates_in(const Lemma& lemma) {
  std::vector<PredicateId> predicates;
  for (const Term& part : parts_of(lemma)) {
    if (part.is(Op::Call) || part.is(Op::Holds)) predicates.push_back(part.predicate());
  }
  for (const Atom& atom : lemma.atoms) predicates.push_back(atom.predicate);
  std::ranges::reverse(predicates);
  return predicates;
}

/// The solver lists a tree's elements in any type that holds integers, be it `string`.
bool is_mistyped_listing(const Term& term, const Reading& reading) {
  if (!term.is(Op::Elements)) return false;
  const auto has_characters = [](const core::Type* type) {
    return type != nullptr &&
           std::ranges::any_of(type->constructors, [](const core::Constructor& one) {
             return std::ranges::count(one.fields, core::char_type) > 0;
           });
  };
  return reading.has_kind(term.sort(), core::TypeKind::String) ||
         has_characters(reading.type_of(term.sort())) !=
             has_characters(reading.type_of(term[0].sort()));
}

/// Whether a lemma has a part that only the solver or the front end has a word for.
bool is_unspeakable(const Lemma& lemma, const Reading& reading) {
  const auto has_no_word = [&](const Term& part) {
    if (!part.is(Op::Call)) return part.is(Op::Depth) || is_mistyped_listing(part, reading);
    const std::size_t inputs = reading.inputs(part.predicate());
    return part.arguments().size() != inputs || part.index() != inputs ||
           reading.meaning(part.predicate()).role == Role::Raises;
  };
  const auto is_internal = [&](PredicateId predicate) {
    const core::Function* function = reading.function(predicate);
    if (function == nullptr)
      return !reading.is_invented(predicate) &&
             !reading.result.predicates[predicate].name.starts_with("eq_as_");
    const bool is_generated = function->origin == core::Origin::Generated &&
                              std::holds_alternative<std::string>(function->call_syntax[0]);
    return is_generated || reading.is_helper(predicate) ||
           reading.meaning(predicate).role == Role::Join ||
           reading.meaning(predicate).role == Role::Called;
  };
  return std::ranges::any_of(parts_of(lemma), has_no_word) ||
         std::ranges::any_of(predicates_in(lemma), is_internal);
}

/// What a test of the library says about each element is its definition, and would read "if
/// List.for_all p l then List.for_all p l".
bool restates_a_test(const Lemma& lemma, const Reading& reading) {
  const std::vector<PredicateId> predicates = predicates_in(lemma);
  const core::Function* function =
      predicates.size() == 1 ? reading.function(predicates[0]) : nullptr;
  return function != nullptr && function->origin == core::Origin::Library &&
         function->result == core::bool_type && contains(statement(lemma), Op::Count);
}

/// Whether a claim is "P = P" or "if P then P", as different terms can have one text.
bool says_nothing(const std::string& claim) {
  return std::ranges::any_of(
      std::array{" = ", " exactly when ", " then "}, [&](const std::string& link) {
        const std::string body =
            link == " then " && claim.starts_with("if ") ? claim.substr(3) : claim;
        const std::string half =
            body.substr(0, (body.size() - std::min(body.size(), link.size())) / 2);
        return body == half + link + half;
      });
}

/// To the solver a function value is a table or a closure, whose parts mean nothing to a reader.
bool looks_inside_functions(const Lemma& lemma, const Reading& reading) {
  const auto is_function = [&](const Term& term) {
    return reading.has_kind(term.sort(), core::TypeKind::Table) ||
           reading.has_kind(term.sort(), core::TypeKind::Closure);
  };
  return std::ranges::any_of(parts_of(lemma), [&](const Term& part) {
    const bool passes_them_on = part.is(Op::Call) || part.is(Op::Holds);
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
                          bool is_about_failure) {
  return {function.name, function.location, text, is_about_failure};
}

}  // namespace

bool is_readable(const Lemma& lemma, const Reading& reading) {
  return !looks_inside_functions(lemma, reading) && !is_unspeakable(lemma, reading);
}

bool is_worth_reporting(const Lemma& lemma, const Reading& reading) {
  if (!is_readable(lemma, reading) || restates_a_test(lemma, reading)) return false;
  const std::vector<PredicateId> predicates = predicates_in(lemma);
  return std::ranges::any_of(predicates, [&](PredicateId predicate) {
    const core::Function* function = reading.function(predicate);
    if (function == nullptr) return reading.is_invented(predicate);
    return function->origin == core::Origin::User ||
           (function->origin == core::Origin::Library &&
            (is_specialised(*function) || predicates.size() > 1));
  });
}

std::vector<Invariant> read_invariants(Reading& reading) {
  std::vector<Invariant> invariants;
  std::vector<Lemma> lemmas = combined_lemmas(reading);
  std::erase_if(lemmas, [&](const Lemma& lemma) { return !is_worth_reporting(lemma, reading); });
  for (const Lemma& lemma : take_merged_failures(lemmas, reading)) {
    invariants.push_back(invariant_about(*subject_of(lemma, reading),
                                         read_merged_failure(lemma, reading).text(), true));
  }
  Statement previous;
  std::vector<Atom> previous_atoms;
  for (const Lemma& lemma : lemmas) {
    const core::Function* subject = subject_of(lemma, reading);
    Statement statement = read_lemma(lemma, reading, lemmas);
    if (says_nothing(statement.claim.words)) continue;
    if (is_one_of_several_views(lemma, reading))
      statement.opening.insert(0, "in one chain of calls, ");
    if (continues(previous, statement) && lemma.atoms == previous_atoms) {
      statement.claim = Scope::all_of({previous.claim, statement.claim});
      invariants.pop_back();
    }
    invariants.push_back(
        subject != nullptr
            ? invariant_about(*subject, statement.text(), is_about_failure(lemma, reading))
            : Invariant{
                  reading.result.predicates[predicates_in(lemma)[0]].name, {}, statement.text()});
    if (!statement.is_condition) invariants.back().opening = statement.opening;
    previous = std::move(statement);
    previous_atoms = lemma.atoms;
  }
  arrange(invariants);
  return invariants;
}

std::vector<Invariant> unexplained_failures(const std::vector<PredicateId>& predicates,
                                            Reading& reading) {
  std::set<PredicateId> explained;
  for (const Lemma& lemma : reading.result.lemmas) {
    if (lemma.atoms.size() == 1 && is_worth_reporting(lemma, reading))
      explained.insert(lemma.atoms[0].predicate);
  }
  std::vector<Invariant> invariants;
  for (const PredicateId predicate : predicates) {
    const Meaning& meaning = reading.meaning(predicate);
    if (meaning.role != Role::Raises || explained.contains(predicate)) continue;
    Scope scope(reading);
    const Terms parameters = formal_parameters(reading.result.predicates[predicate]);
    scope.note_characters({solver::holds({predicate, parameters})});
    scope.name_arguments(predicate, parameters);
    std::string failure = failure_text(meaning.site, {}, reading.encoding);
    failure.erase(failure.find(' ') - 1, 1);  // "raises" becomes "may raise"
    const std::string text = scope.call(predicate, parameters).words + " may " + failure;
    invariants.push_back(invariant_about(*reading.function(predicate), text, true));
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
