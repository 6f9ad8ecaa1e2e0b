// After a seek come exactly the packet's last bytes, also when it cuts into the bytes of another.
`include "tsmill_demux.svh"

module tsmill_demux_cursor_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, page_read, m_valid, empty, pause;
  wire [7:0] page_offset, m_data, left;
  logic seek = 1'b0;
  logic [7:0] seek_left, page_data;
  wire m_ready = !pause;

  tsmill_bench bench (.*);
  tsmill_demux_cursor dut (.*);
  tsmill_bench_stalls #(.SIDE(1), .SEED(WIDTH)) stalls (.clk, .stall(pause));

  always @(posedge clk) if (page_read) page_data <= ~page_offset;

  task automatic read(input int from, input int to);
    int start = bench.cycle;
    {seek, seek_left} = {1'b1, 8'(from)};
    @(negedge clk) seek = 1'b0;
    for (int rest = from; rest > to; rest--) begin
      while (!m_valid || !m_ready) @(negedge clk);
      bench.check("data, left and empty", {m_data, left, empty}, {8'(~(192 - rest)), 8'(rest), 1'b0});
      @(negedge clk);
    end
    if (bench.stalls == 0) bench.check("full rate", bench.cycle - start <= from - to + 3, 1);
    if (to == 0) repeat (5) @(negedge clk) bench.check("left, valid and empty", {left, m_valid, empty}, 1);
  endtask

  initial begin
    @(negedge clk);
    read(184, 0);
    read(182, 176);
    for (int from = 0; from < 5; from++) read(from, 0);
    bench.pass();
  end
endmodule
