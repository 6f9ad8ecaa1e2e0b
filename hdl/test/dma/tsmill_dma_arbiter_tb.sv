// Each source's beats come out once, in order and under its name. Sources that are always ready take strict turns.
module tsmill_dma_arbiter_tb #(
    parameter int WIDTH = 8
);
  localparam int COUNT = WIDTH == 1 ? 2 : 3, BEATS = 40;

  wire clk, rst, m_valid, m_ready;
  wire [8*COUNT-1:0] s_data;
  wire [COUNT-1:0] s_valid, s_ready;
  wire [7:0] m_data;
  wire [$clog2(COUNT)-1:0] m_source;

  tsmill_bench bench (.*);
  tsmill_dma_arbiter #(.BITS(8), .COUNT(COUNT)) dut (.*);
  tsmill_bench_sink #(10) sink (.clk, .rst, .data({2'(m_source), m_data}), .valid(m_valid), .ready(m_ready));

  for (genvar i = 0; i < COUNT; i++) begin : sources
    tsmill_bench_source #(8, i) source (.clk, .rst, .data(s_data[8*i+:8]), .valid(s_valid[i]), .ready(s_ready[i]));
    initial #1 for (int beat = 0; beat < BEATS; beat++) source.put(64 * i + beat);
  end

  int seen[COUNT];
  logic [9:0] beat, previous;

  initial begin
    for (int i = 0; i < COUNT * BEATS; i++) begin
      sink.take(beat);
      bench.check("a beat", beat[7:0], 64 * beat[9:8] + seen[beat[9:8]]);
      seen[beat[9:8]] = seen[beat[9:8]] + 1;
      if (i > 0 && !bench.stalls[0]) bench.check("the turn", beat[9:8], (previous[9:8] + 1) % COUNT);
      previous = beat;
    end
    sink.check_quiet();
    bench.pass();
  end
endmodule
