// Output waits until it is acknowledged, is cut into frames, and comes again after a rewind.
module tsmill_link_outbox_tb #(
    parameter int WIDTH = 8
);
  localparam int BYTES = 512;

  wire clk, rst, s_valid, s_ready, exhausts;
  wire [7:0] s_data, m_data;
  wire [8:0] length;
  wire [13:0] position;
  logic [13:0] ack;
  logic acknowledge = 1'b0, rewind, claim = 1'b0, next = 1'b0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(8) source (.clk, .rst, .data(s_data), .valid(s_valid), .ready(s_ready));
  tsmill_link_outbox #(BYTES) dut (.*);

  task automatic frame(input int from, input int size, input logic last);
    do @(negedge clk); while (s_ready && (s_valid || source.offered < source.queued));
    bench.check("position", position, from);
    bench.check("length", length, size);
    bench.check("exhausts", exhausts, last);
    claim = 1'b1;
    for (int i = from; i < from + size; i++) begin
      @(negedge clk) {claim, next} = 2'b01;
      bench.check("byte", m_data, i % 251);
    end
    @(negedge clk) next = 1'b0;
  endtask

  task automatic hear(input int upto, input logic again);
    {ack, rewind, acknowledge} = {14'(upto), again, 1'b1};
    @(negedge clk) acknowledge = 1'b0;
  endtask

  initial begin
    for (int i = 0; i < 700; i++) source.put(8'(i % 251));
    repeat (8) @(negedge clk);
    frame(0, 256, 0);
    frame(256, 256, 1);
    hear(WIDTH, 0);
    frame(512, WIDTH, 1);
    hear(256, 1);
    frame(256, 256, 0);
    frame(512, 188, 1);
    bench.pass();
  end
endmodule
