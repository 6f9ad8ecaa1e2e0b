// The guest's RAM, mapped into this process, and the view of it that the guest's IOMMU gives one device.
// QEMU's proxy does not translate addresses, so the tables are walked here (AMD I/O Virtualization Technology, 2.2).
#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <vector>

#include "descriptor.h"

class GuestMemory {
 public:
  GuestMemory() = default;
  GuestMemory(const GuestMemory&) = delete;
  ~GuestMemory() { clear(); }

  void clear() {
    for (const Region& region : regions_) munmap(region.bytes, region.size);
    regions_.clear();
  }

  void add(uint64_t address, uint64_t size, const Descriptor& file, uint64_t offset) {
    void* bytes = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, file.number(), offset);
    if (bytes == MAP_FAILED) fail_call("the guest's memory cannot be mapped");
    regions_.push_back({address, size, static_cast<uint8_t*>(bytes)});
  }

  // Where an access that stays within a 4 KiB page lands, or null if the IOMMU refuses it. `device_entry` is the
  // physical address of the device's entry in the device table. Nothing is cached, so nothing needs invalidating.
  uint8_t* translate(uint64_t device_entry, uint64_t address, bool write) const {
    const uint64_t needed = kPresent | (write ? kWritable : kReadable);
    uint64_t entry = entry_at(device_entry);
    if ((entry & needed) != needed) return nullptr;
    int bits_left = 64;
    for (int level = next_level(entry); level != 0 && level != kLargePage; level = next_level(entry)) {
      const int shift = 3 + 9 * level;
      // A level may be skipped only where its bits of the address are 0.
      if (shift >= bits_left || low_bits(address, bits_left) >> shift > 0x1FF) return nullptr;
      entry = entry_at((entry & kPageAddress) + 8 * (low_bits(address, bits_left) >> shift));
      if ((entry & needed) != needed) return nullptr;
      bits_left = shift;
    }
    if (bits_left == 64) return next_level(entry) == 0 ? physical(address) : nullptr;
    // A large page gives its size by the lowest 0 in its address.
    const int page_bits =
        next_level(entry) == kLargePage ? 13 + __builtin_ctzll(~(entry & kPageAddress) >> 12) : bits_left;
    return physical((entry & kPageAddress) >> page_bits << page_bits | low_bits(address, page_bits));
  }

  static constexpr uint64_t kPageAddress = 0x000FFFFFFFFFF000;

 private:
  struct Region {
    uint64_t address, size;
    uint8_t* bytes;
  };

  static constexpr uint64_t kPresent = 1, kReadable = uint64_t{1} << 61, kWritable = uint64_t{1} << 62;
  static constexpr int kLargePage = 7;

  static int next_level(uint64_t entry) { return entry >> 9 & 7; }
  static uint64_t low_bits(uint64_t value, int count) {
    return count < 64 ? value & ((uint64_t{1} << count) - 1) : value;
  }

  uint8_t* physical(uint64_t address) const {
    for (const Region& region : regions_) {
      if (address - region.address < region.size) return region.bytes + (address - region.address);
    }
    return nullptr;
  }

  uint64_t entry_at(uint64_t address) const {
    const uint8_t* bytes = physical(address);
    return bytes == nullptr ? 0 : *reinterpret_cast<const volatile uint64_t*>(bytes);
  }

  std::vector<Region> regions_;
};
