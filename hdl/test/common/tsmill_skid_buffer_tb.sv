// Every beat comes out once and in order, at a beat a cycle when nothing stalls.
module tsmill_skid_buffer_tb #(
    parameter int WIDTH = 8
);
  localparam int BITS = 8 * WIDTH, BEATS = 500;

  wire clk, rst, s_valid, s_ready, m_valid, m_ready;
  wire [BITS-1:0] s_data, m_data;

  tsmill_bench bench (.*);
  tsmill_bench_source #(BITS) source (.clk, .rst, .data(s_data), .valid(s_valid), .ready(s_ready));
  tsmill_skid_buffer #(BITS) dut (.*);
  tsmill_bench_sink #(BITS) sink (.clk, .rst, .data(m_data), .valid(m_valid), .ready(m_ready));

  initial begin
    for (int i = 0; i < BEATS; i++) source.put(i * 64'h9E3779B97F4A7C15);
    for (int i = 0; i < BEATS; i++) sink.check(i * 64'h9E3779B97F4A7C15);
    if (bench.stalls == 0) bench.check("full rate", bench.cycle < BEATS + 10, 1);
    sink.check_quiet();
    bench.pass();
  end
endmodule
