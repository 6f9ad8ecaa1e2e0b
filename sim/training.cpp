// A moment of video for the engine, which the build runs to learn which way the model's branches go.
// The build defines TSMILL_PACKETIZER as in harness.h.
#include <signal.h>
#include <unistd.h>

#include <cstring>
#include <random>
#include <vector>

#include "simulation.h"

class Session;

extern "C" {
Session* tsmill_sim_open(int stalls, uint64_t seed);
int64_t tsmill_sim_reset(Session* session, int by_register);
int64_t tsmill_sim_run(Session* session, Transfer* transfer, int drain);
}

namespace {

constexpr uint64_t kPictures = 40, kPacketsInPicture = 100, kWordsInBody = 23;

std::vector<uint64_t> commands;
std::mt19937_64 noise;

void add_noise(uint64_t words) {
  while (words-- > 0) commands.push_back(noise());
}

// A PES command of one word of data, with a PCR and a PTS, and a RUN after 20 null packets.
void add_packetizer_picture() {
  commands.insert(commands.end(), {0x00E0'0908'0000'0007, 0, 0, noise()});
  commands.push_back(5 | 20 << 20 | kPacketsInPicture * kWordsInBody * 8 << 32);
  add_noise(kPacketsInPicture * kWordsInBody);
}

// A DATA command with the packets of one PES packet on PID 0x100.
void add_demux_picture(uint64_t first_counter) {
  commands.push_back(1 | kPacketsInPicture * 188 / 8 << 16);
  const size_t start = commands.size();
  add_noise(kPacketsInPicture * 188 / 8);
  uint8_t* packet = reinterpret_cast<uint8_t*>(&commands[start]);
  std::memcpy(packet + 4, "\0\0\1\xE0\0\0\x80\x80\5", 9);
  for (uint64_t i = 0; i < kPacketsInPicture; ++i, packet += 188) {
    std::memcpy(packet, i == 0 ? "\x47\x41\0" : "\x47\x01\0", 3);
    packet[3] = 0x10 | (first_counter + i) % 16;
  }
}

}  // namespace

// A core that fails or hangs here is left for the job to find and explain.
int main() {
  signal(SIGALRM, [](int) { _exit(0); });
  alarm(20);
  for (uint64_t picture = 0; picture < kPictures; ++picture) {
    TSMILL_PACKETIZER ? add_packetizer_picture() : add_demux_picture(picture * kPacketsInPicture);
  }
  std::vector<uint8_t> output(1 << 20);
  Transfer transfer = {
      reinterpret_cast<uint8_t*>(commands.data()), 8 * commands.size(), 0, output.data(), output.size(), 0, 0};
  Session* session = tsmill_sim_open(0, 0);
  tsmill_sim_reset(session, 0);
  while (tsmill_sim_run(session, &transfer, 1) == 0) transfer.produced = 0;
}
