#include "cli/infer/infer.hpp"

#include <gtest/gtest.h>

#include <sstream>

namespace mlverify::cli {
namespace {

using patterns::Algebra;

struct Outcome {
  int code;
  std::string out;
  std::string err;
};

Outcome infer(std::string_view csv, InferOptions options = {}) {
  options.file = "data.csv";
  std::ostringstream out;
  std::ostringstream err;
  const int code = run_infer(options, csv, out, err);
  return {code, out.str(), err.str()};
}

/// The report without its closing summary.
std::string patterns_of(std::string_view csv, const InferOptions& options = {}) {
  const Outcome outcome = infer(csv, options);
  return outcome.code == 0 ? outcome.out.substr(0, outcome.out.find("\n\n")) : outcome.err;
}

InferOptions with_rules(const patterns::Rules& rules) { return {.file = "", .rules = rules}; }

TEST(Infer, PrintsThePatternAndItsEquations) {
  const Outcome outcome = infer("ab,cd,bacd\nbc,da,cbda\n,e,e\n");
  EXPECT_EQ(
      outcome.out,
      "(x, y, x^R y)\n  c3 = List.rev c1 @ c2\n\nInferred from 3 samples, read as sequences.\n");
  EXPECT_EQ(outcome.err, "");
}

TEST(Infer, FollowsItsOptions) {
  EXPECT_EQ(patterns_of("a,aaa\nb,abb", with_rules({.constants = true})),
            "(x, 'a' x x)\n  c2 = ['a'] @ c1 @ c1");
  EXPECT_EQ(patterns_of("ab,ba", with_rules({.reverse = false})),
            "(x, y)\n  no relation between the columns");
  EXPECT_EQ(patterns_of("ab,c,bca", with_rules({Algebra::Multiset})),
            "(x, y, x y)\n  c3 = c1 + c2");
  EXPECT_EQ(patterns_of("aab,ba", with_rules({Algebra::Set})), "(x, x)\n  c2 = c1");
  EXPECT_EQ(patterns_of("abc,ab,abcd\nde,def,defg", {.file = "", .conjunctive = true}),
            "(x, y, x z)\n  c3 = c1 @ z for some z\nand (x, y, y z)\n  c3 = c2 @ z for some z");
}

TEST(Infer, ReadsTablesAsSpreadsheetsSaveThem) {
  const std::string expected = infer("l,acc,out\n[1;20],[3],[20;1;3]\n[],[-4],[-4]\n").out;
  ASSERT_TRUE(expected.starts_with("(x, y, x^R y)\n  out = List.rev l @ acc\n"));
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string("l\tacc\tout\r\n[1;20]\t3\t[20;1;3]\r\n\t-4\t[-4]"))
    utf16 += {c, '\0'};
  for (const std::string& csv : std::vector<std::string>{
           "\xEF\xBB\xBFl,acc,out\r\n[1;20],[3],[20;1;3]\r\n[],[-4],[-4]",
           "l;acc;out\n[1;20];[3];[20;1;3]\n;[-4];[(-4)]\n",
           "sep=;\n\"l\";\"acc\";\"out\"\n\"[1; 20]\";\"[3]\";\"[20; 1; 3;]\"\n\"\";[-4];[-4]\n",
           "\n,,,\nl, acc, out,\n\n[1;20] , [3], [20;1;3],\n,,,\n# a comment\nε,[-4],[-4],\n\n",
           utf16}) {
    EXPECT_EQ(infer(csv).out, expected) << csv;
  }
}

TEST(Infer, TellsAHeaderFromASampleAndSaysWhenItGuesses) {
  const std::string rows = "\nab,c,abc\nd,ba,dba\n";
  for (const std::string header : {"l1,l2,l3", "left,right,l3"}) {
    const Outcome outcome = infer(header + rows);
    EXPECT_TRUE(outcome.out.starts_with("(x, y, x y)\n  l3 = ")) << header;
    EXPECT_NE(outcome.err.find("--no-header"), std::string::npos);
  }
  EXPECT_NE(infer("a,b,c" + rows).err.find("--header"), std::string::npos);
  EXPECT_EQ(patterns_of("a,b,c" + rows, {.file = "", .header = true}), "(x, y, x y)\n  c = a @ b");
  EXPECT_EQ(patterns_of("p,q,pq" + rows), "(x, y, x y)\n  c3 = c1 @ c2");
  EXPECT_TRUE(
      patterns_of("l1,l2,l3" + rows, {.file = "", .header = false}).starts_with("(x, y, z)"));
}

TEST(Infer, FindsTheHeaderAmongTitlesAndSaysWhatItSkips) {
  const std::string header = "l1,l2,result\n";
  const std::string rows = "[1;2],[3],[2;1;3]\n[4],[5;6],[4;5;6]\n";
  const std::string clean = infer(header + rows).out;
  ASSERT_TRUE(clean.starts_with("(x, y, x^R y)\n  result = List.rev l1 @ l2\n"));
  const std::vector<std::pair<std::string, std::string>> tops{
      {"Runs of reva\n\n" + header, "line 1 is skipped as a title"},
      {"Runs,,\n,,\n" + header, "line 1 is skipped as a title"},
      {"Runs\nTaken on Monday, by hand\n" + header, "line 2 is skipped as a title"},
      {"input,input,output\n" + header, "line 1 is skipped as a further header row"},
      {header + "list,list,list\n", "line 2 is skipped as a further header row"},
      {"#a,b,c\n" + header, ""}};
  for (const auto& [top, note] : tops) {
    for (const InferOptions& options : {InferOptions(), InferOptions{.file = "", .header = true}}) {
      const Outcome outcome = infer(top + rows, options);
      EXPECT_EQ(outcome.out, clean) << top;
      EXPECT_NE(outcome.err.find(note), std::string::npos) << outcome.err;
    }
  }
  EXPECT_EQ(patterns_of("Values,,\nl1,l2,l3\nab,c,abc\nd,ba,dba\n"), "(x, y, x y)\n  l3 = l1 @ l2");
  EXPECT_EQ(infer(header + rows + header).out, clean);
  EXPECT_EQ(infer("# " + header + rows, {.file = "", .header = true}).out, clean);
}

TEST(Infer, TakesAnyTextAsAName) {
  EXPECT_EQ(infer("#id,b\n[1],[1]\n[2],[2]\n", {.file = "", .header = true}).out,
            "(x, x)\n  b = #id\n\nInferred from 2 samples, read as sequences.\n");
  EXPECT_EQ(patterns_of("len [cm,b\n[1],[1]\n"), "(x, x)\n  b = len [cm");
}

TEST(Infer, NamesASampleThatMayBeSomethingElse) {
  for (const char* csv : {"a,b\n[1],[1]\nTotal,\n", "a,b\n[1],[1]\n#N/A,[2]\n",
                          "\nin,in,out\nl1,l2,result\nab,c,abc\nd,ba,dba\n"}) {
    EXPECT_NE(infer(csv).err.find("line 3"), std::string::npos) << csv;
  }
}

TEST(Infer, KeepsARowOfEmptyWordsWhereItMatters) {
  const Outcome outcome = infer("a,a\n,\n", with_rules({.constants = true}));
  EXPECT_TRUE(outcome.out.starts_with("(x, x)"));
  EXPECT_NE(outcome.err.find("line 2"), std::string::npos);
}

TEST(Infer, NamesTheLineOfAMistake) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"a,b\n\nc,d,e\n", ", line 3:\nError: this row has 3 cells, but line 1 has 2"},
      {"a,b\n\"c,d\n", ", line 2:\nError: a quote is never closed"},
      {"[1],[2]\n[1;2,[3]\n", ", line 2:\nError: a list has no closing bracket"},
      {"[1,2],[3]\n", ", line 1:\nError: the list [1,2] has a comma"},
      {"[1;;2]\n", ", line 1:\nError: the list [1;;2] has an empty element"},
      {"a,a\n1.5,b\n", ", line 2:\nError: the cell \"1.5\" has '.'"},
      {"l1,l2,result\n", ", line 1:\nError: there are no samples below the header"},
      {"a,b\nc,d\n[1],[2]\n", ", line 2:\nError: this looks like a second header row"},
      {"\n\n", ":\nError: there are no samples"},
      {"PK\x03\x04", ":\nError: this is a workbook"}};
  for (const auto& [csv, message] : mistakes) {
    const Outcome outcome = infer(csv);
    EXPECT_EQ(outcome.code, 3);
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(outcome.err.starts_with("File \"data.csv\"" + message)) << outcome.err;
  }
}

TEST(Infer, ReportsAFileThatCannotBeRead) {
  for (const char* path : {"tests/infer", "tests/infer/missing.csv"}) {
    std::ostringstream out;
    std::ostringstream err;
    EXPECT_EQ(run_infer({path}, out, err), 3);
    EXPECT_NE(err.str().find("cannot read the file"), std::string::npos);
  }
}

TEST(Infer, ExplainsEachStep) {
  EXPECT_EQ(
      patterns_of("ab,ba\n,\nc,c\n", {.file = "", .explain = true}),
      "Start with one variable for each column.\n  (x1, x2)\n    x1  x2\n    ab  ba\n    c   c\n"
      "Step 1. x2 starts with x1 reversed in every row: take it out.\n"
      "  (x1, x1^R x2)\n    x1  x2\n    ab  ε\n    c   ε\n"
      "Step 2. x2 is empty in every row: drop it.\n  (x1, x1^R)\n    x1\n    ab\n    c\n"
      "No rule applies any more.");
}

TEST(Infer, WritesJson) {
  const InferOptions json{.file = "", .json = true};
  EXPECT_EQ(
      infer("\"a\"\"\",b\n[1;2],[2;1]\n", json).out,
      R"({"file":"data.csv","algebra":"sequence","columns":["a\"","b"],"samples":1,"patterns":[)"
      R"json({"text":"(x, x^R)","components":[[{"variable":"x","reversed":false}],)json"
      R"([{"variable":"x","reversed":true}]],"equations":["b = List.rev a\""]}],)"
      R"("complete":true,"notes":[]})"
      "\n");
  EXPECT_EQ(
      infer("a\n\"", json).out,
      R"({"file":"data.csv","verdict":"error","error":{"message":"a quote is never closed","line":2}})"
      "\n");
}

}  // namespace
}  // namespace mlverify::cli
