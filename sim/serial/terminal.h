// A pseudo-terminal that stands in for a USB serial adapter's port.
#pragma once

#include <asm/termbits.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <string>

#include "../context.h"
#include "board.h"

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {
    if (number < 0) fail(std::string("no pseudo-terminal can be made: ") + std::strerror(errno));
  }
  Descriptor(const Descriptor&) = delete;
  ~Descriptor() { close(number_); }

  operator int() const { return number_; }

 private:
  int number_;
};

class Terminal {
 public:
  // The port is held open here too. Otherwise the master would poll as hung up whenever no host is there.
  Terminal()
      : master_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)),
        name_(unlock(master_)),
        port_(open(name_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC)),
        closings_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {
    inotify_add_watch(closings_, name_.c_str(), IN_CLOSE);
    termios2 raw = {};
    raw.c_cflag = CS8 | CREAD | CLOCAL | B3000000;
    raw.c_cc[VMIN] = 1;
    ioctl(port_, TCSETS2, &raw);
  }

  const char* name() const { return name_.c_str(); }

  // Moves bytes both ways, and runs the board for a moment. At rest its clock stops, and this sleeps.
  void serve(Board& board) {
    uint8_t bytes[kAdapterBytes];
    if (board.at_rest()) {
      pollfd events[] = {{master_, POLLIN, 0}, {closings_, POLLIN, 0}};
      poll(events, 2, kSleepMilliseconds);
    }
    if (board.to_board().crossing() < kAdapterBytes) {
      if (const ssize_t count = read(master_, bytes, sizeof bytes); count > 0) {
        termios2 settings;
        if (ioctl(port_, TCGETS2, &settings) == 0 && settings.c_ospeed > 0) board.set_baud(settings.c_ospeed);
        board.write(bytes, count);
      }
    }
    if (!board.at_rest()) board.run(kStepCycles);
    if (const size_t count = board.read(bytes, sizeof bytes); count > 0) {
      write(master_, bytes, count);  // What nobody reads overflows, as in an adapter
    }
  }

  // A killed host leaves the port exclusive, since it never has its last close.
  bool host_has_left() {
    char events[1024];
    if (read(closings_, events, sizeof events) <= 0) return false;
    ioctl(port_, TIOCNXCL);
    return true;
  }

 private:
  static constexpr size_t kAdapterBytes = 4096;
  static constexpr uint64_t kStepCycles = 1024;
  static constexpr int kSleepMilliseconds = 100;

  static std::string unlock(int master) {
    char name[64];
    if (grantpt(master) != 0 || unlockpt(master) != 0 || ptsname_r(master, name, sizeof name) != 0) {
      fail(std::string("the pseudo-terminal cannot be unlocked: ") + std::strerror(errno));
    }
    return name;
  }

  Descriptor master_;
  std::string name_;
  Descriptor port_, closings_;
};
