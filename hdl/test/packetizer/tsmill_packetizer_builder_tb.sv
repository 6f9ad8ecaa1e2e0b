// Plans of each layout and alignment give the packets that a byte-by-byte model does, with no gap between them.
`include "tsmill_packetizer.svh"

module tsmill_packetizer_builder_tb #(
    parameter int WIDTH = 8
);
  localparam int PACKETS = 10 + 6 * WIDTH, BEATS = (188 + WIDTH - 1) / WIDTH;

  wire clk, rst, plan_valid, plan_ready, read, m_last, m_valid, m_ready, idle;
  wire [45:0] plan;
  wire [41:0] plan_pcr;
  wire [1:0] read_page;
  wire [7:0] read_position;
  wire [8*WIDTH-1:0] m_data;
  logic [8*WIDTH-1:0] read_data, beat;

  logic [87:0] plans[PACKETS];
  tsmill_plan_t p;
  logic [41:0] pcr;

  tsmill_bench bench (.*);
  tsmill_bench_source #(88) source (clk, rst, {plan_pcr, plan}, plan_valid, plan_ready);
  tsmill_packetizer_builder #(WIDTH) dut (.*);
  tsmill_bench_sink #(8 * WIDTH + 1) sink (clk, rst, {m_last, m_data}, m_valid, m_ready);

  function automatic logic [7:0] stored(input logic [1:0] page, input logic [7:0] position);
    stored = 61 * page + position;
  endfunction

  always @(posedge clk)
    if (read) for (int i = 0; i < WIDTH; i++) read_data[8*i+:8] <= stored(read_page, read_position / WIDTH * WIDTH + i);

  function automatic logic [7:0] expected(input int at);
    if (at >= 188) expected = 0;
    else if (at < 4) expected = {8'h47, p.header} >> 8 * (3 - at);
    else if (p.has_pcr && at >= 6 && at < 12) expected = {pcr[41:9], 6'h3F, pcr[8:0]} >> 8 * (11 - at);
    else if (p.payload_leads == (at - 4 < p.border)) expected = stored(p.page, p.origin + at - 4);
    else if (p.payload_leads || at > 5) expected = 8'hFF;
    else if (at == 4) expected = p.border - 1;
    else expected = {p.discontinuity, p.random_access, 1'b0, p.has_pcr, 4'h0};
  endfunction

  initial begin
    for (int n = 0; n < PACKETS; n++) begin
      {pcr, p} = {$random, $random, $random};
      p.payload_leads = n % 3 == 2;
      p.border = n < 6 ? 184 * (n / 3) : n % 2 ? n / 2 - 2 : {$random} % 185;
      if (p.payload_leads || p.border > 0 && p.border < 8) p.has_pcr = 0;
      else if (n < 2) p.has_pcr = n;
      plans[n] = {pcr, p};
      source.put(plans[n]);
    end
    for (int n = 0; n < PACKETS; n++) begin
      {pcr, p} = plans[n];
      for (int b = 0; b < BEATS; b++) begin
        for (int i = 0; i < WIDTH; i++) beat[8*i+:8] = expected(WIDTH * b + i);
        sink.check({b == BEATS - 1, beat});
      end
    end
    if (bench.stalls == 0) bench.check("full rate", bench.cycle < PACKETS * BEATS + 12, 1);
    sink.check_quiet();
    bench.check("idle", idle, 1);
    bench.pass();
  end
endmodule
