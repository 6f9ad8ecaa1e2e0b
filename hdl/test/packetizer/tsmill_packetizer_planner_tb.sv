// Orders become plans with the right header, counter, layout and PCR, after their null packets.
`include "tsmill_packetizer.svh"

module tsmill_packetizer_planner_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_commands.svh"

  wire clk, rst, order_valid, order_ready, plan_valid, plan_ready;
  wire [63:0] order_command;
  wire [31:0] order_denominator = 3;
  wire [15:0] order_payload;
  wire [45:0] plan;
  wire [41:0] plan_pcr;
  tsmill_plan_t got;
  logic [41:0] got_pcr;
  logic [63:0] forward;

  tsmill_bench bench (.*);
  tsmill_bench_source #(80) source (clk, rst, {order_payload, order_command}, order_valid, order_ready);
  tsmill_packetizer_planner #(4 * WIDTH) dut (.*);
  tsmill_bench_sink #(88) sink (clk, rst, {plan_pcr, plan}, plan_valid, plan_ready);

  task automatic put(input logic [63:0] command, input int size, input int header_size);
    source.put({2'd2, 8'(size), 5'(header_size), 1'b1, command});
  endtask

  task automatic check(input logic [23:0] header, input logic payload_leads, input int border, input logic has_pcr);
    sink.take({got_pcr, got});
    bench.check("header", got.header, header);
    bench.check("payload_leads", got.payload_leads, payload_leads);
    bench.check("border", got.border, border);
    bench.check("has_pcr", got.has_pcr, has_pcr);
  endtask

  initial begin
    put(command_for(`TSMILL_PACKETIZER_RUN, 1, 0, 1), 184, 0);
    put(clock_command(1, 299, 2), 0, 0);
    put(stream_command(3, 13'h1234, 15), 0, 0);
    put(offset_command(3, '1, 1), 0, 0);
    put(`TSMILL_PACKETIZER_NOP, 0, 0);
    put(command_for(`TSMILL_PACKETIZER_NULLS, 0, 0, 0), 0, 0);
    put(command_for(`TSMILL_PACKETIZER_PES, 3, 2, 0) | flag(`TSMILL_PACKETIZER_PES_PCR) |
        flag(`TSMILL_PACKETIZER_PES_RANDOM_ACCESS), 100, 14);
    put(command_for(`TSMILL_PACKETIZER_PACKET, 3, 0, 0) | flag(`TSMILL_PACKETIZER_PACKET_DISCONTINUITY), 0, 0);
    put(section_command(3, 1, 0, 0), 17, 1);
    forward = command_for(`TSMILL_PACKETIZER_FORWARD, 3, 0, 0) | flag(`TSMILL_PACKETIZER_FORWARD_RESTAMP);
    forward[`TSMILL_PACKETIZER_FORWARD_COUNTER] = 9;
    forward[`TSMILL_PACKETIZER_FORWARD_SCRAMBLING] = 2;
    forward[`TSMILL_PACKETIZER_FORWARD_CONTROL] = 2;
    put(forward | flag(`TSMILL_PACKETIZER_FORWARD_ERROR) | flag(`TSMILL_PACKETIZER_FORWARD_KEEP_COUNTER), 184, 0);
    forward[`TSMILL_PACKETIZER_FORWARD_CONTROL] = 1;
    put(forward | flag(`TSMILL_PACKETIZER_FORWARD_PRIORITY), 184, 0);
    put(command_for(`TSMILL_PACKETIZER_NULLS, 0, 1, 0), 0, 0);

    check(24'h000010, 0, 0, 0);
    bench.check("page and origin", {got.page, got.origin}, {2'd2, 8'd24});
    repeat (2) check(24'h1FFF10, 1, 0, 0);
    check(24'h52343F, 0, 84, 1);
    bench.check("flags and origin", {got.discontinuity, got.random_access, got.origin}, {2'b01, 8'(24 - 14 - 84)});
    bench.check("the PCR, 2 x 599 2/3 - 299 ticks", got_pcr, {33'd3, 9'd0});
    check(24'h12342F, 0, 184, 0);
    bench.check("flags", {got.discontinuity, got.random_access}, 2'b10);
    check(24'h523410, 1, 17, 0);
    bench.check("origin", got.origin, 23);
    check(24'h9234A9, 0, 0, 1);
    bench.check("the PCR, 5 x 599 2/3 - 299 ticks", got_pcr, {33'd8, 9'd299});
    check(24'h32349A, 0, 0, 0);
    check(24'h1FFF10, 1, 0, 0);
    sink.check_quiet();
    bench.pass();
  end
endmodule
