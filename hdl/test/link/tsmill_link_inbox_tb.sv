// Only kept frames reach the engine; one that overruns the limit is dropped whole; the limit follows the engine.
module tsmill_link_inbox_tb #(
    parameter int WIDTH = 8
);
  localparam int BYTES = 32;

  wire clk, rst, m_valid, sink_ready, empty;
  wire [7:0] m_data;
  wire [13:0] received, limit;
  logic [7:0] payload;
  logic payload_valid = 1'b0, ends = 1'b0, keep = 1'b0, flowing = 1'b0;
  int kept = 0;

  tsmill_bench bench (.*);
  tsmill_link_inbox #(BYTES) dut (.*, .m_ready(sink_ready && flowing));
  tsmill_bench_sink #(8) sink (.clk, .rst, .data(m_data), .valid(m_valid && flowing), .ready(sink_ready));

  task automatic frame(input int length, input logic sound, input logic fits);
    for (int i = 0; i < length; i++) @(negedge clk) {payload, payload_valid} = {sound ? 8'(kept + i) : 8'hEE, 1'b1};
    @(negedge clk) {payload_valid, ends, keep} = {2'b01, sound};
    @(negedge clk) ends = 1'b0;
    if (sound && fits) kept += length;
    bench.check("received", received, kept);
  endtask

  initial begin
    repeat (8) @(negedge clk);
    frame(BYTES + 1, 1, 0);
    bench.check("empty", empty, 1);
    frame(BYTES, 1, 1);
    frame(2, 1, 0);
    bench.check("empty", empty, 0);
    flowing = 1'b1;
    for (int i = 0; i < kept; i++) sink.check(8'(i));
    repeat (20) begin
      frame(WIDTH + 5, 0, 1);
      frame(WIDTH + 2, 1, 1);
      for (int i = kept - WIDTH - 2; i < kept; i++) sink.check(8'(i));
    end
    sink.check_quiet();
    bench.check("limit", limit, kept + BYTES);
    bench.check("empty", empty, 1);
    bench.pass();
  end
endmodule
