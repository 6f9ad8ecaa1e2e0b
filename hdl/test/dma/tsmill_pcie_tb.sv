// The whole: the core's registers and the DMA engine's share a BAR, and both engines run from memory to memory.
// The tests in drivers/pcie do the rest, with the driver.
module tsmill_pcie_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_dma_bench.svh"

  localparam int DATA = 1, DRAIN = 2, ROOM = 3;

  wire [11:0] s_axil_awaddr, s_axil_araddr;
  wire [31:0] s_axil_wdata, s_axil_rdata;
  wire [3:0] s_axil_wstrb;
  wire [1:0] s_axil_bresp, s_axil_rresp;
  wire s_axil_awvalid, s_axil_awready, s_axil_wvalid, s_axil_wready, s_axil_bvalid, s_axil_bready;
  wire s_axil_arvalid, s_axil_arready, s_axil_rvalid, s_axil_rready, irq;
  wire [63:0] m_axi_awaddr, m_axi_araddr;
  wire [7:0] m_axi_awlen, m_axi_arlen;

  assign read_burst = {m_axi_araddr[63:3], m_axi_arlen[4:0]};
  assign write_burst = {m_axi_awaddr[63:3], m_axi_awlen[4:0]};

  tsmill_bench_source #(12, 1) aw (.clk, .rst, .data(s_axil_awaddr), .valid(s_axil_awvalid), .ready(s_axil_awready));
  tsmill_bench_source #(36, 2) w (
      .clk, .rst, .data({s_axil_wstrb, s_axil_wdata}), .valid(s_axil_wvalid), .ready(s_axil_wready)
  );
  tsmill_bench_sink #(2, 3) b (.clk, .rst, .data(s_axil_bresp), .valid(s_axil_bvalid), .ready(s_axil_bready));
  tsmill_bench_source #(12, 4) ar (.clk, .rst, .data(s_axil_araddr), .valid(s_axil_arvalid), .ready(s_axil_arready));
  tsmill_bench_sink #(34, 5) r (
      .clk, .rst, .data({s_axil_rresp, s_axil_rdata}), .valid(s_axil_rvalid), .ready(s_axil_rready)
  );

  tsmill_pcie #(.WIDTH(WIDTH), .PACKETIZER_STREAMS(2), .DEMUX_SLOTS(4)) dut (
      .m_axi_awid(write_burst_id), .m_axi_awvalid(write_burst_valid), .m_axi_awready(write_burst_ready),
      .m_axi_wdata(write_data), .m_axi_wvalid(write_valid), .m_axi_wready(write_ready),
      .m_axi_bid(write_id), .m_axi_bresp({write_error, 1'b0}), .m_axi_bvalid(write_answered),
      .m_axi_arid(read_burst_id), .m_axi_arvalid(read_burst_valid), .m_axi_arready(read_burst_ready),
      .m_axi_rid(read_id), .m_axi_rdata(read_data), .m_axi_rresp({2{read_error}}), .m_axi_rlast(read_last),
      .m_axi_rvalid(read_valid),
      .m_axi_awsize(), .m_axi_awburst(), .m_axi_awcache(), .m_axi_awprot(), .m_axi_wstrb(), .m_axi_wlast(),
      .m_axi_arsize(), .m_axi_arburst(), .m_axi_arcache(), .m_axi_arprot(), .m_axi_bready(), .m_axi_rready(),
      .*
  );

  task automatic set(input int address, input logic [31:0] value, input logic [3:0] strobes = 4'hF);
    aw.put(address);
    w.put({strobes, value});
    b.check(0);
  endtask

  task automatic check_register(input int address, input logic [31:0] expected);
    ar.put(address);
    r.check(expected);
  endtask

  // Has a channel run one command, into a buffer that follows it.
  task automatic run(input int channel, input int rings, input logic [63:0] command);
    memory.cells[rings+200] = command;
    memory.describe(rings, 0, DATA, rings + 200, 1);
    memory.describe(rings, 1, DRAIN, 0, 0);
    memory.describe(rings + 64, 0, ROOM, rings + 201, 100);
    set(channel + 'h08, memory.address(rings));
    set(channel + 'h0C, memory.address(rings) >> 32);
    set(channel, 1);
    set(channel + 'h18, 1);
    set(channel + 'h10, 2);
  endtask

  initial begin
    ar.put('h000);
    ar.put('h100);
    ar.put('h008);
    ar.put('h808);
    r.check("LMST");
    r.check("AMDT");
    r.check(WIDTH);
    r.check(0);
    set('h200, 1, 4'b0111);
    check_register('h204, 0);
    bench.check("irq", irq, 0);

    run('h200, 0, 64'h30_0004);  // Three null packets
    run('h300, 2048, 64'h52);  // The end of a stream of 5 bytes
    while (memory.cells[64][3:0] == ROOM || memory.cells[2048+64][3:0] == ROOM) cycles(1);
    bench.check("the packetizer's FILLED", memory.cells[64], filled(0, 3 * 188, 1));
    bench.check("the word that two packets share", memory.cells[201+23] << 8 >> 8, 56'hFF1F47_FFFFFFFF);
    bench.check("the last word", memory.cells[201+70], 64'hFFFFFFFF);
    bench.check("the demux's FILLED", memory.cells[2048+64], filled(0, 8, 1));
    bench.check("the END record", memory.cells[2048+201], 64'h500_0004);

    set('h214, 3);  // Not the core's RESET
    check_register('h020, 3);
    bench.check("irq", irq, 1);
    set('h108, 1);
    bench.check("irq", irq, 0);
    set('h014, 1);
    check_register('h020, 0);
    bench.pass();
  end
endmodule
