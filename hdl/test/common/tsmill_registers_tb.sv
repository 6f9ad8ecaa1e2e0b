// Each register reads as docs/core.md says, and RESET clears one engine's counters, with all five channels stalling.
`include "tsmill_contract.svh"

module tsmill_registers_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, packetizer_rst, demux_rst;
  wire s_axil_awvalid, s_axil_awready, s_axil_wvalid, s_axil_wready, s_axil_bvalid, s_axil_bready;
  wire s_axil_arvalid, s_axil_arready, s_axil_rvalid, s_axil_rready;
  wire [7:0] s_axil_awaddr, s_axil_araddr;
  wire [31:0] s_axil_wdata, s_axil_rdata;
  wire [3:0] s_axil_wstrb;
  wire [1:0] s_axil_bresp, s_axil_rresp;
  logic packetizer_idle = 0, packetizer_packet_event = 0, packetizer_reject_event = 0;
  logic demux_idle = 1, demux_packet_event = 0, demux_reject_event = 0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(8, 1) aw (clk, rst, s_axil_awaddr, s_axil_awvalid, s_axil_awready);
  tsmill_bench_source #(36, 2) w (clk, rst, {s_axil_wstrb, s_axil_wdata}, s_axil_wvalid, s_axil_wready);
  tsmill_bench_source #(8, 3) ar (clk, rst, s_axil_araddr, s_axil_arvalid, s_axil_arready);
  tsmill_registers #(WIDTH, 64, 32) dut (.*);
  tsmill_bench_sink #(2, 4) b (clk, rst, s_axil_bresp, s_axil_bvalid, s_axil_bready);
  tsmill_bench_sink #(34, 5) r (clk, rst, {s_axil_rresp, s_axil_rdata}, s_axil_rvalid, s_axil_rready);

  task automatic check(input int address, input logic [31:0] expected);
    ar.put(address);
    r.check(expected);
  endtask

  task automatic write(input int address, input logic [3:0] strobes, input logic [31:0] data);
    aw.put(address);
    w.put({strobes, data});
    b.check(0);
  endtask

  task automatic check_counters(input logic packetizer_kept, input logic demux_kept);
    check(`TSMILL_REGISTER_PACKETIZER_PACKETS, 8 * packetizer_kept);
    check(`TSMILL_REGISTER_PACKETIZER_REJECTS, 6 * packetizer_kept);
    check(`TSMILL_REGISTER_DEMUX_PACKETS, 4 * demux_kept);
    check(`TSMILL_REGISTER_DEMUX_REJECTS, 2 * demux_kept);
  endtask

  initial begin
    check(`TSMILL_REGISTER_ID, "LMST");
    check(`TSMILL_REGISTER_VERSION, `TSMILL_IDENTITY_VERSION);
    check(`TSMILL_REGISTER_WIDTH, WIDTH);
    check(`TSMILL_REGISTER_PACKETIZER_STREAMS, 64);
    check(`TSMILL_REGISTER_DEMUX_SLOTS, 32);
    check(`TSMILL_REGISTER_RESET, 0);
    check(`TSMILL_REGISTER_IDLE, 2);
    check(`TSMILL_REGISTER_PARITY_ENCODER, 1);
    check('h80, 0);
    check_counters(0, 0);
    for (int i = 0; i <= 8; i++) begin
      @(negedge clk);
      {packetizer_packet_event, packetizer_reject_event} = {i < 8, i < 6};
      {demux_packet_event, demux_reject_event} = {i < 4, i < 2};
    end
    write(`TSMILL_REGISTER_PACKETIZER_PACKETS, 4'b1111, 3);
    write(`TSMILL_REGISTER_RESET, 4'b1110, 3);
    check_counters(1, 1);
    write(`TSMILL_REGISTER_RESET, 4'b1111, 1);
    check_counters(0, 1);
    write(`TSMILL_REGISTER_RESET, 4'b0001, 2);
    check_counters(0, 0);
    b.check_quiet();
    r.check_quiet();
    bench.pass();
  end
endmodule
