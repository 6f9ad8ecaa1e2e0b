// Bursts cover each buffer exactly, and end only at its end or at a border of 32 words.
module tsmill_dma_splitter_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, s_valid, s_ready, m_last, m_valid, m_ready;
  wire [76:0] s_buffer;
  wire [60:0] m_address;
  wire [5:0] m_words;

  tsmill_bench bench (.*);
  tsmill_bench_source #(77) source (.clk, .rst, .data(s_buffer), .valid(s_valid), .ready(s_ready));
  tsmill_dma_splitter dut (.*);
  tsmill_bench_sink #(68) sink (.clk, .rst, .data({m_address, m_words, m_last}), .valid(m_valid), .ready(m_ready));

  task automatic split(input logic [60:0] address, input int words);
    int size;
    source.put({address, 16'(words)});
    while (words > 0) begin
      size = 32 - address % 32;
      if (size > words) size = words;
      sink.check({address, 6'(size), size == words});
      address += size;
      words -= size;
    end
  endtask

  initial begin
    for (int start = 0; start < 32; start += WIDTH + 2)
      for (int beyond = -1; beyond <= 1; beyond++) begin
        split(start, 33 - start + beyond);
        split(61'h0FFF_FFFF_FFFF_FFE0 + start, 64 - start + beyond);
      end
    split(7, 1);
    if (WIDTH == 8 && bench.stalls == 0) split(5, 65535);
    sink.check_quiet();
    bench.pass();
  end
endmodule
