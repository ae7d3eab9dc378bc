#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace mlverify::solver {

struct Datatype;

/// Bool, Int, or a datatype of some Signature.
struct Sort {
  enum class Kind : std::uint8_t { Bool, Int, Data };
  Kind kind = Kind::Bool;
  const Datatype* datatype = nullptr;

  static Sort boolean() { return {Kind::Bool, nullptr}; }
  static Sort integer() { return {Kind::Int, nullptr}; }
  static Sort data(const Datatype& datatype) { return {Kind::Data, &datatype}; }

  [[nodiscard]] bool is_bool() const { return kind == Kind::Bool; }
  [[nodiscard]] bool is_int() const { return kind == Kind::Int; }
  [[nodiscard]] bool is_data() const { return kind == Kind::Data; }
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_natural() const;
  [[nodiscard]] bool is_record() const;
  [[nodiscard]] bool is_recursive() const;
  /// A number that is unique to the sort within its signature, and the same in every run.
  [[nodiscard]] std::size_t key() const;
  bool operator==(const Sort&) const = default;
};

struct Field {
  std::string name;
  Sort sort;
};

struct Constructor {
  std::string name;
  std::vector<Field> fields;
  const Datatype* owner = nullptr;  // set by Signature::finish, like `index`
  std::size_t index = 0;
};

/// What a datatype is, judged by its constructors and never by its names.
enum class Shape : std::uint8_t {
  Record,   // one constructor, not recursive; tuples too
  Variant,  // several constructors, not recursive
  Natural,  // Peano's zero and successor
  List,     // an empty list, and an element before a list
  Tree,     // any other recursive type
};

struct Datatype {
  std::string name;
  std::vector<Constructor> constructors;

  // The rest is worked out by Signature::finish.
  std::size_t index = 0;
  Shape shape = Shape::Variant;
  bool is_nested = false;             // whether it can hold itself by way of another datatype
  const Constructor* base = nullptr;  // builds a smallest value: nil, zero; null if none is finite
  const Constructor* step = nullptr;  // cons or successor
  std::size_t head = 0;               // the field of `step` that holds a list's element
  std::size_t tail = 0;               // the recursive field of `step`
  const Datatype* word = nullptr;     // for a tree with elements, the list type that holds them

  [[nodiscard]] Sort element() const { return step->fields[head].sort; }
};

/// Owns the datatypes of one problem. Sorts and terms point into it, so it must outlive them.
class Signature {
 public:
  Signature() = default;
  Signature(const Signature&) = delete;
  Signature& operator=(const Signature&) = delete;

  /// Adds a datatype; the caller fills in its constructors, then calls `finish`.
  Datatype& declare(std::string name);
  /// Completes the datatypes declared since the last call, which terms may use from then on.
  /// It may add a list type, for the elements of a tree.
  void finish();

  [[nodiscard]] const std::deque<Datatype>& datatypes() const { return datatypes_; }

 private:
  const Datatype& list_of(Sort element);

  std::deque<Datatype> datatypes_;
  std::size_t finished_ = 0;
};

inline bool Sort::is_list() const { return is_data() && datatype->shape == Shape::List; }
inline bool Sort::is_natural() const { return is_data() && datatype->shape == Shape::Natural; }
inline bool Sort::is_record() const { return is_data() && datatype->shape == Shape::Record; }
inline bool Sort::is_recursive() const {
  return is_data() && datatype->shape != Shape::Record && datatype->shape != Shape::Variant;
}
inline std::size_t Sort::key() const {
  return is_data() ? datatype->index + 2 : static_cast<std::size_t>(kind);
}

}  // namespace mlverify::solver
