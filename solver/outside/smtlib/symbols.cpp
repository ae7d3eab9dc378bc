#include "solver/outside/smtlib/symbols.hpp"

#include <algorithm>

#include "solver/outside/smtlib/sexpr.hpp"

namespace mlverify::solver {
namespace {

/// What SMT-LIB, Z3 or cvc5 defines, of the names that a portable symbol could have.
constexpr std::string_view reserved =
    " _ as let forall exists match par lambda is update assert echo exit pop push reset include"
    " simplify BINARY DECIMAL HEXADECIMAL NUMERAL STRING"
    " true false not and or xor ite if iff implies equals equiv distinct if_then_else"
    " div mod rem abs divisible to_real to_int is_int div0 mod0 rem0 iand int2bv nat2bv pi euler"
    " exp sqrt sin cos tan csc sec cot asin acos atan sinh cosh tanh asinh acosh atanh arcsin "
    "arccos"
    " arctan arccsc arcsec arccot select store const default map eqrange union intersection"
    " complement setminus subset member card concat extract repeat bit0 bit1 bit2bool mkbv"
    " zero_extend sign_extend rotate_left rotate_right ext_rotate_left ext_rotate_right"
    " tuple bag char sep pto wand emp fp to_fp to_fp_unsigned to_ieee_bv NaN pble pbge pbeq"
    " RNE RNA RTP RTN RTZ roundNearestTiesToEven roundNearestTiesToAway roundTowardPositive"
    " roundTowardNegative roundTowardZero"
    " Bool bool Int Real Array BitVec List Seq Set Bag String StringSequence Unicode RegEx RegLan"
    " Tuple Table Relation Proof RoundingMode FloatingPoint Float16 Float32 Float64 Float128 ";

bool is_reserved(const std::string& name) {
  return reserved.find(' ' + name + ' ') != std::string_view::npos;
}

bool is_alphanumeric(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// The words of a name, joined by single underscores.
std::string portable(std::string_view wish) {
  std::string name;
  for (const char c : wish) {
    if (is_alphanumeric(c)) {
      name += c;
    } else if (!name.empty() && name.back() != '_') {
      name += '_';
    }
  }
  if (name.ends_with('_')) name.pop_back();
  if (name.empty()) return "x";
  const bool is_bit_vector_operator = name.starts_with("bv");
  return is_simple_symbol(name) && !is_bit_vector_operator ? name : "x" + name;
}

}  // namespace

Symbols::Symbols(const Signature& signature, const std::vector<Predicate>& predicates)
    : is_portable_(true) {
  for (const Predicate& predicate : predicates) predicates_.push_back(fresh(predicate.name));
  for (const Datatype& datatype : signature.datatypes()) add_new(datatype);
}

Symbols::Symbols(const Signature& signature, const std::vector<Predicate>& predicates,
                 const InputNames& input)
    : is_portable_(false) {
  for (const std::string& name : input.taken) globals_.emplace(name, 0);
  for (PredicateId id = 0; id < predicates.size(); ++id) {
    const std::string& name = predicates[id].name;
    predicates_.push_back(input.predicates.contains(id) ? quoted_if_needed(name) : fresh(name));
  }
  for (const Datatype& datatype : signature.datatypes()) {
    if (!input.sorts.contains(datatype.index)) {
      add_new(datatype);
      continue;
    }
    sorts_.push_back(input.sorts.at(datatype.index));
    for (const Constructor& constructor : datatype.constructors) {
      const std::string name = quoted_if_needed(constructor.name);
      std::vector<std::string>& names = members_[&constructor];
      names.push_back(input.ambiguous.contains(&constructor)
                          ? "(as " + name + " " + sorts_.back() + ")"
                          : name);
      for (const Field& field : constructor.fields) names.push_back(quoted_if_needed(field.name));
    }
  }
}

void Symbols::add_new(const Datatype& datatype) {
  sorts_.push_back(fresh(datatype.name));
  for (const Constructor& constructor : datatype.constructors) {
    std::vector<std::string>& names = members_[&constructor];
    names.push_back(fresh(constructor.name));
    for (const Field& field : constructor.fields) names.push_back(fresh(field.name));
  }
}

const std::string& Symbols::constructor(const Constructor& constructor) const {
  return members_.at(&constructor).front();
}

const std::string& Symbols::selector(const Constructor& constructor, std::size_t field) const {
  return members_.at(&constructor)[field + 1];
}

std::string Symbols::unused(std::string_view wish, Taken& taken) const {
  const std::string stem = is_portable_ ? portable(wish) : std::string(wish);
  std::string name = stem;
  while (taken.contains(name) || globals_.contains(name) || is_reserved(name)) {
    name = stem + '_' + std::to_string(++taken[stem]);
  }
  taken.emplace(name, 0);
  return quoted_if_needed(name);
}

std::string Symbols::fresh(std::string_view wish) { return unused(wish, globals_); }

std::vector<std::string> Symbols::locals(const std::vector<Variable>& variables) const {
  Taken taken;
  std::vector<std::string> names;
  names.reserve(variables.size());
  for (const Variable& variable : variables) names.push_back(unused(variable.name, taken));
  return names;
}

}  // namespace mlverify::solver
