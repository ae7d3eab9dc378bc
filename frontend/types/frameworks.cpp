#include "frontend/types/frameworks.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <sstream>

namespace mlverify::frontend::types {
namespace {

/// Each list is of words.
struct Framework {
  std::string_view module;
  const char* values;
  const char* types;
  const char* constructors;
  const char* modules;
};

constexpr std::array frameworks{
    Framework{"Alcotest",
              "run run_with_args list_tests test_case testable pp equal bool int int32 int64 float "
              "char string bytes unit list slist array seq option result pair triple of_pp pass "
              "reject neg map check check' fail failf check_raises match_raises skip",
              "speed_level test_case test return testable with_options", "Test_error",
              "V1 Unstable"},
    Framework{"OUnit2",
              "assert_failure assert_bool @? assert_string assert_command assert_equal "
              "assert_raises skip_if todo cmp_float bracket bracket_tmpfile bracket_tmpdir "
              "with_bracket_chdir >: >:: >::: test_case test_list logf in_testdata_dir non_fatal "
              "run_test_tt_main",
              "test_ctxt test_fun test test_length log_severity", "", "Conf"},
    Framework{"OUnit",
              "assert_failure assert_bool @? assert_string assert_command assert_equal "
              "assert_raises skip_if todo cmp_float bracket bracket_tmpfile >: >:: >::: "
              "test_decorate test_filter test_case_count string_of_node string_of_path "
              "test_case_paths perform_test run_test_tt run_test_tt_main",
              "test_fun test node path test_result test_event test_results",
              "TestCase TestList TestLabel ListItem Label RSuccess RFailure RError RSkip RTodo "
              "EStart EEnd EResult",
              ""}};

std::vector<std::string> words_of(const char* text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), std::istream_iterator<std::string>()};
}

}  // namespace

bool is_of_test_framework(std::string_view text) {
  return text.find("Alcotest") != std::string_view::npos ||
         text.find("OUnit") != std::string_view::npos;
}

const Module* names_of_framework(const std::string& name, World& world) {
  const auto* framework = std::ranges::find(frameworks, name, &Framework::module);
  if (framework == frameworks.end()) return nullptr;
  const std::string construct = "the contents of module " + name;
  Module* module = world.add(Module());
  for (const std::string& value : words_of(framework->values)) {
    Type* any = world.store.variable(generic_level);
    module->values[value] = {world.add(Binder{.name = value, .type = any, .outside = construct}),
                             any};
  }
  for (const std::string& type : words_of(framework->types)) module->types[type] = nullptr;
  for (const std::string& constructor : words_of(framework->constructors))
    module->constructors[constructor] = nullptr;
  for (const std::string& inner : words_of(framework->modules))
    module->modules[inner] = world.unknown_module(construct);
  return module;
}

}  // namespace mlverify::frontend::types
