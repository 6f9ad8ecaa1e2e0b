#pragma once

#include <cstdint>

// The buffers of one call of Simulation::run, and how far it got. org.tsmill.sim.Simulation has the same layout.
struct Transfer {
  const uint8_t* input;
  uint64_t input_size;  // Whole beats
  uint64_t consumed;
  uint8_t* output;
  uint64_t output_size;
  uint64_t produced;
  uint64_t cycles;  // Grows by the cycles that each call ran
};

// One engine of a Verilated core. A broken core makes its methods throw std::runtime_error.
class Simulation {
 public:
  virtual ~Simulation() = default;

  // Resets the core, and lets it clear its memories.
  virtual void reset() = 0;

  // Reads through the AXI4-Lite port. The engine must be idle.
  virtual uint32_t read_register(uint8_t address) = 0;

  // Runs until the input is consumed and, with `drain`, the engine is idle; then returns true. Returns false sooner if
  // the output is full, or to keep the call short. The clock stands still between calls.
  virtual bool run(Transfer& transfer, bool drain) = 0;
};
