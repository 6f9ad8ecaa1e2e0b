// The demux's queue is a FIFO whatever its neighbours do. It has no WIDTH, so the three runs take three sizes: the
// smallest, that of the engine's records, and that of its tokens.
`default_nettype none
`include "tsmill_demux.svh"

module tsmill_demux_queue_proof #(
    parameter int WIDTH = 8,
    localparam int BITS = WIDTH == 1 ? 1 : WIDTH == 4 ? 64 : `TSMILL_TOKEN_BITS + `TSMILL_SUMMARY_BITS,
    localparam int DEPTH = WIDTH == 1 ? 4 : 32
) (
    input wire            clk,
    input wire            rst,
    input wire [BITS-1:0] s_data,
    input wire            s_valid,
    input wire            m_ready
);
  wire [BITS-1:0] m_data, followed;
  wire [7:0] held, ahead;
  wire s_ready, m_valid, idle, following;

  initial assume (rst);

  tsmill_demux_queue #(.BITS(BITS), .DEPTH(DEPTH)) dut (.*);
  tsmill_stream_rules #(.BITS(BITS)) handshake (.data(m_data), .valid(m_valid), .ready(m_ready), .*);
  tsmill_fifo_rules #(.BITS(BITS), .CAPACITY(DEPTH), .LATENCY(1)) fifo (.*);

  localparam int ADDRESS = $clog2(DEPTH);

  (* hierconn *) wire [ADDRESS-1:0] \dut.fifo.head , \dut.fifo.stored , \dut.fifo.entries.probe_address ;
  (* hierconn *) wire [BITS-1:0] \dut.fifo.entries.probe_data ;

  assign dut.fifo.entries.probe_address = dut.fifo.head + ADDRESS'(ahead - 8'(m_valid));

  always_comb
    if (!rst) begin
      idle_when_empty : assert (idle == (held == 0));
      counts_its_entries : assert (held == 8'(dut.fifo.stored) + 8'(m_valid));
      ready_only_with_room : assert (!s_ready || dut.fifo.stored < DEPTH - 1);
      if (following && ahead >= 8'(m_valid)) followed_is_stored : assert (dut.fifo.entries.probe_data == followed);
    end
endmodule

`default_nettype wire
