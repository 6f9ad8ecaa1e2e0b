// The C interface of the virtual board, for org.tsmill.sim.VirtualBoard. A call that fails returns -1 or null, and
// tsmill_sim_error gives the cause.
#include <signal.h>

#include <atomic>
#include <chrono>
#include <optional>

#include "board.h"
#include "terminal.h"

struct Bench {
  Board board;
  std::optional<Terminal> terminal;
};

namespace {

thread_local std::string cause_of_failure;
std::atomic<bool> reset_pressed;

template <typename Result, typename Call>
Result guarded(Result failed, Call call) {
  try {
    return call();
  } catch (const std::exception& failure) {
    cause_of_failure = failure.what();
    return failed;
  }
}

}  // namespace

extern "C" {

Bench* tsmill_sim_open(double latency_seconds, double error_rate, double baud_error, uint64_t seed) {
  return guarded<Bench*>(nullptr, [&] { return new Bench{{latency_seconds, error_rate, baud_error, seed}}; });
}

int tsmill_sim_reset(Bench* bench) {
  return guarded(-1, [&] {
    bench->board.reset();
    return 0;
  });
}

void tsmill_sim_write(Bench* bench, int baud, const uint8_t* bytes, int size) {
  bench->board.set_baud(baud);
  bench->board.write(bytes, size);
}

// Runs the board, `step` cycles at a time, until bytes arrive or `cycles` are over.
int tsmill_sim_read(Bench* bench, uint8_t* bytes, int size, uint64_t step, uint64_t cycles) {
  return guarded(-1, [&] {
    size_t count = 0;
    for (uint64_t done = 0; count == 0 && done < cycles; done += step) {
      bench->board.run(step);
      count = bench->board.read(bytes, size);
    }
    return static_cast<int>(count);
  });
}

// Makes the pseudo-terminal, and returns its name. From now on SIGUSR1 resets the board.
const char* tsmill_sim_plug(Bench* bench) {
  signal(SIGUSR1, [](int) { reset_pressed = true; });
  return guarded<const char*>(nullptr, [&] { return bench->terminal.emplace().name(); });
}

// Serves the pseudo-terminal for a moment. Returns 1 if a host has closed it.
int tsmill_sim_serve(Bench* bench) {
  return guarded(-1, [&] {
    const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(10);
    do {
      if (reset_pressed.exchange(false)) bench->board.reset();
      bench->terminal->serve(bench->board);
    } while (!bench->board.at_rest() && std::chrono::steady_clock::now() < end);
    return bench->terminal->host_has_left() ? 1 : 0;
  });
}

// Cycles, bytes to the board, bytes to the host, and errors.
void tsmill_sim_count(const Bench* bench, uint64_t counts[4]) {
  const Board& board = bench->board;
  counts[0] = board.now();
  counts[1] = board.to_board().bytes();
  counts[2] = board.to_host().bytes();
  counts[3] = board.to_board().errors() + board.to_host().errors();
}

const char* tsmill_sim_error() { return cause_of_failure.c_str(); }

void tsmill_sim_close(Bench* bench) { delete bench; }

}  // extern "C"
