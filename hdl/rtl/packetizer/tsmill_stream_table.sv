// Each stream's state, in block RAM. After reset it clears one stream a cycle, and then becomes ready.
// The entry comes a cycle after read, and holds until the next read.
`default_nettype none
`include "tsmill_packetizer.svh"

module tsmill_stream_table #(
    parameter int STREAMS = 256
) (
    input  wire  clk,
    input  wire  rst,
    output logic ready,

    input  wire            [$clog2(STREAMS)-1:0] stream,
    input  wire                                  read,
    output tsmill_stream_t                       entry,
    input  wire                                  write,
    input  tsmill_stream_t                       new_entry
);
  localparam int ENTRY_BITS = $bits(new_entry);

  logic [$clog2(STREAMS)-1:0] clearing;

  always_ff @(posedge clk) begin
    if (!ready) {ready, clearing} <= {1'b0, clearing} + 1'b1;
    if (rst) {ready, clearing} <= '0;
  end

  tsmill_ram #(.BITS(ENTRY_BITS), .DEPTH(STREAMS)) entries (
      .clk,
      .write(write || !ready),
      .write_address(ready ? stream : clearing),
      .write_data(ready ? new_entry : {ENTRY_BITS{1'b0}}),
      .read,
      .read_address(stream),
      .read_data(entry)
  );
endmodule

`default_nettype wire
