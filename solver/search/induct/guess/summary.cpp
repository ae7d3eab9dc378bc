// A proof sticks where an observer meets a producer, as in `find q (add k v m)`. What it needs is
// an equation for that term, and the right side is nearly always made of the same observers on the
// producer's inputs. So these are the columns of a table of samples, as the built-in measures are
// for tuple patterns, and the term is fitted by them. Each counterexample to a fit becomes a row.
#include "solver/search/induct/guess/summary.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/guess/fit.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

bool is_complete(const std::vector<Arm>& arms) {
  return !arms.empty() && arms.back().guard.is_true();
}

/// A case that unfolding would not find: a comparison of two numbers that are not constants.
bool is_about_numbers(const Term& guard) {
  return guard.is(Op::LessEqual) && !guard[0].is_value() && !guard[1].is_value();
}

/// Which columns an equation may use.
enum class Columns : std::uint8_t {
  Others,  // not the function that the subject is about, as a lemma that keeps it says less
  All,
  Nested,  // observers of observers too
};

Term innermost_call(const Term& term) {
  const Terms parts = subterms({term});
  const auto found = std::ranges::find_if(parts, is_application);
  return found == parts.end() ? Term() : *found;
}

/// That the calls in a term return, and return the constructors whose fields it takes.
Terms conditions_of(const Term& term, const Definitions& definitions) {
  Terms conditions = definedness_of(term, definitions);
  for (const Term& part : subterms({term})) {
    if (part.is(Op::Select) && !part[0].sort().is_record())
      conditions.push_back(is(part.constructor(), part[0]));
  }
  return conditions;
}

/// One subject under one set of premises.
class Study {
 public:
  Study(const Term& subject, Terms premises, Laboratory& laboratory)
      : subject_(subject),
        premises_(std::move(premises)),
        defined_(conditions_of(subject, laboratory.definitions)),
        laboratory_(laboratory) {
    Terms facts = assumptions(premises_);
    if (!subject.sort().is_bool() && !subject.sort().is_int()) facts.push_back(has_value());
    rows_ = laboratory.tester.examples(variables_of(subject), facts, budget::rows_of_a_table);
    if (subject.sort().is_bool()) add_rare_answers(facts);
    for (const Term& unknown : variables_of(subject)) {
      leaves_.push_back(unknown);
      if (unknown.sort().is_record())
        std::ranges::move(leaves_of(unknown), std::back_inserter(leaves_));
    }
    for (const Term& next : subterms({subject})) {  // as for a loop's last round
      if (next.is(Op::Add) && (next - number(1)).is(Op::Variable))
        leaves_.insert(leaves_.end(), {next, replace(subject, {{next, next - number(1)}})});
    }
  }

  /// An equation, perhaps by cases. Each counterexample to a guess becomes a row.
  std::optional<Conjecture> equation(const Term& target, Columns which) {
    for (int round = 0; round <= budget::most_corrections && rows_.size() >= budget::fewest_rows;
         ++round) {
      Fitter fitter = fitter_for(which);
      const std::vector<Arm> arms = arms_for(target, fitter, which);
      if (which == Columns::All) partial_[target] = arms;
      // A long list of cases on the subject's own function is most often a coincidence.
      if (!is_complete(arms) || (which == Columns::All && arms.size() > 3)) break;
      Term value = arms.back().value;
      Term fact = equals(target, value);
      for (std::size_t i = arms.size() - 1; i-- > 0;) {
        value = ite(arms[i].guard, arms[i].value, value);
        fact = ite(arms[i].guard, equals(target, arms[i].value), fact);
      }
      if (value.sort().is_bool() || definedness_of(value, laboratory_.definitions).empty())
        fact = equal(target, value);
      if (!passes(fact)) continue;
      // That a property is kept is all that a proof asks for, and is easier than the converse.
      if (is_kept_property(value)) fact = implication(value, target);
      // Nor is there a use for what follows if an invented property fails.
      if (const Term invention = invention_that_decides(value))
        fact = implication(invention, replace(fact, {{invention, boolean(true)}}));
      return conjecture(fact, target, value);
    }
    return std::nullopt;
  }

  /// How far a number is from a column, if that is never far.
  std::optional<Conjecture> bounds(const Term& target) {
    if (rows_.size() < budget::fewest_rows) return std::nullopt;
    fitter_for(Columns::All);
    for (const Term& column : columns_) {
      if (!column.sort().is_int() || column.is(Op::Variable)) continue;
      std::set<Integer> gaps;
      for (const Term& gap : table_->values(target - column)) gaps.insert(gap ? gap.number() : 9);
      if (gaps.size() != 2 || *gaps.begin() < -1 || *gaps.rbegin() > 1) continue;
      const Term fact = conjunction({less_equal(column + number(*gaps.begin()), target),
                                     less_equal(target, column + number(*gaps.rbegin()))});
      const Terms defined = definedness_of(column, laboratory_.definitions);
      if (defined.empty() && passes(fact)) return conjecture(fact, target, column);
      if (!table_) return std::nullopt;
    }
    if (std::optional<Conjecture> found = congruence(target)) return found;
    for (const int least : {1, 0}) {
      const Term fact = less_equal(number(least), target);
      if (table_ && table_->where(fact, false).size() == 0 && target.is(Op::Call) && passes(fact))
        return conjecture(fact, target, number(least));
    }
    return std::nullopt;
  }

  /// A column that a number differs from by a multiple of some constant.
  std::optional<Conjecture> congruence(const Term& target) {
    for (const Term& column : columns_) {
      if (!column.sort().is_int() || has_application(column)) continue;
      Integer modulus = 0;
      for (const Term& gap : table_->values(target - column))
        modulus = gcd(modulus, gap ? gap.number() : 0);
      if (modulus < 2) continue;
      const Term fact = equal(modulo(target, number(modulus)), modulo(column, number(modulus)));
      return passes(fact) ? std::optional(conjecture(fact, target, column)) : std::nullopt;
    }
    return std::nullopt;
  }

  /// A constructor without fields that a value never is, such as the empty list.
  std::optional<Conjecture> shape(const Term& target) {
    if (!target.sort().is_data() || rows_.size() < budget::fewest_rows) return std::nullopt;
    fitter_for(Columns::All);
    const Term fact = distinct(target, default_value(target.sort()));
    if (fact.weight() > target.weight() + 3 || table_->where(fact, false).size() > 0 ||
        !passes(fact))
      return std::nullopt;
    return conjecture(fact, target, default_value(target.sort()));
  }

  /// That a test holds wherever it does of simpler arguments.
  std::optional<Conjecture> weakening(const Term& target) {
    if (!target.sort().is_bool() || rows_.size() < budget::fewest_rows) return std::nullopt;
    fitter_for(Columns::All);
    for (const Term& column : Terms(columns_)) {
      if (!table_) fitter_for(Columns::All);
      if (column.symbol() != target.symbol() ||
          !conditions_of(column, laboratory_.definitions).empty())
        continue;
      const RowSet rows = table_->where(column, true);
      const Term fact = implication(column, target);
      if (5 * rows.size() >= rows_.size() && rows.within(table_->where(target, true)) &&
          passes(fact))
        return conjecture(fact, target, column);
    }
    return std::nullopt;
  }

  /// The first case of an equation that could not be completed, if it covers much.
  std::optional<Conjecture> one_case(const Term& target) {
    const std::vector<Arm>& arms = partial_[target];
    if (arms.empty() || 5 * arms[0].support < rows_.size()) return std::nullopt;
    const bool is_kept =
        arms[0].value.is_true() && !has_application(arms[0].guard) && !premises_.empty();
    if (!is_kept && !is_about_numbers(arms[0].guard)) return std::nullopt;
    const Term fact = implication(arms[0].guard, equals(target, arms[0].value));
    if (!passes(fact)) return std::nullopt;
    return conjecture(fact, target, arms[0].value);
  }

  std::size_t tables = 0;

 private:
  /// Whether the subject is a property of a result, and the value the same of the arguments.
  [[nodiscard]] bool is_kept_property(const Term& value) const {
    if (!value.sort().is_bool() || subject_.arguments().size() != 1 ||
        !has_application(subject_[0]))
      return false;
    const Observers& observers = laboratory_.observers;
    const Terms properties = observers.properties_of(leaves_);
    return !value.is_value() &&
           std::ranges::count(observers.properties_of({subject_[0]}), subject_) > 0 &&
           std::ranges::all_of(conjuncts(value), [&](const Term& part) {
             return std::ranges::count(properties, part) > 0;
           });
  }

  /// The invented property on which alone a value depends; null if there is none.
  [[nodiscard]] Term invention_that_decides(const Term& value) const {
    const Terms calls = outermost_applications(value);
    const bool decides = calls.size() == 1 &&
                         laboratory_.observers.is_invented_property(calls[0]) &&
                         replace(value, {{calls[0], boolean(true)}}).is_value();
    return decides ? calls[0] : Term();
  }

  void add_rare_answers(Terms facts) {
    Tester& tester = laboratory_.tester;
    const std::size_t yes = std::ranges::count_if(
        rows_, [&](const Terms& row) { return tester.is_true(subject_, row); });
    if (4 * std::min(yes, rows_.size() - yes) > rows_.size()) return;
    facts.push_back(equal(subject_, boolean(2 * yes < rows_.size())));
    for (Terms& row : tester.examples(variables_of(subject_), facts, budget::rows_of_a_table / 3)) {
      if (std::ranges::count(rows_, row) == 0) rows_.push_back(std::move(row));
    }
  }

  /// True wherever the subject can be evaluated.
  [[nodiscard]] Term has_value() const {
    return {{Op::Equal, Sort::boolean()}, {subject_, subject_}};
  }

  [[nodiscard]] Terms assumptions(Terms premises) const {
    premises.insert(premises.end(), defined_.begin(), defined_.end());
    return premises;
  }

  [[nodiscard]] Term equals(const Term& target, const Term& value) const {
    Terms parts = value.sort().is_bool() ? Terms() : definedness_of(value, laboratory_.definitions);
    std::erase_if(parts, [&](const Term& part) { return std::ranges::count(defined_, part) > 0; });
    parts.push_back(equal(target, value));
    return conjunction(parts);
  }

  Fitter fitter_for(Columns which) {
    const Observers& observers = laboratory_.observers;
    if (!table_) {
      table_.emplace(rows_, laboratory_.tester.oracle());
      columns_ = observers.columns(leaves_, subject_, *table_);
      ++tables;
    }
    Terms columns = columns_;
    if (which == Columns::Nested) {
      ++tables;
      columns = observers.deeper_columns(columns_, subject_, *table_);
    }
    const Term own = innermost_call(subject_);
    const bool is_plain = std::ranges::all_of(
        subject_.arguments(), [](const Term& part) { return part.arguments().empty(); });
    const bool is_loop = own && has_accumulator(own, laboratory_.definitions);
    std::erase_if(columns, [&](const Term& column) {
      return std::ranges::any_of(subterms({column}), [&](const Term& part) {
        // Only a loop has need of "for all".
        if (part.is(Op::Call) && laboratory_.definitions.at(part.predicate()).sought)
          return own != subject_ || !is_loop;
        if (!own || !is_application(part) || (own == subject_ && !is_plain)) return false;
        if (part.predicate() == own.predicate()) return which == Columns::Others;
        // A loop is explained by plain recursion, and not the other way round.
        return own == subject_ && !is_loop && has_accumulator(part, laboratory_.definitions);
      });
    });
    // A number that is handed down may be added in at each step.
    const bool may_multiply =
        observers.multiplies() || (own == subject_ && is_loop && which == Columns::All);
    return {*table_, std::move(columns), laboratory_.definitions, may_multiply};
  }

  std::vector<Arm> arms_for(const Term& target, Fitter& fitter, Columns which) {
    const RowSet rows = table_->where(has_value(), true);
    if (rows.size() < budget::fewest_rows) return {};
    if (which != Columns::Nested || target.sort().is_bool()) return fitter.arms_for(target, rows);
    const Term value = fitter.term_for(target, rows, true);
    return value ? std::vector<Arm>{{boolean(true), value}} : std::vector<Arm>();
  }

  std::optional<Terms> counterexample(const Terms& premises, const Term& fact) {
    Terms facts = assumptions(premises);
    facts.push_back(negation(fact));
    std::optional<Terms> row = laboratory_.tester.example(facts, budget::summary_trials);
    // Random values seldom fall under a case that is an equation.
    for (const Term& part : subterms({fact})) {
      if (row || !part.is(Op::Ite) || !part[0].is(Op::Equal) || has_application(part[0])) continue;
      Terms in_case{part[0]};
      in_case.insert(in_case.end(), facts.begin(), facts.end());
      row = laboratory_.tester.example(in_case, budget::summary_trials);
    }
    return row;
  }

  bool passes(const Term& fact) {
    if (variables_of(fact).empty()) return false;
    std::optional<Terms> row = counterexample(premises_, fact);
    if (!row) return true;
    row->resize(subject_.variable_bound());
    for (const Term& unknown : variables_of(subject_)) {
      if (!(*row)[unknown.index()]) (*row)[unknown.index()] = rows_[0][unknown.index()];
    }
    rows_.push_back(*row);
    for (int i = 0; i < 6; ++i) {  // its neighbours are likely to tell the same
      Terms near = laboratory_.tester.varied(*row, variables_of(subject_));
      if (laboratory_.tester.is_true(conjunction(assumptions(premises_)), near))
        rows_.push_back(std::move(near));
    }
    table_.reset();
    return false;
  }

  Conjecture conjecture(const Term& fact, const Term& target, const Term& value) {
    Terms needed = premises_;
    for (std::size_t i = premises_.size(); i-- > 0;) {
      const Term& premise = premises_[i];
      Terms fewer = needed;
      std::erase(fewer, premise);
      if (!counterexample(fewer, fact)) needed = std::move(fewer);
    }
    if (!table_) fitter_for(Columns::All);
    return {implication(conjunction(assumptions(needed)), fact), subject_,
            table_for(target, value, *table_, table_->sample_rows())};
  }

  Term subject_;
  Terms premises_;
  Terms defined_;
  Laboratory& laboratory_;
  Terms leaves_;
  std::vector<Terms> rows_;
  std::optional<Table> table_;
  Terms columns_;
  TermMap<std::vector<Arm>> partial_;
};

/// The lists of one element that could be made of the other leaves, for each list among them. What
/// an insertion keeps, it keeps only of a good element.
Terms new_entries(const Terms& leaves) {
  Terms entries;
  for (const Term& list : leaves) {
    if (!list.sort().is_list() || !list.sort().datatype->element().is_data()) continue;
    const Sort element = list.sort().datatype->element();
    Terms others = leaves;
    std::erase(others, list);
    if (others.size() == 1 && others[0].sort() == element) {
      entries.push_back(cons(others[0], nil(list.sort())));
    } else if (element.is_record() && std::ranges::equal(others, element.datatype->base->fields, {},
                                                         &Term::sort, &Field::sort)) {
      entries.push_back(cons(construct(*element.datatype->base, others), nil(list.sort())));
    }
  }
  return entries;
}

/// What the subject's variables are likely to be known to satisfy where a lemma is used.
Terms likely_premises(const Term& subject, const Laboratory& laboratory) {
  Terms leaves;
  for (const Term& unknown : variables_of(subject))
    std::ranges::move(leaves_of(unknown), std::back_inserter(leaves));
  Terms premises = laboratory.observers.properties_of(leaves);
  std::ranges::move(laboratory.observers.properties_of(new_entries(leaves)),
                    std::back_inserter(premises));
  if (is_test_behind_a_head(subject)) {
    const Term& list = subject[0];
    for (const Term& leaf : leaves) {
      const Term rest = leaf.sort() == list[0].sort() ? cons(leaf, nil(list.sort())) : leaf;
      if (leaf != list[0] && rest.sort() == list.sort())
        premises.push_back(Term(subject.symbol(), {cons(list[0], rest)}));
    }
  }
  std::erase(premises, subject);
  for (const Term& condition : definedness_of(conjunction(premises), laboratory.definitions))
    premises.insert(premises.begin(), condition);
  for (const Term& call : subterms({subject})) {
    if (!is_application(call)) continue;
    const std::vector<Role> roles = roles_in(call, laboratory.definitions);
    const Definition& definition = laboratory.definitions.at(call.predicate());
    for (const Term& distance : substitute(definition.measures, definition.arguments_of(call))) {
      if (distance.is(Op::Add) && !has_application(distance))
        premises.push_back(less_equal(number(0), distance));
    }
    for (std::size_t i = 0; i < roles.size(); ++i) {
      if (roles[i] != Role::Fixed && call[i].sort().is_int() && !has_application(call[i]) &&
          !is_nonlinear(call[i]))
        premises.push_back(less_equal(number(0), call[i]));
    }
  }
  return conjuncts(conjunction(premises));
}

}  // namespace

Conjectures Summariser::about(const Versions& versions) {
  for (const Term& subject : versions) {
    if (!summaries_.contains(subject)) summaries_[subject] = summarise(subject);
    if (summaries_[subject].is_full) return summaries_[subject].conjectures;
  }
  return summaries_[versions.back()].conjectures;
}

Summariser::Summary Summariser::summarise(const Term& subject) {
  Summary summary;
  Terms open{subject.sort().is_natural() ? size(subject) : subject};
  const auto explain = [&](const auto& method) {
    std::erase_if(open, [&](const Term& target) {
      const std::optional<Conjecture> found = method(target);
      if (found) summary.conjectures.push_back(*found);
      return found.has_value();
    });
  };
  std::deque<Study> studies;
  const Terms premises = likely_premises(subject, laboratory_);
  const auto find_equations = [&](Columns which) {
    for (std::size_t i = 0; i < (premises.empty() ? 1 : 2) && !open.empty(); ++i) {
      if (i == studies.size())
        studies.emplace_back(subject, i == 0 ? Terms() : premises, laboratory_);
      explain([&](const Term& target) { return studies[i].equation(target, which); });
    }
  };
  for (const Columns which : {Columns::Others, Columns::All, Columns::Nested})
    find_equations(which);
  if (!open.empty() && subject.sort().is_record()) {
    open = leaves_of(subject);
    find_equations(Columns::Others);
  }
  summary.is_full = open.empty();
  explain([&](const Term& target) {
    return target.sort().is_int() ? studies.back().bounds(target) : studies.back().shape(target);
  });
  explain([&](const Term& target) { return studies.front().weakening(target); });
  explain([&](const Term& target) { return studies.back().one_case(target); });
  for (const Study& study : studies) tables += study.tables;
  if (summary.conjectures.size() > 1) {  // the fields of a record are proved together
    Terms claims;
    for (const Conjecture& field : summary.conjectures) claims.push_back(field.claim);
    summary.conjectures = {{conjunction(claims), subject, summary.conjectures[0].table}};
  }
  return summary;
}

}  // namespace mlverify::solver
