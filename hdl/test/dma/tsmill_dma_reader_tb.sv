// The reader feeds whole buffers in order, never asks for more than it has room for, holds a DRAIN until the engine is
// idle, and passes on nothing from a failed read on.
module tsmill_dma_reader_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_dma_bench.svh"

  localparam int LONG = WIDTH == 8 ? 700 : 70;

  wire [76:0] s_buffer;
  wire [8*WIDTH-1:0] m_data;
  wire s_drain, s_valid, s_ready, m_valid, sink_ready, drain, done, in_flight;
  logic run = 1'b1, engine_idle = 1'b0, drained = 1'b0, blocked = 1'b0;
  int finished = 0;

  tsmill_bench_source #(78) source (.clk, .rst, .data({s_drain, s_buffer}), .valid(s_valid), .ready(s_ready));
  tsmill_dma_reader #(WIDTH) dut (
      .burst(read_burst), .burst_valid(read_burst_valid), .burst_ready(read_burst_ready),
      .m_ready(sink_ready && !blocked), .*
  );
  tsmill_bench_sink #(8 * WIDTH) sink (.clk, .rst, .data(m_data), .valid(m_valid && !blocked), .ready(sink_ready));

  always @(posedge clk) begin
    finished += done === 1'b1;
    if (read_valid && read_error) run <= 1'b0;
  end

  task automatic post(input int index, input int words);
    source.put({1'b0, 61'(memory.address(index) / 8), 16'(words)});
  endtask

  task automatic check(input int index, input int words);
    for (int i = 0; i < words; i++) sink.check_word(memory.pattern(index + i));
  endtask

  initial begin
    // With memory frozen, 16 reads are in flight and none is done.
    memory.frozen = 1'b1;
    for (int i = 0; i < 20; i++) post(31 + 9 * i, 2);
    wait (memory.reads_asked == 16);
    cycles(60);
    bench.check("reads in flight", memory.reads_asked, 16);
    bench.check("done, in flight", {finished, in_flight}, 1);
    memory.frozen = 1'b0;
    for (int i = 0; i < 20; i++) check(31 + 9 * i, 2);

    // The queue fills while the engine takes nothing.
    cycles(1);
    blocked = 1'b1;
    post(2000, LONG);
    source.put({1'b1, 77'd0});
    post(5, 3);
    while (memory.reads_asked < 24 || in_flight) cycles(50);
    bench.check("descriptors done", finished, WIDTH == 8 ? 20 : 21);
    blocked = 1'b0;
    check(2000, LONG);
    sink.check_quiet();
    bench.check("drain while the engine works", drain, 0);
    engine_idle = 1'b1;
    cycles(9);
    bench.check("drain", drain, 1);
    drained = 1'b1;
    cycles(1);
    drained = 1'b0;
    bench.check("drain after drained", drain, 0);
    check(5, 3);
    bench.check("descriptors done", finished, 23);

    memory.spoilt = 110;
    post(100, 300);
    check(100, 10);
    wait (!in_flight);
    sink.check_quiet();
    bench.pass();
  end
endmodule
