// The writer fills each buffer and nothing beside it, and writes its FILLED word only after its data has arrived.
module tsmill_dma_writer_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_dma_bench.svh"

  localparam int RING = 64;

  wire [51:0] page = memory.BASE / 4096;
  wire [76:0] room;
  wire [63:0] s_data;
  wire room_valid, room_ready, s_valid, s_ready, drained, done, in_flight;
  logic run = 1'b1, flushed = 1'b0;
  logic [2:0] padding = 0;
  int count = 0, finished = 0;

  tsmill_bench_source #(77, 2) rooms (.clk, .rst, .data(room), .valid(room_valid), .ready(room_ready));
  tsmill_bench_source #(64) source (.clk, .rst, .data(s_data), .valid(s_valid), .ready(s_ready));
  tsmill_dma_writer dut (.burst(write_burst), .burst_valid(write_burst_valid), .burst_ready(write_burst_ready), .*);

  always @(posedge clk) if (drained) flushed <= 1'b0;
  always @(posedge clk) finished += done === 1'b1;

  task automatic offer(input int index, input int size, input int words);
    rooms.put({61'(memory.address(index) / 8), 16'(size)});
    for (int i = 0; i < words; i++) source.put(~memory.pattern(index + i));
  endtask

  task automatic check(input int index, input int words, input logic drain);
    wait (finished > count);
    bench.check("FILLED", memory.cells[RING+2*(count%32)], filled(count, 8 * words - (drain ? padding : 0), drain));
    for (int i = -1; i <= words; i++)
      bench.check("a word", memory.cells[index+i], memory.pattern(index + i) ^ {64{i >= 0 && i < words}});
    count++;
  endtask

  task automatic flush(input logic [2:0] bytes);
    source.flush();
    padding = bytes;
    flushed = 1'b1;
  endtask

  initial begin
    // While no write is answered, the data of two buffers goes out, and no FILLED word.
    memory.frozen = 1'b1;
    offer(1000, 24, 24);
    offer(1056, 32, 32);
    offer(1100, 5, 5);
    wait (memory.words_in == 56);
    cycles(100);
    bench.check("writes", {memory.writes_asked, in_flight}, {32'd2, 1'b1});
    memory.frozen = 1'b0;
    check(1000, 24, 0);
    check(1056, 32, 0);
    check(1100, 5, 0);

    // A flush in mid-buffer, and one with nothing to write.
    offer(2030, 100, 45);
    flush(WIDTH % 8);
    check(2030, 45, 1);
    offer(1200, 10, 0);
    flush(0);
    check(1200, 0, 1);

    // A flush whose words outlast one buffer, and fill the next to its end.
    for (int i = 0; i < 7; i++) source.put(~memory.pattern(i < 4 ? 1300 + i : 1306 + i));
    flush(3);
    offer(1300, 4, 0);
    offer(1310, 3, 0);
    check(1300, 4, 0);
    check(1310, 3, 1);

    memory.latency = 1;
    while (count < 35) begin
      offer(1400 + 3 * count, 1, 1);
      check(1400 + 3 * count, 1, 0);
    end

    if (WIDTH == 8) begin
      // At most 16 writes are in flight, and none starts while it does not run.
      memory.frozen = 1'b1;
      offer(2304, 600, 600);
      wait (memory.writes_asked - memory.writes_done == 16);
      source.flush();
      cycles(100);
      run = 1'b0;
      memory.frozen = 1'b0;
      wait (!in_flight);
      cycles(20);
      bench.check("the word after 16 bursts", memory.cells[2304+512], memory.pattern(2304 + 512));
      bench.check("in flight", in_flight, 0);
      run = 1'b1;
      check(2304, 600, 0);
    end
    bench.pass();
  end
endmodule
