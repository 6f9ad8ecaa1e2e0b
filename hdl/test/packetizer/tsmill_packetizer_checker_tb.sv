// Each condition of docs/packetizer.md, from just inside and just outside.
`include "tsmill_contract.svh"

module tsmill_packetizer_checker_tb #(
    parameter int WIDTH = 8
);
  `include "tsmill_commands.svh"

  localparam int STREAMS = 4 * WIDTH;

  wire clk, rst, done, legal, stall;
  logic start = 0;
  logic [63:0] command, options;
  logic [31:0] denominator = 32'h8000_0000;
  wire [4:0] header_size;
  wire [7:0] size;

  tsmill_bench bench (.*);
  tsmill_bench_stalls gaps (.*);
  tsmill_packetizer_checker #(STREAMS) dut (.*);

  task automatic check(input logic [63:0] word, input logic expected);
    @(negedge clk) start = 1;
    @(negedge clk) {start, command} = {1'b0, word};
    while (!done || stall) @(negedge clk);
    bench.check($sformatf("legal for %h", word), legal, expected);
  endtask

  // `word` has LENGTH 0, and room for so many bytes.
  task automatic check_room(input logic [63:0] word, input int room, input int header, input int crc);
    check(word | command_for(0, 0, 0, room + 1), 0);
    check(word | command_for(0, 0, 0, 255), 0);
    check(word, 1);
    check(word | command_for(0, 0, 0, room), 1);
    bench.check("header_size", header_size, header);
    bench.check("size", size, header + room + crc);
  endtask

  initial begin
    for (int opcode = 0; opcode < 16; opcode++) begin
      check(command_for(opcode, STREAMS - 1, 0, 1), opcode <= `TSMILL_PACKETIZER_FORWARD);
      check(command_for(opcode, STREAMS, 0, 1),
            opcode <= `TSMILL_PACKETIZER_CLOCK || opcode == `TSMILL_PACKETIZER_NULLS);
    end
    check(clock_command(65535, 299, denominator - 1), 1);
    check(clock_command(0, 300, 0), 0);
    check(clock_command(0, 0, denominator), 0);
    check(offset_command(0, '1, 299), 1);
    check(offset_command(0, 0, 300), 0);
    check(command_for(`TSMILL_PACKETIZER_RUN, 0, 0, 0), 0);
    check(command_for(`TSMILL_PACKETIZER_RUN, 0, 0, 32768), 1);

    check_room(`TSMILL_PACKETIZER_PACKET, 184, 0, 0);
    check_room(`TSMILL_PACKETIZER_PACKET | flag(`TSMILL_PACKETIZER_PACKET_RANDOM_ACCESS), 182, 0, 0);
    check_room(`TSMILL_PACKETIZER_PACKET | flag(`TSMILL_PACKETIZER_PACKET_DISCONTINUITY), 182, 0, 0);
    check_room(`TSMILL_PACKETIZER_PACKET | flag(`TSMILL_PACKETIZER_PACKET_PCR), 176, 0, 0);

    for (int stamps = 0; stamps <= 2; stamps++) begin
      options = `TSMILL_PACKETIZER_PES;
      options[`TSMILL_PACKETIZER_PES_HAS_PTS] = stamps > 0;
      options[`TSMILL_PACKETIZER_PES_HAS_DTS] = stamps > 1;
      check_room(options, 175 - 5 * stamps, 9 + 5 * stamps, 0);
      options |= flag(`TSMILL_PACKETIZER_PES_HAS_EXTENSION) | flag(`TSMILL_PACKETIZER_PES_PCR);
      check_room(options, 164 - 5 * stamps, 12 + 5 * stamps, 0);
    end
    check(`TSMILL_PACKETIZER_PES | flag(`TSMILL_PACKETIZER_PES_HAS_DTS), 0);

    check_room(section_command(0, 0, 0, 0), 184, 0, 0);
    check_room(section_command(0, 1, 0, 4), 179, 1, 4);
    check(section_command(0, 0, 0, 5), 0);
    bench.pass();
  end
endmodule
