// The memory behind the AXI4 master of the Verilated tsmill_pcie. It throws std::runtime_error if the master breaks
// the protocol (AMBA AXI4, A3).
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include "../stalls.h"
#include "Vtop.h"

// What the card reaches. Each call is one burst, inside one 4 KiB page. Returning false answers it with an error.
class Memory {
 public:
  virtual ~Memory() = default;
  virtual bool read(uint64_t address, void* bytes, size_t size) = 0;
  virtual bool write(uint64_t address, const void* bytes, size_t size) = 0;
};

struct Timing {
  // Cycles from a read's address to its first word, and from a write's last word to its arrival.
  unsigned latency = 0;
  // Makes each latency random up to that, stalls every channel, and mixes the answers of different IDs.
  std::optional<uint64_t> seed;
  // As on PCIe: writes are answered at once, and arrive later but in order. Otherwise each is answered once it has
  // arrived, and they arrive in any order.
  bool posted = false;
};

class MemoryPort {
 public:
  MemoryPort(Vtop& top, Memory& memory, const Timing& timing)
      : top_(top), memory_(memory), timing_(timing), random_(timing.seed.value_or(0)) {}

  // Sets the inputs of a cycle.
  void drive() {
    ++now_;
    top_.m_axi_arready = !stalls(read_stalls_, top_.m_axi_arvalid);
    top_.m_axi_awready = !stalls(address_stalls_, top_.m_axi_awvalid);
    top_.m_axi_wready = !stalls(data_stalls_, top_.m_axi_wvalid);
    deliver(now_);
    answer_read();
    answer_write();
  }

  // Looks at the outputs, once they have settled.
  void sample() {
    require(top_.m_axi_rready && top_.m_axi_bready, "it is not ready for an answer");
#define REQUEST(channel)                                                                                         \
  Request {                                                                                                      \
    top_.m_axi_##channel##id, top_.m_axi_##channel##addr, top_.m_axi_##channel##len, top_.m_axi_##channel##size, \
        top_.m_axi_##channel##burst                                                                              \
  }
    if (const Request read = REQUEST(ar); passes(stalled_read_, read, top_.m_axi_arvalid, top_.m_axi_arready)) {
      reads_.push_back(burst_of(read));
      reads_.back().due = now_ + latency();
    }
    if (const Request write = REQUEST(aw); passes(stalled_write_, write, top_.m_axi_awvalid, top_.m_axi_awready)) {
      addressed_.push_back(burst_of(write));
    }
#undef REQUEST
    const Beat beat{top_.m_axi_wdata, top_.m_axi_wstrb, top_.m_axi_wlast};
    if (passes(stalled_beat_, beat, top_.m_axi_wvalid, top_.m_axi_wready)) beats_.push_back(beat);
    match_write();
  }

  // The answer to a register read does not pass posted writes.
  void flush() {
    if (timing_.posted) deliver(UINT64_MAX);
  }

  // What a reset of the bridge does.
  void forget() {
    reads_.clear();
    addressed_.clear();
    writes_.clear();
    beats_.clear();
    stalled_read_.reset();
    stalled_write_.reset();
    stalled_beat_.reset();
    top_.m_axi_rvalid = top_.m_axi_bvalid = 0;
  }

  // Whether anything is asked for or in flight.
  bool busy() const {
    return top_.m_axi_arvalid || top_.m_axi_awvalid || top_.m_axi_wvalid || !reads_.empty() || !addressed_.empty() ||
           !writes_.empty() || !beats_.empty();
  }

 private:
  static constexpr unsigned kOkay = 0, kSlaveError = 2, kIncrementing = 1, kWordSize = 3, kPage = 4096;

  using Request = std::tuple<unsigned, uint64_t, unsigned, unsigned, unsigned>;  // ID, address, length, size, kind
  using Beat = std::tuple<uint64_t, unsigned, bool>;                             // Data, strobes, last

  struct Burst {
    unsigned id;
    uint64_t address;
    std::vector<uint64_t> words;
    uint64_t due = 0;
    size_t moved = 0;  // Words
    bool good = true, arrived = false, answered = false;
  };

  static void require(bool kept, const char* breach) {
    if (!kept) throw std::runtime_error(std::string("the AXI4 master breaks the protocol: ") + breach);
  }

  template <typename Payload>
  static bool passes(std::optional<Payload>& stalled, const Payload& payload, bool valid, bool ready) {
    require(!stalled || (valid && payload == *stalled), "it changed or withdrew what it offered while ready was low");
    stalled = valid && !ready ? std::optional(payload) : std::nullopt;
    return valid && ready;
  }

  static Burst burst_of(const Request& request) {
    const auto [id, address, length, size, kind] = request;
    require(size == kWordSize && kind == kIncrementing && address % 8 == 0, "a burst is not of whole words in a row");
    require(address % kPage + 8 * (length + 1) <= kPage, "a burst crosses 4 KiB");
    return {id, address, std::vector<uint64_t>(length + 1)};
  }

  bool stalls(Stalls& pattern, bool valid) { return timing_.seed && pattern.sink_pauses(valid); }

  unsigned latency() { return timing_.seed ? random_.random() % (timing_.latency + 1) : timing_.latency; }

  // A write's data may come before its address.
  void match_write() {
    while (!addressed_.empty() && !beats_.empty()) {
      Burst& write = addressed_.front();
      const auto [data, strobes, last] = beats_.front();
      beats_.pop_front();
      write.words[write.moved++] = data;
      require(strobes == 0xFF, "a write leaves bytes out");
      require(last == (write.moved == write.words.size()), "wlast does not fit the burst's length");
      if (!last) continue;
      write.due = now_ + latency();
      writes_.push_back(std::move(write));
      addressed_.pop_front();
    }
  }

  // Memory is written as late as it may be.
  void deliver(uint64_t until) {
    for (Burst& write : writes_) {
      if (write.arrived) continue;
      if (write.due <= until) {
        write.good = memory_.write(write.address, write.words.data(), 8 * write.words.size());
        write.arrived = true;
      } else if (timing_.posted) {
        break;
      }
    }
    while (!writes_.empty() && writes_.front().arrived && writes_.front().answered) writes_.pop_front();
  }

  // One of the bursts that are ready and have no earlier one of their ID unanswered: the oldest, or any.
  template <typename Ready>
  Burst* choose(std::deque<Burst>& bursts, Ready ready) {
    Burst* chosen = nullptr;
    unsigned ids = 0;
    for (Burst& burst : bursts) {
      if (burst.answered || ids >> burst.id & 1) continue;
      ids |= 1 << burst.id;
      if (ready(burst) && (!chosen || (timing_.seed && random_.random() % 2))) chosen = &burst;
    }
    return chosen;
  }

  // Memory is read as late as it may be, too.
  void answer_read() {
    Burst* read = choose(reads_, [&](const Burst& burst) { return burst.due <= now_; });
    top_.m_axi_rvalid = read && !(timing_.seed && read_stalls_.source_pauses());
    if (!top_.m_axi_rvalid) {
      if (timing_.seed) top_.m_axi_rdata = top_.m_axi_rid = top_.m_axi_rresp = top_.m_axi_rlast = 1;
      return;
    }
    if (read->moved == 0) read->good = memory_.read(read->address, read->words.data(), 8 * read->words.size());
    top_.m_axi_rid = read->id;
    top_.m_axi_rresp = read->good ? kOkay : kSlaveError;
    top_.m_axi_rdata = read->good ? read->words[read->moved] : random_.random();
    top_.m_axi_rlast = read->answered = ++read->moved == read->words.size();
    while (!reads_.empty() && reads_.front().answered) reads_.pop_front();
  }

  void answer_write() {
    Burst* write = choose(writes_, [&](const Burst& burst) { return burst.arrived || timing_.posted; });
    top_.m_axi_bvalid = write && !(timing_.seed && address_stalls_.source_pauses());
    top_.m_axi_bresp = top_.m_axi_bvalid && (write->good || timing_.posted) ? kOkay : kSlaveError;
    if (!top_.m_axi_bvalid) return;
    top_.m_axi_bid = write->id;
    write->answered = true;
  }

  Vtop& top_;
  Memory& memory_;
  const Timing timing_;
  Stalls random_;
  Stalls read_stalls_{random_.random()}, address_stalls_{random_.random()}, data_stalls_{random_.random()};
  uint64_t now_ = 0;
  std::deque<Burst> reads_, addressed_, writes_;
  std::deque<Beat> beats_;
  std::optional<Request> stalled_read_, stalled_write_;
  std::optional<Beat> stalled_beat_;
};
