// Keeps each frame in a page until its records and data are out. The parser and the emitter go through the pages in
// order, each with a copy of its own, so that neither waits for the other. Reads take a cycle, and their data holds.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_pages #(
    parameter int WIDTH = 8
) (
    input wire clk,
    input wire rst,

    // verilator lint_off UNUSEDSIGNAL
    // The offset of a beat is a multiple of WIDTH.
    input  wire  [        7:0] s_offset,
    input  wire  [        7:0] beat_offset,
    // verilator lint_on UNUSEDSIGNAL
    input  wire  [8*WIDTH-1:0] s_data,
    input  wire                s_last,
    input  wire                s_valid,
    output logic               s_ready,

    input  wire        byte_read,
    input  wire  [7:0] byte_offset,
    output logic [7:0] byte_data,
    input  wire        parsed,       // Turns the page for byte reads

    input  wire                beat_read,
    output logic [8*WIDTH-1:0] beat_data,
    input  wire                freed       // Turns the page for beat reads
);
  // As many as fit the iCE40 RAMs that it takes to hold a beat.
  localparam int PAGES = WIDTH == 1 ? 2 : WIDTH;
  localparam int PAGE = $clog2(PAGES), LANE = $clog2(WIDTH), DEPTH = PAGES * 256 / WIDTH;

  logic [PAGE-1:0] filling, parsing, emitting;
  logic [2:0] lane;
  wire [8*WIDTH-1:0] parser_beat;
  wire write = s_valid && s_ready;

  tsmill_ram #(.BITS(8 * WIDTH), .DEPTH(DEPTH)) for_parser (
      .clk,
      .write,
      .write_address({filling, s_offset[7:LANE]}),
      .write_data(s_data),
      .read(byte_read),
      .read_address({parsing, byte_offset[7:LANE]}),
      .read_data(parser_beat)
  );

  tsmill_ram #(.BITS(8 * WIDTH), .DEPTH(DEPTH)) for_emitter (
      .clk,
      .write,
      .write_address({filling, s_offset[7:LANE]}),
      .write_data(s_data),
      .read(beat_read),
      .read_address({emitting, beat_offset[7:LANE]}),
      .read_data(beat_data)
  );

  assign byte_data = 8'(parser_beat >> {lane, 3'd0});

  always_ff @(posedge clk) begin
    if (byte_read) lane <= byte_offset[2:0] & 3'(WIDTH - 1);
    if (write && s_last) begin
      filling <= filling + 1'b1;
      s_ready <= filling + 1'b1 != emitting;
    end
    if (parsed) parsing <= parsing + 1'b1;
    if (freed) begin
      emitting <= emitting + 1'b1;
      s_ready  <= 1'b1;
    end

    if (rst) begin
      {filling, parsing, emitting} <= '0;
      s_ready <= 1'b1;
    end
  end
endmodule

`default_nettype wire
