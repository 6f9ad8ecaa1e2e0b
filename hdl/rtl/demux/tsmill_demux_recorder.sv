// Puts the records in order. It passes on the parser's, makes those of tokens, and adds a JUMP after dropped packets.
// Positions get their high bits here. A record takes 2 cycles.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_recorder (
    input wire clk,
    input wire rst,

    // verilator lint_off UNUSEDSIGNAL
    // Shared with the tracker and the parser.
    input  wire demux_token_t   token,
    input  wire demux_summary_t summary,
    input  wire demux_verdict_t verdict,
    // verilator lint_on UNUSEDSIGNAL
    input  wire [63:0]          s_record,
    input  wire demux_payload_t s_payload,
    input  wire                 s_last,
    input  wire                 s_valid,
    output logic                s_ready,

    output logic [63:0] m_record,
    output logic        m_valid,
    input  wire         m_ready
);
  logic [39:11] laps;  // Of the ring
  logic second_half;  // The last token lay there
  logic lapped;
  logic after_drop;

  // What the next record will be, and its fields that need arithmetic.
  logic prepared, is_jump, is_packet, is_parsed;
  logic [7:0] header_length;
  logic [4:0] words;

  wire [39:0] position = {laps, token.position};
  wire of_packet = token.kind == `TSMILL_RECORD_PACKET;
  wire dropped = verdict.mode == `TSMILL_MODE_DROP;
  wire laps_now = second_half && !token.position[10];
  wire send = prepared && !m_valid;

  function automatic logic [63:0] position_record(input logic [3:0] code);
    position_record = '0;
    position_record[`TSMILL_CODE] = code;
    case (code)
      `TSMILL_RECORD_SYNC: begin
        position_record[`TSMILL_RECORD_SYNC_SIZE] = token.size;
        position_record[`TSMILL_RECORD_SYNC_POSITION] = position;
      end
      `TSMILL_RECORD_LOSS: position_record[`TSMILL_RECORD_LOSS_POSITION] = position;
      `TSMILL_RECORD_JUMP: position_record[`TSMILL_RECORD_JUMP_POSITION] = position;
      default: position_record[`TSMILL_RECORD_END_POSITION] = position;
    endcase
  endfunction

  function automatic logic [63:0] packet_record(input logic [4:0] data_words);
    packet_record = '0;
    packet_record[`TSMILL_CODE] = dropped ? `TSMILL_HIDDEN_RECORD : `TSMILL_RECORD_PACKET;
    packet_record[`TSMILL_RECORD_PACKET_PID] = summary.pid;
    packet_record[`TSMILL_RECORD_PACKET_ERROR] = summary.error;
    packet_record[`TSMILL_RECORD_PACKET_UNIT_START] = summary.unit_start;
    packet_record[`TSMILL_RECORD_PACKET_PRIORITY] = summary.high_priority;
    packet_record[`TSMILL_RECORD_PACKET_SCRAMBLING] = summary.scrambling;
    packet_record[`TSMILL_RECORD_PACKET_CONTROL] = summary.control;
    packet_record[`TSMILL_RECORD_PACKET_COUNTER] = summary.counter;
    packet_record[`TSMILL_RECORD_PACKET_DISCONTINUITY] = summary.discontinuity;
    packet_record[`TSMILL_RECORD_PACKET_RANDOM_ACCESS] = summary.random_access;
    packet_record[`TSMILL_RECORD_PACKET_CONTENT] = s_payload.content;
    packet_record[`TSMILL_RECORD_PACKET_LENGTH] = s_payload.length;
    packet_record[`TSMILL_RECORD_PACKET_HEADER] = header_length;
    packet_record[`TSMILL_RECORD_PACKET_WORDS] = data_words;
    packet_record[`TSMILL_RECORD_PACKET_BAD_SYNC] = token.bad_sync;
    packet_record[`TSMILL_RECORD_PACKET_BAD_ADAPTATION] = summary.bad_adaptation;
    packet_record[`TSMILL_RECORD_PACKET_COUNTER_ERROR] = verdict.counter_error;
    packet_record[`TSMILL_RECORD_PACKET_DUPLICATE] = verdict.duplicate;
    packet_record[`TSMILL_RECORD_PACKET_BROKEN] = s_payload.broken;
    packet_record[`TSMILL_RECORD_PACKET_UNTRACKED] = verdict.untracked;
  endfunction

  assign s_ready = send && !is_jump;

  always_ff @(posedge clk) begin
    lapped <= s_valid && laps_now;
    if (lapped) laps <= laps + 1'b1;

    if (s_valid && !prepared) begin
      second_half <= token.position[10];
      prepared <= !laps_now;
      is_jump <= of_packet && after_drop && !dropped;
      is_packet <= of_packet && s_last;
      is_parsed <= !s_last;
      header_length <= summary.payload_length - s_payload.length;
      case (verdict.mode)
        `TSMILL_MODE_PAYLOAD: words <= s_payload.length[7:3] + 5'(s_payload.length[2:0] != 0);
        `TSMILL_MODE_WHOLE: words <= 5'd23;
        default: words <= '0;
      endcase
    end

    if (m_ready) m_valid <= 1'b0;
    if (send) begin
      if (is_jump) m_record <= position_record(`TSMILL_RECORD_JUMP);
      else if (is_parsed) m_record <= s_record;
      else if (is_packet) m_record <= packet_record(words);
      else m_record <= position_record(token.kind);
      m_valid <= token.kind != `TSMILL_TOKEN_PROGRESS;
      prepared <= 1'b0;
      after_drop <= dropped;
    end

    if (rst || (send && token.kind == `TSMILL_RECORD_END)) {laps, second_half, lapped} <= '0;
    if (rst) {prepared, after_drop, m_valid} <= '0;
  end
endmodule

`default_nettype wire
