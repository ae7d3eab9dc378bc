#include "chcgen/readback/columns.hpp"

namespace mlverify::chcgen {

Text text_of(const Column& column) {
  const Text plain{column.text,
                   column.text.find(' ') != std::string::npos ? Level::Application : Level::Atom};
  return column.is_old() ? application("old", {plain}) : plain;
}

std::string array_of(const Column& column) {
  constexpr std::string_view listing = "Array.to_list ";
  return column.text.starts_with(listing) && !column.is_hidden ? column.text.substr(listing.size())
                                                               : "";
}

Scope scope_of(const LoopStates& loop, Reading& reading) {
  Scope scope(reading);
  const Terms parameters = formal_parameters(reading.result.predicates[loop.predicate]);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Column& column = loop.columns[i];
    // This keeps a variable for any element from taking the name.
    scope.name(parameters[i], column.text.substr(column.text.find_last_of("! ") + 1), true);
    scope.alias(parameters[i], text_of(column));
    if (column.is_character) scope.note_character(parameters[i]);
  }
  return scope;
}

std::string with_array_lengths(std::string text, const LoopStates& loop) {
  for (const Column& column : loop.columns) {
    if (array_of(column).empty()) continue;
    const std::string long_form = application("List.length", {text_of(column)}).words;
    const std::string short_form = "Array.length " + array_of(column);
    for (std::size_t at = 0; (at = text.find(long_form, at)) != std::string::npos;)
      text.replace(at, long_form.size(), short_form);
    if (text == short_form + " = " + short_form) return "";
  }
  return text;
}

void explain_notation(const Column& column, const std::string& text,
                      std::set<std::string>& glossary) {
  if (text.find("old ") != std::string::npos && column.is_old())
    glossary.insert(
        "old e is what e was when the enclosing function, or round of the enclosing loop, began");
  if (column.text == core::last_count)
    glossary.insert(column.text + " is the bound that the for loop counts to");
  if (column.text == core::unnamed_counter)
    glossary.insert(column.text + " is the counter of the for loop");
}

}  // namespace mlverify::chcgen
