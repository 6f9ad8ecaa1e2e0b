#pragma once

#include <cstdint>
#include <string>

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

// Where a library that is built for it writes its waveform or its line coverage.
struct Recording {
  std::string file;
  uint64_t first_cycle = 0, end_cycle = 0;  // Of the waveform
  uint64_t output_byte = 0;                 // The one to watch for, counted from the last reset
};

// One engine of a Verilated core. A broken core makes its methods throw std::runtime_error.
class Simulation {
 public:
  virtual ~Simulation() = default;

  // Comes before the first reset, if at all.
  virtual void record(const Recording& recording) = 0;

  // Resets the engine, whatever it is doing, and lets it clear its memories. The first reset must be by the pin.
  virtual void reset(bool by_register) = 0;

  // Reads through the AXI4-Lite port. The engine must be idle.
  virtual uint32_t read_register(uint8_t address) = 0;

  // Runs until the input is consumed and, with `drain`, the engine is idle; then returns true. Returns false sooner if
  // the output is full, or to keep the call short. The clock stands still between calls.
  virtual bool run(Transfer& transfer, bool drain) = 0;

  // Completes the recording's file. Returns the cycle in which the watched byte left, or else a hang began, or else the
  // last one.
  virtual uint64_t finish() = 0;
};
