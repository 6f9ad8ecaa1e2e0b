#pragma once

#include <cstdint>

// Seeded source gaps and back-pressure. Each side keeps one pattern for a spell of 1 to 1024 cycles.
class Stalls {
 public:
  explicit Stalls(uint64_t seed) : state_(seed) {}

  bool source_pauses() { return pauses(source_); }

  // A sink may wait for tvalid before it raises tready, and in half of its spells this one does.
  bool sink_pauses(bool valid) { return pauses(sink_) || (sink_.waits && !valid); }

  // SplitMix64.
  uint64_t random() {
    uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
  }

 private:
  struct Spell {
    unsigned cycles_left = 0;
    unsigned paused_eighths = 0;
    bool waits = false;
  };

  bool pauses(Spell& spell) {
    static constexpr unsigned kPausedEighths[] = {0, 0, 0, 1, 1, 4, 7, 8};
    if (spell.cycles_left == 0) {
      spell.cycles_left = 1 + random() % (4u << random() % 9);
      spell.paused_eighths = kPausedEighths[random() % 8];
      spell.waits = random() % 2;
    }
    --spell.cycles_left;
    return random() % 8 < spell.paused_eighths;
  }

  uint64_t state_;
  Spell source_, sink_;
};
