// A ring gives the descriptors that are posted and no more, goes round, and refuses bad ones. The input ring is
// tested at WIDTH 1, and the output ring at the others.
module tsmill_dma_ring_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_dma_bench.svh"

  localparam logic OUTPUT = WIDTH != 1;
  localparam int RING = 512 + 64 * OUTPUT, BUFFER = OUTPUT ? 3 : 1;

  wire [51:0] page = memory.BASE / 4096 + 1;
  wire [76:0] m_buffer;
  wire m_drain, m_valid, m_ready, bad, in_flight;
  logic [7:0] posted = 0;
  logic run = 1'b1;
  int refused = 0, count = 0;

  tsmill_dma_ring #(OUTPUT) dut (
      .burst(read_burst), .burst_valid(read_burst_valid), .burst_ready(read_burst_ready), .*
  );
  tsmill_bench_sink #(78) sink (.clk, .rst, .data({m_drain, m_buffer}), .valid(m_valid), .ready(m_ready));

  always @(posedge clk) refused += bad === 1'b1;

  task automatic post(input logic [3:0] code, input int words, input int misalignment = 0);
    memory.describe(RING, count, code, 3 * count, words);
    memory.cells[RING+2*(count%32)+1] = memory.address(3 * count) + misalignment;
    count++;
    posted <= count;
  endtask

  task automatic refuse(input logic [3:0] code, input int words, input int misalignment = 0);
    refused = 0;
    post(code, words, misalignment);
    wait (refused == 1);
  endtask

  initial begin
    memory.latency = 1;
    wait (!rst);
    while (count < 280) begin
      for (int i = 0; i < 20; i++) post(BUFFER, 200 * count + 1);
      for (int i = count - 20; i < count; i++) sink.check({1'b0, 61'(memory.address(3 * i) / 8), 16'(200 * i + 1)});
    end
    for (int code = 0; code < 16; code++) if (code != BUFFER && (OUTPUT || code != 2)) refuse(code, 1);
    refuse(BUFFER, 0);
    for (int low = 1; low < 8; low *= 2) refuse(BUFFER, 1, low);

    cycles(1);
    run = 1'b0;
    post(2, 0);
    sink.check_quiet();
    bench.check("reads", memory.reads_asked, count - 1);
    run = 1'b1;
    if (!OUTPUT) sink.check({1'b1, 61'(memory.address(3 * count - 3) / 8), 16'd0});
    bench.pass();
  end
endmodule
