#include "solver/base/logic/sort.hpp"

#include <algorithm>
#include <set>

namespace mlverify::solver {
namespace {

/// Whether a value of `outer` can hold a value of `inner`.
bool can_hold(const Datatype& outer, const Datatype& inner) {
  std::set<const Datatype*> seen;
  std::vector<const Datatype*> pending{&outer};
  while (!pending.empty()) {
    const Datatype* datatype = pending.back();
    pending.pop_back();
    for (const Constructor& constructor : datatype->constructors) {
      for (const Field& field : constructor.fields) {
        if (field.sort.datatype == &inner) return true;
        if (field.sort.is_data() && seen.insert(field.sort.datatype).second) {
          pending.push_back(field.sort.datatype);
        }
      }
    }
  }
  return false;
}

void classify(Datatype& datatype) {
  const auto& constructors = datatype.constructors;
  if (!can_hold(datatype, datatype)) {
    datatype.shape = constructors.size() == 1 ? Shape::Record : Shape::Variant;
    return;
  }
  datatype.shape = Shape::Tree;
  for (const Constructor& constructor : constructors) {
    for (const Field& field : constructor.fields) {
      const Datatype* held = field.sort.datatype;
      if (held != nullptr && held != &datatype && can_hold(*held, datatype))
        datatype.is_nested = true;
    }
  }
  if (constructors.size() != 2) return;
  const Constructor& step = constructors[constructors[0].fields.empty() ? 1 : 0];
  if (!constructors[1 - step.index].fields.empty() || step.fields.size() > 2) return;
  const auto recurs = [&](const Field& field) { return field.sort.datatype == &datatype; };
  if (std::ranges::count_if(step.fields, recurs) != 1) return;
  datatype.step = &step;
  datatype.tail = recurs(step.fields[0]) ? 0 : 1;
  datatype.head = 1 - datatype.tail;
  datatype.shape = step.fields.size() == 1 ? Shape::Natural : Shape::List;
}

/// Chooses, of the constructors whose fields are known to have finite values, the smallest.
bool choose_base(Datatype& datatype) {
  const Constructor* best = nullptr;
  for (const Constructor& constructor : datatype.constructors) {
    const bool finite = std::ranges::all_of(constructor.fields, [](const Field& field) {
      return !field.sort.is_data() || field.sort.datatype->base != nullptr;
    });
    if (finite && (best == nullptr || constructor.fields.size() < best->fields.size())) {
      best = &constructor;
    }
  }
  datatype.base = best;
  return best != nullptr;
}

/// The field that holds a tree's contents: a list if there is one, else the first plain value.
std::optional<Sort> content_of(const Datatype& tree) {
  std::optional<Sort> content;
  for (const Constructor& constructor : tree.constructors) {
    for (const Field& field : constructor.fields) {
      if (field.sort.is_data() && can_hold(*field.sort.datatype, tree)) continue;
      if (field.sort.is_list()) return field.sort;
      if (!content) content = field.sort;
    }
  }
  return content;
}

}  // namespace

Datatype& Signature::declare(std::string name) {
  Datatype& datatype = datatypes_.emplace_back();
  datatype.name = std::move(name);
  datatype.index = datatypes_.size() - 1;
  return datatype;
}

void Signature::finish() {
  const std::size_t first = finished_;
  const std::size_t end = finished_ = datatypes_.size();
  for (std::size_t i = first; i < end; ++i) {
    std::size_t index = 0;
    for (Constructor& constructor : datatypes_[i].constructors) {
      constructor.owner = &datatypes_[i];
      constructor.index = index++;
    }
    classify(datatypes_[i]);
  }
  for (bool progress = true; progress;) {
    progress = false;
    for (std::size_t i = first; i < end; ++i) {
      if (datatypes_[i].base == nullptr && choose_base(datatypes_[i])) progress = true;
    }
  }
  for (std::size_t i = first; i < end; ++i) {
    Datatype& tree = datatypes_[i];
    if (tree.shape != Shape::Tree) continue;
    if (const auto content = content_of(tree)) {
      tree.word = content->is_list() ? content->datatype : &list_of(*content);
    }
  }
}

const Datatype& Signature::list_of(Sort element) {
  for (const Datatype& datatype : datatypes_) {
    if (datatype.shape == Shape::List && datatype.element() == element) return datatype;
  }
  Datatype& list = declare("elements");
  list.constructors = {{"nil", {}}, {"cons", {{"head", element}, {"tail", Sort::data(list)}}}};
  finish();
  return list;
}

}  // namespace mlverify::solver
