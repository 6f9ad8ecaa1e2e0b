// The C interface of a simulator library, for org.tsmill.sim.Simulation. No exception leaves it: a call that fails
// returns -1, and tsmill_sim_error gives the cause.
//
// Only tsmill_sim_open knows the model. The other functions make virtual calls, so those of one library serve the
// sessions of all. JNA's direct mapping needs that, as it binds a Java method to one function for good.
#include <exception>
#include <memory>
#include <string>

#include "harness.h"

struct Session {
  std::unique_ptr<Simulation> simulation;
  std::string error;
};

namespace {

template <typename Call>
int64_t guarded(Session* session, Call call) {
  try {
    return call(*session->simulation);
  } catch (const std::exception& failure) {
    session->error = failure.what();
    return -1;
  }
}

}  // namespace

extern "C" {

// Returns null if the model cannot be made.
Session* tsmill_sim_open(int stalls, uint64_t seed) {
  try {
    return new Session{std::make_unique<Harness>(stalls ? std::optional(seed) : std::nullopt), ""};
  } catch (const std::exception&) {
    return nullptr;
  }
}

int64_t tsmill_sim_record(Session* session, const char* file, uint64_t first_cycle, uint64_t end_cycle,
                          uint64_t output_byte) {
  return guarded(session, [=](Simulation& simulation) {
    simulation.record({file, first_cycle, end_cycle, output_byte});
    return 0;
  });
}

int64_t tsmill_sim_reset(Session* session, int by_register) {
  return guarded(session, [=](Simulation& simulation) {
    simulation.reset(by_register);
    return 0;
  });
}

int64_t tsmill_sim_read_register(Session* session, int address) {
  return guarded(session, [=](Simulation& simulation) { return simulation.read_register(address); });
}

int64_t tsmill_sim_run(Session* session, Transfer* transfer, int drain) {
  return guarded(session, [=](Simulation& simulation) { return simulation.run(*transfer, drain); });
}

int64_t tsmill_sim_finish(Session* session) {
  return guarded(session, [](Simulation& simulation) { return simulation.finish(); });
}

const char* tsmill_sim_error(const Session* session) { return session->error.c_str(); }

void tsmill_sim_close(Session* session) { delete session; }

}  // extern "C"
