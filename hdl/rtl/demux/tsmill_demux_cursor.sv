// Streams a packet's last bytes from its page, one a cycle, from 3 cycles after a seek.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_cursor (
    input wire clk,

    input wire       seek,
    input wire [7:0] seek_left,

    output logic       page_read,
    output logic [7:0] page_offset,
    input  wire  [7:0] page_data,

    output logic [7:0] m_data,
    output logic       m_valid,
    input  wire        m_ready,
    output logic [7:0] left,     // Bytes not yet taken
    output logic       empty     // left is 0
);
  logic fetched;

  assign page_read = m_valid ? m_ready : !empty;

  always_ff @(posedge clk) begin
    if (page_read) begin
      page_offset <= page_offset + 1'b1;
      fetched <= 1'b1;
      m_data <= page_data;
      m_valid <= fetched;
    end
    if (m_valid && m_ready) begin
      left <= left - 1'b1;
      if (left == 1) {m_valid, empty} <= 2'b01;
    end

    if (seek) begin
      page_offset <= `TSMILL_FRAME_SIZE - seek_left;
      left <= seek_left;
      empty <= seek_left == 0;
      {fetched, m_valid} <= '0;
    end
  end
endmodule

`default_nettype wire
