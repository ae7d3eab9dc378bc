// A submission with the teacher's files, as one program. Both functions throw `Refusal`.
#pragma once

#include "frontend/compile.hpp"

namespace mlverify::frontend::plan {

Compilation compile_submission(const CompileRequest& request);

/// As far as that can be done with no submission.
void check_teachers_files(const CompileRequest& request);

}  // namespace mlverify::frontend::plan
