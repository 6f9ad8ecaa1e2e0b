// Only a PACKET is followed by data, each packet frees one page, and there is no gap between beats.
`include "tsmill_demux.svh"

module tsmill_demux_emitter_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_demux_records.svh"

  wire clk, rst, s_valid, s_ready, page_read, page_freed, m_valid, m_ready, out_valid, out_ready;
  wire [63:0] s_record;
  wire [7:0] page_offset;
  wire [8*WIDTH-1:0] m_data, out;
  logic [8*WIDTH-1:0] page_data;
  int page = 0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(64) source (.clk, .rst, .data(s_record), .valid(s_valid), .ready(s_ready));
  tsmill_demux_emitter #(WIDTH) dut (.*);
  tsmill_skid_buffer #(8 * WIDTH) outlet (
      .clk, .rst, .s_data(m_data), .s_valid(m_valid), .s_ready(m_ready), .m_data(out), .m_valid(out_valid), .m_ready(out_ready)
  );
  tsmill_bench_sink #(8 * WIDTH) sink (.clk, .rst, .data(out), .valid(out_valid), .ready(out_ready));

  function automatic logic [63:0] bytes_at(input int of_page, input int offset);
    for (int i = 0; i < 8; i++) bytes_at[8*i+:8] = 29 * of_page + offset + i;
  endfunction

  always @(posedge clk) begin
    if (page_read) page_data <= bytes_at(page, page_offset);
    if (page_freed) page <= page + 1;
  end

  initial begin
    logic [63:0] other;
    other = position_record(`TSMILL_RECORD_LOSS, '1, 0);  // It has ones where a PACKET has WORDS
    for (int i = 0; i < 8; i++) begin
      source.put(packet_record(i, 0, 0, 0, i * 23 % 24));
      source.put(i % 2 ? other : 64'(`TSMILL_HIDDEN_RECORD));
    end
    source.put(packet_record(8, 0, 0, 0, 1));

    for (int i = 0; i < 8; i++) begin
      sink.check_word(packet_record(i, 0, 0, 0, i * 23 % 24));
      for (int words = i * 23 % 24; words > 0; words--) sink.check_word(bytes_at(i + (i + 1) / 2, 192 - 8 * words));
      if (i % 2) sink.check_word(other);
    end
    sink.check_word(packet_record(8, 0, 0, 0, 1));
    sink.check_word(bytes_at(12, 184));
    if (bench.stalls == 0) bench.check("full rate", bench.cycle < sink.received + 16, 1);
    sink.check_quiet();
    bench.check("pages freed", page, 13);
    bench.pass();
  end
endmodule
