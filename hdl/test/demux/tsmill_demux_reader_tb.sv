// Packets come out whole at every alignment and size, across the ring's end, and 188-byte ones with no gap.
`include "tsmill_demux.svh"

module tsmill_demux_reader_tb #(
    parameter int WIDTH = 8
);
  localparam int BEATS = 192 / WIDTH;

  wire clk, rst, s_valid, s_ready, m_last, m_valid, m_ready, idle;
  demux_token_t s_token, m_token;
  wire [8*WIDTH-1:0] m_data;
  wire [7:0] m_offset;
  logic write = 1'b1;
  logic [7:0] write_address = '0;
  logic [63:0] write_data;

  tsmill_bench bench (.*);
  tsmill_bench_source #(`TSMILL_TOKEN_BITS) source (.clk, .rst, .data(s_token), .valid(s_valid), .ready(s_ready));
  tsmill_demux_reader #(WIDTH) dut (.*);
  tsmill_bench_sink #(`TSMILL_TOKEN_BITS + 9 + 8 * WIDTH) sink (
      .clk, .rst, .data({m_token, m_last, m_offset, m_data}), .valid(m_valid), .ready(m_ready)
  );

  function automatic logic [7:0] byte_at(input logic [10:0] position);
    byte_at = position * 5 + position / 256;
  endfunction

  task automatic run(input int first, input logic [7:0] size);
    logic [`TSMILL_TOKEN_BITS-1:0] token;
    logic last;
    logic [7:0] offset;
    logic [8*WIDTH-1:0] data;
    int start;
    source.put({`TSMILL_RECORD_SYNC, 11'(first), size, 1'b0});
    for (int p = 0; p < 3; p++) source.put({`TSMILL_RECORD_PACKET, 11'(first + p * size), size, 1'(p)});

    sink.take({token, last, offset, data});
    bench.check("the SYNC", {token, last}, {`TSMILL_RECORD_SYNC, 11'(first), size, 2'b01});
    for (int p = 0; p < 3; p++) begin
      for (int at = 0; at < 192; at += WIDTH) begin
        sink.take({token, last, offset, data});
        if (p == 0) start = bench.cycle;
        bench.check("the token", token, {`TSMILL_RECORD_PACKET, 11'(first + p * size), size, 1'(p)});
        bench.check("last and offset", {last, offset}, {at == 192 - WIDTH, 8'(at)});
        for (int i = 0; i < WIDTH; i++)
          if (at + i >= 4) bench.check("a byte", data[8*i+:8], byte_at(first + p * size + at + i - 4));
      end
    end
    if (bench.stalls == 0 && size == 188) bench.check("cycles for two packets", bench.cycle - start, 2 * BEATS);
  endtask

  initial begin
    for (int at = 0; at < 2048; at += 8) begin
      write_address = at / 8;
      for (int i = 0; i < 8; i++) write_data[8*i+:8] = byte_at(at + i);
      @(negedge clk);
    end
    write = 1'b0;
    for (int shift = 0; shift < WIDTH; shift++) begin
      run(1800 + shift, 188);
      run(shift, 192);
      run(1003 + shift, 204);
    end
    sink.check_quiet();
    bench.check("idle", idle, 1);
    bench.pass();
  end
endmodule
