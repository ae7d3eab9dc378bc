// cvc5 proves each of the kernel's laws, as the kernel states it, from recursive definitions.
#include "solver/kernel/laws.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdio>
#include <set>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/proof/notation.hpp"
#include "solver/outside/smtlib/reader.hpp"
#include "solver/outside/smtlib/writer.hpp"
#include "tests/text_of.hpp"

namespace mlverify::solver {
namespace {

/// The laws are about any types of their shapes. These two choices differ in all that they test.
struct Types {
  const char* declarations;
  const char* definitions;
};

constexpr Types keys_in_nodes{
    R"((declare-datatype N ((zero) (succ (pred N))))
       (define-sort E () Int)
       (declare-datatype L ((nil) (cons (hd E) (tl L))))
       (declare-datatype T ((leaf) (node (left T) (label E) (right T)))))",
    R"((define-fun key ((x E)) Int x)
       (define-fun cells_E ((x E)) Int 0)
       (define-fun as_natural ((x E)) N zero)
       (define-fun at_leaf ((t T)) L nil)
       (define-fun at_node ((t T) (a L)) L (cons (label t) a))
       (define-fun own_cells ((t T)) Int (ite (is-node t) 1 0)))"};

constexpr Types naturals_in_leaves{
    R"((declare-datatype N ((zero) (succ (pred N))))
       (define-sort E () N)
       (declare-datatype L ((nil) (cons (hd E) (tl L))))
       (declare-datatype T ((leaf (label E)) (node (left T) (right T)))))",
    R"((define-fun key ((x E)) Int (size_N x))
       (define-fun cells_E ((x E)) Int (cells_N x))
       (define-fun as_natural ((x E)) N x)
       (define-fun at_leaf ((t T)) L (cons (label t) nil))
       (define-fun at_node ((t T) (a L)) L a)
       (define-fun own_cells ((t T)) Int (ite (is-node t) 1 (+ 1 (cells_N (label t))))))"};

/// Each element has a cell of its own, which `cells_length` counts on.
constexpr Types boxes{
    R"((declare-datatype N ((zero) (succ (pred N))))
       (declare-datatype E ((box (content N))))
       (declare-datatype L ((nil) (cons (hd E) (tl L))))
       (declare-datatype T ((leaf) (node (left T) (label E) (right T)))))",
    R"((define-fun key ((x E)) Int 0)
       (define-fun cells_E ((x E)) Int (+ 1 (cells_N (content x))))
       (define-fun as_natural ((x E)) N (content x))
       (define-fun at_leaf ((t T)) L nil)
       (define-fun at_node ((t T) (a L)) L (cons (label t) a))
       (define-fun own_cells ((t T)) Int (ite (is-node t) (+ 1 (cells_E (label t))) 0)))"};

struct Outline {
  std::string name;
  std::vector<std::string> parameters;
  std::string induction;
  std::string instances;
};

Outline outline_of(const std::string& line) {
  Outline outline;
  std::istringstream words(line);
  words >> outline.name;
  std::string word;
  while (words >> word && word != "|") outline.parameters.push_back(word);
  while (words >> word && word != "|") outline.induction = word;
  std::getline(words, outline.instances);
  return outline;
}

class LawProver {
 public:
  explicit LawProver(const Types& types)
      : known_(types.declarations),
        system_(read_clauses(known_ + "(declare-fun p (N T L) Bool) (check-sat)")),
        symbols_(*system_.signature, system_.predicates) {
    for (const char* measure : {"size_N", "height_N", "cells_N"}) {
      known_ += fmt::format(
          "(define-fun-rec {0} ((m N)) Int (ite (= m zero) 0 (+ 1 ({0} (pred m)))))", measure);
    }
    known_ += types.definitions + text_of("tests/kernel/definitions.smt2");
  }

  /// Proves the law, and keeps it for the later ones.
  bool proves(const Outline& outline) {
    const auto number = kernel::law_number(outline.name.substr(0, outline.name.find('.')));
    const kernel::Law& law = kernel::laws().at(number.value());
    return proves(outline, law.statement);
  }

  bool proves(const Outline& outline, const std::function<Term(const Terms&)>& statement) {
    if (outline.parameters.at(0) == "node") return proves_for_each_node(outline, statement);
    if (outline.parameters[0] == "product") {
      return proves({outline.name, {"i", "j", "k"}, "", ""}, [&](const Terms& n) {
        const Symbol times{Op::Multiply, Sort::integer(), 1};
        return statement(
            {{times, {number(2) * n[0] * n[1] + n[2], {times, {n[0] + number(1), n[2]}}}}});
      });
    }
    Terms values;
    std::string formals;
    std::string constants;
    std::string descent = "false";
    for (const std::string& name : outline.parameters) {
      values.push_back(variable(values.size(), sort_of(name[0])));
      const std::string& sort = symbols_.sort(values.back().sort());
      formals += fmt::format("(v{} {})", values.size() - 1, sort);
      constants += fmt::format("(declare-const {} {})", name, sort);
      if (name == outline.induction)
        descent = fmt::format("(smaller_{} v{} {})", sort, values.size() - 1, name);
    }
    const std::string body = write(statement(values));
    const std::string query = fmt::format(
        "{0} (define-fun {1} ({2}) Bool (=> {3} {4})) (define-fun goal ({2}) Bool {4})"
        "(assert (not (goal {5})))",
        constants, outline.name, formals, descent, body, fmt::join(outline.parameters, " "));
    names_.insert(outline.name);
    const bool is_proved = is_refuted(query, outline.instances);
    known_ += fmt::format("(define-fun {} ({}) Bool {})", outline.name, formals, body);
    return is_proved;
  }

 private:
  bool proves_for_each_node(const Outline& outline,
                            const std::function<Term(const Terms&)>& statement) {
    const std::string sorts = outline.name == "cells_node"      ? "tma"
                              : outline.name == "elements_node" ? "t"
                                                                : "tm";
    for (const char letter : sorts) {
      for (const Constructor& constructor : sort_of(letter).datatype->constructors) {
        Terms fields;
        std::string query;
        for (const Field& field : constructor.fields) {
          query += fmt::format("(declare-const v{} {})", fields.size(), symbols_.sort(field.sort));
          fields.push_back(variable(fields.size(), field.sort));
        }
        const Term node = construct(constructor, fields);
        query += fmt::format("(define-fun t () {} {}) (assert (not {}))",
                             symbols_.sort(node.sort()), write(node), write(statement({node})));
        if (!is_refuted(query, outline.instances)) return false;
      }
    }
    return true;
  }

  [[nodiscard]] Sort sort_of(char letter) const {
    const std::vector<Sort>& sorts = system_.predicates[0].parameters;
    if (letter == 'm' || letter == 't') return sorts[letter == 'm' ? 0 : 1];
    if (letter <= 'd') return sorts[2];
    return letter >= 'x' ? sorts[2].datatype->element() : Sort::integer();
  }

  [[nodiscard]] std::string write(const Term& formula) const {
    return write_term(formula, symbols_, [&](const Term& term) -> std::string {
      if (term.is(Op::Variable)) return fmt::format("v{}", term.index());
      if (term.is(Op::Natural)) return "natural";
      const std::string name(name_of(term.symbol()).substr(5));
      const bool is_for_any_type = term.is(Op::Size) || term.is(Op::Height) || term.is(Op::Cells);
      return is_for_any_type ? name + "_" + symbols_.sort(term[0].sort()) : name;
    });
  }

  [[nodiscard]] bool are_laws(const std::string& instances) const {
    int depth = 0;
    for (std::size_t i = 0; i < instances.size(); ++i) {
      const std::string next_word = instances.substr(i + 1, instances.find(' ', i) - i - 1);
      if (depth == 0 && instances[i] != ' ' && !names_.contains(next_word)) return false;
      depth += instances[i] == '(' ? 1 : instances[i] == ')' ? -1 : 0;
    }
    return true;
  }

  [[nodiscard]] bool is_refuted(const std::string& query, const std::string& instances) const {
    const std::string command = fmt::format(
        "cvc5 --lang smt2 --rlimit 200000 <<'end'\n"
        "(set-logic UFDTNIA) {} {} (assert (and true true {})) (check-sat)\nend\n",
        known_, query, instances);
    const std::unique_ptr<FILE, int (*)(FILE*)> output(popen(command.c_str(), "r"), pclose);
    std::string answer(200, '\0');
    answer.resize(std::fread(answer.data(), 1, answer.size(), output.get()));
    EXPECT_EQ(answer.find("error"), std::string::npos) << answer;
    return are_laws(instances) && answer == "unsat\n";
  }

  std::string known_;
  ClauseSystem system_;
  Symbols symbols_;
  std::set<std::string> names_;
};

TEST(Laws, FollowFromTheRecursiveDefinitions) {
  for (const Types& types : {keys_in_nodes, naturals_in_leaves}) {
    LawProver prover(types);
    std::set<std::string> proved;
    std::istringstream lines(text_of("tests/kernel/laws.txt"));
    for (std::string line; std::getline(lines, line);) {
      if (line.empty() || line[0] == '#') continue;
      const Outline outline = outline_of(line);
      EXPECT_TRUE(prover.proves(outline)) << line << '\n' << types.declarations;
      proved.insert(outline.name);
    }
    for (const kernel::Law& law : kernel::laws())
      EXPECT_TRUE(proved.contains(std::string(law.name))) << law.name << " has no proof";
  }
}

TEST(Laws, CountTheCellsOfBoxedElements) {
  LawProver prover(boxes);
  EXPECT_TRUE(prover.proves(outline_of("cells_sign.nat m | m | (cells_sign.nat (pred m))")));
  EXPECT_TRUE(prover.proves(outline_of(
      "cells_length a | a | (cells_length (tl a)) (cells_sign.nat (as_natural (hd a)))")));
}

TEST(Laws, AreNotProvedIfFalse) {
  const auto is_palindrome = [](const Terms& a) { return equal(reverse(a[0]), a[0]); };
  for (const char* line : {"wrong a | a | (wrong (tl a))", "wrong a | a | (wrong a)",
                           "wrong a | | (wrong a)", "wrong a | | (= 0 1)"})
    EXPECT_FALSE(LawProver(keys_in_nodes).proves(outline_of(line), is_palindrome)) << line;
}

}  // namespace
}  // namespace mlverify::solver
