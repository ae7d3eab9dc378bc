#include "solver/outside/smtlib/assertion_stack.hpp"

#include <algorithm>

namespace mlverify::solver {
namespace {

/// Of a `push` or a `pop`.
std::size_t count_in(const SExpr& command) {
  constexpr std::size_t most_digits = 9;
  if (command.items.size() == 1) return 1;
  const SExpr& count = command.tuple("one number of levels", 2)[1];
  if (count.kind != SExpr::Kind::Numeral || count.text.size() > most_digits)
    throw ReadError(count.place, "expected a number of levels");
  return std::stoul(count.text);
}

bool is_declaration(const SExpr& command) {
  const std::string& name = name_of_command(command);
  return name.starts_with("declare-") || name.starts_with("define-");
}

}  // namespace

std::optional<bool> flag_set_by(const SExpr& command, std::string_view keyword) {
  const std::vector<SExpr>& parts = command.items;
  if (!command.starts_with("set-option") || parts.size() != 3 || parts[1].text != keyword)
    return std::nullopt;
  if (!parts[2].is_word("true") && !parts[2].is_word("false")) return std::nullopt;
  return parts[2].is_word("true");
}

void AssertionStack::run(SExpr command) {
  const std::string& name = name_of_command(command);
  if (name == "push") {
    levels_ += count_in(command);
  } else if (name == "pop") {
    pop(command);
  } else if (name == "reset") {
    *this = {};
  } else if (name == "reset-assertions") {
    levels_ = 0;
    take_back([&](const Entry& entry) {
      return !is_declaration(entry.command) || (entry.level > 0 && !keeps_declarations_);
    });
  } else {
    add(std::move(command));
  }
}

void AssertionStack::set_option(const SExpr& command) {
  keeps_declarations_ = flag_set_by(command, ":global-declarations").value_or(keeps_declarations_);
}

void AssertionStack::pop(const SExpr& command) {
  const std::size_t count = count_in(command);
  if (count > levels_) throw ReadError(command.place, "this `pop` has no `push` to go back to");
  levels_ -= count;
  take_back([&](const Entry& entry) {
    return entry.level > levels_ && !(keeps_declarations_ && is_declaration(entry.command));
  });
}

void AssertionStack::take_back(const std::function<bool(const Entry&)>& is_dropped) {
  if (std::ranges::any_of(entries_, is_dropped)) reader_.reset();
  entries_.remove_if(is_dropped);
  for (Entry& entry : entries_) entry.level = std::min(entry.level, levels_);
}

void AssertionStack::add(SExpr command) {
  Entry& entry = entries_.emplace_back(Entry{std::move(command), levels_, true});
  ScriptReader& current = reader();
  const std::size_t datatypes = current.datatype_count();
  try {
    current.run(entry.command);
    entry.is_refused = false;
  } catch (const ReadError&) {
    // A reader that has stopped halfway through a sort is not fit to go on.
    if (current.datatype_count() != datatypes || entry.command.starts_with("define-sort") ||
        name_of_command(entry.command).starts_with("declare-datatype"))
      reader_.reset();
    throw;
  }
}

ScriptReader& AssertionStack::reader() {
  if (reader_) return *reader_;
  auto fresh = std::make_unique<ScriptReader>();
  for (const Entry& entry : entries_) {
    if (!entry.is_refused) fresh->run(entry.command);
  }
  return *(reader_ = std::move(fresh));
}

std::unique_ptr<ScriptReader> AssertionStack::take_reader(Place question) {
  const auto refused = std::ranges::find(entries_, true, &Entry::is_refused);
  if (refused != entries_.end()) {
    throw ReadError(question, "there is no answer, as the command on line " +
                                  std::to_string(refused->command.place.line) + " was refused");
  }
  reader();
  return std::move(reader_);
}

Script AssertionStack::ask(const SExpr& question) {
  const std::unique_ptr<ScriptReader> last = take_reader(question.place);
  last->run(question);
  return std::move(*last).finish();
}

Script AssertionStack::ask_implicitly() {
  const std::unique_ptr<ScriptReader> last = take_reader({});
  last->check_implicit_question();
  return std::move(*last).finish();
}

}  // namespace mlverify::solver
