// The whole engine from an unknown state and after a reset in mid-packet: records, a FILTER that applies from the first
// undecided packet on, idle and the events. drivers/sim holds it against the reference.
`include "tsmill_demux.svh"

module tsmill_demux_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_demux_records.svh"

  localparam int JUNK = 5, PACKETS = 7, LENGTH = JUNK + 188 * PACKETS, PID = 'h100;
  localparam int EARLY_WORDS = (JUNK + 1024 + 7) / 8;  // Just enough to decide about the first packet

  wire clk, bench_rst, s_axis_tvalid, s_axis_tready, m_axis_tvalid, m_axis_tready, idle, packet_event, reject_event;
  wire [8*WIDTH-1:0] s_axis_tdata, m_axis_tdata;
  logic again = 1'b0;
  wire rst = bench_rst || again;
  logic [8*(LENGTH+8)-1:0] stream = '0;
  int packets = 0, rejects = 0;

  tsmill_bench bench (.clk, .rst(bench_rst));
  tsmill_bench_source #(8 * WIDTH) source (.clk, .rst, .data(s_axis_tdata), .valid(s_axis_tvalid), .ready(s_axis_tready));
  tsmill_demux #(WIDTH, 4) dut (.*);
  tsmill_bench_sink #(8 * WIDTH) sink (.clk, .rst, .data(m_axis_tdata), .valid(m_axis_tvalid), .ready(m_axis_tready));

  always @(posedge clk) begin
    packets <= rst ? 0 : packets + packet_event;
    rejects <= rst ? 0 : rejects + reject_event;
  end

  // The first opens a PES packet, the last holds a PAT, and those between go on with the PES packet.
  task automatic make_stream;
    logic [8*188-1:0] packet;  // The first byte is the highest
    for (int p = 0; p < PACKETS; p++) begin
      packet = {8'h47, 16'(PID), 4'd1, 4'(p), {23{64'h0123456789ABCDEF}}};
      if (p == 0) packet[8*187-1-:8*24] = {16'h4000 | 16'(PID), 8'h10, PES_HEADER};
      if (p == PACKETS - 1) packet = {40'h47400010_00, PAT, {167{8'hFF}}};
      for (int i = 0; i < 188; i++) stream[8*(JUNK+188*p+i)+:8] = packet[8*(187-i)+:8];
    end
  endtask

  task automatic put_data(input int from, input int to);
    logic [63:0] word = `TSMILL_DEMUX_DATA;
    word[`TSMILL_DEMUX_DATA_WORDS] = to - from;
    source.put_word(word);
    for (int i = from; i < to; i++) source.put_word(stream[64*i+:64]);
  endtask

  task automatic check_packet(input int index, pid, content, length, words);
    sink.check_word(packet_record(pid, 1, content, length, words));
    for (int i = words; i > 0; i--) sink.check_word(stream[8*(JUNK+188*(index+1)-8*i)+:64]);
  endtask

  initial begin
    logic [63:0] filter, last;
    filter = `TSMILL_DEMUX_FILTER;
    filter[`TSMILL_DEMUX_FILTER_PID] = PID;
    filter[`TSMILL_DEMUX_FILTER_MODE] = `TSMILL_MODE_DROP;
    make_stream();
    last = `TSMILL_DEMUX_END;
    last[`TSMILL_DEMUX_END_COUNT] = LENGTH % 8;
    last[`TSMILL_DEMUX_END_BYTES] = stream >> 64 * (LENGTH / 8);

    put_data(0, EARLY_WORDS);
    source.flush();
    wait (sink.received >= 48 / WIDTH);
    @(negedge clk) again = 1'b1;
    @(negedge clk) again = 1'b0;
    sink.taken = sink.received;

    source.put_word('1);
    put_data(0, EARLY_WORDS);
    source.put_word(filter);
    put_data(EARLY_WORDS, LENGTH / 8);
    source.put_word(last);
    source.flush();
    while (!idle) @(negedge clk);
    bench.check("beats sent when idle", sink.received - sink.taken, 53 * 8 / WIDTH);

    sink.check_word(position_record(`TSMILL_RECORD_SYNC, JUNK, 188));
    for (int i = 0; i < 3; i++) sink.check_word(header_record(i));
    check_packet(0, PID, `TSMILL_CONTENT_PES, 163, 21);
    sink.check_word(position_record(`TSMILL_RECORD_JUMP, LENGTH - 188, 0));
    sink.check_word(section_record(16, 16, 1));
    check_packet(PACKETS - 1, 0, `TSMILL_CONTENT_SECTIONS, 183, 23);
    sink.check_word(position_record(`TSMILL_RECORD_END, LENGTH, 0));
    sink.check_quiet();
    bench.check("packets", packets, PACKETS);
    bench.check("rejects", rejects, 1);
    bench.pass();
  end
endmodule
