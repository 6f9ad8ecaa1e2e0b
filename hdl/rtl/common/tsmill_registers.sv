// The core's AXI4-Lite registers: identity, capabilities, reset and counters. docs/core.md lists them.
`default_nettype none
`include "tsmill_contract.svh"

module tsmill_registers #(
    parameter int WIDTH = 8,
    parameter int PACKETIZER_STREAMS = 256,
    parameter int DEMUX_SLOTS = 256
) (
    input wire clk,
    input wire rst,

    // verilator lint_off UNUSEDSIGNAL
    // Registers are whole words, and RESET has only two bits.
    input  wire  [ 7:0] s_axil_awaddr,
    input  wire  [31:0] s_axil_wdata,
    input  wire  [ 3:0] s_axil_wstrb,
    input  wire  [ 7:0] s_axil_araddr,
    // verilator lint_on UNUSEDSIGNAL
    input  wire         s_axil_awvalid,
    output logic        s_axil_awready,
    input  wire         s_axil_wvalid,
    output logic        s_axil_wready,
    output logic [ 1:0] s_axil_bresp,
    output logic        s_axil_bvalid,
    input  wire         s_axil_bready,
    input  wire         s_axil_arvalid,
    output logic        s_axil_arready,
    output logic [31:0] s_axil_rdata,
    output logic [ 1:0] s_axil_rresp,
    output logic        s_axil_rvalid,
    input  wire         s_axil_rready,

    output logic packetizer_rst,
    input  wire  packetizer_idle,
    input  wire  packetizer_packet_event,
    input  wire  packetizer_reject_event,

    output logic demux_rst,
    input  wire  demux_idle,
    input  wire  demux_packet_event,
    input  wire  demux_reject_event
);
  localparam logic [1:0] OKAY = 2'b00;

  logic [31:0] packetizer_packets, packetizer_rejects, demux_packets, demux_rejects;

  always_ff @(posedge clk) begin
    if (packetizer_packet_event) packetizer_packets <= packetizer_packets + 1;
    if (packetizer_reject_event) packetizer_rejects <= packetizer_rejects + 1;
    if (demux_packet_event) demux_packets <= demux_packets + 1;
    if (demux_reject_event) demux_rejects <= demux_rejects + 1;

    if (packetizer_rst) {packetizer_packets, packetizer_rejects} <= '0;
    if (demux_rst) {demux_packets, demux_rejects} <= '0;
  end

  // A write's address and data are taken together, a cycle after both are there.
  assign s_axil_wready = s_axil_awready;
  assign s_axil_bresp  = OKAY;

  always_ff @(posedge clk) begin
    s_axil_awready <= s_axil_awvalid && s_axil_wvalid && !s_axil_awready && !s_axil_bvalid;
    {demux_rst, packetizer_rst} <= '0;
    if (s_axil_bready) s_axil_bvalid <= 1'b0;
    if (s_axil_awready) begin
      s_axil_bvalid <= 1'b1;
      if ({s_axil_awaddr[7:2], 2'b00} == `TSMILL_REGISTER_RESET && s_axil_wstrb[0])
        {demux_rst, packetizer_rst} <= s_axil_wdata[1:0];
    end

    if (rst) begin
      {s_axil_awready, s_axil_bvalid} <= '0;
      {demux_rst, packetizer_rst} <= '1;
    end
  end

  assign s_axil_arready = !s_axil_rvalid;
  assign s_axil_rresp   = OKAY;

  always_ff @(posedge clk) begin
    if (s_axil_rready) s_axil_rvalid <= 1'b0;
    if (s_axil_arvalid && s_axil_arready) begin
      s_axil_rvalid <= 1'b1;
      case ({s_axil_araddr[7:2], 2'b00})
        `TSMILL_REGISTER_ID: s_axil_rdata <= `TSMILL_IDENTITY_MAGIC;
        `TSMILL_REGISTER_VERSION: s_axil_rdata <= `TSMILL_IDENTITY_VERSION;
        `TSMILL_REGISTER_WIDTH: s_axil_rdata <= WIDTH;
        `TSMILL_REGISTER_PACKETIZER_STREAMS: s_axil_rdata <= PACKETIZER_STREAMS;
        `TSMILL_REGISTER_DEMUX_SLOTS: s_axil_rdata <= DEMUX_SLOTS;
        `TSMILL_REGISTER_IDLE: s_axil_rdata <= 32'({demux_idle, packetizer_idle});
        `TSMILL_REGISTER_PACKETIZER_PACKETS: s_axil_rdata <= packetizer_packets;
        `TSMILL_REGISTER_PACKETIZER_REJECTS: s_axil_rdata <= packetizer_rejects;
        `TSMILL_REGISTER_DEMUX_PACKETS: s_axil_rdata <= demux_packets;
        `TSMILL_REGISTER_DEMUX_REJECTS: s_axil_rdata <= demux_rejects;
        default: s_axil_rdata <= '0;
      endcase
    end

    if (rst) s_axil_rvalid <= 1'b0;
  end
endmodule

`default_nettype wire
