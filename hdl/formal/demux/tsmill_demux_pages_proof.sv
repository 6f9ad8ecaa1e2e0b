// The demux's pages are a FIFO of frames: no beat is written to a page that holds a frame, and the parser and the
// emitter each get the frames in order. It is assumed that they turn only pages that are filled, the parser first.
`default_nettype none

module tsmill_demux_pages_proof #(
    parameter int WIDTH = 8
) (
    input wire               clk,
    input wire               rst,
    input wire [        7:0] s_offset, byte_offset, beat_offset,
    input wire [8*WIDTH-1:0] s_data,
    input wire               s_last, s_valid, byte_read, parsed, beat_read, freed
);
  localparam int PAGES = WIDTH == 1 ? 2 : WIDTH, PAGE = $clog2(PAGES);

  wire s_ready;

  initial assume (rst);

  tsmill_demux_pages #(.WIDTH(WIDTH)) dut (.byte_data(), .beat_data(), .*);

  (* hierconn *) wire [PAGE-1:0] \dut.filling , \dut.parsing , \dut.emitting ;

  // Frames that are filled and not yet freed, and those of them that are parsed.
  logic [3:0] held, held_parsed;

  always_ff @(posedge clk) begin
    held <= held + 4'(s_valid && s_ready && s_last) - 4'(freed);
    held_parsed <= held_parsed + 4'(parsed) - 4'(freed);
    if (rst) {held, held_parsed} <= '0;
  end

  always_comb
    if (!rst) begin
      if (parsed) assume (held_parsed < held);
      if (freed) assume (held_parsed != 0);

      ready_unless_full : assert (held <= PAGES && s_ready == (held != PAGES));
      fills_the_next_page : assert (dut.filling == dut.emitting + held[PAGE-1:0]);
      parses_in_order : assert (held_parsed <= held && dut.parsing == dut.emitting + held_parsed[PAGE-1:0]);

      frees_a_page_when_full : cover (held == PAGES && freed);
    end
endmodule

`default_nettype wire
