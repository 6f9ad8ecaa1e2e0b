// Every bench's clock, reset, time limit and verdict. A bench is a module NAME_tb #(WIDTH) in NAME_tb.sv that ends by
// calling pass(). scripts/test-hdl runs it at each width with +stalls=0 to 3: bit 0 gives source gaps, and
// bit 1 back-pressure.
module tsmill_bench #(
    parameter int MAX_CYCLES = 200_000
) (
    output logic clk = 1'b0,
    output logic rst = 1'b1
);
  int cycle = 0;
  int stalls;

  initial if (!$value$plusargs("stalls=%d", stalls)) stalls = 0;

  always #5 clk = !clk;

  always @(posedge clk) begin
    cycle <= cycle + 1;
    if (cycle == 3) rst <= 1'b0;
    if (cycle == MAX_CYCLES) $fatal(1, "no end after %0d cycles", MAX_CYCLES);
  end

  task automatic check(input string what, input logic [63:0] actual, input logic [63:0] expected);
    if (actual !== expected) $fatal(1, "%s is %0h, not %0h", what, actual, expected);
  endtask

  task automatic pass;
    $display("PASS");
    $finish;
  endtask
endmodule
