// Every 8 bytes that go into the gatherer come out as one little-endian word, whatever its neighbours do.
`default_nettype none

module tsmill_word_gatherer_proof #(
    parameter int WIDTH = 8
) (
    input wire               clk,
    input wire               rst,
    input wire [8*WIDTH-1:0] s_data,
    input wire               s_valid,
    input wire               m_ready
);
  wire [63:0] m_data;
  wire [7:0] held;
  wire s_ready, m_valid;

  // The word that the input spells: `taken` bytes so far, and then the beat on offer.
  logic [2:0] taken;
  logic [63:0] earlier;
  wire [63:0] word = earlier & ~({64{1'b1}} << 8 * taken) | 64'(s_data) << 8 * taken;

  always_ff @(posedge clk) begin
    if (s_valid && s_ready) {taken, earlier} <= {taken + 3'(WIDTH), word};
    if (rst) taken <= '0;
  end

  initial assume (rst);

  tsmill_word_gatherer #(.WIDTH(WIDTH)) dut (.*);
  tsmill_stream_rules #(.BITS(64)) handshake (.data(m_data), .valid(m_valid), .ready(m_ready), .*);
  tsmill_fifo_rules #(.BITS(64), .CAPACITY(1)) fifo (
      .s_data(word), .s_valid(s_valid && taken == 8 - WIDTH),
      .following(), .followed(), .ahead(),
      .*
  );

  (* hierconn *) wire [2:0] \dut.filled ;

  always_comb
    if (!rst) begin
      valid_unless_empty : assert (m_valid == (held != 0));
      ready_when_empty : assert (s_ready || m_valid);
      counts_whole_beats : assert (dut.filled == taken && taken % WIDTH == 0);
      if (taken != 0) keeps_the_part : assert (!m_valid && (m_data >> 64 - 8 * taken ^ earlier) << 64 - 8 * taken == 0);
    end
endmodule

`default_nettype wire
