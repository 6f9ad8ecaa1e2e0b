// Every entry is 0 after each reset, and then keeps what is written to it.
module tsmill_stream_table_tb #(
    parameter int WIDTH = 8
);
  localparam int STREAMS = 2 * WIDTH;

  wire clk, rst, ready, stall;
  logic reset_again = 0, read = 0, write = 0;
  logic [$clog2(STREAMS)-1:0] stream;
  logic [58:0] new_entry, model[STREAMS];
  wire [58:0] entry;

  tsmill_bench bench (.*);
  tsmill_bench_stalls gaps (.*);
  tsmill_stream_table #(STREAMS) dut (.rst(rst || reset_again), .*);

  initial begin
    repeat (2) begin
      for (int i = 0; i < STREAMS; i++) model[i] = '0;
      do @(negedge clk); while (!ready);
      repeat (100) begin
        {stream, read} = {$random, 1'b1};
        @(negedge clk) {read, write, new_entry} = {2'b01, 59'({$random, $random})};
        @(negedge clk) write = 0;
        while (stall) @(negedge clk);
        bench.check("the entry", entry, model[stream]);
        model[stream] = new_entry;
      end
      reset_again = 1;
      @(negedge clk) reset_again = 0;
    end
    bench.pass();
  end
endmodule
