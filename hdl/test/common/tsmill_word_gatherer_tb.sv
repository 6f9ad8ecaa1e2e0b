// Beats come out as little-endian words, at a beat a cycle when nothing stalls. Part of a word stays inside.
module tsmill_word_gatherer_tb #(
    parameter int WIDTH = 8
);
  localparam int WORDS = 200;

  wire clk, rst, s_valid, s_ready, m_valid, m_ready;
  wire [8*WIDTH-1:0] s_data;
  wire [63:0] m_data;

  tsmill_bench bench (.*);
  tsmill_bench_source #(8 * WIDTH) source (.clk, .rst, .data(s_data), .valid(s_valid), .ready(s_ready));
  tsmill_word_gatherer #(WIDTH) dut (.*);
  tsmill_bench_sink #(64) sink (.clk, .rst, .data(m_data), .valid(m_valid), .ready(m_ready));

  initial begin
    for (int i = 0; i < WORDS; i++) source.put_word(i * 64'h9E3779B97F4A7C15);
    repeat (8 / WIDTH - 1) source.put('1);
    for (int i = 0; i < WORDS; i++) sink.check(i * 64'h9E3779B97F4A7C15);
    if (bench.stalls == 0) bench.check("full rate", bench.cycle < WORDS * 8 / WIDTH + 10, 1);
    sink.check_quiet();
    bench.pass();
  end
endmodule
