// With a wire for an engine, a channel copies buffers of any size and place to others. Each kind of error stops it,
// and it stops only once memory has answered.
module tsmill_dma_channel_tb #(
    parameter int WIDTH = 8
);
  localparam int ADDRESS = 8;
  localparam int CONTROL = 0, STATE = 4, LOW = 8, HIGH = 12, INPUT_POSTED = 16, INPUT_DONE = 20, OUTPUT_POSTED = 24;
  localparam int DATA = 1, DRAIN = 2, ROOM = 3;

  `include "tsmill_dma_bench.svh"
  `include "tsmill_dma_bench_registers.svh"

  wire [8*WIDTH-1:0] data;
  wire valid, ready, news;

  tsmill_dma_channel #(WIDTH) dut (
      .read_burst_id(read_burst_id[1:0]), .read_id(read_id[1:0]),
      .m_data(data), .m_valid(valid), .m_ready(ready), .s_data(data), .s_half(1'b0), .s_valid(valid), .s_ready(ready),
      .engine_idle(1'b1), .*
  );

  // Copies 50 words from two buffers to two others, one of which crosses a page.
  task automatic start(input int spoilt);
    set(CONTROL, 0);
    await_register(STATE, 0);
    memory.spoilt = spoilt;
    memory.describe(0, 0, DATA, 601, 41);
    memory.describe(0, 1, DATA, 642, 9);
    memory.describe(0, 2, DRAIN, 0, 0);
    memory.describe(64, 0, ROOM, 2041, 13);
    memory.describe(64, 1, ROOM, 3000, 100);
    set(CONTROL, 1);
    set(INPUT_POSTED, 3);
    set(OUTPUT_POSTED, 2);
  endtask

  // Nothing may be asked for after a stop, and the stop must wait for what was.
  task automatic stop_frozen;
    memory.frozen = 1'b1;
    set(CONTROL, 0);
    cycles(50);
    check_register(STATE, 2);
    memory.frozen = 1'b0;
    await_register(STATE, 0);
    bench.check("reads in flight", memory.reads_asked - memory.reads_done + read_burst_valid, 0);
    bench.check("writes in flight", memory.writes_asked - memory.writes_done + write_burst_valid, 0);
  endtask

  initial begin
    wait (!rst);
    set(LOW, memory.BASE);
    set(HIGH, memory.BASE >> 32);

    start(65);
    await_register(STATE, 4);
    start(2);
    await_register(STATE, 4);
    start(603);
    await_register(STATE, 5);
    start(2050);
    await_register(STATE, 6);
    cycles(100);
    bench.check("the descriptor of a buffer that failed", memory.cells[64][3:0], ROOM);

    start(-1);
    wait (read_burst_valid);
    stop_frozen();
    start(-1);
    wait (memory.writes_asked > memory.writes_done && memory.reads_asked == memory.reads_done);
    stop_frozen();

    start(-1);
    while (memory.cells[66][3:0] == ROOM) cycles(1);
    bench.check("FILLED", memory.cells[64], filled(0, 8 * 13, 0));
    bench.check("FILLED", memory.cells[66], filled(1, 8 * 37, 1));
    for (int i = 0; i < 50; i++)
      bench.check("a word", memory.cells[i<13 ? 2041+i : 2987+i], memory.pattern(601 + i));
    check_register(INPUT_DONE, 3);
    check_register(STATE, 1);
    bench.pass();
  end
endmodule
