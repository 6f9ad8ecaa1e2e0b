// The handshake of one AXI channel or stream: nothing is offered after reset, and an offer stands unchanged until it is
// taken. The rules are asserted of an output, and ASSUMED of an input that the block under proof needs them of.
`default_nettype none

module tsmill_stream_rules #(
    parameter int BITS    = 8,
    parameter bit ASSUMED = 0
) (
    input wire clk,
    input wire rst,

    input wire [BITS-1:0] data,
    input wire            valid,
    input wire            ready
);
  logic was_reset, stalled;
  logic [BITS-1:0] offered;

  always_ff @(posedge clk) {was_reset, stalled, offered} <= {rst, !rst && valid && !ready, data};

  wire quiet = !was_reset || !valid;
  wire steady = !stalled || valid && data == offered;

  always_comb
    if (!rst) begin
      if (ASSUMED) begin
        assume (quiet && steady);
      end else begin
        quiet_after_reset : assert (quiet);
        offer_stands : assert (steady);
      end
      taken_after_a_stall : cover (stalled && ready);
    end
endmodule

`default_nettype wire
