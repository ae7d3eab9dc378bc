// The cells of a table of samples, as lists.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/infer/csv.hpp"

namespace mlverify::cli {

using Elements = std::vector<std::string>;

inline bool is_list_cell(std::string_view cell) { return cell.starts_with('['); }
bool has_list(const CsvRecord& record);
/// Whether it has only digits and minus signs, and is not empty.
bool is_number(std::string_view cell);
/// Whether it has only letters and digits.
bool is_word(std::string_view cell);

/// The elements of `[1; 2]`, each as `normal_element` gives it. Throws a CsvError at `line`.
Elements list_elements(std::string_view cell, std::size_t line);

/// One spelling for one element: no blanks, no parentheses round a number, `a` for `'a'`.
std::string normal_element(std::string_view text);

/// The characters of a cell; none for `ε`.
Elements characters_of(std::string_view cell);

/// Whether a character may stand in a word without brackets: a letter or a digit.
bool is_letter(const std::string& character);

/// Text from the file, made fit for a terminal.
std::string printable(std::string_view text);

}  // namespace mlverify::cli
