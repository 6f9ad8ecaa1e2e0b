// Sums agree with plain arithmetic, at the borders of both parts too.
module tsmill_time_adder_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, busy, stall;
  logic start = 0, carry;
  logic [41:0] a, b;
  wire [41:0] sum;

  tsmill_bench bench (.*);
  tsmill_bench_stalls gaps (.*);
  tsmill_time_adder dut (.*);

  function automatic logic [41:0] some_time();
    some_time[41:9] = $random & 1 ? {$random, $random} : 33'($random % 2);
    some_time[8:0]  = $random & 1 ? {$random} % 300 : (299 + {$random} % 3) % 300;
  endfunction

  function automatic logic [63:0] ticks(input logic [41:0] t);
    ticks = 64'd300 * t[41:9] + t[8:0];
  endfunction

  initial begin
    @(negedge rst) bench.check("the sum after reset", sum, 0);
    repeat (300) begin
      do @(negedge clk); while (stall);
      {a, b, carry, start} = {some_time(), some_time(), 1'($random), 1'b1};
      @(negedge clk) start = 0;
      while (busy) @(negedge clk);
      bench.check("the sum", ticks(sum), (ticks(a) + ticks(b) + carry) % (64'd300 << 33));
      bench.check("extension < 300", sum[8:0] < 300, 1);
    end
    bench.pass();
  end
endmodule
