// The core behind a DMA engine, for a PCIe-to-AXI bridge: one BAR of 4 KiB, a bus master and an interrupt.
// docs/dma.md is the contract.
`default_nettype none
`include "tsmill_contract.svh"

module tsmill_pcie #(
    parameter int WIDTH = 8,
    parameter int PACKETIZER_STREAMS = 256,
    parameter int DEMUX_SLOTS = 256
) (
    input wire clk,
    input wire rst,

    input  wire  [11:0] s_axil_awaddr,
    input  wire         s_axil_awvalid,
    output logic        s_axil_awready,
    input  wire  [31:0] s_axil_wdata,
    input  wire  [ 3:0] s_axil_wstrb,
    input  wire         s_axil_wvalid,
    output logic        s_axil_wready,
    output logic [ 1:0] s_axil_bresp,
    output logic        s_axil_bvalid,
    input  wire         s_axil_bready,
    input  wire  [11:0] s_axil_araddr,
    input  wire         s_axil_arvalid,
    output logic        s_axil_arready,
    output logic [31:0] s_axil_rdata,
    output logic [ 1:0] s_axil_rresp,
    output logic        s_axil_rvalid,
    input  wire         s_axil_rready,

    output logic [ 2:0] m_axi_awid,
    output logic [63:0] m_axi_awaddr,
    output logic [ 7:0] m_axi_awlen,
    output logic [ 2:0] m_axi_awsize,
    output logic [ 1:0] m_axi_awburst,
    output logic [ 3:0] m_axi_awcache,
    output logic [ 2:0] m_axi_awprot,
    output logic        m_axi_awvalid,
    input  wire         m_axi_awready,
    output logic [63:0] m_axi_wdata,
    output logic [ 7:0] m_axi_wstrb,
    output logic        m_axi_wlast,
    output logic        m_axi_wvalid,
    input  wire         m_axi_wready,
    input  wire  [ 2:0] m_axi_bid,
    input  wire  [ 1:0] m_axi_bresp,
    input  wire         m_axi_bvalid,
    output logic        m_axi_bready,
    output logic [ 2:0] m_axi_arid,
    output logic [63:0] m_axi_araddr,
    output logic [ 7:0] m_axi_arlen,
    output logic [ 2:0] m_axi_arsize,
    output logic [ 1:0] m_axi_arburst,
    output logic [ 3:0] m_axi_arcache,
    output logic [ 2:0] m_axi_arprot,
    output logic        m_axi_arvalid,
    input  wire         m_axi_arready,
    input  wire  [ 2:0] m_axi_rid,
    input  wire  [63:0] m_axi_rdata,
    input  wire  [ 1:0] m_axi_rresp,
    input  wire         m_axi_rlast,
    input  wire         m_axi_rvalid,
    output logic        m_axi_rready,

    output logic irq
);
  // The core makes the handshake of every access, and takes a write's address and data in the same cycle. A write to
  // the DMA engine reaches the core as one to ID, which does nothing.
  wire core_write = s_axil_awaddr[11:8] == 0, core_read = s_axil_araddr[11:8] == 0;
  wire [31:0] core_value, get_value;
  logic [31:0] dma_value;
  logic from_core;

  assign s_axil_rdata = from_core ? core_value : dma_value;

  always_ff @(posedge clk) if (s_axil_arready) {from_core, dma_value} <= {core_read, get_value};

  wire [2*8*WIDTH-1:0] commands, results;
  wire [1:0] commands_valid, commands_ready, results_valid, results_ready, idle;
  wire [WIDTH-1:0] keep;
  wire unused_last;

  tsmill_core #(
      .WIDTH(WIDTH),
      .PACKETIZER_STREAMS(PACKETIZER_STREAMS),
      .DEMUX_SLOTS(DEMUX_SLOTS)
  ) core (
      .s_axil_awaddr(core_write ? s_axil_awaddr[7:0] : 8'(`TSMILL_REGISTER_ID)),
      .s_axil_araddr(s_axil_araddr[7:0]),
      .s_axil_rdata(core_value),
      .s_axis_packetizer_tdata(commands[0+:8*WIDTH]),
      .s_axis_packetizer_tvalid(commands_valid[0]),
      .s_axis_packetizer_tready(commands_ready[0]),
      .m_axis_packetizer_tdata(results[0+:8*WIDTH]),
      .m_axis_packetizer_tkeep(keep),
      .m_axis_packetizer_tlast(unused_last),
      .m_axis_packetizer_tvalid(results_valid[0]),
      .m_axis_packetizer_tready(results_ready[0]),
      .packetizer_idle(idle[0]),
      .s_axis_demux_tdata(commands[8*WIDTH+:8*WIDTH]),
      .s_axis_demux_tvalid(commands_valid[1]),
      .s_axis_demux_tready(commands_ready[1]),
      .m_axis_demux_tdata(results[8*WIDTH+:8*WIDTH]),
      .m_axis_demux_tvalid(results_valid[1]),
      .m_axis_demux_tready(results_ready[1]),
      .demux_idle(idle[1]),
      .*
  );

  tsmill_dma #(.WIDTH(WIDTH)) dma (
      .setting(s_axil_awvalid && s_axil_awready && s_axil_wstrb == '1),
      .set_address({s_axil_awaddr[11:2], 2'b00}),
      .set_value(s_axil_wdata),
      .get_address({s_axil_araddr[11:2], 2'b00}),
      .m_data(commands), .m_valid(commands_valid), .m_ready(commands_ready),
      .s_data(results), .s_half({1'b0, WIDTH == 8 && keep != '1}), .s_valid(results_valid), .s_ready(results_ready),
      .engine_idle(idle),
      .*
  );
endmodule

`default_nettype wire
