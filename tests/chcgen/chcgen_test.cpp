// The clauses alone must give each program's verdict: here no run of the program helps the solver.
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>

#include "chcgen/readback/derivation.hpp"
#include "chcgen/readback/lemma.hpp"
#include "frontend/compile.hpp"
#include "solver/base/logic/build.hpp"
#include "solver/outside/process/limits.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Term;

core::Program compiled(const std::string& text) {
  frontend::Compilation compilation = frontend::compile({{"test.ml", text}});
  if (!compilation.program)
    throw std::invalid_argument(format_diagnostic(compilation.diagnostics[0]));
  return std::move(*compilation.program);
}

solver::Result solved(const Encoding& encoding) {
  return solver::solve(encoding.system,
                       {.deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1)});
}

void expect_verdict(const std::string& text, bool is_safe) {
  SCOPED_TRACE(text);
  const core::Program program = compiled(text);
  const Encoding encoding = encode_failures(program);
  const solver::Result result = solved(encoding);
  ASSERT_EQ(result.verdict, is_safe ? solver::Verdict::Sat : solver::Verdict::Unsat);
  for (const solver::GoalResult& goal : result.goals) {
    if (goal.verdict != solver::Verdict::Unsat) continue;
    EXPECT_TRUE(counterexample_of(encoding, goal.derivation));
  }
}

// Each paragraph is a program with one `«a¦b»`: it is safe with a, and unsafe with b.
TEST(Encoding, TellsTwinsApart) {
  std::ifstream file("tests/chcgen/twins.txt");
  std::size_t count = 0;
  for (std::string text, line; std::getline(file, line) || !text.empty(); line.clear()) {
    if (!line.empty()) {
      text += line + '\n';
      continue;
    }
    const std::size_t mark = std::string("«").size();
    const std::size_t open = text.find("«");
    const std::size_t middle = text.find("¦");
    const std::size_t close = text.find("»");
    const auto with = [&](std::size_t from, std::size_t to) {
      return text.substr(0, open) + text.substr(from + mark, to - from - mark) +
             text.substr(close + mark);
    };
    expect_verdict(with(open, middle), true);
    expect_verdict(with(middle, close), false);
    text.clear();
    ++count;
  }
  EXPECT_GT(count, 15);
}

TEST(Encoding, AsksWhetherAnAssertionIsReached) {
  const auto verdict = [](const std::string& condition) {
    const core::Program program = compiled("let f n = assert (n = n)\nlet main n = try if " +
                                           condition + " then f n with _ -> ()");
    const auto site =
        std::ranges::find(program.sites, "f", &core::Site::function) - program.sites.begin();
    return solved(encode_reachability(program, {static_cast<core::SiteId>(site)})).verdict;
  };
  EXPECT_EQ(verdict("n > 3 && n < 5"), solver::Verdict::Unsat);
  EXPECT_EQ(verdict("n > 3 && n < 4"), solver::Verdict::Sat);
}

/// `piece` so many times between the two ends, with each # replaced by its number.
std::size_t size_of_clauses(const std::string& start, const std::string& piece,
                            const std::string& end, int count) {
  std::string text = start;
  for (int i = 0; i < count; ++i) {
    for (const char letter : piece)
      text += letter == '#' ? std::to_string(i) : std::string(1, letter);
  }
  std::size_t size = 0;
  solver::run_on_large_stack([&] {
    const core::Program program = compiled(text + end);
    const Encoding encoding = encode_failures(program);
    for (const solver::Clause& clause : encoding.system.clauses) {
      for (const Term& term : terms_of(clause)) size += term.weight();
    }
  });
  return size;
}

TEST(Encoding, GrowsLinearly) {
  const std::vector<std::array<std::string, 3>> shapes{
      {"",
       "let rec f# l = match l with [] -> 0 | _ :: t -> 1 + f# t\nlet t# l = assert (f# l >= 0)\n",
       ""},
      {"let main l n =\n", "let l = if n > # then # :: l else l in\n", "assert (l <> [0])"},
      {"let main l n =\n", "assert (List.length l + n <> #);\n", "()"},
      {"let main n = assert (List.mem n [", "#; ", "0])"}};
  for (const auto& [start, piece, end] : shapes) {
    EXPECT_LT(size_of_clauses(start, piece, end, 500), 15 * size_of_clauses(start, piece, end, 50))
        << piece;
  }
}

/// Lemmas about `f a b n`, whose result is r; x is any element.
class Readback : public testing::Test {
 protected:
  std::string text(const Term& fact, const Term& guard = solver::boolean(true)) {
    solver::Result result;
    result.predicates = encoding.system.predicates;
    Reading reading{encoding, result};
    return read_lemma({{{0, {a, b, n, r}}}, guard, fact}, reading).text();
  }

  core::Program program =
      compiled("let f (a : int list) (b : int list) (n : int) = if n = 0 then a else b");
  Encoding encoding = encode_survey(program);
  solver::Sort list = encoding.system.predicates[0].parameters[0];
  Term a = variable(0, list);
  Term b = variable(1, list);
  Term n = variable(2, solver::Sort::integer());
  Term r = variable(3, list);
  Term x = variable(4, solver::Sort::integer());
  Term zero = solver::number(0);
};

TEST_F(Readback, Words) {
  EXPECT_EQ(text(equal(append(reverse(a), cons(n, b)), r)), "f a b n = List.rev a @ n :: b");
  EXPECT_EQ(text(equal(a, append(r, drop(length(r), a)))), "f a b n is a prefix of a");
  EXPECT_EQ(text(distinct(r, append(take(length(r) - length(b), r), b))),
            "b is not a suffix of f a b n");
  EXPECT_EQ(text(equal(a, append(r, drop(n, a)))), "f a b n @ List.drop n a = a");
}

TEST_F(Readback, Integers) {
  EXPECT_EQ(text(equal(length(r) + n, length(a)), less(n, length(a))),
            "if n < List.length a then List.length (f a b n) = List.length a - n");
  EXPECT_EQ(text(less(zero, length(r)), less(n, zero)), "if n < 0 then f a b n <> []");
  EXPECT_EQ(text(equal(length(r), modulo(n, solver::number(3)))),
            "List.length (f a b n) = Int.emod n 3");
  EXPECT_EQ(text(less_equal(zero, n)), "f a b n returns only if n >= 0");
  EXPECT_EQ(text(solver::boolean(false)), "f a b n never returns");
}

TEST_F(Readback, Elements) {
  EXPECT_EQ(text(equal(count(x, r), count(x, cons(n, a)))), "f a b n is a permutation of n :: a");
  EXPECT_EQ(text(less_equal(count(x, r), count(x, a))),
            "a has all the elements of f a b n, counting repeats");
  EXPECT_EQ(text(equal(member(x, a), member(x, r))), "f a b n has the same set of elements as a");
  EXPECT_EQ(text(solver::disjunction({member(x, a), member(x, b)}), member(x, r)),
            "every element of f a b n is in a @ b");
  EXPECT_EQ(text(less(x, n), member(x, r)), "List.for_all (fun x -> x < n) (f a b n)");
  EXPECT_EQ(text(equal(count(n, r), count(n, a))), "List.count n (f a b n) = List.count n a");
  EXPECT_EQ(text(sorted(r), sorted(a)), "if a is sorted then f a b n is sorted");
}

}  // namespace
}  // namespace mlverify::chcgen
