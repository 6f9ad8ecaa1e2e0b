// The iCEBreaker, on its 12 MHz oscillator. Its UP5K holds one engine: the demux if DEMUX is 1, else the packetizer.
// It uses only the two LEDs of the main board, so the pins of the snap-off part are left alone.
`default_nettype none

module tsmill_icebreaker #(
    parameter int DEMUX = 0
) (
    input  wire  clk,
    input  wire  rx,
    output logic tx,
    output logic green_n,
    output logic red_n
);
  logic rst, life, traffic, error;

  assign green_n = life == traffic;  // It flashes at rest, and winks under traffic
  assign red_n   = !error;

  tsmill_power_on_reset reset (.*);
  tsmill_serial #(
      .PACKETIZER_STREAMS(DEMUX != 0 ? 0 : 256),
      .DEMUX_SLOTS(DEMUX != 0 ? 256 : 0)
  ) serial (
      .*
  );
endmodule

`default_nettype wire
