// The master of the core's AXI4-Lite port. `delays` holds how many cycles late it is on each channel, two bits each.
#pragma once

#include <cstdint>

#include "core.h"

class RegisterPort {
 public:
  explicit RegisterPort(Core& core) : core_(core) {}

  void release() {
    core_->s_axil_awvalid = core_->s_axil_wvalid = core_->s_axil_arvalid = 0;
    core_->s_axil_bready = core_->s_axil_rready = 0;
  }

  uint32_t read(uint8_t address, unsigned delays) {
    const int ready_at = delays & 3;
    bool asked = false;
    for (int cycle = 0; cycle < kPatience; ++cycle) {
      core_->s_axil_arvalid = !asked;
      core_->s_axil_araddr = asked ? ~address : address;
      core_->s_axil_rready = cycle >= ready_at;
      core_.settle();
      if (core_->s_axil_rvalid && !asked) fail("it answered a register read that nobody asked for");
      const bool answered = core_->s_axil_rvalid && core_->s_axil_rready;
      const uint32_t value = core_->s_axil_rdata;
      if (answered && core_->s_axil_rresp != 0) fail("a register read was answered with an error");
      asked |= core_->s_axil_arready;
      core_.rise();
      if (answered) {
        release();
        return value;
      }
    }
    fail("a register read was not answered");
  }

  void write(uint8_t address, uint32_t value, uint8_t strobes, unsigned delays) {
    const int address_at = delays & 3, value_at = delays >> 2 & 3, ready_at = 2 * (delays >> 4 & 3);
    bool addressed = false, written = false;
    for (int cycle = 0; cycle < kPatience; ++cycle) {
      core_->s_axil_awvalid = !addressed && cycle >= address_at;
      core_->s_axil_awaddr = core_->s_axil_awvalid ? address : ~address;
      core_->s_axil_wvalid = !written && cycle >= value_at;
      core_->s_axil_wdata = core_->s_axil_wvalid ? value : ~value;
      core_->s_axil_wstrb = strobes;
      core_->s_axil_bready = cycle >= ready_at;
      core_.settle();
      if (core_->s_axil_bvalid && !(addressed && written)) fail("it answered a register write before it had taken it");
      const bool answered = core_->s_axil_bvalid && core_->s_axil_bready;
      if (answered && core_->s_axil_bresp != 0) fail("a register write was answered with an error");
      addressed |= core_->s_axil_awvalid && core_->s_axil_awready;
      written |= core_->s_axil_wvalid && core_->s_axil_wready;
      core_.rise();
      if (answered) return release();
    }
    fail("a register write was not answered");
  }

 private:
  static constexpr int kPatience = 1000;

  Core& core_;
};
