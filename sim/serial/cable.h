// All that lies between a host's program and a board's pins: the adapter's UART, the delay of USB, and noise.
// Time is in cycles of the board's clock.
#pragma once

#include <cstdint>
#include <deque>
#include <random>

// One direction. Each byte takes `latency` to cross, and with chance `error_rate` is changed, dropped or given a
// neighbour.
class Path {
 public:
  Path(uint64_t latency, double error_rate, uint64_t seed) : latency_(latency), errs_(error_rate), random_(seed) {}

  void put(uint8_t byte, uint64_t now) {
    ++bytes_;
    if (errs_(random_)) {
      ++errors_;
      const uint64_t kind = random_() % 3;
      if (kind == 0) return;
      if (kind == 1) byte ^= 1 + random_() % 255;
      if (kind == 2) crossing_.push_back({now + latency_, static_cast<uint8_t>(random_())});
    }
    crossing_.push_back({now + latency_, byte});
  }

  bool has_arrival(uint64_t now) const { return !crossing_.empty() && crossing_.front().arrival <= now; }

  uint8_t take() {
    const uint8_t byte = crossing_.front().byte;
    crossing_.pop_front();
    return byte;
  }

  size_t crossing() const { return crossing_.size(); }
  uint64_t bytes() const { return bytes_; }
  uint64_t errors() const { return errors_; }

 private:
  struct Crossing {
    uint64_t arrival;
    uint8_t byte;
  };

  uint64_t latency_;
  std::bernoulli_distribution errs_;
  std::mt19937_64 random_;
  std::deque<Crossing> crossing_;
  uint64_t bytes_ = 0, errors_ = 0;
};

// The host's UART, 8N1. Its bits need not be a whole number of cycles long.
class Uart {
 public:
  void set_period(double cycles) { period_ = cycles; }

  // The level to put on the board's RX pin in this cycle.
  bool transmit(Path& from, uint64_t now) {
    if (now >= bit_end_) {
      sending_ >>= 1;
      if (sending_ == 0 && from.has_arrival(now)) sending_ = 1 << 9 | from.take() << 1;
      bit_end_ += sending_ == 0 ? 1 : period_;
    }
    return sending_ == 0 || (sending_ & 1);
  }

  // Takes the level of the board's TX pin in this cycle.
  void receive(bool level, Path& to, uint64_t now) {
    if (bits_left_ == 0) {
      if (level_before_ && !level) {
        bits_left_ = 10;
        next_sample_ = now + (period_ - 1) / 2;
      }
    } else if (now >= next_sample_) {
      next_sample_ += period_;
      if (--bits_left_ > 0) {
        received_ = received_ >> 1 | level << 7;
      } else {
        to.put(level ? received_ : 0, now);  // Linux reads a framing error as 0
      }
    }
    level_before_ = level;
  }

  bool busy() const { return sending_ != 0 || bits_left_ != 0; }

 private:
  double period_ = 4, bit_end_ = 0, next_sample_ = 0;
  unsigned sending_ = 0;
  int bits_left_ = 0;
  uint8_t received_ = 0;
  bool level_before_ = false;
};
