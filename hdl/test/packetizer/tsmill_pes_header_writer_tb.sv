// Every shape of header, and the largest PES_packet_length, against bytes worked out from ISO/IEC 13818-1, 2.4.3.6.
`include "tsmill_contract.svh"

module tsmill_pes_header_writer_tb #(
    parameter int WIDTH = 8
);
  wire clk, rst, ready;
  logic [63:0] command = '1, word1 = '1, word2 = '1;
  logic [4:0] header_size;
  logic start = 0;
  int wanted = 0;
  wire step = wanted > 0 && ready;
  wire [7:0] data;

  tsmill_bench bench (.*);
  tsmill_pes_header_writer dut (.*);
  tsmill_bench_sink sink (clk, rst, data, wanted > 0, ready);

  always @(posedge clk) if (step) wanted <= wanted - 1;

  // The flags are ALIGNED (high), HAS_PTS, HAS_DTS and HAS_EXTENSION.
  task automatic check(input logic [3:0] flags, input int size, input int count,
                       input logic [175:0] bytes);
    @(negedge clk);
    {command[`TSMILL_PACKETIZER_PES_ALIGNED], command[`TSMILL_PACKETIZER_PES_HAS_PTS],
     command[`TSMILL_PACKETIZER_PES_HAS_DTS], command[`TSMILL_PACKETIZER_PES_HAS_EXTENSION]} = flags;
    word1[`TSMILL_PACKETIZER_PES_SIZE] = size;
    header_size = count;
    start = 1;
    @(negedge clk) start = 0;
    wanted = count;
    for (int i = count - 1; i >= 0; i--) sink.check(bytes >> 8 * i);
  endtask

  initial begin
    command[`TSMILL_PACKETIZER_PES_STREAM_ID] = 8'hFD;
    command[`TSMILL_PACKETIZER_PES_EXTENSION] = 7'h60;
    word1[`TSMILL_PACKETIZER_PES_PTS] = 33'h1_2345_6789;
    word2[`TSMILL_PACKETIZER_PES_DTS] = 33'h0_DCBA_9876;
    @(negedge rst);
    check(4'b0000, 1, 9, 'h000001FD_0004_800000);
    check(4'b1000, 0, 9, 'h000001FD_0000_840000);
    check(4'b0001, 256, 12, 'h000001FD_0106_800103_0F8160);
    check(4'b0100, 65527, 14, 'h000001FD_FFFF_808005_298D15CF13);
    check(4'b0100, 65529, 14, 'h000001FD_0000_808005_298D15CF13);
    check(4'b1101, 1, 17, 'h000001FD_000C_848108_298D15CF13_0F8160);
    check(4'b0110, 1, 19, 'h000001FD_000E_80C00A_398D15CF13_1772EB30ED);
    check(4'b1111, 1, 22, 'h000001FD_0011_84C10D_398D15CF13_1772EB30ED_0F8160);
    bench.pass();
  end
endmodule
