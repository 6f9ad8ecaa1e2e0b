// The C interface of a simulator library, for org.tsmill.sim.Simulation. No exception leaves it: a call that fails
// returns -1, and tsmill_sim_error gives the cause.
//
// Only tsmill_sim_open knows the model. The other functions make virtual calls, so those of one library serve the
// sessions of all. JNA's direct mapping needs that, as it binds a Java method to one function for good. Each library
// has its own C++ runtime, so an exception must be caught behind the virtual call, in the library that threw it.
#include <exception>
#include <memory>
#include <string>

#include "harness.h"

class Session {
 public:
  explicit Session(std::unique_ptr<Simulation> simulation) : simulation_(std::move(simulation)) {}
  virtual ~Session() = default;

  virtual int64_t record(const char* file, uint64_t first_cycle, uint64_t end_cycle, uint64_t output_byte) {
    return guarded([&] {
      simulation_->record({file, first_cycle, end_cycle, output_byte});
      return 0;
    });
  }

  virtual int64_t reset(bool by_register) {
    return guarded([&] {
      simulation_->reset(by_register);
      return 0;
    });
  }

  virtual int64_t read_register(int address) {
    return guarded([&] { return simulation_->read_register(address); });
  }

  virtual int64_t run(Transfer& transfer, bool drain) {
    return guarded([&] { return simulation_->run(transfer, drain); });
  }

  virtual int64_t finish() {
    return guarded([&] { return simulation_->finish(); });
  }

  const char* error() const { return error_.c_str(); }

 private:
  template <typename Call>
  int64_t guarded(Call call) {
    try {
      return call();
    } catch (const std::exception& failure) {
      error_ = failure.what();
      return -1;
    }
  }

  std::unique_ptr<Simulation> simulation_;
  std::string error_;
};

extern "C" {

// Returns null if the model cannot be made.
Session* tsmill_sim_open(int stalls, uint64_t seed) {
  try {
    return new Session(std::make_unique<Harness>(stalls ? std::optional(seed) : std::nullopt));
  } catch (const std::exception&) {
    return nullptr;
  }
}

int64_t tsmill_sim_record(Session* session, const char* file, uint64_t first_cycle, uint64_t end_cycle,
                          uint64_t output_byte) {
  return session->record(file, first_cycle, end_cycle, output_byte);
}

int64_t tsmill_sim_reset(Session* session, int by_register) { return session->reset(by_register); }

int64_t tsmill_sim_read_register(Session* session, int address) { return session->read_register(address); }

int64_t tsmill_sim_run(Session* session, Transfer* transfer, int drain) { return session->run(*transfer, drain); }

int64_t tsmill_sim_finish(Session* session) { return session->finish(); }

const char* tsmill_sim_error(const Session* session) { return session->error(); }

void tsmill_sim_close(Session* session) { delete session; }

}  // extern "C"
