// A header cut at every byte, short and malformed headers, and time stamps that do not fit.
`include "tsmill_demux.svh"

module tsmill_demux_pes_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_demux_records.svh"

  wire clk, rst, gap, s_ready, m_valid, m_ready, done, malformed, prefixed, complete;
  wire [`TSMILL_SAVED_BITS-1:0] saved;
  wire [63:0] m_record;
  wire [7:0] data_length;
  logic [`TSMILL_SAVED_BITS-1:0] restored, kept;
  logic restore = 1'b0, start = 1'b0, opens;
  logic [8*32-1:0] payload;
  logic [7:0] left = '0;
  wire empty = left == 0;
  wire s_valid = !empty && !gap;
  wire [7:0] s_data = s_valid ? payload[8*(left-1)+:8] : 'x;

  tsmill_bench bench (.*);
  tsmill_bench_stalls #(.SEED(WIDTH)) stalls (.clk, .stall(gap));
  tsmill_demux_pes dut (.*);
  tsmill_bench_sink #(64, WIDTH) sink (.clk, .rst, .data(m_record), .valid(m_valid), .ready(m_ready));

  always @(posedge clk) if (s_valid && s_ready) left <= left - 1;

  // Runs the last `count` of these bytes as one packet's payload.
  task automatic run(input logic first, input logic [8*32-1:0] bytes, input int count);
    {restore, restored} = {1'b1, first ? {`TSMILL_SAVED_BITS{1'bx}} : kept};
    @(negedge clk) {restore, start, opens, payload, left} = {2'b01, first, bytes, 8'(count)};
    @(negedge clk) start = 1'b0;
    while (!done) @(negedge clk);
  endtask

  task automatic check_complete(input int length);
    bench.check("malformed, complete and data_length", {malformed, complete, data_length}, {2'b01, 8'(length)});
  endtask

  task automatic check_malformed(input logic [55:0] bytes, input logic has_prefix);
    run(1, bytes, 7);
    bench.check("malformed and prefixed", {malformed, prefixed}, {1'b1, has_prefix});
  endtask

  initial begin
    @(negedge rst) @(negedge clk);
    for (int cut = 1; cut < 21; cut++) begin
      run(1, PES_HEADER >> 8 * (21 - cut), cut);
      bench.check("an open header", {malformed, prefixed, complete, data_length}, {1'b0, cut >= 3, 9'd0});
      kept = saved;
      run(1, 64'h000001BE_0102_AAAA, 8);  // Of another PID
      check_complete(2);
      run(0, {PES_HEADER, 24'hDA7A00}, 24 - cut);
      check_complete(3);
      for (int i = 0; i <= 3; i++) begin
        if (i == (cut >= 9) + (cut >= 14) + (cut >= 19)) sink.check(pes_record('hBE, 'h0102, 0, 0));
        if (i < 3) sink.check(header_record(i));
      end
    end

    run(1, 104'h000001C0_0000_80C0_04_FFFFFFFF, 13);
    check_complete(0);
    sink.check(pes_record('hC0, 0, 'h80C0, 4));
    run(1, 152'h000001C0_0000_80C0_09_398D15CF13_FFFFFFFF_DA, 19);
    check_complete(1);
    sink.check(pes_record('hC0, 0, 'h80C0, 9));
    sink.check(header_record(1));

    check_malformed(56'h010001E0_0000_80, 0);
    check_malformed(56'h008001E0_0000_80, 0);
    check_malformed(56'h000000E0_0000_80, 0);
    check_malformed(56'h000001E0_0000_C0, 1);
    sink.check_quiet();
    bench.pass();
  end
endmodule
