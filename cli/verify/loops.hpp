// What a report says at each loop.
#pragma once

#include "chcgen/readback/invariants.hpp"
#include "cli/verify/investigation.hpp"

namespace mlverify::cli {

/// The invariants of a program's loops. They are found and proved once, when they are first shown.
class LoopReport {
 public:
  LoopReport(const core::Program& program, const Task& task) : program_(program), task_(task) {}

  /// Adds nothing to the report of a program that fails.
  void add_invariants(const Evidence& evidence, Report& report);
  /// A section for each loop, if the task asks for an explanation.
  void add_explanation(Report& report) const;

 private:
  void find();

  const core::Program& program_;
  const Task& task_;
  bool has_looked_ = false;
  std::vector<chcgen::Invariant> invariants_;
  std::set<std::string> glossary_;
  std::vector<Section> sections_;
};

}  // namespace mlverify::cli
