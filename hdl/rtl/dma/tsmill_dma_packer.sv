// Packs an engine's output into words with no gaps: at WIDTH 8, a packet ends in mid-word.
// `flush` comes only while there is no input. It sends what is held, filled up with `padding` bytes of 0; `flushed`
// follows, and stays as long as `flush` does.
`default_nettype none

module tsmill_dma_packer #(
    parameter int WIDTH = 8
) (
    input wire clk,
    input wire rst,

    input  wire  [8*WIDTH-1:0] s_data,
    input  wire                s_half,   // Only the first 4 of 8 bytes count
    input  wire                s_valid,
    output logic               s_ready,

    output logic [63:0] m_data,
    output logic        m_valid,
    input  wire         m_ready,

    input  wire        flush,
    output logic       flushed,
    output logic [2:0] padding
);
  localparam logic [2:0] GRAIN = WIDTH == 1 ? 3'b111 : 3'b100;  // The bits of `filled` that can be set

  logic [63:0] held;
  logic [2:0] filled;
  logic emptied;

  wire [63:0] beat = 64'(s_data) & {{32{s_valid && !s_half}}, {32{s_valid}}};
  wire [127:0] joined = 128'(held) | 128'(beat) << 8 * filled;
  wire [3:0] total = 4'(filled) + (s_half ? 4'd4 : 4'(WIDTH));

  assign s_ready = m_ready;
  assign m_data  = joined[63:0];
  assign m_valid = s_valid ? total[3] : flush && filled != 0;
  assign flushed = flush && emptied;

  always_ff @(posedge clk) begin
    if (s_valid && m_ready) begin
      held   <= total[3] ? joined[127:64] : joined[63:0];
      filled <= total[2:0] & GRAIN;
    end
    if (flush && m_ready && !emptied) begin
      padding <= -filled;
      {held, filled} <= '0;
    end
    emptied <= flush && (emptied || m_ready);

    if (rst) {held, filled, emptied} <= '0;
  end
endmodule

`default_nettype wire
