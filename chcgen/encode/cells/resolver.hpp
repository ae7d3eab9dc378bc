// The state of one attempt to resolve a program's cells: see resolve.hpp.
#pragma once

#include <deque>
#include <map>

#include "chcgen/encode/cells/shape.hpp"

namespace mlverify::chcgen {

/// Ends an attempt: the cells in values of this type cannot be told apart.
struct Aliased {
  core::TypeId type;
};

/// The cells of one type, as a list of assignments with the latest first.
struct Store {
  static constexpr std::size_t empty = 0;
  static constexpr std::size_t entry = 1;  // address, contents, the earlier ones

  std::size_t cell = 0;  // among the cells that every copy has
  core::TypeId type = 0;
  core::FunctionId lookup = 0;
};

/// One copy of a function. Its cells are numbered: the next free address and the stores, if there
/// are any, and then those of its arguments.
struct Copy {
  core::FunctionId original = 0;
  core::FunctionId function = 0;
  std::vector<Shape> arguments{};     // outlines
  std::vector<core::TypeId> cells{};  // the type of each one's contents

  // What its body has been seen to do so far.
  std::set<std::size_t> used{};
  std::set<std::size_t> changed{};
  std::optional<Shape> result{};  // an outline, in which cells past its own are new
};

class Resolver {
 public:
  Resolver(const core::Program& source, const std::set<core::TypeId>& stored);

  /// Throws `Aliased`.
  core::Program run() &&;

  /// The copy for these arguments. `parts` gets theirs, after the cells that it has already.
  const Copy& copy_for(core::FunctionId function, const std::vector<Shape>& arguments,
                       Parts& parts);

  [[nodiscard]] const core::Program& source() const { return source_; }
  [[nodiscard]] const std::vector<core::Type>& types() const { return program_.types; }
  /// Whether its values have cells that are not in a store.
  [[nodiscard]] bool has_shape(core::TypeId type) const { return has_shape_[type]; }
  [[nodiscard]] bool is_self_contained(core::FunctionId function) const {
    return is_self_contained_[function];
  }
  [[nodiscard]] const std::map<core::TypeId, Store>& stores() const { return stores_; }
  /// The types of the next free address and of the stores.
  [[nodiscard]] const std::vector<core::TypeId>& shared_cells() const { return shared_cells_; }

 private:
  void add_store(core::TypeId cell);
  void find_self_contained();
  /// Tells whether anything new was learnt of it.
  bool rewrite(Copy& copy);

  const core::Program& source_;
  core::Program program_;
  std::vector<bool> has_shape_;
  std::vector<bool> is_self_contained_;
  std::map<core::TypeId, Store> stores_;
  std::vector<core::TypeId> shared_cells_;
  std::deque<Copy> copies_;
  std::map<std::pair<core::FunctionId, std::vector<Shape>>, Copy*> known_;
};

/// The function for a copy, given what is known so far of the copies that it calls. Adds to what
/// is known of this one.
core::Function rewritten(Copy& copy, Resolver& resolver);

}  // namespace mlverify::chcgen
