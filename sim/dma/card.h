// The Verilated tsmill_pcie as a host sees it: registers, a bus master and an interrupt. The clock runs only inside
// these methods. A card that breaks the protocol, or fails an assertion, makes them throw std::runtime_error.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <utility>

#include "../context.h"
#include "Vtop.h"
#include "memory_port.h"
#include "verilated.h"

class Card {
 public:
  // With a seed in `timing`, every register and memory starts in a random state.
  Card(Memory& memory, const Timing& timing)
      : context_(make_context(timing.seed)), top_(context_.get(), ""), port_(top_, memory, timing) {
    reset();
  }

  ~Card() { enter(); }

  // By the pin. The bridge is reset with it, so what is in flight is lost.
  void reset() {
    enter();
    context_->assertOn(false);
    port_.forget();
    top_.s_axil_awvalid = top_.s_axil_wvalid = top_.s_axil_arvalid = 0;
    top_.s_axil_bready = top_.s_axil_rready = 1;
    for (const int rst : {1, 0}) {
      top_.rst = rst;
      settle();
      rise();
    }
    context_->assertOn(true);
    interrupted_ = false;
  }

  uint32_t read(uint32_t address) {
    top_.s_axil_araddr = address & kAddressMask;
    top_.s_axil_arvalid = 1;
    await([&] { return top_.s_axil_arready; });
    top_.s_axil_araddr ^= kAddressMask;
    top_.s_axil_arvalid = 0;
    uint32_t value = 0;
    await([&] {
      value = top_.s_axil_rdata;
      return top_.s_axil_rvalid;
    });
    port_.flush();
    return value;
  }

  void write(uint32_t address, uint32_t value, unsigned strobes = 0xF) {
    top_.s_axil_awaddr = address & kAddressMask;
    top_.s_axil_wdata = value;
    top_.s_axil_wstrb = strobes;
    top_.s_axil_awvalid = top_.s_axil_wvalid = 1;
    await([&] { return top_.s_axil_awready && top_.s_axil_wready; });
    top_.s_axil_awvalid = top_.s_axil_wvalid = 0;
    await([&] { return top_.s_axil_bvalid; });
  }

  void run(uint64_t cycles) {
    enter();
    while (cycles-- > 0) tick([] { return false; });
  }

  // Runs until irq has risen, which may have been during an earlier call, or for `cycles`. Each rise is told once.
  bool run_to_interrupt(uint64_t cycles) {
    enter();
    while (!interrupted_ && cycles-- > 0) tick([] { return false; });
    return std::exchange(interrupted_, false);
  }

  uint64_t cycles() const { return cycles_; }

  // Cycles since it last had anything on the bus.
  uint64_t quiet_cycles() const { return cycles_ - last_busy_; }

 private:
  static constexpr uint32_t kAddressMask = 0xFFF;
  static constexpr int kPatience = 1000;

  // Verilator finds the context through the thread.
  void enter() { Verilated::threadContextp(context_.get()); }

  template <typename Condition>
  void await(Condition condition) {
    enter();
    for (int cycle = 0; cycle < kPatience; ++cycle) {
      if (tick(condition)) return;
    }
    throw std::runtime_error("a register access was not answered");
  }

  // Runs one cycle, and returns whether the condition held in it.
  template <typename Condition>
  bool tick(Condition condition) {
    port_.drive();
    settle();
    port_.sample();
    const bool held = condition(), was_high = top_.irq;
    rise();
    interrupted_ |= top_.irq && !was_high;
    if (port_.busy()) last_busy_ = cycles_;
    return held;
  }

  void settle() {
    top_.clk = 0;
    top_.eval_step();
  }

  void rise() {
    top_.clk = 1;
    top_.eval_step();
    ++cycles_;
  }

  std::unique_ptr<VerilatedContext> context_;
  Vtop top_;
  MemoryPort port_;
  uint64_t cycles_ = 0, last_busy_ = 0;
  bool interrupted_ = false;
};
