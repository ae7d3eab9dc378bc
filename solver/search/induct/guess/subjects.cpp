// A lemma is of most use, and easiest to prove, if its subject is an observer of one producer on
// plain variables: an induction on the producer then unfolds both. So the terms of a stuck case are
// cut off below the second call. Sun and others' directed lemma synthesis aims at the same form.
#include "solver/search/induct/guess/subjects.hpp"

#include <algorithm>
#include <functional>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"

namespace mlverify::solver {
namespace {

std::vector<Role> roles_for_cutting(const Term& term, const Definitions& definitions) {
  return is_application(term) ? roles_in(term, definitions)
                              : std::vector(term.arguments().size(), Role::Consumed);
}

/// Builds general versions of a term, with a variable for each part that is cut off. Equal parts
/// get the same variable if no recursion changes them, or if it `shares` all.
class SubjectCutter {
 public:
  SubjectCutter(bool shares, const Definitions& definitions)
      : shares_(shares), definitions_(definitions) {}

  /// The term's own symbol over holes, but for the argument at `kept`, which is cut in turn
  /// but for its own argument at `inner`.
  Term top(const Term& term, std::size_t kept = SIZE_MAX, std::size_t inner = SIZE_MAX) {
    if (term.is(Op::Select)) return {term.symbol(), {top(term[0])}};
    const std::vector<Role> roles = roles_for_cutting(term, definitions_);
    Terms arguments;
    for (std::size_t i = 0; i < roles.size(); ++i)
      arguments.push_back(i == kept ? top(term[i], inner) : hole(term[i], roles[i]));
    return {term.symbol(), std::move(arguments)};
  }

 private:
  Term hole(const Term& part, Role role) {
    if (role == Role::Fixed && (part == default_value(part.sort()) || part == number(1)))
      return part;
    const bool is_a_start = role == Role::Accumulator && part.is_value();
    const Term key = (shares_ && !is_a_start) || role == Role::Fixed ? part : Term();
    const auto known = std::ranges::find(holes_, key);
    if (key && known != holes_.end()) return variable(known - holes_.begin(), part.sort());
    holes_.push_back(key);
    return variable(holes_.size() - 1, part.sort());
  }

  bool shares_;
  const Definitions& definitions_;
  Terms holes_;
};

bool is_container(Sort sort) { return sort.is_recursive() && !sort.is_natural(); }

bool is_result(const Term& term) {
  return term.is(Op::Call) ||
         (term.is(Op::Select) && !term[0].sort().is_recursive() && is_result(term[0]));
}

bool is_observation(const Term& term) {
  if (is_application(term)) return !is_definedness(term);
  return term.op() >= Op::Length && term.op() <= Op::Elements && !term.is(Op::Cells);
}

bool is_producer(const Term& term, Role role) {
  if (is_result(term)) return term.sort().is_data() || role == Role::Consumed;
  if (term.is(Op::Construct))
    return role == Role::Fixed && term.sort().is_list() && !term.is_value();
  return term.is(Op::Append) || term.is(Op::Reverse) || is_nonlinear(term);
}

/// The term with the argument at `kept` one level deep, if there is one.
Versions versions_of(const Term& term, std::size_t kept, const Definitions& definitions) {
  Versions versions;
  for (const bool shares : {false, true}) {
    const Term version = SubjectCutter(shares, definitions).top(term, kept);
    if (version.variable_bound() <= budget::most_holes &&
        std::ranges::count(versions, version) == 0)
      versions.push_back(version);
  }
  return versions;
}

void add(Versions versions, std::vector<Versions>& subjects) {
  if (!versions.empty() && std::ranges::count(subjects, versions) == 0)
    subjects.push_back(std::move(versions));
}

bool is_recursive_call(const Term& term, const Definitions& definitions) {
  return term.is(Op::Call) && definitions.at(term.predicate()).is_recursive;
}

/// A call of each function that a call's own function recurs through, itself included.
Terms partners_of(const Term& call, const Definitions& definitions) {
  Terms partners{call};
  for (const Branch& branch : definitions.at(call.predicate()).branches) {
    for (const Term& atom : branch.recursion) {
      const Definition& other = definitions.at(atom.predicate());
      for (const Term& result : outputs_of(other.resolved(other.parameters), other.mode)) {
        if (result.sort() == call.sort() && result.is(Op::Call) &&
            std::ranges::count(partners, other.predicate, &Term::predicate) == 0)
          partners.push_back(result);
      }
    }
  }
  return partners;
}

/// A field of a variant that a call returns, and the fields of its sort in all constructors.
Terms siblings_of(const Term& part) {
  Terms siblings{part};
  if (!part.is(Op::Select) || part[0].sort().is_record()) return siblings;
  for (const Constructor& constructor : part[0].sort().datatype->constructors) {
    for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
      if (constructor.fields[i].sort == part.sort())
        siblings.push_back(select(constructor, i, part[0]));
    }
  }
  return siblings;
}

/// `within (Some lo) None t`: an optional bound means one thing where it is given, and another
/// where not. Empty unless the call's options are spelled out, and one of them is given.
Versions with_options_kept(const Term& call) {
  Terms arguments;
  bool has_content = false;
  for (const Term& part : call.arguments()) {
    const bool is_option = part.sort().is_data() && part.sort().datatype->shape == Shape::Variant;
    if (is_option && (!part.is(Op::Construct) || part.arguments().size() > 1)) return {};
    const bool is_given = is_option && !part.arguments().empty();
    has_content = has_content || is_given;
    arguments.push_back(
        is_given    ? construct(part.constructor(), {variable(arguments.size(), part[0].sort())})
        : is_option ? part
                    : variable(arguments.size(), part.sort()));
  }
  return has_content ? Versions{renumbered({call.symbol(), std::move(arguments)})} : Versions();
}

/// Whether a call returns a tuple or an option, or an atom says that it fails.
bool may_be_a_parser(const Term& term) {
  return term.is(Op::Holds) ||
         (term.is(Op::Call) && term.sort().is_data() && !term.sort().is_recursive());
}

void add_nestings(const Term& term, const Definitions& definitions,
                  std::vector<Versions>& subjects) {
  const std::vector<Role> roles = roles_for_cutting(term, definitions);
  // A function that is not recursive needs no lemma, as it can be unfolded.
  const auto is_shallow = [&](const Term& t) {
    return is_application(t) && !definitions.at(t.predicate()).is_recursive;
  };
  const std::size_t inputs =
      term.is(Op::Holds) ? inputs_of(term.arguments(), definitions.at(term.predicate()).mode).size()
                         : roles.size();
  for (std::size_t i = 0; inputs == roles.size() && i < roles.size(); ++i) {
    if (roles[i] == Role::Accumulator || !is_producer(term[i], roles[i]) || is_shallow(term[i]) ||
        is_shallow(term))
      continue;
    for (const Term& partner : is_recursive_call(term[i], definitions)
                                   ? partners_of(term[i], definitions)
                                   : siblings_of(term[i])) {
      Terms arguments = term.arguments();
      arguments[i] = partner;
      add(versions_of({term.symbol(), std::move(arguments)}, i, definitions), subjects);
    }
    // A parser that reads what a printer has written is said to leave the rest.
    if (may_be_a_parser(term) && term[i].is(Op::Append) &&
        is_recursive_call(term[i][0], definitions))
      add({SubjectCutter(false, definitions).top(term, i, 0)}, subjects);
  }
}

/// `f (2 * n)`, if a call of `f` has half of something for `n`, and `f` itself does not halve.
void add_multiples(const Term& call, const Definitions& definitions,
                   std::vector<Versions>& subjects) {
  const auto divides = [](const Branch& branch) {
    return std::ranges::any_of(branch.recursion,
                               [](const Term& inner) { return contains(inner, Op::Divide); });
  };
  if (std::ranges::any_of(definitions.at(call.predicate()).branches, divides)) return;
  for (std::size_t i = 0; i < call.arguments().size(); ++i) {
    if (!call[i].is(Op::Divide) || !call[i][1].is_value()) continue;
    Terms arguments = SubjectCutter(false, definitions).top(call).arguments();
    arguments[i] = call[i][1] * arguments[i];
    add({Term(call.symbol(), std::move(arguments))}, subjects);
  }
}

/// The call with variables for a counter that starts at a constant, and `hi + 1` for the bound that
/// it goes up to; null if it has none. The variables start at `fresh`.
Term with_one_more_round(const Term& call, std::size_t fresh, const Definitions& definitions) {
  const Definition& definition = definitions.at(call.predicate());
  const std::vector<Role> roles = roles_in(call, definitions);
  const Terms inputs = inputs_of(definition.parameters, definition.mode);
  if (definition.measures.size() != 1 || !definition.measures[0].is(Op::Add)) return {};
  Terms arguments = call.arguments();
  std::size_t counters = 0;
  std::size_t bounds = 0;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (!call[i].sort().is_int() || !contains(definition.measures[0], inputs[i])) continue;
    const bool is_bound = roles[i] == Role::Fixed;
    if (is_bound == call[i].is_value()) return {};
    arguments[i] = variable(fresh + i, Sort::integer()) + number(is_bound ? 1 : 0);
    ++(is_bound ? bounds : counters);
  }
  return counters == 1 && bounds == 1 ? Term(call.symbol(), std::move(arguments)) : Term();
}

}  // namespace

bool is_test_behind_a_head(const Term& term) {
  return term.is(Op::Call) && term.sort().is_bool() && term.arguments().size() == 1 &&
         term[0].is(Op::Construct) && term[0].sort().is_list() && !term[0].is_value() &&
         is_result(term[0][1]);
}

std::vector<Versions> subjects_among(const Terms& terms, const Definitions& definitions) {
  std::vector<Versions> subjects;
  for (const Term& term : terms) {
    if (term.is(Op::Call) && has_accumulator(term, definitions))
      add(versions_of(term, SIZE_MAX, definitions), subjects);
    if (is_recursive_call(term, definitions) && has_accumulator(term, definitions))
      add(with_options_kept(term), subjects);
    const auto is_recursion = [&](const Term& part) {
      return is_result(part) && !(part.is(Op::Call) && part.symbol() != term.symbol() &&
                                  has_accumulator(part, definitions));
    };
    const bool is_plain =
        !is_container(term.sort()) || std::ranges::none_of(term.arguments(), is_recursion);
    // A tree may hold in a field what a function works out, as it does its height.
    if (is_recursive_call(term, definitions) && term.sort().is_int() &&
        term.arguments().size() == 1 && term[0].sort().is_data() && !term[0].sort().is_list())
      add(versions_of(term, SIZE_MAX, definitions), subjects);
    if (is_test_behind_a_head(term))
      add({SubjectCutter(false, definitions).top(term, 0, 1)}, subjects);
    if (term.is(Op::Call)) add_multiples(term, definitions, subjects);
    if (is_observation(term) && is_plain) add_nestings(term, definitions, subjects);
  }
  // Tables are slow to fill where a call may not return.
  std::stable_partition(subjects.begin(), subjects.end(), [&](const Versions& versions) {
    return std::ranges::none_of(definedness_of(versions[0], definitions), is_definedness);
  });
  return subjects;
}

std::vector<Versions> last_rounds(const Term& claim, const Definitions& definitions) {
  std::vector<Versions> subjects;
  const Terms terms = subterms({claim});
  for (const Term& call : terms) {
    const Term longer =
        call.is(Op::Call) ? with_one_more_round(call, claim.variable_bound(), definitions) : Term();
    if (!longer) continue;
    Term observed = call;
    for (const Term& term : terms) {  // inner ones come first
      if (is_observation(term) && std::ranges::count(term.arguments(), observed) > 0)
        observed = term;
    }
    add({renumbered(replace(observed, {{call, longer}}))}, subjects);
  }
  return subjects;
}

std::vector<Versions> observations_of(const Terms& terms, const Laboratory& laboratory) {
  std::vector<Versions> subjects;
  for (const Term& call : terms) {
    if (!is_recursive_call(call, laboratory.definitions)) continue;
    const Term general = SubjectCutter(false, laboratory.definitions).top(call);
    for (const Term& result :
         general.variable_bound() > budget::most_holes ? Terms() : leaves_of(general)) {
      for (const Term& observer : laboratory.observers.all()) {
        const Terms holes = variables_of(observer);
        const bool is_unary = holes.size() == 1 && holes[0].sort() == result.sort();
        if (is_unary && result.sort().is_recursive() && !observer.sort().is_data() &&
            std::ranges::count_if(subterms({observer}), is_application) <= 1)
          add({substitute(observer, {result})}, subjects);
      }
    }
  }
  return subjects;
}

std::vector<Versions> kept_properties(const Term& claim, const Laboratory& laboratory) {
  std::vector<Versions> subjects;
  std::set<PredicateId> seen;
  const std::function<void(const Terms&)> visit = [&](const Terms& roots) {
    for (const Term& call : subterms(roots)) {
      if (!call.is(Op::Call) || !seen.insert(call.predicate()).second) continue;
      const Definition& definition = laboratory.definitions.at(call.predicate());
      visit(definition.body());
      if (!definition.is_recursive) continue;
      const Term general =
          renumbered({call.symbol(), inputs_of(definition.parameters, definition.mode)});
      for (const Term& property : laboratory.observers.properties_of(leaves_of(general))) {
        if (general.variable_bound() <= budget::most_holes) add({property}, subjects);
      }
    }
  };
  visit({claim});
  return subjects;
}

std::vector<Versions> further_subjects(const Terms& terms, const Definitions& definitions) {
  std::vector<Versions> subjects;
  for (const Term& term : terms) {
    if (is_observation(term) && is_container(term.sort()) &&
        std::ranges::any_of(term.arguments(), is_result))
      add_nestings(term, definitions, subjects);
  }
  for (const Term& call : terms) {
    if (is_recursive_call(call, definitions))
      add(versions_of(call, SIZE_MAX, definitions), subjects);
  }
  return subjects;
}

}  // namespace mlverify::solver
