// Each kind of adaptation field, and the digest with and without a PCR.
`include "tsmill_demux.svh"

module tsmill_demux_scanner_tb #(
    parameter int WIDTH = 8
);
  localparam int CASES = 12;

  wire clk, rst, s_last, s_valid, s_ready, m_valid, m_ready;
  demux_token_t s_token, m_token;
  demux_summary_t m_summary;
  wire [8*WIDTH-1:0] s_data;
  wire [7:0] s_offset;
  logic [`TSMILL_TOKEN_BITS+`TSMILL_SUMMARY_BITS-1:0] expected[CASES];
  int count = 0, seed = 1;

  tsmill_bench bench (.*);
  tsmill_bench_source #(`TSMILL_TOKEN_BITS + 9 + 8 * WIDTH) source (
      .clk, .rst, .data({s_token, s_last, s_offset, s_data}), .valid(s_valid), .ready(s_ready)
  );
  tsmill_demux_scanner #(WIDTH) dut (.*);
  tsmill_bench_sink #(`TSMILL_TOKEN_BITS + `TSMILL_SUMMARY_BITS) sink (
      .clk, .rst, .data({m_token, m_summary}), .valid(m_valid), .ready(m_ready)
  );

  // found is bad_adaptation, discontinuity, random_access and has_pcr.
  task automatic put(input logic [1:0] control, input logic [7:0] length, flags, input logic [3:0] found, input int payload);
    logic [8*192-1:0] frame;
    logic [31:0] digest = '0;
    logic [`TSMILL_TOKEN_BITS-1:0] token = $random(seed);
    for (int at = 0; at < 192; at += 4) frame[8*at+:32] = $random(seed);
    frame[8*7+4+:2] = control;
    frame[8*8+:16] = {flags, length};
    for (int at = 0; at < 192; at += WIDTH) source.put({token, at == 192 - WIDTH, 8'(at), frame[8*at+:8*WIDTH]});

    if (found[0]) frame[8*8+:64] = '0;
    for (int at = 8; at < 192; at += 4) digest = digest << 1 ^ (digest[31] ? 32'h04C11DB7 : 0) ^ frame[8*at+:32];
    expected[count] = {token, frame[8*5+:8], frame[8*6+:8], frame[8*7+:8], found, 8'(payload), digest};
    count++;
  endtask

  initial begin
    put(1, 7, 'hFF, 4'b0000, 184);
    put(0, 7, 'hFF, 4'b1000, 0);
    put(3, 0, 'hFF, 4'b0000, 183);
    put(3, 1, 'h80, 4'b0100, 182);
    put(3, 1, 'hD0, 4'b1000, 0);
    put(3, 6, 'h10, 4'b1000, 0);
    put(3, 7, 'h50, 4'b0011, 176);
    put(3, 7, 'h2F, 4'b0000, 176);
    put(3, 183, 'h10, 4'b0001, 0);
    put(3, 184, 'hD0, 4'b1000, 0);
    put(2, 184, 'h00, 4'b1000, 0);
    put(2, 20, 'hD0, 4'b0111, 0);
    for (int i = 0; i < CASES; i++) sink.check(expected[i]);
    if (bench.stalls == 0) bench.check("full rate", bench.cycle < CASES * 192 / WIDTH + 10, 1);
    sink.check_quiet();
    bench.pass();
  end
endmodule
