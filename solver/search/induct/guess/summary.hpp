#pragma once

#include "solver/search/induct/guess/subjects.hpp"

namespace mlverify::solver {

/// Learns what a subject equals, from a table whose columns are the program's observers applied to
/// the subject's variables. If any values will not do, it tries those with the properties that the
/// goals speak of. Failing an equation, it gives bounds and cases.
class Summariser {
 public:
  explicit Summariser(Laboratory& laboratory) : laboratory_(laboratory) {}

  /// About the first version that has a full summary; or else what is known of the last.
  Conjectures about(const Versions& versions);

  /// Forgets the summaries that are not full, as there are new observers.
  void reconsider() {
    std::erase_if(summaries_, [](const auto& entry) { return !entry.second.is_full; });
  }

  std::size_t tables = 0;  // a measure of the work done

 private:
  struct Summary {
    Conjectures conjectures;
    bool is_full = false;
  };

  Summary summarise(const Term& subject);

  Laboratory& laboratory_;
  TermMap<Summary> summaries_;
};

}  // namespace mlverify::solver
