// Reads a packet's PCR, and runs its slot's parser over its payload ("The parser" in docs/demux-engine.md).
// For each verdict it gives the records that these hold, then a last beat with the payload's description.
// Only the bytes of PCRs, PES headers and sections are read, so most packets take a few cycles.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_parser #(
    parameter int SLOTS = 256
) (
    input wire clk,
    input wire rst,

    // verilator lint_off UNUSEDSIGNAL
    // Shared with the tracker and the recorder.
    input  wire demux_summary_t summary,
    input  wire demux_verdict_t verdict,
    // verilator lint_on UNUSEDSIGNAL
    input  wire                 s_valid,
    output logic                s_ready,

    output logic       page_read,
    output logic [7:0] page_offset,
    input  wire  [7:0] page_data,

    output logic [63:0]    m_record,   // Unless m_last
    output demux_payload_t m_payload,  // If m_last
    output logic           m_last,
    output logic           m_valid,
    input  wire            m_ready
);
  localparam int INDEX = SLOTS > 1 ? $clog2(SLOTS) : 1;
  localparam logic [7:0] LEFT_AT_PCR = 182;

  // A slot's state. The high bits are the CONTENT that it stands for.
  localparam logic [2:0] NONE = {2'(`TSMILL_CONTENT_NONE), 1'b0};
  localparam logic [2:0] PES_DATA = {2'(`TSMILL_CONTENT_PES), 1'b0};
  localparam logic [2:0] PES_HEADER = {2'(`TSMILL_CONTENT_PES), 1'b1};
  localparam logic [2:0] BETWEEN_SECTIONS = {2'(`TSMILL_CONTENT_SECTIONS), 1'b0};
  localparam logic [2:0] IN_SECTION = {2'(`TSMILL_CONTENT_SECTIONS), 1'b1};

  typedef enum logic [3:0] {
    WAIT,
    READ_PCR,
    SEND_PCR,
    LOAD,
    DISPATCH,
    HEADER,
    REWIND,         // What had UNIT_START is no PES packet
    READ_POINTER,
    CHECK_POINTER,
    FINISH_SECTION,
    FOLLOW_POINTER,
    NEW_SECTIONS,
    STORE,
    SEND_PAYLOAD,
    RELEASE
  } step_t;

  step_t step;
  logic [2:0] state;
  logic [7:0] length;
  logic broken;
  logic [47:0] pcr;
  logic [7:0] pointer;  // Counts down the bytes that it passes over
  logic may_finish;  // The next byte may go to the open section
  logic [8:0] after_pointer;  // Bytes from where it points; negative if it points past the end
  logic [7:0] consumed;

  wire [2:0] stored_state;
  wire [`TSMILL_SAVED_BITS-1:0] restored, pes_saved, section_saved;
  wire [2:0] last_state = verdict.fresh ? NONE : stored_state;
  wire unfinished = state[0];

  wire [7:0] data, left, pes_length;
  wire data_valid, empty;
  wire [63:0] pes_record, section_record;
  wire pes_ready, pes_valid, pes_done, malformed, prefixed, complete;
  wire section_ready, section_valid, open, stuffing;
  wire to_section = step == NEW_SECTIONS || (step == FINISH_SECTION && open && may_finish);

  tsmill_ram #(.BITS(3 + `TSMILL_SAVED_BITS), .DEPTH(1 << INDEX)) states (
      .clk,
      .write(step == STORE),
      .write_address(verdict.slot[INDEX-1:0]),
      .write_data({state, state == PES_HEADER ? pes_saved : section_saved}),
      .read(step == WAIT),
      .read_address(verdict.slot[INDEX-1:0]),
      .read_data({stored_state, restored})
  );

  tsmill_demux_cursor cursor (
      .clk,
      .seek(step == WAIT || step == LOAD || step == REWIND || step == FOLLOW_POINTER),
      .seek_left(step == WAIT ? LEFT_AT_PCR : step == FOLLOW_POINTER ? after_pointer[7:0] : summary.payload_length),
      .page_read,
      .page_offset,
      .page_data,
      .m_data(data),
      .m_valid(data_valid),
      .m_ready(step == READ_PCR || step == READ_POINTER || pes_ready || (to_section && section_ready)),
      .left,
      .empty
  );

  tsmill_demux_pes pes (
      .clk,
      .rst,
      .restore(step == LOAD),
      .restored,
      .saved(pes_saved),
      .start(step == DISPATCH && verdict.readable && (summary.unit_start || state == PES_HEADER)),
      .opens(summary.unit_start),
      .s_data(data),
      .s_valid(data_valid),
      .s_ready(pes_ready),
      .left,
      .empty,
      .m_record(pes_record),
      .m_valid(pes_valid),
      .m_ready,
      .done(pes_done),
      .malformed,
      .prefixed,
      .complete,
      .data_length(pes_length)
  );

  tsmill_demux_section section (
      .clk,
      .rst,
      .restore(step == LOAD),
      .restored,
      .saved(section_saved),
      .abandon(step == FOLLOW_POINTER),
      .s_data(data),
      .s_valid(data_valid && to_section),
      .s_ready(section_ready),
      .consumed,
      .m_record(section_record),
      .m_valid(section_valid),
      .m_ready,
      .open,
      .stuffing
  );

  function automatic logic [63:0] pcr_record(input logic [32:0] base, input logic [8:0] extension);
    pcr_record = '0;
    pcr_record[`TSMILL_CODE] = `TSMILL_RECORD_PCR;
    pcr_record[`TSMILL_RECORD_PCR_BASE] = base;
    pcr_record[`TSMILL_RECORD_PCR_EXTENSION] = extension;
  endfunction

  assign s_ready = step == RELEASE;
  assign m_last = step == SEND_PAYLOAD;
  assign m_valid = step == SEND_PCR || pes_valid || section_valid || m_last;
  assign m_record = pes_valid ? pes_record : section_valid ? section_record : pcr_record(pcr[47:15], pcr[8:0]);
  assign m_payload = {verdict.counted && verdict.readable ? state[2:1] : NONE[2:1], length, broken};

  always_ff @(posedge clk) begin
    consumed <= length - left;

    case (step)
      WAIT: begin
        {length, broken} <= {summary.payload_length, 1'b0};
        if (s_valid) step <= verdict.gives_pcr ? READ_PCR : verdict.counted ? LOAD : SEND_PAYLOAD;
      end

      READ_PCR:
      if (data_valid) begin
        pcr <= {pcr[39:0], data};
        if (left[2:0] == 3'(LEFT_AT_PCR - 8'd5)) step <= SEND_PCR;
      end

      SEND_PCR: if (m_ready) step <= verdict.counted ? LOAD : SEND_PAYLOAD;

      LOAD: begin
        state <= last_state;
        if (verdict.interrupts && last_state[0]) begin
          state  <= last_state == IN_SECTION ? BETWEEN_SECTIONS : NONE;
          broken <= 1'b1;
        end
        if (verdict.scrambled) state <= NONE;
        step <= DISPATCH;
      end

      DISPATCH: begin
        may_finish <= 1'b1;
        if (!verdict.readable) step <= STORE;
        else if (summary.unit_start || state == PES_HEADER) step <= HEADER;
        else step <= state == IN_SECTION ? FINISH_SECTION : STORE;
      end

      HEADER:
      if (pes_done && !prefixed && summary.unit_start && (malformed || summary.pid == 0)) begin
        step <= REWIND;
      end else if (pes_done) begin
        if (malformed || (summary.unit_start && unfinished)) broken <= 1'b1;
        if (!malformed) length <= pes_length;
        state <= malformed ? NONE : complete ? PES_DATA : PES_HEADER;
        step  <= STORE;
      end

      REWIND: step <= READ_POINTER;

      READ_POINTER: begin
        pointer <= data;
        may_finish <= data != 0;
        after_pointer <= {1'b0, left} + ~{1'b0, data};
        if (data_valid) step <= CHECK_POINTER;
      end

      CHECK_POINTER:
      if (after_pointer[8]) begin
        {state, broken} <= {NONE, 1'b1};
        step <= STORE;
      end else begin
        length <= left;
        step   <= state == IN_SECTION ? FINISH_SECTION : FOLLOW_POINTER;
      end

      FINISH_SECTION:
      if (section_ready && (!open || !may_finish || empty)) begin
        if (!open) state <= BETWEEN_SECTIONS;
        step <= summary.unit_start ? FOLLOW_POINTER : STORE;
      end else if (section_ready && data_valid && summary.unit_start) begin
        pointer <= pointer - 1'b1;
        may_finish <= pointer != 1;
      end

      FOLLOW_POINTER: begin
        if (unfinished) broken <= 1'b1;
        step <= NEW_SECTIONS;
      end

      NEW_SECTIONS: begin
        state <= open ? IN_SECTION : BETWEEN_SECTIONS;
        if (section_ready && (stuffing || empty)) step <= STORE;
      end

      STORE: step <= SEND_PAYLOAD;

      SEND_PAYLOAD: if (m_ready) step <= RELEASE;

      default: step <= WAIT;  // RELEASE
    endcase

    if (rst) step <= WAIT;
  end
endmodule

`default_nettype wire
