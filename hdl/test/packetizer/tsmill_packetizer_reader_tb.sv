// Commands become orders whose pages hold their payloads. Rejected ones are skipped whole, and leave the CRC alone.
`include "tsmill_packetizer.svh"

module tsmill_packetizer_reader_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_commands.svh"

  wire clk, rst, s_valid, s_ready, write_beat, write_byte, order_valid, order_ready, idle, reject_event;
  wire [8*WIDTH-1:0] s_data;
  wire [7:0] byte_data, write_position;
  wire [1:0] write_page;
  wire [63:0] order_command;
  wire [31:0] order_denominator;
  wire [15:0] order_payload;

  // The payload buffer, with its late writes.
  logic [7:0] pages[4][256];
  logic [8*WIDTH-1:0] late_data;
  logic [7:0] late_position;
  int late_size = 0, rejects = 0, page = 0;
  tsmill_payload_t payload;

  always @(posedge clk) begin
    for (int i = 0; i < late_size; i++) pages[write_page][late_position+i] <= late_data >> 8 * i;
    late_size <= rst ? 0 : write_beat ? WIDTH : write_byte;
    late_data <= write_beat ? s_data : byte_data;
    late_position <= write_position;
    if (!rst) rejects <= rejects + reject_event;
  end

  wire [31:0] denominator = order_command[`TSMILL_CODE] == `TSMILL_PACKETIZER_CLOCK ? order_denominator : '0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(8 * WIDTH) source (clk, rst, s_data, s_valid, s_ready);
  tsmill_packetizer_reader #(WIDTH, 4) dut (.*);
  tsmill_bench_sink #(112) sink (clk, rst, {order_payload, denominator, order_command}, order_valid, order_ready);

  // Data bytes count up from `first`.
  task automatic put_data(input int first, input int length);
    logic [63:0] word;
    for (int at = 0; at < length; at += 8) begin
      for (int i = 0; i < 8; i++) word[8*i+:8] = at + i < length ? first + at + i : 8'hEE;
      source.put_word(word);
    end
  endtask

  task automatic put(input logic [63:0] command, input int first, input int length);
    source.put_word(command);
    put_data(first, length);
  endtask

  task automatic check_order(input logic [63:0] command, input logic [31:0] expected_denominator);
    logic [111:0] order;
    sink.take(order);
    @(negedge clk) payload = order[111:96];
    bench.check("the command", order[63:0], command);
    bench.check("the denominator", order[95:64], expected_denominator);
  endtask

  task automatic check_payload(input logic [63:0] command, input int header_size, input int first, input int length,
                               input int crc_size);
    check_order(command, 0);
    bench.check("the page", payload.page, page);
    bench.check("header_size", payload.header_size, header_size);
    bench.check("size", payload.size, header_size + length + crc_size);
    for (int i = 0; i < length; i++) bench.check("a data byte", pages[page][`TSMILL_DATA_START+i], (first + i) % 256);
    page = (page + 1) % 4;
  endtask

  // Bytes of the last payload, counted from its data.
  task automatic check_bytes(input int from, input int count, input logic [71:0] bytes);
    for (int i = 0; i < count; i++)
      bench.check("a made byte", pages[payload.page][from+i+24], 8'(bytes >> 8 * (count - 1 - i)));
  endtask

  initial begin
    put(clock_command(1, 2, 3), 0, 0);
    source.put_word(77);
    put(command_for(`TSMILL_PACKETIZER_PES, 1, 0, 9), 0, 0);
    repeat (2) source.put_word(0);
    put_data(5, 9);
    put(command_for(`TSMILL_PACKETIZER_RUN, 4, 0, 400), 0, 400);
    put(command_for(`TSMILL_PACKETIZER_RUN, 3, 2, 2 * 184 + 1), 7, 2 * 184 + 1);
    put(command_for(`TSMILL_PACKETIZER_PACKET, 0, 0, 255), 0, 255);
    put(command_for(`TSMILL_PACKETIZER_PACKET, 0, 0, 0), 0, 0);
    put(section_command(0, 1, 9, 1), "1", 9);
    put(section_command(0, 1, 181, 4), 0, 181);
    put(section_command(0, 0, 0, 3), 0, 0);
    put(15, 0, 0);
    for (int first = 6; first < 20; first++) put(`TSMILL_PACKETIZER_FORWARD, first, 184);

    check_order(clock_command(1, 2, 3), 77);
    check_payload(command_for(`TSMILL_PACKETIZER_PES, 1, 0, 9), 9, 5, 9, 0);
    check_bytes(-9, 9, 72'h00000100_0000_800000);
    check_payload(command_for(`TSMILL_PACKETIZER_RUN, 3, 2, 2 * 184 + 1), 0, 7, 184, 0);
    check_payload(command_for(`TSMILL_PACKETIZER_RUN, 3, 0, 2 * 184 + 1), 0, 7 + 184, 184, 0);
    check_payload(command_for(`TSMILL_PACKETIZER_RUN, 3, 0, 2 * 184 + 1), 0, 7 + 2 * 184, 1, 0);
    check_payload(command_for(`TSMILL_PACKETIZER_PACKET, 0, 0, 0), 0, 0, 0, 0);
    check_payload(section_command(0, 1, 9, 1), 1, "1", 9, 1);
    check_bytes(-1, 1, 8'h00);
    check_bytes(9, 1, 8'h03);
    check_payload(section_command(0, 0, 0, 3), 0, 0, 0, 3);
    check_bytes(0, 3, 24'h76E6E7);
    for (int first = 6; first < 20; first++) begin
      check_payload(`TSMILL_PACKETIZER_FORWARD, 0, first, 184, 0);
      bench.check("has_pcr_field", payload.has_pcr_field, first + 1 >= 16);
    end
    sink.check_quiet();
    bench.check("rejects", rejects, 4);
    bench.check("idle", idle, 1);
    bench.pass();
  end
endmodule
