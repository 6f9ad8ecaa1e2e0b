// Sends each record and then a PACKET's data words from its page, a beat a cycle.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_emitter #(
    parameter int WIDTH = 8
) (
    input wire clk,
    input wire rst,

    input  wire  [63:0] s_record,
    input  wire         s_valid,
    output logic        s_ready,

    output logic               page_read,
    output logic [        7:0] page_offset,
    input  wire  [8*WIDTH-1:0] page_data,
    output logic               page_freed,

    output logic [8*WIDTH-1:0] m_data,
    output logic               m_valid,
    input  wire                m_ready
);
  logic copying;
  logic [2:0] sent;  // Bytes of the record
  logic [7:0] next_offset;

  wire [2:0] lane = sent & 3'(8 - WIDTH);
  wire hidden = s_record[`TSMILL_CODE] == `TSMILL_HIDDEN_RECORD;
  wire is_packet = s_record[`TSMILL_CODE] == `TSMILL_RECORD_PACKET;
  wire [4:0] words = s_record[`TSMILL_RECORD_PACKET_WORDS];
  wire ends_record = s_valid && s_ready;
  wire ends_copy = copying && m_ready && next_offset == `TSMILL_FRAME_SIZE;

  assign s_ready = !copying && m_ready && (hidden || lane == 3'(8 - WIDTH));
  assign m_valid = copying || (s_valid && !hidden);
  assign m_data = copying ? page_data : (8 * WIDTH)'(s_record >> {lane, 3'd0});

  // The page is read a beat ahead.
  assign page_read = m_ready;
  assign page_offset = copying ? next_offset : `TSMILL_FRAME_SIZE - {words, 3'd0};
  assign page_freed = ends_copy || (ends_record && (hidden || (is_packet && words == 0)));

  always_ff @(posedge clk) begin
    if (m_ready) next_offset <= page_offset + 8'(WIDTH);
    if (m_ready && m_valid && !copying) sent <= sent + 3'(WIDTH);
    if (ends_record) copying <= is_packet && words != 0;
    if (ends_copy) copying <= 1'b0;

    if (rst) {copying, sent} <= '0;
  end
endmodule

`default_nettype wire
