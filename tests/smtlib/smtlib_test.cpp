#include <gtest/gtest.h>
#include <z3++.h>

#include <fstream>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"
#include "solver/outside/backends/engines.hpp"
#include "solver/outside/backends/spacer.hpp"
#include "solver/outside/process/limits.hpp"
#include "solver/outside/smtlib/measure_definitions.hpp"
#include "solver/outside/smtlib/model.hpp"
#include "solver/outside/smtlib/reader.hpp"
#include "solver/outside/smtlib/writer.hpp"

namespace mlverify::solver {
namespace {

using namespace std::chrono_literals;

constexpr const char* predicates = "(declare-fun P (Int) Bool) (declare-fun Q (Int) Bool)\n";

struct Case {
  std::string expected;
  std::string title;
  std::string text = predicates;
};

std::vector<Case> cases_in(const std::string& name) {
  std::vector<Case> cases;
  std::ifstream file("tests/smtlib/" + name);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("== ")) {
      const std::size_t blank = line.find(' ', 3);
      cases.push_back({line.substr(3, blank - 3), line.substr(blank + 1)});
    } else if (!cases.empty()) {
      cases.back().text += line + '\n';
    }
  }
  EXPECT_FALSE(cases.empty());
  return cases;
}

/// "LINE:COLUMN message", not counting the line of `predicates`.
std::string error_of(const std::string& text) {
  try {
    run_on_large_stack([&] { read_script(text); });
  } catch (const ReadError& error) {
    return std::to_string(error.place.line - 1) + ":" + std::to_string(error.place.column) + " " +
           error.what();
  }
  return "no error";
}

/// A clause whose `body` has `a` bound to `first`, then many times over to `step`.
std::string doubling(const std::string& first, const std::string& step, const std::string& body) {
  constexpr int levels = 200;
  std::string text = "(let ((a " + first + ")) ";
  for (int i = 0; i < levels; ++i) text += "(let ((a " + step + ")) ";
  return predicates + ("(assert (forall ((x Int)) " + text + body + std::string(levels + 3, ')'));
}

TEST(Reader, KeepsTheMeaningOfEachScript) {
  for (const Case& one : cases_in("accepted.txt")) {
    SCOPED_TRACE(one.title);
    const Script script = read_script(one.text);
    const std::string written = write_clauses(script.system);
    if ((one.expected == "sat") != script.answers_query) {
      EXPECT_TRUE(spacer_model(written, 60s)) << written;
    } else {
      EXPECT_TRUE(spacer_refute(script.system, 60s)) << written;
    }
    EXPECT_EQ(read_clauses(written).clauses.size(), script.system.clauses.size());
  }
}

TEST(Reader, SaysWhereAndWhyItRefuses) {
  for (const Case& one : cases_in("refused.txt")) {
    const std::string error = error_of(one.text);
    EXPECT_TRUE(error.starts_with(one.expected + " ") && error.find(one.title) != std::string::npos)
        << one.text << "gives " << error;
  }
  EXPECT_EQ(error_of("; nothing\n"), "0:1 there are no clauses here");
}

TEST(Reader, TakesAByteOrderMarkAndAnyLineEnds) {
  const Script script =
      read_script("\xEF\xBB\xBF(declare-const p Bool)\r\n; a\r(assert p)\n(assert (not p))");
  EXPECT_EQ(script.lines, (std::vector<std::size_t>{3, 4}));
}

TEST(Reader, AsksForNoTextBeyondACommand) {
  const std::string text = "; (\r\n(echo \"a)\"\"\" |)|)(";
  std::size_t given = 0;
  SExprReader reader([&] { return text.substr(given++, 1); });
  const SExpr command = reader.next().value();
  EXPECT_EQ(given, text.size() - 1);
  EXPECT_EQ(command.place.line, 2);
  EXPECT_EQ(command.items.at(1).text, "\"a)\"\"");
}

TEST(Reader, LeavesASelectorOnTheWrongConstructorOpen) {
  const ClauseSystem system =
      read_clauses("(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (assert (= (hd nil) 0))");
  ASSERT_EQ(system.clauses.size(), 1);
  EXPECT_TRUE(contains(system.clauses[0].constraint, Op::Select));
}

TEST(Reader, StaysSmallWhereLetDoublesATerm) {
  for (const auto* step : {"(div a a)", "(* (+ a 1) (+ a x))", "(abs (+ a 1))"}) {
    const ClauseSystem system = read_clauses(doubling("x", step, "(P a)"));
    EXPECT_LT(system.clauses.at(0).constraint.weight(), 1'000'000) << step;
  }
}

TEST(Reader, NamesDisjunctionsThatWouldMultiply) {
  std::string text = predicates + std::string("(assert (not (and");
  for (int i = 0; i < 40; ++i)
    text += " (or (P " + std::to_string(i) + ") (Q " + std::to_string(i) + "))";
  text += "))) (assert (forall ((x Int)) (=> (< x 39) (P x))))";
  const ClauseSystem system = read_clauses(text);
  EXPECT_LT(system.clauses.size(), 200);
  EXPECT_TRUE(spacer_model(write_clauses(system), 60s));
  EXPECT_TRUE(spacer_refute(read_clauses(text + "(assert (Q 39))"), 60s));
}

TEST(Reader, RefusesWhatIsTooLarge) {
  const auto refused_as = [](const std::string& text, const char* reason) {
    return error_of(text).find(reason) != std::string::npos;
  };
  EXPECT_TRUE(refused_as(std::string(1'000'000, '('), "nested more than"));
  EXPECT_TRUE(refused_as(doubling("(P x)", "(and a a)", "a"), "when written out"));
  EXPECT_TRUE(refused_as(doubling("3", "(* a a)", "(P a)"), "digits"));
  std::string text = "(define-fun f0 () Int 1)";
  for (int i = 0; i < 60; ++i) {
    const std::string previous = " f" + std::to_string(i);
    text.append("(define-fun f" + std::to_string(i + 1) + " () Int (+")
        .append(previous)
        .append(previous) += "))";
  }
  EXPECT_TRUE(refused_as(text, "too large to expand"));
}

TEST(Writer, GivesAnyNameASafeAndDistinctSymbol) {
  const Signature signature;
  Symbols symbols(signature,
                  {{"f'", {}}, {"f", {}}, {"and", {}}, {"|) (assert false", {}}, {"1", {}}});
  const std::vector<std::string> expected{"f", "f_1", "and_1", "assert_false", "x1"};
  for (std::size_t id = 0; id < expected.size(); ++id)
    EXPECT_EQ(symbols.predicate(id), expected[id]);
  EXPECT_EQ(symbols.locals({{"f", {}}, {"", {}}, {"_", {}}}),
            (std::vector<std::string>{"f_2", "x", "x_1"}));
}

TEST(Writer, SharesRepeatedSubterms) {
  Term term = variable(0, Sort::integer());
  for (int i = 0; i < 50; ++i) term = divide(term, term);
  const Signature signature;
  EXPECT_LT(write_term(term, Symbols(signature, {}), [](const Term&) { return "x"; }).size(), 2000);
}

TEST(Model, UsesTheNamesOfTheInput) {
  const Script script = read_script(
      "(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-fun |my p| (L) Bool)\n"
      "(assert (|my p| (cons (- 1) nil)))\n(assert (forall ((l L)) (not (|my p| l))))");
  const ClauseSystem& system = script.system;
  const Terms parameters = formal_parameters(system.predicates[0]);
  const Lemma lemma{{{0, parameters}}, boolean(true), equal(length(parameters[0]), number(1))};
  EXPECT_EQ(write_lemmas(script, system.predicates, {lemma}),
            "; (length l): the number of elements of l\n(declare-fun length (L) Int)\n"
            "(assert (forall ((x1 L))\n  (=> (|my p| x1) (= (length x1) 1))))\n");
  const Derivation derivation{{{0, {}, {}}, {1, system.clauses[0].head.value().arguments, {0}}}};
  EXPECT_EQ(
      write_derivation(script, derivation),
      "(derivation\n  (1 (|my p| (cons (- 1) nil)) :line 2)\n  (2 false :line 3 :from (1)))\n");
}

TEST(Model, DefinesEachMeasureAsItIsEvaluated) {
  const Script script = read_script(
      "(declare-datatype N ((z) (s (p N)))) (declare-datatype L ((cons (tl L) (hd N)) (nil)))"
      "(declare-datatype T ((leaf) (node (l T) (r T) (x Int)))) (declare-fun P (N L T) Bool)"
      "(assert (P (s z) (cons (cons (cons nil (s z)) (s z)) z) (node (node leaf (node leaf leaf 3) "
      "2) (node leaf leaf (- 5)) 1)))");
  const Terms& values = script.system.clauses.at(0).head.value().arguments;
  const Terms parameters = formal_parameters(script.system.predicates[0]);
  const Term& list = parameters[1];
  const Term& tree = parameters[2];
  const Term two = size(parameters[0]) + number(1);
  Symbols symbols(*script.system.signature, script.system.predicates);
  const InputNames names{.taken = {},
                         .predicates = {},
                         .sorts = {{0, ""}, {1, ""}, {2, ""}, {3, ""}},
                         .ambiguous = {}};
  MeasureDefinitions measures(symbols, names);
  const Spelling spelling = [&](const Term& part) {
    return part.is(Op::Variable) ? write_term(values[part.index()], symbols, {})
                                 : measures.name(part);
  };
  std::string claims;
  for (const Term& term :
       {append(list, reverse(list)), take(two, list), drop(two, list), last(list), length(list),
        count(parameters[0], list), sum(list), sorted(list), size(tree), height(tree),
        elements(tree), sum(elements(tree)), sorted(elements(tree)),
        natural(parameters[0].sort(), sum(elements(tree)))}) {
    claims += "(= " + write_term(term, symbols, spelling) + " " +
              write_term(evaluate(term, values), symbols, {}) + ")";
  }
  std::string query = write_datatypes(*script.system.signature, symbols);
  for (const std::string& command : measures.commands()) query += command;
  z3::context context;
  EXPECT_STREQ(Z3_eval_smtlib2_string(
                   context, (query + "(assert (not (and " + claims + "))) (check-sat)").c_str()),
               "unsat\n")
      << query;
}

}  // namespace
}  // namespace mlverify::solver
