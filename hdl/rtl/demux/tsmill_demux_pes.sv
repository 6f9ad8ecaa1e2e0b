// Reads one packet's share of a PES header (ISO/IEC 13818-1, 2.4.3.6), and gives the PES, PTS and DTS records.
// It takes a byte a cycle up to the last time stamp, and steps over the rest of the header at once.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_pes (
    input wire clk,
    input wire rst,

    input  wire                           restore,
    // verilator lint_off UNUSEDSIGNAL
    // A section needs more bits.
    input  wire  [`TSMILL_SAVED_BITS-1:0] restored,
    // verilator lint_on UNUSEDSIGNAL
    output logic [`TSMILL_SAVED_BITS-1:0] saved,
    input  wire                           start,
    input  wire                           opens,     // With start: a new header, not the restored one

    input  wire  [7:0] s_data,
    input  wire        s_valid,
    output logic       s_ready,
    input  wire  [7:0] left,
    input  wire        empty,

    output logic [63:0] m_record,
    output logic        m_valid,
    input  wire         m_ready,

    // done is high for one cycle, and the rest holds with it.
    output logic       done,
    output logic       malformed,
    output logic       prefixed,    // All of packet_start_code_prefix has come
    output logic       complete,
    output logic [7:0] data_length  // Bytes of the packet after the header
);
  // The index of each field's last byte.
  localparam logic [4:0] PREFIX = 2, STREAM_ID = 3, LENGTH = 5, MARKER = 6, HEADER_LENGTH = 8, PTS = 13, DTS = 18;

  typedef enum logic [2:0] {
    IDLE,
    READ,
    SEND,
    MEASURE,
    SKIP
  } state_t;

  state_t state;
  logic [47:0] history;  // The latest byte is the lowest
  logic [4:0] index;
  logic [7:0] rest;  // Of PES_header_data_length
  logic short_header, has_dts;
  logic wants_bytes;  // Fields are still to come
  logic [3:0] code;
  logic [8:0] surplus;  // left - rest

  wire [1:0] pts_dts_flags = history[7:6];
  wire has_pts = pts_dts_flags[1] && s_data >= 5;
  wire wrong = index < PREFIX ? s_data != 0 : index == PREFIX ? s_data != 1 : index == MARKER && s_data[7:6] != 2'b10;
  wire [47:0] fixed = short_header ? {history[23:0], 24'd0} : history;
  wire [32:0] stamp = {history[35:33], history[31:17], history[15:1]};

  function automatic logic has_short_header(input logic [7:0] stream_id);
    case (stream_id)
      8'hBC, 8'hBE, 8'hBF, 8'hF0, 8'hF1, 8'hF2, 8'hF8, 8'hFF: has_short_header = 1'b1;
      default: has_short_header = 1'b0;
    endcase
  endfunction

  function automatic logic [63:0] record(input logic [3:0] kind, input logic [47:0] fields, input logic [32:0] ticks);
    record = '0;
    record[`TSMILL_CODE] = kind;
    if (kind == `TSMILL_RECORD_PES) begin
      record[`TSMILL_RECORD_PES_STREAM_ID] = fields[47:40];
      record[`TSMILL_RECORD_PES_LENGTH] = fields[39:24];
      record[`TSMILL_RECORD_PES_FLAGS] = fields[23:8];
      record[`TSMILL_RECORD_PES_HEADER_LENGTH] = fields[7:0];
    end else if (kind == `TSMILL_RECORD_PTS) begin
      record[`TSMILL_RECORD_PTS_TIME] = ticks;
    end else begin
      record[`TSMILL_RECORD_DTS_TIME] = ticks;
    end
  endfunction

  assign saved = `TSMILL_SAVED_BITS'({history[39:0], index, rest, short_header, has_dts, wants_bytes});
  assign s_ready = state == READ;
  assign m_valid = state == SEND;
  assign m_record = record(code, fixed, stamp);

  always_ff @(posedge clk) begin
    done <= 1'b0;
    case (state)
      IDLE:
      if (start) begin
        if (opens) {index, wants_bytes} <= 6'd1;
        {malformed, complete, data_length} <= '0;
        prefixed <= !opens;
        state <= opens || wants_bytes ? READ : MEASURE;
      end

      READ:
      if (s_valid) begin
        history <= {history[39:0], s_data};
        index <= index + 1'b1;
        rest <= index > HEADER_LENGTH ? rest - 1'b1 : index == HEADER_LENGTH ? s_data : '0;
        code <= index == DTS ? `TSMILL_RECORD_DTS : index == PTS ? `TSMILL_RECORD_PTS : `TSMILL_RECORD_PES;
        if (index == PREFIX) prefixed <= !wrong;
        if (index == STREAM_ID) short_header <= has_short_header(s_data);
        if (index == HEADER_LENGTH) has_dts <= pts_dts_flags[0] && s_data >= 10;

        if ((index == LENGTH && short_header) || index == HEADER_LENGTH || index == PTS || index == DTS) begin
          wants_bytes <= index == HEADER_LENGTH ? has_pts : index == PTS && has_dts;
          state <= SEND;
        end
        if (wrong) begin
          {malformed, done} <= '1;
          state <= IDLE;
        end
      end else if (empty) begin
        done  <= 1'b1;
        state <= IDLE;
      end

      SEND: if (m_ready) state <= wants_bytes ? READ : MEASURE;

      MEASURE: begin
        surplus <= 9'(left) - 9'(rest);
        state   <= SKIP;
      end

      default: begin  // SKIP
        complete <= !surplus[8];
        if (!surplus[8]) data_length <= surplus[7:0];
        rest  <= -surplus[7:0];
        done  <= 1'b1;
        state <= IDLE;
      end
    endcase

    if (restore) {history[39:0], index, rest, short_header, has_dts, wants_bytes} <= restored[55:0];
    if (rst) {state, done} <= {IDLE, 1'b0};
  end
endmodule

`default_nettype wire
