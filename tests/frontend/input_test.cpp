// Files as editors save them, inputs at and past the limits, and runs that decide nothing.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "frontend/compile.hpp"
#include "frontend/limits.hpp"
#include "frontend/run/search.hpp"
#include "solver/outside/process/limits.hpp"

namespace mlverify::frontend {
namespace {

std::string repeated(const std::string& pattern, std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i)
    text += fmt::format(fmt::runtime(pattern), i, i + 1, i + 2);
  return text;
}

std::string as_utf16(const std::string& latin1, bool big_endian) {
  std::string bytes;
  for (const char byte : latin1)
    bytes += big_endian ? std::string{'\0', byte} : std::string{byte, '\0'};
  return bytes;
}

/// The place and the call of the first failure, "passes", "undecided", "limit", or another error.
std::string verdict(const std::string& bytes) {
  std::string result;
  const auto work = [&] {
    const Compilation compilation = compile({{"a.ml", bytes}});
    if (!compilation.program) {
      const Diagnostic& error = compilation.diagnostics.at(0);
      result = error.kind == DiagnosticKind::Limit ? "limit" : error.message;
      return;
    }
    const SearchResult search = search_counterexamples(*compilation.program, {});
    result = search.exhaustive ? "passes" : "undecided";
    if (search.counterexamples.empty()) return;
    const Counterexample& failure = search.counterexamples[0];
    result = format_location(failure.run.user_location) + ": " +
             explain(*compilation.program, failure).call;
  };
  solver::run_on_large_stack(work, limits::stack_bytes >> 20U);
  return result;
}

TEST(SavedFiles, AllGiveTheCleanResult) {
  const std::string clean = "(* cafe *)\nlet main x =\n\tassert (x <> 1)\n";
  const std::string latin1 = "(* caf\xe9 *)\nlet main x =\n\tassert (x <> 1)";
  const std::string crlf = "(* caf\xc3\xa9 *)\r\nlet main x =\r\n\tassert (x <> 1)\r\n";
  const std::string old_mac = "(* cafe *)\rlet main x =\r\tassert (x <> 1)\r";
  for (const std::string& bytes :
       {clean, latin1, crlf, old_mac, "\xef\xbb\xbf" + crlf, as_utf16(clean, false),
        "\xff\xfe" + as_utf16(latin1, false), "\xfe\xff" + as_utf16(latin1, true)}) {
    EXPECT_EQ(verdict(bytes), "File \"a.ml\", line 3, characters 1-16: main 1");
  }
}

TEST(SavedFiles, StringsAreBytes) {
  EXPECT_EQ(verdict("let () = assert (String.length \"\xc3\xa9\" = 2)"), "passes");
  EXPECT_EQ(verdict("let () = assert (String.length \"\xe9\" = 1)"), "passes");
}

TEST(SavedFiles, WindowsQuotesAreNamed) {
  EXPECT_EQ(verdict("let s = \x93"
                    "a\x94"),
            "Illegal character: typographic double quote (U+0093)");
}

TEST(Limits, LargeProgramsWithinThemRun) {
  const std::size_t deep = limits::nesting - 10;
  const std::string check = " let () = assert (x >= 0)";
  for (const std::string& text : {
           "let x = " + repeated("(", deep) + "1" + repeated(")", deep),
           "let x = " + repeated("let y = 1 in ", deep) + "y",
           "let x = 1" + repeated(" + 1", deep),
           "let x = List.length [" + repeated("{};", limits::literal_length) + "]",
           "let x = (function " + repeated("| {0} -> {0} ", 3000) + ") 2999",
           "type t = " + repeated("| C{} ", 3000) + "let x = compare C9 C8",
           repeated("(*", 50'000) + repeated("*)", 50'000) + "let x = 1",
       }) {
    EXPECT_EQ(verdict(text + check), "passes") << text.substr(0, 40);
  }
}

TEST(Limits, ProgramsPastThemAreRefused) {
  const std::size_t deep = 5 * limits::nesting;
  for (const std::string& text : {
           std::string(limits::file_bytes + 1, ' '),
           repeated(";;", limits::tokens + 2),
           "let x = " + repeated("(", deep),
           "let f " + repeated("(", deep),
           "let x = 1" + repeated(" + 1", deep),
           "let x = " + repeated("- ", deep) + "y",
           "let x = [" + repeated("1;", limits::literal_length + 1) + "]",
           "let x = \"" + std::string(limits::literal_length + 1, 'a') + "\"",
           "let f0 x = (x, x) " + repeated("let f{1} x = f{0} (f{0} x) ", 30),
           "type t0 = int " + repeated("type t{1} = t{0} * t{0} ", 60) + "let main (x : t60) = ()",
           "type t0 = int " + repeated("type t{1} = C of t{0} * t{0} ", 60) +
               "let main (x : t60) = ()",
           std::string("type 'a t = Z | S of ('a * 'a) t let main (x : int t) = ()"),
           "let main = function 0" + repeated(", (1 | 2)", 40) + " -> ()",
           "let main x = let f0 y = x and f1 y = x in " +
               repeated("let f{2} y = f{0} (f{1} y) in ", 40) + "f41 0",
       }) {
    EXPECT_EQ(verdict(text), "limit") << text.substr(0, 40);
  }
}

TEST(Interpreter, OverflowAndEndlessRunsDecideNothing) {
  EXPECT_EQ(verdict("let () = assert (max_int + 1 > 0)"), "undecided");
  EXPECT_EQ(verdict("let () = assert (max_int * max_int < 0)"), "undecided");
  EXPECT_EQ(verdict("let rec f x = 1 + f x let () = assert (f 0 = 0)"), "undecided");
  EXPECT_EQ(
      verdict("let rec f n = if n = 0 then 0 else 1 + f (n - 1) let () = assert (f 100000 > 0)"),
      "passes");
}

TEST(Interpreter, ConfirmsOnlyInputsThatFail) {
  const core::Program program =
      *compile({{"a.ml", "let main c n = assert (c <> 'a' || n < 7)"}}).program;
  EXPECT_FALSE(confirm_counterexample(program, 0, {{{'a'}, {6}}}));
  EXPECT_FALSE(confirm_counterexample(program, 0, {{{'a'}, {limits::max_int + 1}}}));
  EXPECT_FALSE(confirm_counterexample(program, 0, {{{'a'}}}));
  const auto confirmed = confirm_counterexample(program, 0, {{{'a'}, {123456}}});
  ASSERT_TRUE(confirmed);
  EXPECT_EQ(explain(program, *confirmed).call, "main 'a' 7");
}

}  // namespace
}  // namespace mlverify::frontend
