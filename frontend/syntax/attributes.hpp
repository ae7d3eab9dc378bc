// `[@lemma]` and `[@invariant]`, which the grammar passes over like comments.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/source/source.hpp"

namespace mlverify::frontend::syntax {

struct Attribute {
  std::string name;
  std::size_t marks = 1;  ///< How many `@` it starts with.
  Location location;
  Location payload;
};

/// The attributes that mean something to mlverify. The parser does not see attributes, so each is
/// known by the token before it, and waits here for the construct that it belongs to.
class Attributes {
 public:
  /// `text` runs from the `[@` to the next token.
  void add(std::size_t previous_token, Location text);
  std::vector<Attribute> take(std::size_t previous_token, std::string_view name,
                              std::size_t marks = 1);
  /// Throws `Refusal` if any is left.
  void require_all_taken() const;

 private:
  std::multimap<std::size_t, Attribute> waiting_;
};

}  // namespace mlverify::frontend::syntax
