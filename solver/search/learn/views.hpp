// A view turns a group of samples into facts that hold on all of them. To add one, write its
// function in a file of its own, declare it here, and list it in "guess.cpp".
#pragma once

#include "solver/base/patterns/inference.hpp"
#include "solver/search/learn/table.hpp"
#include "solver/search/learn/vocabulary.hpp"

namespace mlverify::solver {

/// The samples that meet one guard.
struct Group {
  Table& table;
  const Vocabulary& vocabulary;
  Effort effort;
  Term guard;
  std::vector<std::size_t> rows;
};

struct Fact {
  Term formula;
  View view;
  Terms columns{};  // those that a tuple pattern was inferred from
  std::vector<patterns::Step> steps{};
};

using Facts = std::vector<Fact>;

/// Tuple patterns over lists as words, with reversal.
Facts word_facts(const Group& group);
/// Equations between two pairs of lists.
Facts concatenation_facts(const Group& group);
/// Tuple patterns over lists as multisets and as sets, stated for one arbitrary element.
Facts bag_facts(const Group& group);
Facts set_facts(const Group& group);
/// The affine equalities between the integer columns, and those that need their products.
Facts affine_facts(const Group& group);
Facts product_facts(const Group& group);

/// The group as a table of words with these columns, with one row for each sample.
patterns::Table word_table(const Group& group, const Terms& columns);

}  // namespace mlverify::solver
