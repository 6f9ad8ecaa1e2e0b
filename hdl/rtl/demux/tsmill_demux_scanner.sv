// Sums up each frame as it passes, a beat a cycle: its header and adaptation field (ISO/IEC 13818-1, 2.4.3.2 and 2.4.3.4),
// and its digest. The summary of a token that is no packet has no meaning.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_scanner #(
    parameter int WIDTH = 8
) (
    input wire clk,
    input wire rst,

    input  wire demux_token_t s_token,
    input  wire [8*WIDTH-1:0] s_data,
    input  wire [        7:0] s_offset,
    input  wire               s_last,
    input  wire               s_valid,
    output logic              s_ready,

    output demux_token_t   m_token,
    output demux_summary_t m_summary,
    output logic           m_valid,
    input  wire            m_ready
);
  // Offsets in the frame.
  localparam int HEADER = 5, ADAPTATION_LENGTH = 8, ADAPTATION_FLAGS = 9, AFTER_PCR = 16;
  localparam logic [31:0] POLYNOMIAL = 32'h04C11DB7;

  logic [23:0] header;
  logic [ 7:0] adaptation_length;
  logic has_flags, holds_pcr, discontinuity_flag, random_access_flag, pcr_flag;
  logic bad_adaptation, discontinuity, random_access, has_pcr;
  logic [ 7:0] payload_length;
  logic [31:0] digest;

  wire has_adaptation = header[5];
  wire has_payload = header[4];
  wire flags_count = has_adaptation && has_flags && !bad_adaptation;
  wire [7:0] length_byte = s_data[8*(ADAPTATION_LENGTH%WIDTH)+:8];

  function automatic logic holds(input int offset);
    holds = s_offset == 8'(offset / WIDTH * WIDTH);
  endfunction

  function automatic logic [31:0] digest_with_beat(input logic [31:0] so_far);
    logic [1:0] place;
    digest_with_beat = so_far;
    for (int i = 0; i < WIDTH; i++) begin
      place = WIDTH < 4 ? s_offset[1:0] : 2'(i);
      if (place == 0) digest_with_beat = digest_with_beat << 1 ^ (digest_with_beat[31] ? POLYNOMIAL : '0);
      digest_with_beat ^= 32'(s_data[8*i+:8]) << {place, 3'd0};
    end
  endfunction

  assign s_ready = m_ready || !m_valid;
  assign m_summary = {header, bad_adaptation, discontinuity, random_access, has_pcr, payload_length, digest};

  always_ff @(posedge clk) begin
    if (s_ready) m_valid <= s_valid && s_last;

    if (s_ready && s_valid) begin
      m_token <= s_token;
      // The digest starts again after a PCR, which is the same as counting what came before as 0.
      digest <= digest_with_beat(
          holds(ADAPTATION_LENGTH) || (holds(AFTER_PCR) && has_adaptation && holds_pcr && pcr_flag) ? '0 : digest
      );

      for (int i = 0; i < 3; i++) if (holds(HEADER + i)) header[16-8*i+:8] <= s_data[8*((HEADER+i)%WIDTH)+:8];
      if (holds(ADAPTATION_LENGTH)) begin
        adaptation_length <= length_byte;
        has_flags <= length_byte != 0;
        holds_pcr <= length_byte >= 7 && length_byte <= 183;
      end
      if (holds(ADAPTATION_FLAGS)) begin
        discontinuity_flag <= s_data[8*(ADAPTATION_FLAGS%WIDTH)+7];
        random_access_flag <= s_data[8*(ADAPTATION_FLAGS%WIDTH)+6];
        pcr_flag <= s_data[8*(ADAPTATION_FLAGS%WIDTH)+4];
      end

      // These settle a beat after each other, long before the frame ends.
      bad_adaptation <= has_adaptation ? adaptation_length > 183 || (has_flags && pcr_flag && !holds_pcr) : !has_payload;
      {discontinuity, random_access, has_pcr} <= flags_count ? {discontinuity_flag, random_access_flag, pcr_flag} : '0;
      payload_length <= bad_adaptation || !has_payload ? '0 : has_adaptation ? 8'd183 - adaptation_length : 8'd184;
    end

    if (rst) m_valid <= 1'b0;
  end
endmodule

`default_nettype wire
