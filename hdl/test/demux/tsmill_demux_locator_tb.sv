// Each rule of "Sync" in docs/demux-engine.md, on streams that hold only sync bytes and zeros.
`include "tsmill_demux.svh"

module tsmill_demux_locator_tb #(
    parameter int WIDTH = 8
);
  localparam logic [3:0] SYNC = `TSMILL_RECORD_SYNC, LOSS = `TSMILL_RECORD_LOSS, END = `TSMILL_RECORD_END;

  wire clk, rst, offered, room, restart, m_valid, m_ready, idle;
  wire [63:0] write_data;
  demux_token_t m_token, token;
  logic [11:0] filled = '0;
  logic ended = 1'b0;
  logic [5000:0] marks = '0;
  logic [10:0] last_position = '0;
  wire write = offered && room;

  tsmill_bench bench (.*);
  tsmill_bench_source #(64, WIDTH) source (.clk, .rst, .data(write_data), .valid(offered), .ready(room));
  tsmill_demux_locator dut (.*);
  tsmill_bench_sink #(`TSMILL_TOKEN_BITS, WIDTH) sink (.clk, .rst, .data(m_token), .valid(m_valid), .ready(m_ready));

  always @(posedge clk) begin
    if (write) filled <= filled + 8;
    if (restart) {filled, ended} <= '0;
    if (!rst && idle) bench.check("a token while idle", m_valid, 0);
  end

  task automatic mark(input int first, input int size, input int count);
    for (int i = 0; i < count; i++) marks[first+i*size] = 1'b1;
  endtask

  task automatic send(input int from, input int to);
    logic [63:0] word;
    for (int at = from; at < to; at += 8) begin
      for (int i = 0; i < 8; i++) word[8*i+:8] = marks[at+i] ? 8'h47 : 8'h00;
      source.put(word);
    end
    source.flush();
  endtask

  task automatic send_all(input int from, input int length);
    send(from, length);
    {filled, ended, marks} = {12'(length), 1'b1, 5001'd0};
  endtask

  task automatic check(input logic [3:0] kind, input int position);
    do begin
      sink.take(token);
      bench.check("a token within 1024 bytes", 11'(token.position - last_position) < 1024, 1);
      last_position = token.kind == END ? 0 : token.position;
    end while (token.kind == `TSMILL_TOKEN_PROGRESS);
    bench.check("kind and position", {token.kind, token.position}, {kind, 11'(position)});
    if (kind == END) sink.check_quiet();
  endtask

  task automatic check_packets(input int first, input int size, input int count, input int bad = -1);
    check(SYNC, first);
    bench.check("size", token.size, size);
    for (int i = 0; i < count; i++) begin
      check(`TSMILL_RECORD_PACKET, first + i * size);
      bench.check("bad_sync", token.bad_sync, i == bad);
    end
  endtask

  initial begin
    // A wrong sync byte, a packet cut to 187 bytes, junk, another size, and a last packet without its trailer.
    mark(0, 188, 6);
    marks[3*188] = 1'b0;
    mark(1127, 188, 3);
    mark(3001, 204, 5);
    send(0, 1016);
    sink.check_quiet();
    bench.check("idle before 1024 bytes", idle, 1);
    send_all(1016, 3001 + 4 * 204 + 188);
    check_packets(0, 188, 5, 3);
    check(LOSS, 940);
    check_packets(1127, 188, 3);
    check(LOSS, 1691);
    check_packets(3001, 204, 5);
    check(END, 4005);

    // M2TS whose time stamps start with 0x47 twice, and a last packet that lacks a byte.
    for (int i = 0; i < 5; i++) if (i < 2 || i == 4) mark(i, 192, 7);
    send_all(0, 4 + 6 * 192 + 187);
    check_packets(4, 192, 6);
    check(END, 1343);

    // The size is 188 again, so three sync bytes are enough for it but four are too few for 192.
    mark(2, 192, 4);
    mark(7, 188, 3);
    send_all(0, 1000);
    check_packets(7, 188, 3);
    check(LOSS, 571);
    check(END, 1000);
    bench.check("idle", idle, 1);
    bench.pass();
  end
endmodule
