// Four pages of 256 bytes, each for one packet's payload. They are written a beat or a byte at a time, and read in beats.
// A write lands a cycle late, in the page that write_page names then. A byte keeps only those neighbours in its beat
// that were written just before it, so a run of bytes must go upwards and must not continue a beat.
`default_nettype none

module tsmill_payload_buffer #(
    parameter int WIDTH = 8
) (
    input wire clk,

    input wire               write_beat,
    input wire [8*WIDTH-1:0] beat_data,
    input wire               write_byte,
    input wire [        7:0] byte_data,
    input wire [        1:0] write_page,
    input wire [        7:0] write_position,

    input  wire                read,
    input  wire  [        1:0] read_page,
    // verilator lint_off UNUSEDSIGNAL
    // Any position in a beat reads that beat.
    input  wire  [        7:0] read_position,
    // verilator lint_on UNUSEDSIGNAL
    output logic [8*WIDTH-1:0] read_data
);
  localparam int LANE_BITS = $clog2(WIDTH);

  logic write;
  logic [7:LANE_BITS] beat;
  logic [8*WIDTH-1:0] write_data;

  always_ff @(posedge clk) begin
    write <= write_beat || write_byte;
    beat  <= write_position[7:LANE_BITS];
    if (write_byte) begin
      for (int lane = 0; lane < WIDTH; lane++)
        if ((write_position & 8'(WIDTH - 1)) == 8'(lane)) write_data[8*lane+:8] <= byte_data;
    end else if (write_beat) begin
      write_data <= beat_data;
    end
  end

  tsmill_ram #(.BITS(8 * WIDTH), .DEPTH(1024 / WIDTH)) pages (
      .write_address({write_page, beat}),
      .read_address ({read_page, read_position[7:LANE_BITS]}),
      .*
  );
endmodule

`default_nettype wire
