// A QEMU process, and its two channels. On the proxy's it asks the card; on qtest's the card asks it.
#pragma once

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "descriptor.h"

// A message of x-pci-proxy-dev in QEMU 7.2.
struct ProxyMessage {
  enum Command : int32_t {
    kMemoryMap,
    kReply,
    kConfigWrite,
    kConfigRead,
    kBarWrite,
    kBarRead,
    kInterruptFiles,
    kReset
  };
  static constexpr size_t kMostFiles = 8;

  struct {
    Command command;
    uint64_t size;
  } header;
  union {
    uint64_t reply;
    struct {
      uint64_t address[kMostFiles], size[kMostFiles], offset[kMostFiles];
    } map;
    struct {
      uint32_t address, value, size;
    } config;
    struct {
      uint64_t address, value;
      uint32_t size;
    } bar;
  } body;
  std::vector<Descriptor> files;
};

class Qemu {
 public:
  // Thrown by any call once QEMU has closed its channels.
  struct Ended {};

  // The command finds the proxy's socket as descriptor 3, and qtest's as 4.
  explicit Qemu(char* const command[]) {
    const Descriptor far_proxy = connect(proxy_), far_qtest = connect(qtest_);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, far_proxy.number(), 3);
    posix_spawn_file_actions_adddup2(&actions, far_qtest.number(), 4);
    errno = posix_spawnp(&process_, command[0], &actions, nullptr, command, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (errno != 0) fail_call("QEMU cannot be started");
  }
  Qemu(const Qemu&) = delete;
  ~Qemu() {
    if (process_ == 0) return;
    kill(process_, SIGKILL);
    waitpid(process_, nullptr, 0);
  }

  void await_clean_exit() {
    int status;
    if (TEMP_FAILURE_RETRY(waitpid(std::exchange(process_, 0), &status, 0)) < 0) fail_call("QEMU is lost");
    if (WIFSIGNALED(status)) throw std::runtime_error("QEMU was killed by signal " + std::to_string(WTERMSIG(status)));
    if (status != 0) throw std::runtime_error("QEMU ended with status " + std::to_string(WEXITSTATUS(status)));
  }

  bool has_message() const {
    pollfd proxy = {proxy_.number(), POLLIN, 0};
    return poll(&proxy, 1, 0) > 0;
  }

  // Sleeps until there is one.
  ProxyMessage next_message() {
    ProxyMessage message{};
    receive(proxy_, &message.header, sizeof message.header, &message.files);
    if (message.header.size > sizeof message.body) throw std::runtime_error("QEMU's proxy speaks another protocol");
    receive(proxy_, &message.body, message.header.size);
    return message;
  }

  void reply(uint64_t value) {
    const uint64_t words[] = {ProxyMessage::kReply, sizeof value, value};
    transmit(proxy_, words, sizeof words);
  }

  // These two reach the guest's physical addresses, devices included.
  uint64_t read64(uint64_t address) { return std::stoull(ask("readq " + std::to_string(address)), nullptr, 16); }
  void write32(uint64_t address, uint32_t value) {
    ask("writel " + std::to_string(address) + " " + std::to_string(value));
  }

 private:
  // Returns the far end, under a number that neither 3 nor 4 can overwrite.
  static Descriptor connect(Descriptor& near) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) fail_call("no socket to QEMU can be made");
    near = Descriptor(ends[0]);
    return Descriptor(fcntl(Descriptor(ends[1]).number(), F_DUPFD_CLOEXEC, 5));
  }

  static void transmit(const Descriptor& socket, const void* bytes, size_t size) {
    if (TEMP_FAILURE_RETRY(send(socket.number(), bytes, size, MSG_NOSIGNAL)) < 0) throw Ended();
  }

  static void receive(const Descriptor& socket, void* bytes, size_t size, std::vector<Descriptor>* files = nullptr) {
    for (iovec rest = {bytes, size}; rest.iov_len > 0;) {
      alignas(cmsghdr) char control[CMSG_SPACE(ProxyMessage::kMostFiles * sizeof(int))];
      msghdr parts = {nullptr, 0, &rest, 1, control, files != nullptr ? sizeof control : 0, 0};
      const ssize_t got = TEMP_FAILURE_RETRY(recvmsg(socket.number(), &parts, MSG_CMSG_CLOEXEC));
      if (got <= 0) throw Ended();
      if (const cmsghdr* rights = CMSG_FIRSTHDR(&parts)) {
        const int* numbers = reinterpret_cast<const int*>(CMSG_DATA(rights));
        for (size_t i = 0; CMSG_LEN(i * sizeof(int)) < rights->cmsg_len; ++i) files->emplace_back(numbers[i]);
      }
      rest = {static_cast<char*>(rest.iov_base) + got, rest.iov_len - got};
    }
  }

  // QEMU answers even while its processor waits for the card.
  std::string ask(const std::string& question) {
    transmit(qtest_, (question + "\n").data(), question.size() + 1);
    std::string answer;
    for (char letter; receive(qtest_, &letter, 1), letter != '\n';) answer += letter;
    if (answer.rfind("OK", 0) != 0) throw std::runtime_error("QEMU answered '" + question + "' with " + answer);
    return answer.substr(2);
  }

  Descriptor proxy_, qtest_;
  pid_t process_ = 0;
};
