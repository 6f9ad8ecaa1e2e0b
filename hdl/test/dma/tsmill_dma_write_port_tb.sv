// Bursts of both writers go out whole and in the order of their addresses, with `last` on each one's last word.
module tsmill_dma_write_port_tb #(
    parameter int WIDTH = 8
);
  localparam int BURSTS = 12;

  wire clk, rst, m_source, m_burst_valid, m_burst_ready, m_last, m_valid, m_ready;
  wire [131:0] s_burst;
  wire [127:0] s_data;
  wire [1:0] s_burst_valid, s_burst_ready, s_valid, s_ready;
  wire [65:0] m_burst;
  wire [63:0] m_data;

  tsmill_bench bench (.*);
  tsmill_dma_write_port dut (.*);
  tsmill_bench_sink #(67, 3) addresses (
      .clk, .rst, .data({m_source, m_burst}), .valid(m_burst_valid), .ready(m_burst_ready)
  );
  tsmill_bench_sink #(65, 4) beats (.clk, .rst, .data({m_last, m_data}), .valid(m_valid), .ready(m_ready));

  function automatic logic [65:0] burst(input int writer, input int count);
    burst = {61'((2 * count + writer + 1) * 64'h9E3779B97F4A7C15), 5'(count % 2 ? 31 * writer : WIDTH * count)};
  endfunction

  for (genvar i = 0; i < 2; i++) begin : writers
    tsmill_bench_source #(66, i) bursts (
        .clk, .rst, .data(s_burst[66*i+:66]), .valid(s_burst_valid[i]), .ready(s_burst_ready[i])
    );
    tsmill_bench_source #(64, 5 + i) words (
        .clk, .rst, .data(s_data[64*i+:64]), .valid(s_valid[i]), .ready(s_ready[i])
    );

    initial
      #1
      for (int count = 0; count < BURSTS; count++) begin
        bursts.put(burst(i, count));
        for (int word = 0; word <= burst(i, count) % 32; word++) words.put(burst(i, count) + word);
      end
  end

  int seen[2];
  logic [66:0] taken;

  initial begin
    for (int i = 0; i < 2 * BURSTS; i++) begin
      addresses.take(taken);
      bench.check("the burst is right", taken[65:0] === burst(taken[66], seen[taken[66]]), 1);
      if (!bench.stalls[0]) bench.check("the turn", taken[66], i % 2 == 0);
      seen[taken[66]] = seen[taken[66]] + 1;
      for (int word = 0; word <= taken[4:0]; word++) beats.check({word == taken[4:0], 64'(taken[63:0] + word)});
    end
    beats.check_quiet();
    bench.pass();
  end
endmodule
