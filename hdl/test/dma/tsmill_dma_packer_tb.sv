// Beats and half beats come out with no gaps, and a flush sends the rest with zeros that it counts.
module tsmill_dma_packer_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, s_half, s_valid, s_ready, m_valid, m_ready, flushed;
  wire [8*WIDTH-1:0] s_data;
  wire [63:0] m_data;
  wire [2:0] padding;
  logic flush = 1'b0;

  tsmill_bench bench (.*);
  tsmill_bench_source #(8 * WIDTH + 1) source (.clk, .rst, .data({s_half, s_data}), .valid(s_valid), .ready(s_ready));
  tsmill_dma_packer #(WIDTH) dut (.*);
  tsmill_bench_sink #(64) sink (.clk, .rst, .data(m_data), .valid(m_valid), .ready(m_ready));

  function automatic logic [63:0] bytes(input int from, input int to);
    bytes = '0;
    for (int i = 0; i < 8 && from + i < to; i++) bytes[8*i+:8] = 8'(7 * (from + i) + 1);
  endfunction

  int size;
  logic half;

  initial begin
    wait (!rst);
    for (int beats = 0; beats < 20; beats++) begin
      size = 0;
      for (int i = 0; i < beats; i++) begin
        half = WIDTH == 8 && (i + beats) % 3 == 0;
        source.put({half, (8 * WIDTH)'(bytes(size, size + 8))});
        size += half ? 4 : WIDTH;
      end
      source.flush();
      flush = 1'b1;
      wait (flushed);
      repeat (1 + beats % 3) @(negedge clk);
      bench.check("flushed, padding", {flushed, padding}, {1'b1, 3'(-size)});
      bench.check("words before flushed", sink.received - sink.taken, (size + 7) / 8);
      flush = 1'b0;
      for (int at = 0; at < size; at += 8) sink.check(bytes(at, size));
    end
    sink.check_quiet();
    bench.pass();
  end
endmodule
