// Look-ups at random places, some abandoned, against hit() and the fit as the contract defines them.
`include "tsmill_demux.svh"

module tsmill_demux_probe_tb #(
    parameter int WIDTH = 8
);
  localparam int FIRST = 3072, LENGTH = FIRST + 1900;  // Positions wrap on the way

  wire clk, rst, gap, first_done, blank, done, fits;
  wire [4:0] hits;
  logic write = 1'b0, start = 1'b0;
  logic [63:0] write_data;
  logic [11:0] filled, from;
  logic [7:0] size;
  logic marked[FIRST:LENGTH+7];
  int seed = WIDTH;

  tsmill_bench bench (.*);
  tsmill_bench_stalls stalls (.clk, .stall(gap));
  tsmill_demux_probe dut (.*);

  task automatic look_up(input int at, input int step);
    logic any = 1'b0;
    {start, from, size} = {1'b1, 12'(at), 8'(step)};
    @(negedge clk) start = 1'b0;
    while (!first_done) @(negedge clk);
    for (int i = 0; i < 8; i++) any |= marked[at/8*8+i];
    bench.check("blank and the first hit", {blank, hits[0]}, {!any, marked[at]});
    if (!gap) begin
      while (!done) @(negedge clk);
      for (int k = 0; k < 5; k++) bench.check("a hit", hits[k], at + k * step >= LENGTH || marked[at+k*step]);
      bench.check("fits", fits, at + step <= LENGTH);
    end
  endtask

  initial begin
    for (int at = FIRST; at < LENGTH; at += 8) begin
      @(negedge clk) {write, filled} = {1'b1, 12'(at)};
      for (int i = 0; i < 8; i++) begin
        marked[at+i] = {$random(seed)} % 5 == 0;
        write_data[8*i+:8] = marked[at+i] ? 8'h47 : 8'h47 ^ 1 << {$random(seed)} % 8;
      end
    end
    @(negedge clk) {write, filled} = {1'b0, 12'(LENGTH)};
    repeat (100) look_up(FIRST + {$random(seed)} % 1900, 188 + {$random(seed)} % 17);
    for (int k = 1; k < 5; k++) for (int off = -2; off < 3; off++) look_up(LENGTH - k * 188 + off, 188);
    bench.pass();
  end
endmodule
