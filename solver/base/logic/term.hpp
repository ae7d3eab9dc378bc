#pragma once

#include <functional>
#include <memory>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "solver/base/logic/integer.hpp"
#include "solver/base/logic/sort.hpp"

namespace mlverify::solver {

using PredicateId = std::size_t;

enum class Op : std::uint8_t {
  // What clauses are written in.
  Variable,   // number index()
  Number,     // number()
  Boolean,    // index() is 1 for true
  Not,        //
  And,        // two or more arguments
  Or,         // two or more arguments
  Ite,        //
  Equal,      // on any sort
  LessEqual,  //
  Add,        // two or more arguments
  Multiply,   // a coefficient and a term or, if index() is 1, two unknowns
  Divide,     // as in SMT-LIB, so unspecified for a zero divisor
  Modulo,     // likewise
  Construct,  // constructor()
  Select,     // field index() of constructor(); unspecified on any other constructor
  Is,         // tests for constructor(), which has fields: other tests are written with Equal

  // Words and measures, for lemmas.
  Append,    // (a, b)
  Reverse,   // (l)
  Take,      // (n, l): the first n elements; all if there are fewer, none if n <= 0
  Drop,      // (n, l): the others
  Last,      // (l): unspecified on the empty list
  Length,    // (l)
  Count,     // (x, l): how often x occurs in l
  Sum,       // (l), of integers or naturals
  Sorted,    // (l), of integers or naturals: never decreasing
  Size,      // (t): how many constructors in t have a field of t's type; the value of a natural
  Height,    // (t): the most such constructors on one path
  Cells,     // (v): how many constructors with fields v is made of, whatever their types
  Elements,  // (t): the elements of a tree, from left to right
  Natural,   // (n): the natural whose Size is n; zero if n < 0
  Witness,   // (a, b): where the lists first differ, the lesser element, or the only one

  // Predicates, for lemmas with several atoms.
  Holds,   // predicate() is derivable for these arguments
  Call,    // argument number index() of predicate(), given its input arguments
  Depth,   // the height of the lowest derivation of predicate() for these arguments
  Chosen,  // variable index() of clause number predicate(), in that derivation of these arguments
};

/// Everything about a term but its arguments.
struct Symbol {
  Op op = Op::Boolean;
  Sort sort{};
  std::size_t index = 0;
  const Constructor* constructor = nullptr;
  PredicateId predicate = 0;
  bool operator==(const Symbol&) const = default;
};

/// An immutable term, cheap to copy and compared by structure. A value is a term made of Number,
/// Boolean and Construct alone. Build terms with the functions of "build.hpp".
class Term {
 public:
  Term() = default;
  /// The term as given, with no simplification.
  Term(const Symbol& symbol, std::vector<Term> arguments, Integer number = 0);
  Term(const Term& other) : node_(other.node_) {
    if (node_ != nullptr) ++node_->owners;
  }
  Term(Term&& other) noexcept : node_(std::exchange(other.node_, nullptr)) {}
  Term& operator=(Term other) noexcept {
    std::swap(node_, other.node_);
    return *this;
  }
  ~Term() {
    if (node_ != nullptr && --node_->owners == 0) destroy(node_);
  }

  explicit operator bool() const { return node_ != nullptr; }
  [[nodiscard]] const Symbol& symbol() const { return node_->symbol; }
  [[nodiscard]] Op op() const { return node_->symbol.op; }
  [[nodiscard]] Sort sort() const { return node_->symbol.sort; }
  [[nodiscard]] std::size_t index() const { return node_->symbol.index; }
  [[nodiscard]] const Constructor& constructor() const { return *node_->symbol.constructor; }
  [[nodiscard]] PredicateId predicate() const { return node_->symbol.predicate; }
  [[nodiscard]] const Integer& number() const { return node_->number; }
  [[nodiscard]] const std::vector<Term>& arguments() const { return node_->arguments; }
  const Term& operator[](std::size_t position) const { return node_->arguments[position]; }

  [[nodiscard]] bool is(Op op) const { return node_->symbol.op == op; }
  [[nodiscard]] bool is_true() const { return is(Op::Boolean) && index() == 1; }
  [[nodiscard]] bool is_false() const { return is(Op::Boolean) && index() == 0; }
  [[nodiscard]] bool is_value() const { return node_->is_value; }
  /// One more than the highest number of a variable in the term; 0 if it has none.
  [[nodiscard]] std::size_t variable_bound() const { return node_->variable_bound; }
  /// How many symbols the term has when written out. Saturates instead of overflowing.
  [[nodiscard]] std::size_t weight() const { return node_->weight; }
  [[nodiscard]] std::size_t hash() const { return node_->hash; }
  friend bool contains(const Term& term, Op op) { return (term.node_->ops & bit_of(op)) != 0; }

  friend bool operator==(const Term& a, const Term& b) {
    return a.node_ == b.node_ || (a && b && a.hash() == b.hash() && same(a, b));
  }
  /// An order that is the same in every run: variables by number, then lighter terms first.
  friend bool operator<(const Term& a, const Term& b);

 private:
  struct Node {
    Symbol symbol;
    std::vector<Term> arguments;
    Integer number;
    std::size_t hash = 0;
    std::uint64_t ops = 0;  // that occur in the term
    /// Counted here, as a std::shared_ptr would double the size of a term and the cost of a copy.
    std::uint32_t owners = 1;
    std::uint32_t weight = 1;
    std::uint32_t variable_bound = 0;
    bool is_value = false;
  };
  static std::uint64_t bit_of(Op op) { return std::uint64_t{1} << static_cast<unsigned>(op); }
  static void destroy(Node* node);
  static bool same(const Term& a, const Term& b);

  Node* node_ = nullptr;
};

struct TermHash {
  std::size_t operator()(const Term& term) const noexcept { return term.hash(); }
};
using Terms = std::vector<Term>;
using TermSet = std::unordered_set<Term, TermHash>;
template <typename Value>
using TermMap = std::unordered_map<Term, Value, TermHash>;

/// The distinct subterms of some terms, each after its arguments.
Terms subterms(const Terms& roots);
/// The distinct variables of a term, in order of appearance.
Terms variables_of(const Term& term);
bool contains(const Term& term, const Term& part);
bool contains(const Term& term, Op op);
/// A hash of a row or column of values, some of which may be null.
std::size_t hash_of(const Terms& terms);

}  // namespace mlverify::solver
