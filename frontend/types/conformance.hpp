// Whether the types of a module are what its signature shows.
//
// Each type of the signature is declared anew, with the implementation's type as its manifest.
// While the two are compared, those manifests show. Afterwards they are hidden, and only lowering
// looks at them.
#pragma once

#include "frontend/types/type.hpp"

namespace mlverify::frontend::types {

/// The types of the records inside constructors.
using InlineRecords = std::map<const Constructor*, Declaration*>;

class Conformance {
 public:
  Conformance(TypeStore& store, int level, const InlineRecords& inline_records)
      : store_(store), level_(level), inline_records_(inline_records) {}

  void stand_behind(Declaration& shown, const Declaration& actual);
  void hide_later(Declaration& shown) { new_types_.push_back(&shown); }
  /// `shown` must have its manifest.
  bool conforms(const Declaration& shown, const Declaration& actual);
  bool match_constructor(const Constructor& shown, const Constructor& actual);
  void finish(bool hides_types);

 private:
  bool are_equal(Type* first, Type* second, const std::vector<Type*>& parameters);
  bool match_constructors(const Declaration& shown, const Declaration& actual);
  bool implement(Declaration& shown, const Declaration& actual);

  TypeStore& store_;
  int level_;
  const InlineRecords& inline_records_;
  std::vector<Declaration*> new_types_;
};

}  // namespace mlverify::frontend::types
