// Both readers see each frame, at their own pace, and no page is written again before it is freed.
`include "tsmill_demux.svh"

module tsmill_demux_pages_tb #(
    parameter int WIDTH = 8
);
  localparam int FRAMES = 2 * WIDTH + 3;

  wire clk, rst, s_last, s_valid, s_ready, pause;
  wire [7:0] s_offset, byte_data;
  wire [8*WIDTH-1:0] s_data, beat_data;
  logic byte_read = 1'b0, parsed = 1'b0, beat_read = 1'b0, freed = 1'b0;
  logic [7:0] byte_offset, beat_offset;
  int frames_written = 0, frames_parsed = 0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(9 + 8 * WIDTH) source (.clk, .rst, .data({s_last, s_offset, s_data}), .valid(s_valid), .ready(s_ready));
  tsmill_demux_pages #(WIDTH) dut (.*);
  tsmill_bench_stalls #(.SIDE(1)) stalls (.clk, .stall(pause));

  always @(posedge clk) if (s_valid && s_ready && s_last) frames_written <= frames_written + 1;

  function automatic logic [8*WIDTH-1:0] beat(input int frame, input int offset);
    for (int i = 0; i < WIDTH; i++) beat[8*i+:8] = 13 * frame + offset + i;
  endfunction

  initial
    for (int frame = 0; frame < FRAMES; frame++)
      for (int at = 0; at < 192; at += WIDTH) source.put({at == 192 - WIDTH, 8'(at), beat(frame, at)});

  initial
    for (int frame = 0; frame < FRAMES; frame++) begin
      while (frames_written <= frame) @(negedge clk);
      for (int at = 191; at > 0; at -= 21) begin
        {byte_read, byte_offset} = {1'b1, 8'(at)};
        @(negedge clk) {byte_read, byte_offset} = '0;
        while (pause) @(negedge clk);
        bench.check("a byte", byte_data, (13 * frame + at) % 256);
      end
      parsed = 1'b1;
      @(negedge clk) parsed = 1'b0;
      frames_parsed++;
    end

  initial begin
    while (rst || s_ready) @(negedge clk);  // Lets all pages fill
    for (int frame = 0; frame < FRAMES; frame++) begin
      while (frames_parsed <= frame) @(negedge clk);
      for (int at = 0; at < 192; at += WIDTH) begin
        {beat_read, beat_offset} = {1'b1, 8'(at)};
        @(negedge clk) {beat_read, beat_offset} = '0;
        while (pause) @(negedge clk);
        bench.check("a beat", beat_data, beat(frame, at));
      end
      freed = 1'b1;
      @(negedge clk) freed = 1'b0;
    end
    bench.pass();
  end
endmodule
