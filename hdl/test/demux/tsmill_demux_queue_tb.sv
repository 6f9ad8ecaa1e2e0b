// Entries come out in order, one a cycle when nothing stalls. It is never idle while it holds one.
`include "tsmill_demux.svh"

module tsmill_demux_queue_tb #(
    parameter int WIDTH = 8
);
  localparam int DEPTH = WIDTH == 1 ? 0 : WIDTH, ENTRIES = 300;

  wire clk, rst, s_valid, s_ready, m_valid, m_ready, idle;
  wire [15:0] s_data, m_data;
  int held = 0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(16) source (.clk, .rst, .data(s_data), .valid(s_valid), .ready(s_ready));
  tsmill_demux_queue #(16, DEPTH) dut (.*);
  tsmill_bench_sink #(16) sink (.clk, .rst, .data(m_data), .valid(m_valid), .ready(m_ready));

  always @(posedge clk)
    if (!rst) begin
      bench.check("idle", idle, held == 0);
      held += int'(s_valid && s_ready) - int'(m_valid && m_ready);
    end

  initial begin
    for (int i = 0; i < ENTRIES; i++) source.put(i * 211);
    for (int i = 0; i < ENTRIES; i++) sink.check(i * 211);
    if (bench.stalls == 0) bench.check("full rate", bench.cycle < ENTRIES + 10, 1);
    sink.check_quiet();
    bench.pass();
  end
endmodule
