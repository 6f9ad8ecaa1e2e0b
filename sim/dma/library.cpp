// The C interface of a card with the host's own memory, for the tests in drivers/pcie. No exception leaves it: a call
// that fails returns -1, and tsmill_sim_error gives the cause.
#include <cstring>
#include <exception>
#include <map>
#include <string>

#include "card.h"

// The regions that the host has mapped. Any access outside them is a fault of the card or its driver.
class MappedMemory final : public Memory {
 public:
  void map(uint64_t address, uint8_t* bytes, uint64_t size) { regions_[address] = {bytes, size}; }

  void unmap_all() { regions_.clear(); }

  // The next access to that word is answered with an error.
  void spoil(uint64_t address, bool write) { (write ? spoilt_write_ : spoilt_read_) = address; }

  bool read(uint64_t address, void* bytes, size_t size) override {
    std::memcpy(bytes, find(address, size), size);
    return !hits(spoilt_read_, address, size);
  }

  bool write(uint64_t address, const void* bytes, size_t size) override {
    if (hits(spoilt_write_, address, size)) return false;
    std::memcpy(find(address, size), bytes, size);
    return true;
  }

 private:
  struct Region {
    uint8_t* bytes;
    uint64_t size;
  };

  static bool hits(std::optional<uint64_t>& spoilt, uint64_t address, size_t size) {
    if (!spoilt || *spoilt - address >= size) return false;
    spoilt.reset();
    return true;
  }

  uint8_t* find(uint64_t address, size_t size) {
    if (auto after = regions_.upper_bound(address); after != regions_.begin()) {
      const auto& [start, region] = *--after;
      if (address - start + size <= region.size) return region.bytes + (address - start);
    }
    throw std::runtime_error("it reached outside its memory, at " + std::to_string(address));
  }

  std::map<uint64_t, Region> regions_;
  std::optional<uint64_t> spoilt_read_, spoilt_write_;
};

struct Session {
  explicit Session(const Timing& timing) : card(memory, timing) {}

  template <typename Call>
  int64_t guarded(Call call) {
    try {
      return call();
    } catch (const std::exception& failure) {
      error = failure.what();
      return -1;
    }
  }

  MappedMemory memory;
  Card card;
  std::string error;
};

extern "C" {

// A seed of 0 is none. Returns null if the model cannot be made.
Session* tsmill_sim_open(int latency, uint64_t seed, int posted) {
  try {
    return new Session({static_cast<unsigned>(latency), seed ? std::optional(seed) : std::nullopt, posted != 0});
  } catch (const std::exception&) {
    return nullptr;
  }
}

void tsmill_sim_map(Session* session, uint64_t address, uint8_t* bytes, uint64_t size) {
  session->memory.map(address, bytes, size);
}

void tsmill_sim_unmap_all(Session* session) { session->memory.unmap_all(); }

void tsmill_sim_spoil(Session* session, uint64_t address, int write) { session->memory.spoil(address, write); }

int64_t tsmill_sim_reset(Session* session) {
  return session->guarded([&] { return session->card.reset(), 0; });
}

int64_t tsmill_sim_read(Session* session, int address) {
  return session->guarded([&] { return session->card.read(address); });
}

int64_t tsmill_sim_write(Session* session, int address, int value) {
  return session->guarded([&] { return session->card.write(address, value), 0; });
}

int64_t tsmill_sim_run(Session* session, uint64_t cycles) {
  return session->guarded([&] { return session->card.run(cycles), 0; });
}

int64_t tsmill_sim_run_to_interrupt(Session* session, uint64_t cycles) {
  return session->guarded([&] { return session->card.run_to_interrupt(cycles); });
}

int64_t tsmill_sim_cycles(Session* session) { return session->card.cycles(); }

int64_t tsmill_sim_quiet_cycles(Session* session) { return session->card.quiet_cycles(); }

const char* tsmill_sim_error(Session* session) { return session->error.c_str(); }

void tsmill_sim_close(Session* session) { delete session; }

}  // extern "C"
