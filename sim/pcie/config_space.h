// The card's 256 bytes of PCI configuration space: one BAR of 4 KiB and one MSI vector, as a bridge would offer them.
#pragma once

#include <array>
#include <cstdint>

class ConfigSpace {
 public:
  static constexpr uint32_t kBarSize = 4096;

  ConfigSpace() { reset(); }

  void reset() {
    define(0x00, 4, kMark, 0);
    define(kCommand, 2, 0, kMemory | kBusMaster | kNoIntx);
    define(0x06, 2, 0x0010, 0);      // It has capabilities
    define(0x08, 4, 0x04800001, 0);  // A multimedia controller, revision 1
    define(0x10, 4, 0, ~(kBarSize - 1));
    define(0x2C, 4, kMark, 0);
    define(0x34, 1, kMsi, 0);
    define(kMsi, 2, 0x0005, 0);
    define(kMsiControl, 2, 0x0080, 0x0001);  // It takes a 64-bit address
    define(kMsiAddress, 8, 0, ~uint64_t{3});
    define(kMsiData, 2, 0, 0xFFFF);
  }

  uint64_t read(uint32_t address, uint32_t size) const {
    uint64_t value = 0;
    for (uint32_t i = 0; i < size && address + i < bytes_.size(); ++i) value |= uint64_t{bytes_[address + i]} << 8 * i;
    return value;
  }

  void write(uint32_t address, uint32_t size, uint32_t value) {
    for (uint32_t at = address; at < address + size && at < bytes_.size(); ++at, value >>= 8) {
      bytes_[at] = (bytes_[at] & ~writable_[at]) | (value & writable_[at]);
    }
  }

  bool bus_mastering() const { return read(kCommand, 2) & kBusMaster; }
  bool msi_enabled() const { return read(kMsiControl, 2) & 1; }
  uint64_t msi_address() const { return read(kMsiAddress, 8); }
  uint64_t msi_data() const { return read(kMsiData, 2); }

 private:
  // The subsystem ID by which the driver knows a card. It serves as the vendor and device IDs too.
  static constexpr uint32_t kMark = 0x4C4D5354;
  static constexpr uint32_t kCommand = 0x04, kMemory = 0x0002, kBusMaster = 0x0004, kNoIntx = 0x0400;
  static constexpr uint32_t kMsi = 0x40, kMsiControl = kMsi + 2, kMsiAddress = kMsi + 4, kMsiData = kMsi + 12;

  void define(uint32_t address, uint32_t size, uint64_t value, uint64_t writable) {
    for (uint32_t i = 0; i < size; ++i) {
      bytes_[address + i] = value >> 8 * i;
      writable_[address + i] = writable >> 8 * i;
    }
  }

  std::array<uint8_t, 256> bytes_{}, writable_{};
};
