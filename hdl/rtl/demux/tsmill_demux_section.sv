// Follows sections (ISO/IEC 13818-1, 2.4.4.10) a byte a cycle, and gives a SECTION record at the end of each.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_section (
    input wire clk,
    input wire rst,

    input  wire                           restore,
    input  wire  [`TSMILL_SAVED_BITS-1:0] restored,
    output logic [`TSMILL_SAVED_BITS-1:0] saved,
    input  wire                           abandon,   // The next byte is a table_id

    input  wire  [7:0] s_data,
    input  wire        s_valid,
    output logic       s_ready,   // Low from a section's last byte until its record is taken
    input  wire  [7:0] consumed,  // The record's END, from two cycles after that byte

    output logic [63:0] m_record,
    output logic        m_valid,
    input  wire         m_ready,

    output logic open,
    output logic stuffing  // 0xFF stood for a table_id. Bytes are ignored until restore or abandon.
);
  localparam logic [1:0] TABLE_ID = 0, LENGTH_HIGH = 1, LENGTH_LOW = 2, BODY = 3;

  logic [1:0] field;
  logic [11:0] rest;
  logic [12:0] size;
  logic [31:0] crc;
  logic crc_ok;

  // Annex A.
  function automatic logic [31:0] crc_with(input logic [31:0] so_far, input logic [7:0] data);
    crc_with = so_far ^ {data, 24'd0};
    for (int i = 0; i < 8; i++) crc_with = crc_with << 1 ^ (crc_with[31] ? 32'h04C11DB7 : '0);
  endfunction

  function automatic logic [63:0] record(input logic [7:0] ends, input logic [12:0] bytes, input logic intact);
    record = '0;
    record[`TSMILL_CODE] = `TSMILL_RECORD_SECTION;
    record[`TSMILL_RECORD_SECTION_END] = ends;
    record[`TSMILL_RECORD_SECTION_SIZE] = bytes;
    record[`TSMILL_RECORD_SECTION_CRC_OK] = intact;
  endfunction

  assign saved = {field, rest, size, crc};
  assign open = field != TABLE_ID;
  assign m_record = record(consumed, size, crc_ok);

  always_ff @(posedge clk) begin
    if (s_valid && s_ready && !stuffing) begin
      crc  <= crc_with(crc, s_data);
      size <= size + 1'b1;
      case (field)
        TABLE_ID: if (s_data == 8'hFF) stuffing <= 1'b1; else field <= LENGTH_HIGH;
        LENGTH_HIGH: {field, rest[11:8]} <= {LENGTH_LOW, s_data[3:0]};
        LENGTH_LOW: begin
          {field, rest[7:0]} <= {BODY, s_data};
          if ({rest[11:8], s_data} == 0) {field, s_ready} <= {TABLE_ID, 1'b0};
        end
        BODY: begin
          rest <= rest - 1'b1;
          if (rest == 1) {field, s_ready} <= {TABLE_ID, 1'b0};
        end
      endcase
    end

    if (!s_ready) {m_valid, crc_ok} <= {1'b1, crc == 0};
    if (restore) {field, rest, size, crc, stuffing} <= {restored, 1'b0};
    if (abandon || (m_valid && m_ready)) begin
      {field, size, stuffing} <= '0;
      crc <= '1;
    end

    if (rst || (m_valid && m_ready)) {m_valid, s_ready} <= 2'b01;
  end
endmodule

`default_nettype wire
