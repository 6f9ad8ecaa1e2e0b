// "123456789" gives the check value of CRC-32/MPEG-2, again after a restart, and zeros follow it.
module tsmill_section_crc_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, feed, busy, taken;
  wire [7:0] data, top;
  logic restart = 1;
  int wanted = 0;
  wire offering = wanted > 0 && !busy;
  wire shift = offering && taken;

  tsmill_bench bench (.*);
  tsmill_bench_source source (clk, rst, data, feed, 1'b1);
  tsmill_section_crc dut (.*);
  tsmill_bench_sink sink (clk, rst, top, offering, taken);

  always @(posedge clk) if (shift) wanted <= wanted - 1;

  initial begin
    repeat (20) begin
      @(negedge clk) restart = 1;
      @(negedge clk) restart = 0;
      for (int digit = "1"; digit <= "9"; digit++) source.put(digit);
      source.flush();
      wanted = 5;
      for (int i = 4; i >= 0; i--) sink.check(40'h0376E6E7_00 >> 8 * i);
    end
    bench.pass();
  end
endmodule
