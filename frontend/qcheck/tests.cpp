#include "frontend/qcheck/tests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "frontend/backwards.hpp"
#include "frontend/plan/uses.hpp"
#include "frontend/qcheck/ranges.hpp"
#include "frontend/types/frameworks.hpp"

namespace mlverify::frontend::qcheck {
namespace {

using types::Binder;
using types::Definition;
using types::Expr;
using Kind = Expr::Kind;

/// Why a test is not checked, as the end of a sentence.
struct Unchecked {
  std::string reason;
};

/// As an OCaml string, which is one line of UTF-8.
std::string quoted(const std::string& name) {
  std::string text = "\"";
  for (const unsigned char byte : to_utf8(name)) {
    if (byte == '"' || byte == '\\') text += '\\';
    text += std::iscntrl(byte) != 0 ? fmt::format("\\{:03}", byte)
                                    : std::string(1, static_cast<char>(byte));
  }
  return text + '"';
}

plan::Facts facts_of(const Expr& code, types::World& world) {
  const types::Pattern* any = world.add(types::Pattern{.type = code.type});
  const Definition* phrase = world.add(Definition{code.location, {{any, &code}}});
  return plan::Dependencies({phrase}).facts(phrase->clauses[0]);
}

/// Whether it might be a mutable value that lasts from one call of a law to the next.
bool may_keep_state(const Binder* name) {
  if (name->definition == nullptr || !name->location.in_user_code()) return false;
  const types::Clause& clause = clause_of(*name);
  return !clause.is_function() && types::may_hold_cells(name->type) &&
         !types::is_repeatable(*clause.value);
}

/// Makes the entry of one test.
class Entry {
 public:
  /// `locals` are the definitions around the test, outermost first.
  Entry(const Expr& test, const Definition& phrase, const plan::Phrases& locals,
        types::World& world)
      : generator_(*test.parts[0]),
        law_(*test.parts[1]),
        written_(world.tests.at(&law_)),
        phrase_(phrase),
        locals_(locals),
        world_(world) {}

  /// Throws `Unchecked`.
  plan::Root root(const std::string& title) {
    const Expr* whole = with_locals(call("_drawn", {&generator_, check()}, place(), world_));
    require_checkable(*whole);
    core::Entry entry{title};
    entry.hidden_definition = phrase_.location;
    if (const Expr* property = on_inputs()) {
      try {
        entry.test = replay_text(false);
        return plan::checked_root(entry, property, world_);
      } catch (const Refusal&) {
        // Its values are of an abstract type, which only the generator can make.
      }
    }
    entry.test = replay_text(true);
    return plan::checked_root(entry, whole, world_);
  }

  [[nodiscard]] const Expr* assertion() const { return assertion_; }
  [[nodiscard]] const std::set<const Definition*>& used_locals() const { return used_locals_; }

 private:
  [[nodiscard]] const Location& place() const { return written_.location; }

  /// The law with an `assert` around its result. Inside a `fun`, that can show the sides of a
  /// comparison.
  const Expr* check() {
    const bool may_discard = std::ranges::count(plan::names_behind(*with_locals(&law_)),
                                                types::qcheck_library, &Binder::library) > 0;
    const Expr* law = may_discard ? call("_unless_discarded", {&law_}, place(), world_) : &law_;
    types::Type* unit = world_.predefined.unit_type;
    types::Type* input = world_.store.head(law_.type)->arguments[0];
    Expr function{Kind::Lambda, world_.store.arrow(input, unit), place()};
    function.cases = law->kind == Kind::Lambda ? law->cases : std::vector{applying(*law, input)};
    for (types::Case& arm : function.cases)
      assertion_ = arm.body = world_.add(Expr{Kind::Assert, unit, place(), {arm.body}});
    return world_.add(std::move(function));
  }

  /// `x -> law x`.
  types::Case applying(const Expr& law, types::Type* input) {
    const types::Pattern* x = world_.fresh_variable("x", input, place());
    const Expr* use = world_.use(x->binder, input, place());
    return {x, nullptr,
            world_.add(Expr{Kind::Apply, world_.predefined.bool_type, place(), {&law, use}})};
  }

  /// The test as a function of the generated value; or null.
  const Expr* on_inputs() {
    const std::vector<types::Type*> parts =
        types::parts_of(world_.store.head(law_.type)->arguments[0]);
    const auto is_function = [&](types::Type* part) {
      return plan::is_function_type(part, world_);
    };
    if (std::ranges::any_of(parts, is_function)) return nullptr;
    const std::optional<Range> range = range_of(generator_, world_);
    if (!range) return nullptr;
    if (range->is_whole_type) return with_locals(check());
    const Expr* property =
        with_locals(call("_given", {range->predicate, check()}, place(), world_));
    return facts_of(*with_locals(range->predicate), world_).makes_choices ? nullptr : property;
  }

  const Expr* with_locals(const Expr* code) {
    for (const Definition* local : backwards(locals_)) {
      if (std::ranges::count(types::free_variables(*code), local, &Binder::definition) == 0)
        continue;
      used_locals_.insert(local);
      code = world_.let(local, code, place());
    }
    return code;
  }

  void require_checkable(const Expr& code) {
    for (const Binder* name : types::free_variables(code)) {
      const bool is_global = name->definition != nullptr
                                 ? name->definition->is_top_level && name->definition != &phrase_
                                 : name->primitive || !name->outside.empty();
      if (!is_global)
        throw Unchecked{"it depends on " + name->name + ", whose value is only known in a run"};
    }
    for (const syntax::Item* item : written_.local_items) {
      const auto* open = std::get_if<syntax::Open>(&item->node);
      if (open != nullptr ? open->module.kind != syntax::ModuleExpr::Kind::Named
                          : !std::holds_alternative<syntax::ValueDefinition>(item->node))
        throw Unchecked{"it is in the scope of a local module or exception"};
    }
    const plan::Facts facts = facts_of(code, world_);
    if (facts.obstacle) {
      std::string message = facts.obstacle->message;
      message[0] = static_cast<char>(std::tolower(message[0]));
      throw Unchecked{message};
    }
    plan::Binders names = plan::names_behind(code);
    for (const Definition* local : used_locals_) {
      for (const types::Clause& clause : local->clauses)
        names.insert(clause.binders.begin(), clause.binders.end());
    }
    if (facts.allocates && std::ranges::any_of(names, may_keep_state))
      throw Unchecked{"it may use a mutable value that lasts from one case to the next"};
  }

  [[nodiscard]] std::vector<core::Piece> replay_text(bool is_drawn) const {
    std::vector<core::Piece> pieces{{"(fun mlverify_input ->"}};
    for (const syntax::Item* item : written_.local_items) {
      const auto is_this = [&](const Definition* one) { return one->location == item->location; };
      if (const auto* open = std::get_if<syntax::Open>(&item->node)) {
        std::vector<std::string> path = open->module.path.modules;
        path.push_back(open->module.path.name);
        if (!types::is_of_test_framework(path[0]))
          pieces.push_back({fmt::format(" let open {} in", fmt::join(path, "."))});
      } else if (std::ranges::any_of(used_locals_, is_this)) {
        pieces.insert(pieces.end(), {{"", item->location}, {" in"}});
      }
    }
    if (is_drawn) {
      pieces.insert(pieces.end(), {{" let mlverify_input = (", written_.generator}, {") () in"}});
    }
    // An empty quotation puts the assertion at the test's place.
    pieces.insert(pieces.end(), {{"", {place().source, place().begin, place().begin}},
                                 {"assert ((", written_.law},
                                 {") mlverify_input))"}});
    return pieces;
  }

  const Expr& generator_;
  const Expr& law_;
  const types::WrittenTest& written_;
  const Definition& phrase_;
  const plan::Phrases& locals_;
  types::World& world_;
  std::set<const Definition*> used_locals_;
  const Expr* assertion_ = nullptr;
};

class Finder {
 public:
  explicit Finder(types::World& world) : world_(world) {}

  void search(const Definition& phrase) {
    phrase_ = &phrase;
    for (const types::Clause& clause : phrase.clauses)
      search(*clause.value, clause.pattern->binder);
  }

  Tests finish() && {
    std::set<std::string> unplaced;
    for (const auto& [law, test] : world_.tests) {
      if (!found_.contains(format_location(test.location)))
        unplaced.insert(format_line(test.location));
    }
    for (const std::string& place : unplaced) {
      tests_.doubts.push_back(fmt::format(
          "The test at {} was not checked: it is in a functor that is never applied.", place));
    }
    for (const Location& use : world_.other_tests) {
      const std::string doubt = fmt::format(
          "What {} makes at {} was not checked: only Test.make is understood, where it is given "
          "its generator and its law at once.",
          use.text(), format_line(use));
      if (std::ranges::count(tests_.doubts, doubt) == 0) tests_.doubts.push_back(doubt);
    }
    return std::move(tests_);
  }

 private:
  /// `name` is what the expression is bound to, and may be null.
  void search(const Expr& expr, const Binder* name) {
    if (expr.kind == Kind::Unsupported && expr.parts.size() == 2 &&
        world_.tests.contains(expr.parts[1]))
      add(expr, name);
    if (expr.kind != Kind::Let)
      return types::for_each_child(expr, [&](const Expr& child) { search(child, nullptr); });
    for (const types::Clause& clause : expr.definition->clauses)
      search(*clause.value, clause.pattern->binder);
    locals_.push_back(expr.definition);
    search(*expr.parts[0], name);
    locals_.pop_back();
  }

  void add(const Expr& test, const Binder* name) {
    const types::WrittenTest& written = world_.tests.at(test.parts[1]);
    const std::string title = quoted(written.name.value_or(
        name != nullptr ? name->name : fmt::format("line {}", written.location.start().line)));
    found_.insert(format_location(written.location));
    tests_.covered.insert(test.parts.begin(), test.parts.end());
    Entry entry(test, *phrase_, locals_, world_);
    try {
      tests_.roots.push_back(entry.root(title));
      world_.assertions.emplace_back(entry.assertion(), written.owner);
    } catch (const Unchecked& unchecked) {
      tests_.doubts.push_back(fmt::format("The test {} ({}) was not checked: {}.", title,
                                          format_line(written.location), unchecked.reason));
    }
    for (const Definition* local : entry.used_locals()) {
      for (const types::Clause& clause : local->clauses) tests_.covered.insert(clause.value);
    }
  }

  types::World& world_;
  const Definition* phrase_ = nullptr;
  plan::Phrases locals_;
  std::set<std::string> found_;
  Tests tests_;
};

}  // namespace

Tests find_tests(const plan::Phrases& phrases, types::World& world) {
  if (world.qcheck_model() == nullptr) return {};
  Finder finder(world);
  for (const Definition* phrase : phrases) finder.search(*phrase);
  return std::move(finder).finish();
}

void name_sites(const Tests& tests, core::Program& program) {
  for (core::Site& site : program.sites) {
    const auto test = std::ranges::find(
        tests.roots, site.location, [](const plan::Root& root) { return root.function->location; });
    if (test != tests.roots.end() && site.kind == core::SiteKind::Assert)
      site.test = test->entry.name;
  }
}

std::string model_text() {
  const Location model = library_declarations(types::qcheck_library);
  std::string text = "let _below _ = read_int ()\n";  // the next choice of the failing run
  for (std::string_view rest = model.text(); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n') + 1);
    if (line.find("  external ") == std::string_view::npos) text += line;
    rest.remove_prefix(line.size());
  }
  return text;
}

}  // namespace mlverify::frontend::qcheck
