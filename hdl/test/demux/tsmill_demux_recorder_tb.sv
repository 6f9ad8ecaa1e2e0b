// Records keep their order, a JUMP follows dropped packets, and positions count on past the ring and wrap at 2^40.
`include "tsmill_demux.svh"

module tsmill_demux_recorder_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_demux_records.svh"

  localparam logic [3:0] PACKET = `TSMILL_RECORD_PACKET, SYNC = `TSMILL_RECORD_SYNC, END = `TSMILL_RECORD_END;

  wire clk, rst, s_last, s_valid, s_ready, m_valid, m_ready;
  demux_token_t token;
  demux_summary_t summary, next_summary;
  demux_verdict_t verdict, next_verdict;
  demux_payload_t s_payload;
  wire [63:0] s_record = header_record(0);
  wire [63:0] m_record;

  tsmill_bench bench (.*);
  tsmill_bench_source #(`TSMILL_TOKEN_BITS + `TSMILL_SUMMARY_BITS + 36, WIDTH) source (
      .clk, .rst, .data({token, summary, verdict, s_payload, s_last}), .valid(s_valid), .ready(s_ready)
  );
  tsmill_demux_recorder dut (.*);
  tsmill_bench_sink #(64, WIDTH) sink (.clk, .rst, .data(m_record), .valid(m_valid), .ready(m_ready));

  task automatic put(input logic [3:0] kind, input int position, mode = 0, length = 0, last = 1);
    {next_summary, next_verdict} = '0;
    next_summary.pid = 'h1234;
    next_summary.control = 1;
    next_summary.payload_length = 184;
    next_verdict.mode = mode;
    source.put({kind, 11'(position), 8'd204, 1'b0, next_summary, next_verdict, 2'd1, 8'(length), 1'b0, 1'(last)});
  endtask

  task automatic check_hidden;
    logic [63:0] record;
    sink.take(record);
    bench.check("a dropped packet's code", record[`TSMILL_CODE], `TSMILL_HIDDEN_RECORD);
  endtask

  initial begin
    for (int at = 0; at < 5000; at += 500) put(`TSMILL_TOKEN_PROGRESS, at);
    put(SYNC, 5000);
    put(PACKET, 5000, `TSMILL_MODE_PAYLOAD, 169);
    put(PACKET, 5204, `TSMILL_MODE_DROP);
    put(PACKET, 6150, `TSMILL_MODE_WHOLE, 8, 0);
    put(PACKET, 6150, `TSMILL_MODE_WHOLE, 8);
    put(PACKET, 6354, `TSMILL_MODE_DROP);
    put(`TSMILL_RECORD_LOSS, 6558);
    put(SYNC, 6600);
    put(PACKET, 6600, `TSMILL_MODE_HEADERS, 184);
    put(END, 6800);
    put(SYNC, 1);

    sink.check(position_record(SYNC, 5000, 204));
    sink.check(packet_record('h1234, 0, 1, 169, 22));
    check_hidden();
    sink.check(position_record(`TSMILL_RECORD_JUMP, 6150, 0));
    sink.check(header_record(0));
    sink.check(packet_record('h1234, 0, 1, 8, 23));
    check_hidden();
    sink.check(position_record(`TSMILL_RECORD_LOSS, 6558, 0));
    sink.check(position_record(SYNC, 6600, 204));
    sink.check(packet_record('h1234, 0, 1, 184, 0));
    sink.check(position_record(END, 6800, 0));
    sink.check(position_record(SYNC, 1, 204));

    // A terabyte is too long to simulate.
    @(negedge clk) dut.laps = '1;
    put(SYNC, 2047);
    put(END, 2048 + 188);
    sink.check(position_record(SYNC, '1, 204));
    sink.check(position_record(END, 188, 0));
    sink.check_quiet();
    bench.pass();
  end
endmodule
