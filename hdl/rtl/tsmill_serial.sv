// The core behind a UART: all of a serial board but its pins and its reset. docs/serial.md says how to port it.
`default_nettype none

module tsmill_serial #(
    parameter int CLOCK_HZ = 12_000_000,  // Sets only the LEDs' pace, and the baud rate before training
    parameter int BUFFER_BYTES = 2048,
    parameter int PACKETIZER_STREAMS = 256,
    parameter int DEMUX_SLOTS = 256
) (
    input wire clk,
    input wire rst,

    input  wire  rx,
    output logic tx,

    output logic life,
    output logic traffic,
    output logic error
);
  localparam int USUAL_PERIOD = CLOCK_HZ / 3_000_000;

  logic [7:0] m_axil_awaddr, m_axil_araddr;
  logic [31:0] m_axil_wdata, m_axil_rdata;
  logic [3:0] m_axil_wstrb;
  logic m_axil_awvalid, m_axil_awready, m_axil_wvalid, m_axil_wready, m_axil_bvalid, m_axil_bready;
  logic m_axil_arvalid, m_axil_arready, m_axil_rvalid, m_axil_rready;

  // Bit 0 is the packetizer's, and bit 1 the demux's.
  logic [1:0] takes_command, has_output, idle;
  logic [7:0] command, packet_data, record_data;
  logic to_demux, has_command, takes_output, traffic_event, loss_event;

  tsmill_link #(
      .FIRST_PERIOD(USUAL_PERIOD < 4 ? 4 : USUAL_PERIOD),
      .BUFFER_BYTES(BUFFER_BYTES)
  ) link (
      .*,
      .m_axis_tdata(command),
      .m_axis_tvalid(has_command),
      .m_axis_tready(takes_command[to_demux]),
      .s_axis_tdata(to_demux ? record_data : packet_data),
      .s_axis_tvalid(has_output[to_demux]),
      .s_axis_tready(takes_output),
      .engine_idle(idle[to_demux])
  );

  // verilator lint_off PINCONNECTEMPTY
  // The core always answers OKAY, and the host knows where packets end.
  tsmill_core #(
      .WIDTH(1),
      .PACKETIZER_STREAMS(PACKETIZER_STREAMS),
      .DEMUX_SLOTS(DEMUX_SLOTS)
  ) core (
      .clk,
      .rst,
      .s_axil_awaddr(m_axil_awaddr),
      .s_axil_awvalid(m_axil_awvalid),
      .s_axil_awready(m_axil_awready),
      .s_axil_wdata(m_axil_wdata),
      .s_axil_wstrb(m_axil_wstrb),
      .s_axil_wvalid(m_axil_wvalid),
      .s_axil_wready(m_axil_wready),
      .s_axil_bresp(),
      .s_axil_bvalid(m_axil_bvalid),
      .s_axil_bready(m_axil_bready),
      .s_axil_araddr(m_axil_araddr),
      .s_axil_arvalid(m_axil_arvalid),
      .s_axil_arready(m_axil_arready),
      .s_axil_rdata(m_axil_rdata),
      .s_axil_rresp(),
      .s_axil_rvalid(m_axil_rvalid),
      .s_axil_rready(m_axil_rready),
      .s_axis_packetizer_tdata(command),
      .s_axis_packetizer_tvalid(has_command && !to_demux),
      .s_axis_packetizer_tready(takes_command[0]),
      .m_axis_packetizer_tdata(packet_data),
      .m_axis_packetizer_tkeep(),
      .m_axis_packetizer_tlast(),
      .m_axis_packetizer_tvalid(has_output[0]),
      .m_axis_packetizer_tready(takes_output && !to_demux),
      .packetizer_idle(idle[0]),
      .s_axis_demux_tdata(command),
      .s_axis_demux_tvalid(has_command && to_demux),
      .s_axis_demux_tready(takes_command[1]),
      .m_axis_demux_tdata(record_data),
      .m_axis_demux_tvalid(has_output[1]),
      .m_axis_demux_tready(takes_output && to_demux),
      .demux_idle(idle[1])
  );
  // verilator lint_on PINCONNECTEMPTY

  tsmill_link_leds #(.UNIT_BITS($clog2(CLOCK_HZ / 16))) leds (.*, .error_event(loss_event));
endmodule

`default_nettype wire
