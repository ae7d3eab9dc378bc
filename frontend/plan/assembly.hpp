// A submission and the teacher's files, typed together: first the submission, and then each of the
// teacher's files in a scope of its own.
#pragma once

#include "frontend/plan/exercise.hpp"
#include "frontend/plan/uses.hpp"

namespace mlverify::frontend::plan {

/// An error in the submission's own text, or in a spec's.
struct ErrorInSubmission {
  Diagnostic diagnostic;
};
struct ErrorInSpecification {
  Diagnostic diagnostic;
};

class Assembly {
 public:
  /// The specs may use the `loose` values of the submission at any type. Throws one of the errors
  /// above, or `Refusal`.
  Assembly(const Exercise& exercise, const ParsedFile& submission,
           const std::optional<ParsedFile>& peer_file, const std::set<std::string>& loose = {});

  [[nodiscard]] bool is_in_submission(const types::Binder* name) const {
    return name->location.source == submission.text.source;
  }

  const Exercise& exercise;
  const ParsedFile& submission;
  core::Grading grading;
  types::World world;
  types::Checker checker{world};
  types::Module own;  ///< What the submission defines.
  const types::Module* reference = nullptr;
  const types::Module* peer = nullptr;
  std::vector<const types::Binder*> hidden;  ///< Its values that a later `open` hides.
  Binders chosen;                            ///< The properties that `--entry` names.

 private:
  void find_hidden_values();
  void offer_declarations();
  const types::Module* add_rival(const std::optional<ParsedFile>& file,
                                 std::shared_ptr<const Source>& source);
  void add_specifications();
  void import(const EntryName& name);

  types::Module imported_;   ///< The part of `own` that hides standard names from the specs.
  types::Module specified_;  ///< What the specs define.
};

/// The runs that compare the submission with the reference, and that check the specs.
Compilation lower_assembly(Assembly& assembly, const core::Demands& demands);

}  // namespace mlverify::frontend::plan
