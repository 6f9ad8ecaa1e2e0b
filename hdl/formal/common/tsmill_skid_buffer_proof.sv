// The skid buffer is a FIFO of two beats, whatever its neighbours do.
`default_nettype none

module tsmill_skid_buffer_proof #(
    parameter int WIDTH = 8,
    localparam int BITS = 8 * WIDTH + 1  // A beat and its tlast
) (
    input wire            clk,
    input wire            rst,
    input wire [BITS-1:0] s_data,
    input wire            s_valid,
    input wire            m_ready
);
  wire [BITS-1:0] m_data, followed;
  wire [7:0] held, ahead;
  wire s_ready, m_valid, following;

  initial assume (rst);

  tsmill_skid_buffer #(.BITS(BITS)) dut (.*);
  tsmill_stream_rules #(.BITS(BITS)) handshake (.data(m_data), .valid(m_valid), .ready(m_ready), .*);
  tsmill_fifo_rules #(.BITS(BITS), .CAPACITY(2)) fifo (.*);

  (* hierconn *) wire [BITS-1:0] \dut.spare ;

  always_comb
    if (!rst) begin
      valid_unless_empty : assert (m_valid == (held != 0));
      ready_unless_full : assert (s_ready == (held != 2));
      if (following && ahead == 1) second_is_the_spare : assert (dut.spare == followed);
    end
endmodule

`default_nettype wire
