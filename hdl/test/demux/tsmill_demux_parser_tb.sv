// "The parser" in docs/demux-engine.md: what opens, continues and breaks PES headers and sections, slot by slot.
`include "tsmill_demux.svh"

module tsmill_demux_parser_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_demux_records.svh"

  localparam int NONE = `TSMILL_CONTENT_NONE, PES = `TSMILL_CONTENT_PES, SECTIONS = `TSMILL_CONTENT_SECTIONS;
  localparam int PLAIN = 0, START = 1, FRESH = 2, INTERRUPTS = 4, SCRAMBLED = 8, PCR = 16, UNCOUNTED = 32;

  wire clk, rst, s_valid, s_ready, page_read, m_last, m_valid, m_ready;
  demux_summary_t summary, next_summary;
  demux_verdict_t verdict, next;
  demux_payload_t m_payload;
  wire [7:0] page_offset;
  wire [63:0] m_record;
  logic [7:0] page_data;
  logic [8*192-1:0] page;  // The last byte is the lowest

  tsmill_bench bench (.*);
  tsmill_bench_source #(`TSMILL_SUMMARY_BITS + 24, WIDTH) source (
      .clk, .rst, .data({summary, verdict}), .valid(s_valid), .ready(s_ready)
  );
  tsmill_demux_parser #(2) dut (.*);
  tsmill_bench_sink #(65, WIDTH) sink (
      .clk, .rst, .data({m_last, m_last ? 64'(m_payload) : m_record}), .valid(m_valid), .ready(m_ready)
  );

  always @(posedge clk) if (page_read) page_data <= page[8*(191-page_offset)+:8];

  // Parses the last `count` of these bytes. PIDs 0 and 1 have the slots of those numbers.
  task automatic run(input int pid, special, input logic [8*48-1:0] bytes, input int count);
    page = bytes;
    page[8*176+:48] = {33'h187654321, 6'h3F, 9'd299};
    {next_summary, next} = '0;
    next_summary.pid = pid;
    next_summary.unit_start = (special & START) != 0;
    next_summary.payload_length = count;
    next.slot = pid;
    next.gives_pcr = (special & PCR) != 0;
    next.counted = (special & UNCOUNTED) == 0;
    next.fresh = (special & FRESH) != 0;
    next.interrupts = (special & INTERRUPTS) != 0;
    next.scrambled = (special & SCRAMBLED) != 0;
    next.readable = !next.scrambled && count != 0;
    source.put({next_summary, next});
    source.flush();
  endtask

  task automatic check(input int content, length, broken);
    sink.check({1'b1, 53'd0, 2'(content), 8'(length), 1'(broken)});
  endtask

  initial begin
    logic [63:0] pcr;
    pcr = `TSMILL_RECORD_PCR;
    pcr[`TSMILL_RECORD_PCR_BASE] = 33'h187654321;
    pcr[`TSMILL_RECORD_PCR_EXTENSION] = 299;

    // A header and a section, both cut, take turns. An empty payload and a duplicate change nothing.
    run(1, FRESH | START | PCR, 0, 2);
    sink.check(pcr);
    check(PES, 0, 0);
    run(0, FRESH | START, {24'h02AAAA, PAT, PAT[127:88]}, 24);
    sink.check(section_record(18, 16, 1));
    check(SECTIONS, 23, 0);
    run(1, PLAIN, 0, 0);
    check(NONE, 0, 0);
    run(1, UNCOUNTED | INTERRUPTS, 0, 9);
    check(NONE, 9, 0);
    run(1, PLAIN, {PES_HEADER, 16'hDA7A}, 21);
    for (int i = 0; i < 3; i++) sink.check(header_record(i));
    check(PES, 2, 0);
    run(0, START, {8'd12, PAT[87:0], 8'hAA, 32'hFF_000000}, 17);
    sink.check(section_record(11, 16, 1));
    check(SECTIONS, 16, 0);

    // No section starts without UNIT_START, and one that the pointer cuts off is broken.
    run(0, START, {8'd0, PAT[127:16]}, 15);
    check(SECTIONS, 14, 0);
    run(0, PLAIN, PAT[15:8], 1);
    check(SECTIONS, 1, 0);
    run(0, PLAIN, {PAT[7:0], PAT}, 17);
    sink.check(section_record(1, 16, 1));
    check(SECTIONS, 17, 0);
    run(0, START, 0, 2);
    check(SECTIONS, 1, 0);
    run(0, START, 24'h02B00D, 3);
    check(SECTIONS, 2, 1);
    run(0, START, 24'h030000, 3);
    check(NONE, 3, 1);

    // An interruption spares PES data but not a header; scrambling ends either.
    run(1, INTERRUPTS, 0, 5);
    check(PES, 5, 0);
    run(1, SCRAMBLED, 0, 5);
    check(NONE, 5, 0);
    run(1, PLAIN, 0, 5);
    check(NONE, 5, 0);
    run(1, START, 1, 3);
    check(PES, 0, 0);
    run(1, START, 1, 3);
    check(PES, 0, 1);
    run(1, INTERRUPTS, 0, 5);
    check(NONE, 5, 1);
    sink.check_quiet();
    bench.pass();
  end
endmodule
