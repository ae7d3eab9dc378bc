#pragma once

#include <filesystem>
#include <fstream>
#include <sstream>

namespace mlverify {

inline std::string text_of(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

}  // namespace mlverify
