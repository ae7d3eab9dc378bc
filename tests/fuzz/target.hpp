#pragma once

#include <cstddef>

/// Reads one input, and returns 0. Bad input must be refused: a crash or an exception is a bug.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size);
