// What every harness starts from.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "verilated.h"

[[noreturn]] inline void fail(const std::string& cause) { throw std::runtime_error(cause); }

// A seed gives every register and memory a random initial state.
inline std::unique_ptr<VerilatedContext> make_context(std::optional<uint64_t> seed, bool traced = false) {
  auto context = std::make_unique<VerilatedContext>();
  context->threads(1);  // Or each context starts a thread
  context->traceEverOn(traced);
  if (seed) {
    context->randReset(2);
    context->randSeed(1 + static_cast<int>(*seed % INT32_MAX));  // 0 would ask for a seed from the system
  }
  return context;
}
