// Decodes commands, a word a cycle. The transport stream leaves as writes to the ring, always a whole word at
// filled / 8; FILTER and DEFAULT leave as settings. Nothing passes a setting or an END until it is done.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_intake (
    input wire clk,
    input wire rst,

    input  wire  [63:0] s_word,
    input  wire         s_valid,
    output logic        s_ready,

    input  wire         room,        // For at least four more words
    output logic        write,
    output logic [63:0] write_data,
    output logic [11:0] filled,      // Bytes written so far, modulo 4096
    output logic        ended,       // filled is the stream's length
    input  wire         restart,     // The ended stream is used up

    output demux_setting_t m_setting,
    output logic           m_valid,
    input  wire            m_ready,

    output logic reject,
    output logic idle
);
  logic        in_data;
  logic [15:0] words_left;
  logic [ 2:0] last_count;
  logic        closed;  // By END
  logic        held;  // By END or a setting

  wire  [ 3:0] code = s_word[`TSMILL_CODE];
  wire         take = s_valid && s_ready;

  assign s_ready = room && !held;
  assign idle = !held && !write && !reject;

  always_ff @(posedge clk) begin
    write  <= 1'b0;
    reject <= 1'b0;

    if (!m_valid) begin
      m_setting.is_default <= code == `TSMILL_DEMUX_DEFAULT;
      m_setting.pid <= s_word[`TSMILL_DEMUX_FILTER_PID];
      m_setting.mode <= code == `TSMILL_DEMUX_DEFAULT ? s_word[`TSMILL_DEMUX_DEFAULT_MODE] : s_word[`TSMILL_DEMUX_FILTER_MODE];
    end
    write_data <= in_data ? s_word : 64'(s_word[`TSMILL_DEMUX_END_BYTES]);
    last_count <= s_word[`TSMILL_DEMUX_END_COUNT];
    if (take) words_left <= in_data ? words_left - 1'b1 : s_word[`TSMILL_DEMUX_DATA_WORDS];

    if (take && in_data) begin
      write   <= 1'b1;
      in_data <= words_left != 1;
    end else if (take) begin
      case (code)
        `TSMILL_DEMUX_NOP: ;
        `TSMILL_DEMUX_DATA: in_data <= s_word[`TSMILL_DEMUX_DATA_WORDS] != 0;
        `TSMILL_DEMUX_END: {write, closed, held} <= '1;
        `TSMILL_DEMUX_FILTER, `TSMILL_DEMUX_DEFAULT: {m_valid, held} <= '1;
        default: reject <= 1'b1;
      endcase
    end

    if (write && closed) {filled[2:0], ended} <= {last_count, 1'b1};
    if (write && !closed) filled[11:3] <= filled[11:3] + 1'b1;
    if (m_valid && m_ready) {m_valid, held} <= '0;

    if (rst || restart) {filled, ended, closed, held} <= '0;
    if (rst) {in_data, write, m_valid, reject} <= '0;
  end
endmodule

`default_nettype wire
