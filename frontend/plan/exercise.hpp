// What the teacher's files ask of a submission, and whether it has that.
#pragma once

#include <optional>

#include "frontend/plan/entries.hpp"
#include "frontend/plan/files.hpp"

namespace mlverify::frontend::plan {

struct ParsedFile {
  Location text;
  syntax::Structure phrases;
};

/// Throws `Refusal`.
ParsedFile parsed(const SourceFile& file);

/// The name of a function that is graded, as it is written and as it is looked up.
struct EntryName {
  std::string text;
  syntax::Path path;
};

struct Exercise {
  std::optional<ParsedFile> reference;
  std::vector<ParsedFile> specifications;
  std::vector<EntryName> compared;  ///< With the reference.
  std::vector<EntryName> others;    ///< Properties of a spec, or standard names that it gives up.
};

/// Throws `Refusal` if the teacher's files are at fault.
Exercise read_exercise(const CompileRequest& request);

/// A submission that lacks what the exercise asks for, or has it at another type.
class Misfit : public Refusal {
 public:
  using Refusal::Refusal;
};

/// The value that a file exports under this name, if the file itself defines it.
std::optional<types::ValueEntry> own_value(const types::Module& file, const syntax::Path& path);

/// Likewise, but throws `Misfit` if there is none. `wanted` may be null.
types::ValueEntry required_value(const types::Module& file, const ParsedFile& submission,
                                 const syntax::Path& path, types::Type* wanted);

/// The sentence that a submission lacks a name, at the place where that is most of use.
Misfit lack_of(const std::string& what, const std::string& name, const types::Module& file,
               const ParsedFile& submission);

/// Throws `Misfit` unless the submission's value can be used wherever the reference's can.
void require_type(const types::ValueEntry& given, types::Type* wanted, const std::string& name,
                  types::World& world);

/// The type, with each of its variables replaced by `element`.
types::Type* instance_at(types::Type* scheme, types::Type* element, types::World& world);

}  // namespace mlverify::frontend::plan
