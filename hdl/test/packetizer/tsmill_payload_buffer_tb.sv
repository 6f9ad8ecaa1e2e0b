// Each page gives back a run of bytes that starts at any lane, and the beats that follow it.
module tsmill_payload_buffer_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, gap, pause;
  logic write_beat = 0, write_byte = 0, read = 0;
  logic [8*WIDTH-1:0] beat_data;
  logic [1:0] write_page, read_page;
  logic [7:0] byte_data, write_position, read_position;
  wire [8*WIDTH-1:0] read_data;

  tsmill_bench bench (.*);
  tsmill_bench_stalls #(.SIDE(0)) gaps (clk, gap);
  tsmill_bench_stalls #(.SIDE(1)) pauses (clk, pause);
  tsmill_payload_buffer #(WIDTH) dut (.*);

  function automatic logic [7:0] content(input int page, input int position);
    content = 67 * page + position;
  endfunction

  initial begin
    for (int page = 0; page < 4; page++) begin
      write_page = page;
      for (int at = 3 * page + 1; at < 256; at += at < 24 ? 1 : WIDTH) begin
        {write_byte, write_beat, write_position, byte_data} = {at < 24, at >= 24, 8'(at), content(page, at)};
        for (int lane = 0; lane < WIDTH; lane++) beat_data[8*lane+:8] = content(page, at + lane);
        @(negedge clk) {write_byte, write_beat} = '0;
        while (gap) @(negedge clk);
      end
      @(negedge clk);
    end
    for (int page = 0; page < 4; page++)
      for (int at = 3 * page + 1; at < 256; at++) begin
        {read, read_page, read_position} = {1'b1, 2'(page), 8'(at)};
        @(negedge clk) {read, read_position} = '0;
        while (pause) @(negedge clk);
        bench.check("a byte", read_data[8*(at%WIDTH)+:8], content(page, at));
      end
    bench.pass();
  end
endmodule
