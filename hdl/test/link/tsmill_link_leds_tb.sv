// Life flashes by itself; an event of one cycle lights its LED, and only that, for a while.
module tsmill_link_leds_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, life, traffic, error;
  logic traffic_event = 1'b0, error_event = 1'b0;

  tsmill_bench bench (.*);
  tsmill_link_leds #(.UNIT_BITS(4)) dut (.*);

  // The cycles for which each is lit in one round of 16 units, within a unit.
  task automatic check_lit(input int traffic_units, input int error_units);
    int lit_life = 0, lit_traffic = 0, lit_error = 0;
    repeat (256) begin
      @(negedge clk) {traffic_event, error_event} = '0;
      lit_life += life;
      lit_traffic += traffic;
      lit_error += error;
    end
    bench.check("life", lit_life, 16);
    bench.check("traffic", (lit_traffic + 15) / 16, traffic_units);
    bench.check("error", (lit_error + 15) / 16, error_units);
  endtask

  initial begin
    repeat (8 + WIDTH) @(negedge clk);
    check_lit(0, 0);
    traffic_event = 1'b1;
    check_lit(2, 0);
    error_event = 1'b1;
    check_lit(0, 9);
    bench.pass();
  end
endmodule
