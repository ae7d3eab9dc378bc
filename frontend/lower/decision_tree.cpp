#include "frontend/lower/decision_tree.hpp"

#include <algorithm>
#include <map>

#include "frontend/core/cells.hpp"
#include "frontend/source/nesting.hpp"

namespace mlverify::frontend::lower {
namespace {

using core::operation;
using core::Operator;
using types::Pattern;

struct Obligation {
  TermPtr term;
  const Pattern* pattern;
};

/// One way for an arm to match: what is still to be tested, and what is bound so far.
struct Row {
  std::size_t arm;
  std::vector<Obligation> obligations;
  std::vector<Decision::Binding> bindings;
};

using Rows = std::vector<Row>;

class TreeBuilder {
 public:
  TreeBuilder(std::span<const types::Case> cases, Emitter& out, TypeTable& types,
              const std::function<void(std::size_t)>& charge)
      : cases_(cases), out_(out), types_(types), charge_(charge) {}

  /// Adds the row once its `pending` patterns are reduced to tests: once for each alternative of an
  /// or-pattern, and not at all if a term is known to have another constructor.
  void add(Row row, std::vector<Obligation> pending, Rows& rows) {
    charge_(1 + (row.obligations.size() + row.bindings.size() + pending.size()) / 4);
    std::vector<Obligation> tests;
    while (!pending.empty()) {
      const auto [term, pattern] = pending.back();
      pending.pop_back();
      if (pattern->kind == Pattern::Kind::Unsupported)
        refuse_outside(pattern->location, pattern->text);
      if (pattern->kind == Pattern::Kind::Or) {
        row.obligations.insert(row.obligations.begin(), tests.begin(), tests.end());
        return add_alternatives(row, std::move(pending), {term, pattern}, rows);
      }
      if (pattern->kind == Pattern::Kind::Bind) {
        row.bindings.emplace_back(pattern, term);
        if (!pattern->parts.empty()) pending.push_back({term, pattern->parts[0]});
      } else if (pattern->kind == Pattern::Kind::Construct && !index_of(*pattern, term)) {
        return;
      } else if (pattern->kind == Pattern::Kind::Construct && term->op == Operator::Construct) {
        if (index_of(*pattern, term) != static_cast<std::size_t>(term->number)) return;
        push_fields(*pattern, term->operands, pending);
      } else if (pattern->kind != Pattern::Kind::Any && term->type != core::unit_type) {
        tests.push_back({term, pattern});
      }
    }
    row.obligations.insert(row.obligations.begin(), tests.begin(), tests.end());
    rows.push_back(std::move(row));
  }

  Decision build(Rows rows) {
    if (rows.empty()) return {};
    const NestingGuard guard(depth_, cases_[rows[0].arm].pattern->location, 4 * limits::nesting);
    if (rows[0].obligations.empty()) return reach_arm(std::move(rows));
    const Obligation next = rows[0].obligations[0];
    return next.pattern->kind == Pattern::Kind::Construct ? split(rows, next.term)
                                                          : test(rows, next);
  }

 private:
  std::optional<std::size_t> index_of(const Pattern& pattern, const TermPtr& term) {
    return types_.index_of(pattern.constructor, term->type, pattern.location);
  }

  /// Puts the contents in the place of each cell that the pattern looks into.
  void read_cells(const Pattern& pattern, std::vector<TermPtr>& fields,
                  std::vector<core::Binding>& reads) {
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const core::Type& type = types_[fields[i]->type];
      if (type.kind != core::TypeKind::Cell || pattern.parts[i]->kind == Pattern::Kind::Any)
        continue;
      const TermPtr cell = std::exchange(fields[i], out_.fresh(core::contents_of(type)));
      reads.push_back(
          {id_of(fields[i]),
           core::make_expr(fields[i]->type, core::Access{core::Access::Kind::Read, {cell}})});
    }
  }

  void add_alternatives(const Row& row, std::vector<Obligation> pending, const Obligation& choice,
                        Rows& rows) {
    const NestingGuard guard(depth_, choice.pattern->location, 4 * limits::nesting);
    pending.push_back(choice);
    for (const Pattern* alternative : choice.pattern->parts) {
      pending.back().pattern = alternative;
      add(row, pending, rows);
    }
  }

  static void push_fields(const Pattern& pattern, const std::vector<TermPtr>& fields,
                          std::vector<Obligation>& pending) {
    // The core has no field for the place that `Assert_failure` and `Match_failure` carry.
    if (fields.size() < pattern.parts.size() &&
        !(is_irrefutable(*pattern.parts[0]) && binders_of(pattern).empty()))
      refuse_outside(pattern.location, "the places inside Assert_failure and Match_failure");
    for (std::size_t i = fields.size(); i-- > 0;) pending.push_back({fields[i], pattern.parts[i]});
  }

  /// After a false guard, OCaml does not try the other alternatives of the same arm.
  Decision reach_arm(Rows rows) {
    Decision leaf{.kind = Decision::Kind::Arm, .arm = rows[0].arm, .bindings = rows[0].bindings};
    if (cases_[leaf.arm].guard != nullptr) {
      std::erase_if(rows, [&](const Row& row) { return row.arm == leaf.arm; });
      leaf.branches.push_back(build(std::move(rows)));
    }
    return leaf;
  }

  /// Removes from the row what it asks of the term, and gives that pattern, or null.
  static const Pattern* take(Row& row, const TermPtr& term) {
    const auto found = std::ranges::find(row.obligations, term, &Obligation::term);
    if (found == row.obligations.end()) return nullptr;
    const Pattern* pattern = found->pattern;
    row.obligations.erase(found);
    return pattern;
  }

  Decision split(Rows& rows, const TermPtr& term) {
    struct Branch {
      std::vector<TermPtr> fields;
      Rows rows;
      std::vector<core::Binding> reads;
    };
    std::map<std::size_t, Branch> branches;
    std::vector<const Pattern*> patterns;
    for (Row& row : rows) {
      patterns.push_back(take(row, term));
      if (patterns.back() != nullptr) branches[*index_of(*patterns.back(), term)];
    }
    Decision decision{Decision::Kind::Switch, term};
    for (auto& [index, branch] : branches)
      decision.arms.push_back(out_.arm(term->type, index, branch.fields));
    Rows others;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (patterns[i] == nullptr) {
        for (auto& [index, branch] : branches) add(rows[i], {}, branch.rows);
        others.push_back(std::move(rows[i]));
        continue;
      }
      Branch& branch = branches[*index_of(*patterns[i], term)];
      read_cells(*patterns[i], branch.fields, branch.reads);
      std::vector<Obligation> pending;
      push_fields(*patterns[i], branch.fields, pending);
      add(std::move(rows[i]), std::move(pending), branch.rows);
    }
    for (auto& [index, branch] : branches)
      decision.branches.emplace_back(build(std::move(branch.rows))).reads = std::move(branch.reads);
    if (term->type == core::exception_type ||
        branches.size() < types_[term->type].constructors.size()) {
      decision.branches.push_back(build(std::move(others)));
    }
    return decision;
  }

  static TermPtr condition(const TermPtr& term, const Pattern& pattern) {
    if (pattern.kind == Pattern::Kind::String) {
      return operation(Operator::Equal, {term, core::string_literal(term->type, pattern.text)});
    }
    if (term->type == core::bool_type)
      return pattern.first != 0 ? term : operation(Operator::Not, {term});
    if (pattern.first != pattern.last) return is_between(pattern.first, term, pattern.last);
    return operation(Operator::Equal, {term, core::literal(pattern.first, term->type)});
  }

  static bool covers(const Pattern& outer, const Pattern& inner) {
    return outer.text == inner.text && outer.first <= inner.first && inner.last <= outer.last;
  }

  static bool overlap(const Pattern& a, const Pattern& b) {
    return a.text == b.text && a.first <= b.last && b.first <= a.last;
  }

  Decision test(Rows& rows, const Obligation& tested) {
    charge_(1 + rows.size() / 64);
    Rows if_true;
    Rows if_false;
    for (Row& row : rows) {
      const auto asked = std::ranges::find(row.obligations, tested.term, &Obligation::term);
      const Pattern* pattern = asked == row.obligations.end() ? nullptr : asked->pattern;
      if (pattern == nullptr || overlap(*pattern, *tested.pattern)) {
        add(row, {}, if_true);
        if (pattern != nullptr && covers(*pattern, *tested.pattern))
          take(if_true.back(), tested.term);
      }
      if (pattern != nullptr && covers(*tested.pattern, *pattern)) continue;
      if (tested.term->type == core::bool_type) take(row, tested.term);
      if_false.push_back(std::move(row));
    }
    rows = Rows();  // Frees the room before the recursion.
    Decision decision{Decision::Kind::Test, condition(tested.term, *tested.pattern)};
    decision.branches.push_back(build(std::move(if_true)));
    decision.branches.push_back(build(std::move(if_false)));
    return decision;
  }

  std::span<const types::Case> cases_;
  Emitter& out_;
  TypeTable& types_;
  const std::function<void(std::size_t)>& charge_;
  std::size_t depth_ = 0;
};

}  // namespace

Decision decide(const TermPtr& subject, std::span<const types::Case> cases, Emitter& out,
                TypeTable& types, const std::function<void(std::size_t)>& charge) {
  TreeBuilder builder(cases, out, types, charge);
  Rows rows;
  for (std::size_t arm = 0; arm < cases.size(); ++arm) {
    builder.add({arm, {}, {}}, {{subject, cases[arm].pattern}}, rows);
  }
  return builder.build(std::move(rows));
}

}  // namespace mlverify::frontend::lower
