// Both engines and their registers. docs/core.md is the contract.
// An engine whose count is 0 is left out: it is always idle and takes no input.
// The engines' reset is a register, so it starts and ends a cycle after rst.
`default_nettype none

module tsmill_core #(
    parameter int WIDTH = 8,
    parameter int PACKETIZER_STREAMS = 256,
    parameter int DEMUX_SLOTS = 256
) (
    input wire clk,
    input wire rst,

    input  wire  [ 7:0] s_axil_awaddr,
    input  wire         s_axil_awvalid,
    output logic        s_axil_awready,
    input  wire  [31:0] s_axil_wdata,
    input  wire  [ 3:0] s_axil_wstrb,
    input  wire         s_axil_wvalid,
    output logic        s_axil_wready,
    output logic [ 1:0] s_axil_bresp,
    output logic        s_axil_bvalid,
    input  wire         s_axil_bready,
    input  wire  [ 7:0] s_axil_araddr,
    input  wire         s_axil_arvalid,
    output logic        s_axil_arready,
    output logic [31:0] s_axil_rdata,
    output logic [ 1:0] s_axil_rresp,
    output logic        s_axil_rvalid,
    input  wire         s_axil_rready,

    input  wire  [8*WIDTH-1:0] s_axis_packetizer_tdata,
    input  wire                s_axis_packetizer_tvalid,
    output logic               s_axis_packetizer_tready,
    output logic [8*WIDTH-1:0] m_axis_packetizer_tdata,
    output logic [  WIDTH-1:0] m_axis_packetizer_tkeep,
    output logic               m_axis_packetizer_tlast,
    output logic               m_axis_packetizer_tvalid,
    input  wire                m_axis_packetizer_tready,
    output logic               packetizer_idle,

    input  wire  [8*WIDTH-1:0] s_axis_demux_tdata,
    input  wire                s_axis_demux_tvalid,
    output logic               s_axis_demux_tready,
    output logic [8*WIDTH-1:0] m_axis_demux_tdata,
    output logic               m_axis_demux_tvalid,
    input  wire                m_axis_demux_tready,
    output logic               demux_idle
);
  logic packetizer_rst, packetizer_packet_event, packetizer_reject_event;
  logic demux_rst, demux_packet_event, demux_reject_event;

  tsmill_registers #(
      .WIDTH(WIDTH),
      .PACKETIZER_STREAMS(PACKETIZER_STREAMS),
      .DEMUX_SLOTS(DEMUX_SLOTS)
  ) registers (
      .*
  );

  if (PACKETIZER_STREAMS != 0) begin : with_packetizer
    tsmill_packetizer #(
        .WIDTH  (WIDTH),
        .STREAMS(PACKETIZER_STREAMS)
    ) packetizer (
        .clk,
        .rst(packetizer_rst),
        .s_axis_tdata(s_axis_packetizer_tdata),
        .s_axis_tvalid(s_axis_packetizer_tvalid),
        .s_axis_tready(s_axis_packetizer_tready),
        .m_axis_tdata(m_axis_packetizer_tdata),
        .m_axis_tkeep(m_axis_packetizer_tkeep),
        .m_axis_tlast(m_axis_packetizer_tlast),
        .m_axis_tvalid(m_axis_packetizer_tvalid),
        .m_axis_tready(m_axis_packetizer_tready),
        .idle(packetizer_idle),
        .packet_event(packetizer_packet_event),
        .reject_event(packetizer_reject_event)
    );
  end else begin : without_packetizer
    wire unused = ^{packetizer_rst, s_axis_packetizer_tdata, s_axis_packetizer_tvalid, m_axis_packetizer_tready};
    assign {m_axis_packetizer_tdata, m_axis_packetizer_tkeep, m_axis_packetizer_tlast, m_axis_packetizer_tvalid} = '0;
    assign {s_axis_packetizer_tready, packetizer_packet_event, packetizer_reject_event} = '0;
    assign packetizer_idle = 1'b1;
  end

  if (DEMUX_SLOTS != 0) begin : with_demux
    tsmill_demux #(
        .WIDTH(WIDTH),
        .SLOTS(DEMUX_SLOTS)
    ) demux (
        .clk,
        .rst(demux_rst),
        .s_axis_tdata(s_axis_demux_tdata),
        .s_axis_tvalid(s_axis_demux_tvalid),
        .s_axis_tready(s_axis_demux_tready),
        .m_axis_tdata(m_axis_demux_tdata),
        .m_axis_tvalid(m_axis_demux_tvalid),
        .m_axis_tready(m_axis_demux_tready),
        .idle(demux_idle),
        .packet_event(demux_packet_event),
        .reject_event(demux_reject_event)
    );
  end else begin : without_demux
    wire unused = ^{demux_rst, s_axis_demux_tdata, s_axis_demux_tvalid, m_axis_demux_tready};
    assign {m_axis_demux_tdata, m_axis_demux_tvalid} = '0;
    assign {s_axis_demux_tready, demux_packet_event, demux_reject_event} = '0;
    assign demux_idle = 1'b1;
  end
endmodule

`default_nettype wire
