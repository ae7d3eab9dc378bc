// The names of OCaml's library that are not values. tests/oracle/library.py compares them with
// those of `ocaml`.

#include <algorithm>
#include <array>
#include <string_view>

#include "frontend/library/library.hpp"

namespace mlverify::frontend {
namespace {

/// Each list is of words with a space between them.
struct Listing {
  std::string_view module;
  std::string_view types = {};
  std::string_view constructors = {};
  std::string_view labels = {};
  std::string_view modules = {};
  std::string_view signatures = {};
};

constexpr std::array listings{
    Listing{.module = "Array", .modules = "Floatarray"},
    Listing{.module = "Format",
            .types = "formatter geometry stag tag formatter_out_functions formatter_stag_functions "
                     "formatter_tag_functions symbolic_output_item symbolic_output_buffer",
            .constructors = "String_tag Output_flush Output_newline Output_string Output_spaces "
                            "Output_indent",
            .labels = "max_indent margin out_string out_flush out_newline out_spaces out_indent "
                      "mark_open_stag mark_close_stag print_open_stag print_close_stag "
                      "mark_open_tag mark_close_tag print_open_tag print_close_tag"},
    Listing{.module = "Hashtbl",
            .types = "statistics",
            .labels = "num_bindings num_buckets max_bucket_length bucket_histogram",
            .modules = "Make MakeSeeded",
            .signatures = "HashedType S SeededHashedType SeededS"},
    Listing{.module = "Random", .modules = "State"},
    Listing{.module = "Sys",
            .types = "signal_behavior",
            .constructors = "Signal_default Signal_ignore Signal_handle Break",
            .modules = "Immediate64"},
    Listing{.module = "Stdlib",
            .types = "fpclass open_flag",
            .constructors = "Undefined_recursive_module FP_normal FP_subnormal FP_zero FP_infinite "
                            "FP_nan Open_rdonly Open_wronly Open_append Open_creat Open_trunc "
                            "Open_excl Open_binary Open_text Open_nonblock",
            .modules = "LargeFile"},
};

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  for (std::size_t start = 0; start < text.size(); start += words.back().size() + 1) {
    words.emplace_back(text.substr(start, text.find(' ', start) - start));
  }
  return words;
}

bool has_word(std::string_view words, const std::string& word) {
  return words.find(" " + word + " ") != std::string_view::npos;
}

}  // namespace

UnmodelledNames unmodelled_names(const std::string& module) {
  const auto* listing = std::ranges::find(listings, module, &Listing::module);
  if (listing == listings.end()) return {};
  return {words_of(listing->types), words_of(listing->constructors), words_of(listing->labels),
          words_of(listing->modules), words_of(listing->signatures)};
}

bool is_standard_module(const std::string& name) {
  return has_word(
      " Arg Array ArrayLabels Atomic Bigarray Bool Buffer Bytes BytesLabels Callback Char Complex"
      " Digest Either Ephemeron Filename Float Format Fun Gc Genlex Hashtbl Int Int32 Int64 Lazy"
      " Lexing List ListLabels Map Marshal MoreLabels Nativeint Obj Oo Option Parsing Pervasives"
      " Printexc Printf Queue Random Result Scanf Seq Set Stack StdLabels Stream String"
      " StringLabels Sys Uchar Unit Weak ",
      name);
}

bool is_recent_module(const std::string& name) {
  return has_word(" Condition Domain Dynarray Effect In_channel Mutex Out_channel Semaphore Type ",
                  name);
}

}  // namespace mlverify::frontend
