#include "solver/strategy/wire.hpp"

#include <cstring>

namespace mlverify::solver {
namespace {

/// Writes or reads, so that the layout of each type is spelled out just once.
class Archive {
 public:
  Archive() = default;
  explicit Archive(std::string_view message) : input_(message), reading_(true) {}

  template <typename... Values>
  void operator()(Values&... values) {
    (transfer(values), ...);
  }

  std::string output;

 private:
  void bytes(void* data, std::size_t count) {
    if (!reading_) {
      output.append(static_cast<const char*>(data), count);
      return;
    }
    std::memcpy(data, input_.substr(0, count).data(), count);
    input_.remove_prefix(count);
  }

  template <typename Value>
  requires std::is_trivially_copyable_v<Value>
  void transfer(Value& value) { bytes(&value, sizeof value); }

  template <typename Sequence>
  void resize(Sequence& items) {
    std::size_t count = items.size();
    transfer(count);
    items.resize(count);
  }

  void transfer(std::string& text) {
    resize(text);
    bytes(text.data(), text.size());
  }

  template <typename Item>
  void transfer(std::vector<Item>& items) {
    resize(items);
    for (Item& item : items) transfer(item);
  }

  template <typename Item>
  requires(!std::is_trivially_copyable_v<Item>) void transfer(std::optional<Item>& item) {
    bool present = item.has_value();
    transfer(present);
    if (present) transfer(item ? *item : item.emplace());
  }

  template <typename Key, typename Value>
  void transfer(std::map<Key, Value>& map) {
    std::vector<std::pair<Key, Value>> entries(map.begin(), map.end());
    resize(entries);
    for (auto& [key, value] : entries) (*this)(key, value);
    map = {entries.begin(), entries.end()};
  }

  /// A term is spelled out the first time, and named by its number after that.
  void transfer(Term& term) {
    constexpr std::size_t spelled_out = SIZE_MAX;
    std::size_t number = spelled_out;
    if (!reading_ && !term) number = 0;
    if (!reading_ && term && numbers_.contains(term)) number = numbers_[term];
    transfer(number);
    if (number != spelled_out) {
      term = terms_[number];
      return;
    }
    Symbol symbol = term ? term.symbol() : Symbol{};
    Terms arguments = term ? term.arguments() : Terms{};
    std::string digits = term && term.is(Op::Number) ? term.number().to_string() : "";
    (*this)(symbol, arguments, digits);
    if (reading_)
      term = Term(symbol, std::move(arguments), digits.empty() ? 0 : Integer::parse(digits));
    if (!reading_) numbers_.emplace(term, terms_.size());
    terms_.push_back(term);
  }

  void transfer(Lemma& x) {
    std::optional<SampleTable> table;
    if (x.table) table = *x.table;
    (*this)(x.atoms, x.guard, x.fact, x.view, table);
    if (table) x.table = std::make_shared<const SampleTable>(std::move(*table));
  }

  void transfer(SampleTable& x) { (*this)(x.columns, x.rows, x.steps); }
  void transfer(Variable& x) { (*this)(x.name, x.sort); }
  void transfer(Predicate& x) { (*this)(x.name, x.parameters, x.results, x.called); }
  void transfer(Atom& x) { (*this)(x.predicate, x.arguments); }
  void transfer(Clause& x) { (*this)(x.variables, x.body, x.constraint, x.head, x.origin); }
  void transfer(Derivation::Step& x) { (*this)(x.clause, x.values, x.premises); }
  void transfer(Argument& x) { (*this)(x.clause, x.assumptions, x.conclusion); }
  void transfer(Rejection& x) { (*this)(x.guess, x.sample, x.clause); }
  void transfer(Advice& x) { (*this)(x.stuck, x.unproved, x.follows_from); }
  void transfer(GoalResult& x) {
    (*this)(x.clause, x.verdict, x.derivation.steps, x.stuck, x.by_induction, x.rejected, x.advice);
  }
  void transfer(Progress& x) {
    Result& r = x.result;
    (*this)(x.has_lemmas, x.is_final, r.goals, r.predicates, r.inputs, r.lemmas, r.other_lemmas,
            r.certificate, r.proof, r.arguments, r.rejections, r.statistics);
  }

  std::string_view input_;
  bool reading_ = false;
  Terms terms_{Term()};
  TermMap<std::size_t> numbers_;
};

}  // namespace

std::string encode(Progress progress) {
  Archive archive;
  archive(progress);
  return std::move(archive.output);
}

Progress decode(std::string_view message) {
  Progress progress;
  Archive archive(message);
  archive(progress);
  return progress;
}

}  // namespace mlverify::solver
