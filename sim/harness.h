// Drives one engine of the Verilated tsmill_core and checks its ports.
// The build defines TSMILL_WIDTH, and TSMILL_PACKETIZER as 1 for the packetizer or 0 for the demux.
#pragma once

#include <cstring>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "Vcore.h"
#include "simulation.h"
#include "stalls.h"
#include "verilated.h"

#if TSMILL_PACKETIZER
#define INPUT(signal) core_.s_axis_packetizer_##signal
#define OUTPUT(signal) core_.m_axis_packetizer_##signal
#define IDLE core_.packetizer_idle
#else
#define INPUT(signal) core_.s_axis_demux_##signal
#define OUTPUT(signal) core_.m_axis_demux_##signal
#define IDLE core_.demux_idle
#endif

class Harness final : public Simulation {
 public:
  // A seed turns on stalls and a random initial state.
  explicit Harness(std::optional<uint64_t> seed) : context_(make_context(seed)), core_(context_.get(), "") {
    if (seed) stalls_.emplace(*seed);
  }

  ~Harness() override { Verilated::threadContextp(context_.get()); }

  void reset() override {
    Verilated::threadContextp(context_.get());
    core_.s_axil_awvalid = core_.s_axil_wvalid = core_.s_axil_arvalid = 0;
    core_.s_axil_bready = core_.s_axil_rready = 1;
    INPUT(tvalid) = OUTPUT(tready) = 0;
    offering_ = false;
    stalled_.reset();
    packet_position_ = cycles_without_beat_ = bytes_without_input_ = 0;

    // Until reset has reached it, the state is arbitrary and may break any assertion.
    context_->assertOn(false);
    core_.rst = 1;
    tick();
    core_.rst = 0;
    tick();
    context_->assertOn(true);
    // With stalls, the input comes while the engine still clears.
    if (!stalls_) rest(kClearingCycles);
  }

  uint32_t read_register(uint8_t address) override {
    Verilated::threadContextp(context_.get());
    core_.s_axil_araddr = address;
    core_.s_axil_arvalid = 1;
    for (int cycle = 0; cycle < kRegisterCycles; ++cycle) {
      settle();
      const bool asked = core_.s_axil_arready, answered = core_.s_axil_rvalid && !core_.s_axil_arvalid;
      const uint32_t value = core_.s_axil_rdata;
      if (answered && core_.s_axil_rresp != 0) fail("a register read was answered with an error");
      rise();
      if (asked) core_.s_axil_arvalid = 0;
      if (answered) return value;
    }
    fail("a register read was not answered");
  }

  bool run(Transfer& shared, bool drain) override {
    Verilated::threadContextp(context_.get());
    Transfer transfer = shared;  // A local copy can stay in registers
    const uint64_t last_cycle = transfer.cycles + kCyclesPerCall;
    bool done;
    while (true) {
      done = transfer.consumed == transfer.input_size && (!drain || IDLE);
      if (done || transfer.output_size - transfer.produced < kWidth || transfer.cycles == last_cycle) break;
      cycle(transfer);
    }
    shared = transfer;
    if (done && drain) rest(kRestCycles);
    return done;
  }

 private:
  static constexpr unsigned kWidth = TSMILL_WIDTH;
  static constexpr unsigned kPacketSize = 188;
  static constexpr int kClearingCycles = 8192 + 64;  // An engine clears one PID or stream a cycle
  static constexpr int kRestCycles = 32;
  static constexpr int kRegisterCycles = 1000;
  static constexpr uint64_t kCyclesPerCall = 1 << 18;
  static constexpr uint64_t kMaxCyclesWithoutBeat = 1 << 20;
  static constexpr uint64_t kMaxBytesWithoutInput = 1 << 23;  // Some 40 commands of 1023 null packets

  struct Beat {
    uint64_t data;
    unsigned keep;
    bool last;

    bool operator==(const Beat& other) const { return data == other.data && keep == other.keep && last == other.last; }
  };

  static std::unique_ptr<VerilatedContext> make_context(std::optional<uint64_t> seed) {
    auto context = std::make_unique<VerilatedContext>();
    context->threads(1);  // Or each context starts a thread
    if (seed) {
      context->randReset(2);
      context->randSeed(1 + static_cast<int>(*seed % INT32_MAX));  // 0 would ask for a seed from the system
    }
    return context;
  }

  [[noreturn]] static void fail(const std::string& cause) { throw std::runtime_error(cause); }

  // A cycle is: set the inputs, settle(), read the outputs, rise().
  void settle() {
    core_.clk = 0;
    core_.eval_step();
  }

  void rise() {
    core_.clk = 1;
    core_.eval_step();
  }

  void tick() {
    settle();
    rise();
  }

  // Runs with no input, when no output is due.
  void rest(int cycles) {
    INPUT(tvalid) = 0;
    for (int cycle = 0; cycle < cycles; ++cycle) {
      settle();
      if (OUTPUT(tvalid)) fail("it has output when it should be idle");
      rise();
    }
  }

  void cycle(Transfer& transfer) {
    offer(transfer);
    OUTPUT(tready) = !(stalls_ && stalls_->sink_pauses(OUTPUT(tvalid)));
    settle();
    if (offering_ && INPUT(tready)) {
      offering_ = false;
      transfer.consumed += kWidth;
      cycles_without_beat_ = bytes_without_input_ = 0;
    }
    receive(transfer);
    rise();
    ++transfer.cycles;
    if (++cycles_without_beat_ == kMaxCyclesWithoutBeat) {
      fail(std::string(offering_ ? "it hangs: it took no input" : "it hangs: it was not idle") +
           " and sent nothing for " + std::to_string(kMaxCyclesWithoutBeat) + " cycles");
    }
  }

  void offer(const Transfer& transfer) {
    if (offering_) return;
    offering_ = transfer.consumed < transfer.input_size && !(stalls_ && stalls_->source_pauses());
    INPUT(tvalid) = offering_;
    if (offering_) {
      std::memcpy(&INPUT(tdata), transfer.input + transfer.consumed, kWidth);
    } else if (stalls_) {
      INPUT(tdata) = stalls_->random();
    }
  }

  void receive(Transfer& transfer) {
    const Beat beat = output_beat();
    if (stalled_) {
      if (!OUTPUT(tvalid) || !(beat == *stalled_)) fail("it changed or withdrew a beat while tready was low");
      stalled_.reset();
    }
    if (!OUTPUT(tvalid)) return;
    if (!OUTPUT(tready)) {
      stalled_ = beat;
      return;
    }
    const unsigned size = checked_size(beat);
    std::memcpy(transfer.output + transfer.produced, &beat.data, kWidth);
    transfer.produced += size;
    cycles_without_beat_ = 0;
    if ((bytes_without_input_ += size) > kMaxBytesWithoutInput) {
      fail("it runs away: it sent " + std::to_string(kMaxBytesWithoutInput) + " bytes and took no input");
    }
  }

#if TSMILL_PACKETIZER
  Beat output_beat() const { return {OUTPUT(tdata), OUTPUT(tkeep), OUTPUT(tlast) != 0}; }

  unsigned checked_size(const Beat& beat) {
    const bool last = packet_position_ + kWidth >= kPacketSize;
    const unsigned size = last ? kPacketSize - packet_position_ : kWidth;
    if (beat.last != last || beat.keep != (1u << size) - 1) {
      fail(std::string(beat.last != last ? "tlast" : "tkeep") + " is wrong at byte " +
           std::to_string(packet_position_) + " of a packet");
    }
    packet_position_ = last ? 0 : packet_position_ + size;
    return size;
  }
#else
  Beat output_beat() const { return {OUTPUT(tdata), 0, false}; }

  unsigned checked_size(const Beat&) { return kWidth; }
#endif

  std::unique_ptr<VerilatedContext> context_;
  Vcore core_;
  std::optional<Stalls> stalls_;
  bool offering_ = false;        // tvalid is high, and stays so until the beat is taken
  std::optional<Beat> stalled_;  // The output beat that the last cycle did not take
  unsigned packet_position_ = 0;
  uint64_t cycles_without_beat_ = 0;
  uint64_t bytes_without_input_ = 0;
};
