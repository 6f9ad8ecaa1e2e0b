// Stands in for the PCIe-to-AXI bridge: it joins the Verilated tsmill_pcie to the PCI bus of a QEMU guest.
#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>

#include "../dma/card.h"
#include "config_space.h"
#include "guest_memory.h"
#include "qemu.h"

class VirtualCard final : private Memory {
 public:
  explicit VirtualCard(Qemu& qemu) : qemu_(qemu), card_(*this, Timing()) {}

  // Ends with Qemu::Ended. While the card has no work its clock stands still, and the thread sleeps.
  [[noreturn]] void run() {
    for (;;) {
      const bool resting = card_.quiet_cycles() > kLongestSilence && card_.cycles() - written_at_ > kLongestSilence;
      if (resting || qemu_.has_message()) serve(qemu_.next_message());
      if (card_.run_to_interrupt(kCyclesBetweenMessages)) interrupt();
    }
  }

 private:
  // No engine works for longer without the bus, not even as it clears its tables after a reset.
  static constexpr uint64_t kLongestSilence = 1 << 16;
  static constexpr uint64_t kCyclesBetweenMessages = 128;
  // The register of QEMU's amd-iommu that holds the device table's address, and the entry of 00:04.0 in that table.
  static constexpr uint64_t kDeviceTableRegister = 0xFED80000, kDeviceEntry = 32 * (4 << 3);

  void serve(const ProxyMessage& message) {
    const auto& body = message.body;
    switch (message.header.command) {
      case ProxyMessage::kMemoryMap:
        memory_.clear();
        for (size_t i = 0; i < message.files.size(); ++i) {
          memory_.add(body.map.address[i], body.map.size[i], message.files[i], body.map.offset[i]);
        }
        return;
      case ProxyMessage::kConfigWrite:
        config_.write(body.config.address, body.config.size, body.config.value);
        if (config_.bus_mastering()) device_table_ = qemu_.read64(kDeviceTableRegister) & GuestMemory::kPageAddress;
        return qemu_.reply(0);
      case ProxyMessage::kConfigRead:
        return qemu_.reply(config_.read(body.config.address, body.config.size));
      case ProxyMessage::kBarWrite:
        // The write is posted, so the guest goes on meanwhile.
        qemu_.reply(0);
        if (is_register(body.bar.address, body.bar.size)) card_.write(body.bar.address, body.bar.value);
        written_at_ = card_.cycles();
        return;
      case ProxyMessage::kBarRead:
        return qemu_.reply(is_register(body.bar.address, body.bar.size) ? card_.read(body.bar.address) : UINT64_MAX);
      case ProxyMessage::kInterruptFiles:  // They are for INTx under KVM
        return;
      case ProxyMessage::kReset:
        config_.reset();
        card_.reset();
        return qemu_.reply(0);
      default:
        throw std::runtime_error("QEMU's proxy speaks another protocol");
    }
  }

  static bool is_register(uint64_t address, uint32_t size) { return size == 4 && address % 4 == 0; }

  // An MSI is a write, so it too needs the bus.
  void interrupt() {
    if (config_.msi_enabled() && config_.bus_mastering()) qemu_.write32(config_.msi_address(), config_.msi_data());
  }

  uint8_t* reach(uint64_t address, bool write) const {
    return config_.bus_mastering() ? memory_.translate(device_table_ + kDeviceEntry, address, write) : nullptr;
  }

  bool read(uint64_t address, void* bytes, size_t size) override {
    const uint8_t* source = reach(address, false);
    if (source != nullptr) std::memcpy(bytes, source, size);
    return source != nullptr;
  }

  bool write(uint64_t address, const void* bytes, size_t size) override {
    uint8_t* target = reach(address, true);
    if (target != nullptr) std::memcpy(target, bytes, size);
    return target != nullptr;
  }

  Qemu& qemu_;
  ConfigSpace config_;
  GuestMemory memory_;
  Card card_;
  uint64_t device_table_ = 0, written_at_ = 0;
};
