// Data words are written in order and never taken for commands; settings and END hold back what follows them.
`include "tsmill_demux.svh"

module tsmill_demux_intake_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, s_valid, s_ready, full, write, ended, m_valid, m_ready, reject, idle;
  wire [63:0] s_word, write_data;
  wire [11:0] filled;
  wire [15:0] m_setting;
  logic restart = 1'b0;
  logic [63:0] ring[256];
  int writes = 0, rejects = 0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(64) source (.clk, .rst, .data(s_word), .valid(s_valid), .ready(s_ready));
  tsmill_bench_stalls #(.SIDE(1), .SEED(WIDTH)) stalls (.clk, .stall(full));
  tsmill_demux_intake dut (.room(!full), .*);
  tsmill_bench_sink #(16) sink (.clk, .rst, .data(m_setting), .valid(m_valid), .ready(m_ready));

  always @(posedge clk)
    if (!rst) begin
      if (write) ring[filled[10:3]] = write_data;
      writes += write;
      rejects += reject;
      if (m_valid) bench.check("words written before a setting", writes, 40);
    end

  // The bits that these leave at 1 are reserved.
  task automatic put_data(input int first, input int count);
    logic [63:0] word = '1;
    word[`TSMILL_CODE] = `TSMILL_DEMUX_DATA;
    word[`TSMILL_DEMUX_DATA_WORDS] = count;
    source.put(word);
    for (int i = first; i < first + count; i++) source.put(i * 64'h0101010101010101);
  endtask

  task automatic put_setting(input logic [3:0] code, input int pid, input int mode);
    logic [63:0] word = '1;
    word[`TSMILL_CODE] = code;
    word[`TSMILL_DEMUX_FILTER_PID] = pid;
    word[`TSMILL_DEMUX_FILTER_MODE] = mode;
    source.put(word);
  endtask

  initial begin
    logic [63:0] last;
    last[`TSMILL_DEMUX_END_BYTES] = 56'hA7A6A5A4A3A2A1;
    last[`TSMILL_DEMUX_END_COUNT] = 5;
    last[`TSMILL_CODE] = `TSMILL_DEMUX_END;

    put_data(0, 0);
    put_data(0, 39);
    for (int code = 5; code <= 16; code++) source.put(code);  // The last is a NOP
    put_data(39, 1);
    put_setting(`TSMILL_DEMUX_FILTER, 'h1ABC, `TSMILL_MODE_WHOLE);
    put_setting(`TSMILL_DEMUX_DEFAULT, 0, `TSMILL_MODE_HEADERS);
    put_data(40, 2);
    source.put(last);
    put_data(100, 1);

    sink.check({1'b0, 13'h1ABC, 2'(`TSMILL_MODE_WHOLE)});
    sink.check({1'b1, 13'h0000, 2'(`TSMILL_MODE_HEADERS)});
    wait (ended);
    sink.check_quiet();
    for (int i = 0; i < 42; i++) bench.check("a data word", ring[i], i * 64'h0101010101010101);
    bench.check("END's bytes", ring[42][39:0], 40'hA5A4A3A2A1);
    bench.check("the length", filled, 42 * 8 + 5);
    bench.check("rejects", rejects, 11);
    bench.check("idle", idle, 0);

    restart = 1'b1;
    @(negedge clk) restart = 1'b0;
    source.flush();
    sink.check_quiet();
    bench.check("the next stream's word", ring[0], 100 * 64'h0101010101010101);
    bench.check("filled, ended and idle", {filled, ended, idle}, {12'd8, 2'b01});
    bench.pass();
  end
endmodule
