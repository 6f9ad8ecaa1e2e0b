// The Lattice iCE40-HX8K Breakout Board, with both engines, on its 12 MHz oscillator.
`default_nettype none

module tsmill_hx8k (
    input  wire        clk,
    input  wire        rx,
    output logic       tx,
    output logic [7:0] leds
);
  logic rst;

  assign leds[7:3] = '0;

  tsmill_power_on_reset reset (.*);
  tsmill_serial serial (.*, .life(leds[0]), .traffic(leds[1]), .error(leds[2]));
endmodule

`default_nettype wire
