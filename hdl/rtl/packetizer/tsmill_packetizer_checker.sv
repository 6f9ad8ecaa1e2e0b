// Decides whether a command keeps the contract's conditions, and sizes its payload. It takes three cycles from start,
// during which the command must not change. A field that several commands have is at the same place in all of them.
`default_nettype none
`include "tsmill_packetizer.svh"

module tsmill_packetizer_checker #(
    parameter int STREAMS = 256
) (
    input wire clk,

    input wire        start,
    // verilator lint_off UNUSEDSIGNAL
    // Most fields have no condition.
    input wire [63:0] command,
    // verilator lint_on UNUSEDSIGNAL
    input wire [31:0] denominator,  // Of a CLOCK

    output logic       done,
    output logic       legal,
    output logic [4:0] header_size,  // Of the PES header or pointer_field
    output logic [7:0] size          // Of the whole payload; of a RUN, modulo 256
);
  logic [1:0] stage;

  logic in_range;               // The conditions on single fields hold
  logic proper_fraction;
  logic [7:0] length;
  logic [2:0] crc_size;
  logic [3:0] adaptation_size;  // The least that the flags need
  logic size_overflow;

  function automatic logic [4:0] pes_header_size(input logic has_pts, input logic has_dts, input logic has_extension);
    if (has_extension) pes_header_size = has_dts ? 22 : has_pts ? 17 : 12;
    else pes_header_size = has_dts ? 19 : has_pts ? 14 : 9;
  endfunction

  wire [3:0] opcode = command[`TSMILL_CODE];
  wire known_stream = command[`TSMILL_PACKETIZER_RUN_STREAM] >> $clog2(STREAMS) == '0;

  always_ff @(posedge clk) begin
    case (stage)
      2'd1: begin
        in_range <= known_stream;
        proper_fraction <= command[`TSMILL_PACKETIZER_CLOCK_NUMERATOR] < denominator;
        length <= command[`TSMILL_PACKETIZER_PACKET_LENGTH];
        {header_size, crc_size, adaptation_size} <= '0;
        case (opcode)
          `TSMILL_PACKETIZER_NOP, `TSMILL_PACKETIZER_NULLS: in_range <= 1'b1;
          `TSMILL_PACKETIZER_CLOCK: in_range <= command[`TSMILL_PACKETIZER_CLOCK_EXTENSION] < 300;
          `TSMILL_PACKETIZER_STREAM: ;
          `TSMILL_PACKETIZER_OFFSET: in_range <= known_stream && command[`TSMILL_PACKETIZER_OFFSET_EXTENSION] < 300;
          `TSMILL_PACKETIZER_RUN: in_range <= known_stream && command[`TSMILL_PACKETIZER_RUN_LENGTH] != '0;
          `TSMILL_PACKETIZER_PACKET, `TSMILL_PACKETIZER_PES: begin
            if (command[`TSMILL_PACKETIZER_PACKET_PCR]) adaptation_size <= 8;
            else if (command[`TSMILL_PACKETIZER_PACKET_RANDOM_ACCESS] || command[`TSMILL_PACKETIZER_PACKET_DISCONTINUITY])
              adaptation_size <= 2;
            if (opcode == `TSMILL_PACKETIZER_PES) begin
              header_size <= pes_header_size(command[`TSMILL_PACKETIZER_PES_HAS_PTS],
                                             command[`TSMILL_PACKETIZER_PES_HAS_DTS],
                                             command[`TSMILL_PACKETIZER_PES_HAS_EXTENSION]);
              if (command[`TSMILL_PACKETIZER_PES_HAS_DTS] && !command[`TSMILL_PACKETIZER_PES_HAS_PTS]) in_range <= 1'b0;
            end
          end
          `TSMILL_PACKETIZER_SECTION: begin
            in_range <= known_stream && command[`TSMILL_PACKETIZER_SECTION_CRC_BYTES] <= 4;
            header_size <= 5'(command[`TSMILL_PACKETIZER_SECTION_START]);
            crc_size <= command[`TSMILL_PACKETIZER_SECTION_CRC_BYTES];
          end
          `TSMILL_PACKETIZER_FORWARD: length <= `TSMILL_BODY_SIZE;
          default: in_range <= 1'b0;
        endcase
      end
      2'd2: {size_overflow, size} <= 9'(length) + 9'(header_size) + 9'(crc_size);
      2'd3: begin
        done <= 1'b1;
        case (opcode)
          `TSMILL_PACKETIZER_CLOCK: legal <= in_range && proper_fraction;
          `TSMILL_PACKETIZER_PACKET, `TSMILL_PACKETIZER_PES, `TSMILL_PACKETIZER_SECTION:
          legal <= in_range && !size_overflow && size <= `TSMILL_BODY_SIZE - 8'(adaptation_size);
          default: legal <= in_range;
        endcase
      end
      default: ;
    endcase
    if (stage != 2'd0) stage <= stage + 2'd1;

    if (start) begin
      stage <= 2'd1;
      done  <= 1'b0;
    end
  end
endmodule

`default_nettype wire
