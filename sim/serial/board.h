// A board's top level at the end of a cable. Nothing but its clock and its RX and TX pins is touched.
#pragma once

#include <memory>

#include "../context.h"
#include "Vtop.h"
#include "cable.h"

class Board {
 public:
  static constexpr double kClockHz = 12e6;

  // The host's bits are faster than it asks for by the share `baud_error`.
  Board(double latency_seconds, double error_rate, double baud_error, uint64_t seed)
      : context_(make_context(seed)),
        baud_error_(baud_error),
        to_board_(latency_seconds * kClockHz, error_rate, 2 * seed),
        to_host_(latency_seconds * kClockHz, error_rate, 2 * seed + 1) {
    reset();
    run(kPowerUpCycles);
    while (to_host_.crossing() > 0) to_host_.take();
  }

  ~Board() { Verilated::threadContextp(context_.get()); }

  // As when the FPGA is configured afresh.
  void reset() {
    Verilated::threadContextp(context_.get());
    model_.reset();
    model_ = std::make_unique<Vtop>(context_.get(), "");
  }

  void set_baud(double baud) { uart_.set_period(kClockHz / (baud * (1 + baud_error_))); }

  void write(const uint8_t* bytes, size_t size) {
    for (size_t i = 0; i < size; ++i) to_board_.put(bytes[i], now_);
  }

  size_t read(uint8_t* bytes, size_t size) {
    size_t count = 0;
    while (count < size && to_host_.has_arrival(now_)) bytes[count++] = to_host_.take();
    return count;
  }

  void run(uint64_t cycles) {
    Verilated::threadContextp(context_.get());
    Vtop& pins = *model_;
    for (const uint64_t end = now_ + cycles; now_ < end; ++now_) {
      pins.rx = uart_.transmit(to_board_, now_);
      pins.clk = 0;
      pins.eval_step();
      pins.clk = 1;
      pins.eval_step();
      uart_.receive(pins.tx, to_host_, now_);
      if (uart_.busy()) last_busy_ = now_;
    }
  }

  // The pins have been still for longer than the core ever works in silence.
  bool at_rest() const {
    return now_ - last_busy_ > kRestCycles && to_board_.crossing() == 0 && to_host_.crossing() == 0;
  }

  uint64_t now() const { return now_; }
  const Path& to_board() const { return to_board_; }
  const Path& to_host() const { return to_host_; }

 private:
  static constexpr uint64_t kPowerUpCycles = 512, kRestCycles = 10'000;

  std::unique_ptr<VerilatedContext> context_;
  std::unique_ptr<Vtop> model_;
  double baud_error_;
  Path to_board_, to_host_;
  Uart uart_;
  uint64_t now_ = 0, last_busy_ = 0;
};
