// Whatever the demux is fed and however it is stalled, its output keeps the handshake.
`default_nettype none

module tsmill_demux_proof #(
    parameter int WIDTH = 8
) (
    input  wire               clk,
    input  wire               rst,
    input  wire [8*WIDTH-1:0] s_axis_tdata,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               m_axis_tready
);
  wire [8*WIDTH-1:0] m_axis_tdata;
  wire m_axis_tvalid, idle;

  initial assume (rst);

  tsmill_demux #(.WIDTH(WIDTH), .SLOTS(2)) dut (.packet_event(), .reject_event(), .*);
  tsmill_stream_rules #(.BITS(8 * WIDTH)) handshake (
      .data(m_axis_tdata), .valid(m_axis_tvalid), .ready(m_axis_tready), .*
  );

  always_comb if (!rst) not_idle_with_an_offer : assert (!idle || !m_axis_tvalid);
endmodule

`default_nettype wire
