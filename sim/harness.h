// Drives one engine of the Verilated tsmill_core and checks its ports.
// The build defines TSMILL_WIDTH, TSMILL_PACKETIZER as 1 for the packetizer or 0 for the demux, TSMILL_COUNT as its
// streams or slots, and TSMILL_PARITY as 1 if it has the parity encoder.
#pragma once

#include <cstring>
#include <optional>
#include <string>

#include "core.h"
#include "register_port.h"
#include "simulation.h"
#include "stalls.h"

#if TSMILL_PACKETIZER
#define INPUT(signal) core_->s_axis_packetizer_##signal
#define OUTPUT(signal) core_->m_axis_packetizer_##signal
#define IDLE core_->packetizer_idle
#else
#define INPUT(signal) core_->s_axis_demux_##signal
#define OUTPUT(signal) core_->m_axis_demux_##signal
#define IDLE core_->demux_idle
#endif

class Harness final : public Simulation {
 public:
  // A seed turns on stalls and a random initial state.
  explicit Harness(std::optional<uint64_t> seed) : core_(seed), registers_(core_) {
    if (seed) stalls_.emplace(*seed);
  }

  void record(const Recording& recording) override {
    core_.enter();
    core_.record(recording);
    watched_byte_ = recording.output_byte;
  }

  void reset(bool by_register) override {
    core_.enter();
    const bool first = core_.cycle() == 0;
    registers_.release();
    INPUT(tvalid) = 0;
    offering_ = false;
    stalled_.reset();
    focus_.reset();
    packet_size_ = packet_position_ = cycles_without_beat_ = bytes_without_input_ = bytes_sent_ = 0;

    // Until reset has reached it, the state is arbitrary and may break any assertion.
    core_.check_assertions(false);
    if (by_register) {
      registers_.write(kResetRegister, kOwnBit, 0x1, delays());
    } else {
      core_->rst = 1;
      core_.tick();
      core_->rst = 0;
      core_.tick();
    }
    core_.check_assertions(true);
    if (first) core_.forget_coverage();
    // With stalls, the input comes while the engine still clears.
    if (!stalls_) rest(kClearingCycles);
  }

  uint32_t read_register(uint8_t address) override {
    core_.enter();
    return registers_.read(address, delays());
  }

  bool run(Transfer& transfer, bool drain) override {
    core_.enter();
    const uint64_t last_cycle = transfer.cycles + kCyclesPerCall;
    while (transfer.consumed < transfer.input_size || (drain && !IDLE)) {
      if (transfer.output_size - transfer.produced < kWidth || transfer.cycles == last_cycle) return false;
      cycle(transfer);
    }
    if (drain) rest(kRestCycles);
    if (drain && stalls_) exercise_registers();
    return true;
  }

  uint64_t finish() override {
    core_.enter();
    core_.finish_recording();
    return focus_.value_or(core_.cycle());
  }

 private:
  static constexpr unsigned kWidth = TSMILL_WIDTH;
  static constexpr unsigned kPacketSize = 188, kParitySize = 16;
  static constexpr uint8_t kNopAndParityBits = 0x1F, kNopWithParity = 0x10;
  static constexpr int kClearingCycles = TSMILL_COUNT + 64;  // An engine clears one PID or stream a cycle
  static constexpr int kRestCycles = 32;
  static constexpr uint64_t kCyclesPerCall = 1 << 18;
  // With fewer slots than PIDs, each of the packets inside the demux may have to probe every slot.
  static constexpr uint64_t kMaxCyclesWithoutBeat =
      (1 << 16) + (TSMILL_PACKETIZER || TSMILL_COUNT == 8192 ? 0 : 256 * TSMILL_COUNT);
  static constexpr uint64_t kMaxBytesWithoutInput = 1 << 23;  // Some 40 commands of 1023 null packets
  static constexpr uint8_t kResetRegister = 0x14, kIdleRegister = 0x18;
  static constexpr uint32_t kOwnBit = TSMILL_PACKETIZER ? 1 : 2;

  struct Beat {
    uint64_t data;
    unsigned keep;
    bool last;

    bool operator==(const Beat& other) const { return data == other.data && keep == other.keep && last == other.last; }
  };

  unsigned delays() { return stalls_ ? stalls_->random() : 0; }

  // None of these writes may reset the engine. If one does, its counters and its later output show it.
  void exercise_registers() {
    const uint8_t elsewhere = kResetRegister ^ 4 << stalls_->random() % 6;
    registers_.write(elsewhere, ~0u, 0xF, delays());
    registers_.write(kResetRegister, ~0u, 0xE, delays());
    registers_.write(kResetRegister, ~kOwnBit, 0xF, delays());
    if (registers_.read(kResetRegister, delays()) != 0) fail("register RESET does not read 0");
    if (registers_.read(kIdleRegister, delays()) != 3) fail("register IDLE does not show both engines idle");
  }

  // Runs with no input, when no output is due.
  void rest(int cycles) {
    INPUT(tvalid) = 0;
    for (int cycle = 0; cycle < cycles; ++cycle) {
      core_.settle();
      if (OUTPUT(tvalid)) fail("it has output when it should be idle");
      core_.rise();
    }
  }

  void cycle(Transfer& transfer) {
    offer(transfer);
    OUTPUT(tready) = !(stalls_ && stalls_->sink_pauses(OUTPUT(tvalid)));
    core_.settle();
    if (offering_ && INPUT(tready)) {
      if (TSMILL_PACKETIZER && packet_size_ == 0) packet_size_ = packet_size_after(transfer.input[transfer.consumed]);
      offering_ = false;
      transfer.consumed += kWidth;
      cycles_without_beat_ = bytes_without_input_ = 0;
    }
    receive(transfer);
    core_.rise();
    ++transfer.cycles;
    if (++cycles_without_beat_ == kMaxCyclesWithoutBeat) {
      if (!focus_) focus_ = core_.cycle() - kMaxCyclesWithoutBeat;
      fail(std::string(offering_ ? "it hangs: it took no input" : "it hangs: it was not idle") +
           " and sent nothing for " + std::to_string(kMaxCyclesWithoutBeat) + " cycles");
    }
  }

  static unsigned packet_size_after(uint8_t first_byte) {
    return kPacketSize + (TSMILL_PARITY && (first_byte & kNopAndParityBits) == kNopWithParity ? kParitySize : 0);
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
    if (TSMILL_TRACE && !focus_ && (bytes_sent_ += size) > watched_byte_) focus_ = core_.cycle();
    cycles_without_beat_ = 0;
    if ((bytes_without_input_ += size) > kMaxBytesWithoutInput) {
      fail("it runs away: it sent " + std::to_string(kMaxBytesWithoutInput) + " bytes and took no input");
    }
  }

#if TSMILL_PACKETIZER
  Beat output_beat() { return {OUTPUT(tdata), OUTPUT(tkeep), OUTPUT(tlast) != 0}; }

  unsigned checked_size(const Beat& beat) {
    if (packet_size_ == 0) fail("it has output before any command");
    const bool last = packet_position_ + kWidth >= packet_size_;
    const unsigned size = last ? packet_size_ - packet_position_ : kWidth;
    if (beat.last != last || beat.keep != (1u << size) - 1) {
      fail(std::string(beat.last != last ? "tlast" : "tkeep") + " is wrong at byte " +
           std::to_string(packet_position_) + " of a packet");
    }
    packet_position_ = last ? 0 : packet_position_ + size;
    return size;
  }
#else
  Beat output_beat() { return {OUTPUT(tdata), 0, false}; }

  unsigned checked_size(const Beat&) { return kWidth; }
#endif

  Core core_;
  RegisterPort registers_;
  std::optional<Stalls> stalls_;
  bool offering_ = false;        // tvalid is high, and stays so until the beat is taken
  std::optional<Beat> stalled_;  // The output beat that the last cycle did not take
  unsigned packet_size_ = 0;     // Known from the first command after reset on
  unsigned packet_position_ = 0;
  uint64_t cycles_without_beat_ = 0;
  uint64_t bytes_without_input_ = 0;
  uint64_t bytes_sent_ = 0;
  uint64_t watched_byte_ = UINT64_MAX;
  std::optional<uint64_t> focus_;  // The cycle that a waveform should show
};
