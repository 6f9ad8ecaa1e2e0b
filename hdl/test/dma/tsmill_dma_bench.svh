// The clock and the memory of a DMA bench, and the wires to them. What a bench does not drive is pulled low.
wire clk, rst;
tri0 [65:0] read_burst, write_burst;
tri0 [2:0] read_burst_id, write_burst_id;
tri0 read_burst_valid, write_burst_valid, write_valid;
wire [63:0] read_data, write_data;
wire [2:0] read_id, write_id;
wire read_burst_ready, read_error, read_last, read_valid, write_burst_ready, write_ready, write_error, write_answered;

tsmill_bench bench (.*);
tsmill_dma_bench_memory memory (.*);

task automatic cycles(input int count);
  repeat (count) @(negedge clk);
endtask

function automatic logic [63:0] filled(input int count, input int bytes, input logic drained);
  filled = 64'(bytes) << 32 | count % 256 << 8 | 5'(drained) << 4 | 4;
endfunction
