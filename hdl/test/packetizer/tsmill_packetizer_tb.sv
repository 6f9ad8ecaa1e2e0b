// The whole engine in a four-state simulator: packets, tkeep, tlast, events and idle, and a reset in mid-packet.
`include "tsmill_contract.svh"

module tsmill_packetizer_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_commands.svh"

  wire clk, first_rst, idle, packet_event, reject_event;
  wire s_axis_tvalid, s_axis_tready, m_axis_tlast, m_axis_tvalid, m_axis_tready;
  wire [8*WIDTH-1:0] s_axis_tdata, m_axis_tdata;
  wire [WIDTH-1:0] m_axis_tkeep;
  logic second_rst = 0;
  wire rst = first_rst || second_rst;
  int packets, rejects;

  tsmill_bench bench (clk, first_rst);
  tsmill_bench_source #(8 * WIDTH) source (clk, rst, s_axis_tdata, s_axis_tvalid, s_axis_tready);
  tsmill_packetizer #(WIDTH, 4) dut (.*);
  tsmill_bench_sink #(9 * WIDTH + 1) sink (
      clk, rst, {m_axis_tlast, m_axis_tkeep, m_axis_tdata}, m_axis_tvalid, m_axis_tready
  );

  always @(posedge clk) begin
    packets <= rst ? 0 : packets + packet_event;
    rejects <= rst ? 0 : rejects + reject_event;
  end

  // A packet with 0xFF between its first and its last bytes.
  task automatic check_packet(input int head_size, input logic [143:0] head, input int tail_size,
                              input logic [127:0] tail);
    logic [8*WIDTH-1:0] data;
    logic [WIDTH-1:0] keep;
    for (int at = 0; at < 188; at += WIDTH) begin
      for (int i = at; i < at + WIDTH; i++) begin
        keep[i-at] = i < 188;
        if (i < head_size) data[8*(i-at)+:8] = head >> 8 * (head_size - 1 - i);
        else if (i < 188 - tail_size) data[8*(i-at)+:8] = 8'hFF;
        else data[8*(i-at)+:8] = i < 188 ? tail >> 8 * (187 - i) : 0;
      end
      sink.check({at + WIDTH >= 188, keep, data});
    end
  endtask

  task automatic check_counts_when_idle(input int expected_packets, input int expected_rejects);
    source.flush();
    while (!idle) @(negedge clk);
    bench.check("packets", packets, expected_packets);
    bench.check("rejects", rejects, expected_rejects);
  endtask

  initial begin
    source.put_word(stream_command(1, 'h100, 5));
    source.put_word(clock_command(2, 1, 0));
    source.put_word(1);
    source.put_word(command_for(`TSMILL_PACKETIZER_PES, 1, 1, 2) | flag(`TSMILL_PACKETIZER_PES_PCR));
    repeat (2) source.put_word(0);
    source.put_word('hBBAA);
    source.put_word(section_command(1, 1, 9, 4));
    source.put_word("87654321");
    source.put_word("9");
    check_counts_when_idle(3, 0);
    check_packet(4, 'h471FFF10, 0, 0);
    check_packet(12, 'h47410035_AC10_000000017E01, 11, 'h00000100_0000_800000_AABB);
    check_packet(18, {40'h47410016_00, "123456789", 32'h0376E6E7}, 0, 0);

    source.put_word(15);
    check_counts_when_idle(3, 1);

    // It is idle while it waits for a command's data.
    source.put_word(command_for(`TSMILL_PACKETIZER_RUN, 1, 0, 3));
    check_counts_when_idle(3, 1);
    sink.check_quiet();
    source.put_word('h030201);
    check_counts_when_idle(4, 1);
    check_packet(6, 'h47010037_B400, 3, 'h010203);

    // A reset drops the packet, the command that was cut off, the streams and the clock.
    source.put_word(command_for(`TSMILL_PACKETIZER_NULLS, 0, 100, 0));
    source.put_word(command_for(`TSMILL_PACKETIZER_RUN, 1, 0, 3));
    source.flush();
    wait (sink.received > sink.taken + 10);
    @(negedge clk) second_rst = 1;
    @(negedge clk) second_rst = 0;
    sink.taken = sink.received;
    source.put_word(command_for(`TSMILL_PACKETIZER_PACKET, 1, 1, 0) | flag(`TSMILL_PACKETIZER_PACKET_PCR));
    check_counts_when_idle(2, 0);
    check_packet(4, 'h471FFF10, 0, 0);
    check_packet(12, 'h4700002F_B710_000000007E00, 0, 0);
    sink.check_quiet();
    bench.pass();
  end
endmodule
