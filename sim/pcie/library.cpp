// The C interface of the virtual card, for org.tsmill.sim.VirtualCard. No exception leaves it.
#include <exception>
#include <string>

#include "virtual_card.h"

// Runs QEMU to its end. Returns null if that was a clean one, and otherwise the cause.
extern "C" const char* tsmill_sim_run_guest(char* const command[]) {
  static std::string error;
  try {
    Qemu qemu(command);
    try {
      VirtualCard(qemu).run();
    } catch (const Qemu::Ended&) {
      qemu.await_clean_exit();
    }
    return nullptr;
  } catch (const std::exception& failure) {
    error = failure.what();
    return error.c_str();
  }
}
