#pragma once

#include <map>

#include "solver/base/logic/sort.hpp"
#include "solver/outside/smtlib/sexpr.hpp"
#include "solver/outside/smtlib/symbols.hpp"

namespace mlverify::solver {

/// The sorts that a script declares. A datatype with parameters becomes one datatype of the
/// signature for each use. The commands it is given must outlive it.
class SortTable {
 public:
  explicit SortTable(Signature& signature) : signature_(signature) {}

  void define_sort(const SExpr& command);
  void declare_datatype(const SExpr& command);
  /// In the form of SMT-LIB 2.6, or in Z3's older one.
  void declare_datatypes(const SExpr& command);

  Sort resolve(const SExpr& sort);
  /// If the sort is of another theory, the error that says so.
  [[nodiscard]] std::optional<ReadError> objection_to(const SExpr& sort) const;
  /// Adds what the script's sorts and their members are called.
  void add_names(InputNames& names) const;

  [[nodiscard]] bool has_constructor(const std::string& name) const;
  /// The constructor of this name for arguments of these sorts; null if there is none.
  const Constructor* find_constructor(const SExpr& name, const std::vector<Sort>& arguments);

 private:
  struct Definition {
    std::span<const SExpr> parameters;
    std::span<const SExpr> constructors;  // of a datatype
    const SExpr* alias = nullptr;         // of any other
    bool implicit_arguments = false;      // whether fields may leave out a sort's arguments
  };
  struct Instance {
    std::string name;
    std::vector<Sort> arguments;
    std::string text;  // in SMT-LIB
  };
  using Bindings = std::map<std::string, Sort>;

  void define(const SExpr& name, const Definition& definition);
  void define_datatype(const SExpr& name, const SExpr& body);
  void check(const SExpr& name);
  [[nodiscard]] std::string text_of(const std::string& name,
                                    const std::vector<Sort>& arguments) const;
  const Definition& definition_of(const SExpr& name);
  Sort resolve(const SExpr& sort, const Bindings& bindings);
  Sort instantiate(const SExpr& name, const std::vector<Sort>& arguments);
  Constructor read_constructor(const SExpr& declaration, const Bindings& bindings);
  void finish(Place place);
  void unify(const SExpr& pattern, Sort sort, Bindings& bindings) const;
  void instantiate_for(const SExpr& constructor, const std::vector<Sort>& arguments);

  Signature& signature_;
  std::map<std::string, Definition> definitions_;
  std::multimap<std::string, std::pair<const SExpr*, const SExpr*>> declared_constructors_;
  std::multimap<std::string, const Constructor*> constructors_;
  std::map<std::pair<std::string, std::vector<std::size_t>>, Sort> resolved_;
  std::map<const Datatype*, Instance> instances_;
  std::vector<const Datatype*> unfinished_;
  std::vector<SExpr> built_in_list_;
};

/// `Int`, `Bool`, or a datatype as the script writes it.
std::string name_of(Sort sort);

/// The constructor of this name in a sort; null if there is none.
const Constructor* constructor_named(Sort sort, const std::string& name);

}  // namespace mlverify::solver
