// The time of the current slot (ISO/IEC 13818-1, 2.4.2.2). A slot lasts whole + numerator / denominator ticks. The
// remainder carries over, so the clock never drifts. While busy, `now` is not valid and load and advance must wait.
`default_nettype none
`include "tsmill_packetizer.svh"

module tsmill_slot_clock (
    input wire clk,
    input wire rst,

    input wire                 load,  // Sets the slot's length and drops the remainder
    input tsmill_time_t        whole,
    input wire          [31:0] numerator,
    input wire          [31:0] denominator,

    input wire advance,

    output logic         busy,
    output tsmill_time_t now
);
  tsmill_time_t slot_whole;
  logic [31:0] slot_numerator, slot_denominator;

  // The remainder less the denominator, so its sign tells whether a tick is complete.
  logic [32:0] excess;
  logic loaded, growing, carrying, adding;

  wire tick = !excess[32];
  wire reducing = loaded || carrying;

  assign busy = growing || reducing || adding;

  always_ff @(posedge clk) begin
    {loaded, growing, carrying} <= {load, advance, growing};
    // One adder both adds the numerator and subtracts the denominator.
    if (growing || reducing && tick)
      excess <= excess + (growing ? {1'b0, slot_numerator} : ~{1'b0, slot_denominator}) + 33'(!growing);
    if (load) begin
      slot_whole <= whole;
      slot_numerator <= numerator;
      slot_denominator <= denominator;
      excess <= '0;
    end

    // A slot of 0 + 0 / 1 ticks.
    if (rst) begin
      {slot_whole, slot_numerator, excess, growing, carrying} <= '0;
      slot_denominator <= 32'd1;
      loaded <= 1'b1;
    end
  end

  tsmill_time_adder adder (.clk, .rst, .start(carrying), .a(now), .b(slot_whole), .carry(tick), .busy(adding), .sum(now));
endmodule

`default_nettype wire
