// Exceptions in clauses: one is carried only as far as a handler can look at it.
#pragma once

#include <optional>
#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::chcgen {

namespace core = frontend::core;

/// What is known of the exception that one site raises, and so how much of it the clauses carry.
struct Payload {
  bool is_caught = false;                    // whether it can be raised inside a `try`
  bool is_inspected = false;                 // whether some handler can look at it
  core::TermPtr constant{};                  // the exception, if it is always the same
  std::optional<std::size_t> constructor{};  // its constructor, if that is always the same
  bool is_field = false;  // that constructor has one field, which then stands for the exception

  [[nodiscard]] bool is_carried() const { return is_inspected && !constant; }
};

/// One for each site.
std::vector<Payload> payloads_of(const core::Program& program);

}  // namespace mlverify::chcgen
