// A section cut at every byte, a wrong CRC, an empty section, a long one, and stuffing.
`include "tsmill_demux.svh"

module tsmill_demux_section_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_demux_records.svh"

  wire clk, rst, s_valid, s_ready, m_valid, m_ready, open, stuffing;
  wire [7:0] s_data;
  wire [63:0] m_record;
  wire [`TSMILL_SAVED_BITS-1:0] saved;
  logic [`TSMILL_SAVED_BITS-1:0] restored;
  logic restore = 1'b0, abandon = 1'b0;
  wire [7:0] consumed = 8'd99;

  tsmill_bench bench (.*);
  tsmill_bench_source #(8, WIDTH) source (.clk, .rst, .data(s_data), .valid(s_valid), .ready(s_ready));
  tsmill_demux_section dut (.*);
  tsmill_bench_sink #(64, WIDTH) sink (.clk, .rst, .data(m_record), .valid(m_valid), .ready(m_ready));

  task automatic send(input logic [127:0] bytes, input int count);
    for (int i = count - 1; i >= 0; i--) source.put(bytes[8*i+:8]);
    source.flush();
  endtask

  task automatic start_afresh;
    @(negedge clk) abandon = 1'b1;
    @(negedge clk) abandon = 1'b0;
  endtask

  initial begin
    start_afresh();
    for (int cut = 1; cut < 16; cut++) begin
      send(PAT >> 8 * (16 - cut), cut);
      bench.check("open", open, 1);
      restored = saved;
      start_afresh();
      send(32'hFF_000000, 4);
      bench.check("open and stuffing", {open, stuffing}, 2'b01);
      restore = 1'b1;
      @(negedge clk) restore = 1'b0;
      send(PAT, 16 - cut);
      sink.check(section_record(99, 16, 1));
    end

    send(PAT ^ 1, 16);
    send(24'h72F000, 3);
    send(24'h42F100, 3);
    repeat (16) send('1, 16);
    sink.check(section_record(99, 16, 0));
    sink.check(section_record(99, 3, 0));
    sink.check(section_record(99, 259, 0));
    sink.check_quiet();
    bench.check("open", open, 0);
    bench.pass();
  end
endmodule
