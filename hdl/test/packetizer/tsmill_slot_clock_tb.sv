// n slots after a load, the clock has moved by the floor of n slots. A load keeps the time and drops the fraction.
module tsmill_slot_clock_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, busy, stall;
  logic load = 0, advance = 0;
  logic [41:0] whole;
  logic [31:0] numerator, denominator;
  wire [41:0] now;
  wire [63:0] ticks = 64'd300 * now[41:9] + now[8:0];

  tsmill_bench bench (.*);
  tsmill_bench_stalls gaps (.*);
  tsmill_slot_clock dut (.*);

  task automatic settle;
    @(negedge clk) {load, advance, whole, numerator, denominator} = {2'b00, 106'bx};
    while (busy || stall) @(negedge clk);
  endtask

  // Slots of `length` / `rate` ticks.
  task automatic check_slots(input logic [63:0] length, input logic [31:0] rate);
    logic [63:0] start;
    start = ticks;
    {load, whole} = {1'b1, 33'(length / rate / 300), 9'(length / rate % 300)};
    {numerator, denominator} = {32'(length % rate), rate};
    for (int n = 0; n < 50; n++) begin
      settle();
      bench.check("the time", ticks, start + n * length / rate);
      advance = 1;
    end
    settle();
  endtask

  initial begin
    @(negedge rst) settle();
    advance = 1;
    settle();
    bench.check("the time before any load", ticks, 0);
    check_slots(64'd27_000_000 * 188 * 8, 38_014_706);
    check_slots(2, 3);
    check_slots(599, 2);
    check_slots(65536 * 300 - 1, 1);
    check_slots(64'hFFFF_FFFE, 32'hFFFF_FFFF);
    bench.pass();
  end
endmodule
