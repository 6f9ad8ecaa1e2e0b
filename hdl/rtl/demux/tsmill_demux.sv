// The demux engine: any bytes in, records out. docs/demux-engine.md is its contract.
//
//   intake ─▶ locator ─▶ reader ─▶ scanner ─▶ tokens ─▶ tracker ─▶ parser ─▶ recorder ─▶ records ─▶ emitter
//     └─────── ring ──────┘  └────────────── pages ──────────────────┴────────────────────────────────┘
//
// The reader and the emitter move a packet in 192 / WIDTH cycles. The blocks from the tracker to the recorder work on one
// token at a time and need about 12 cycles for most. Two queues let them catch up after a PES header or a section.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux #(
    parameter int WIDTH = 8,   // Bytes a beat: 1, 4 or 8
    parameter int SLOTS = 256  // PIDs that it can track: a power of two up to 8192
) (
    input wire clk,
    input wire rst,

    input  wire  [8*WIDTH-1:0] s_axis_tdata,
    input  wire                s_axis_tvalid,
    output logic               s_axis_tready,

    output logic [8*WIDTH-1:0] m_axis_tdata,
    output logic               m_axis_tvalid,
    input  wire                m_axis_tready,

    output logic idle,
    output logic packet_event,
    output logic reject_event
);
  // No such modules exist: naming one is the way to stop the build that every tool accepts.
  if (WIDTH != 1 && WIDTH != 4 && WIDTH != 8) begin : bad_width
    tsmill_WIDTH_must_be_1_4_or_8 stop ();
  end
  if (SLOTS < 1 || SLOTS > 8192 || (SLOTS & SLOTS - 1) != 0) begin : bad_slots
    tsmill_SLOTS_must_be_a_power_of_two_up_to_8192 stop ();
  end

  // At WIDTH 1 the queues would cost ten RAMs and gain a tenth in speed.
  localparam int QUEUE_DEPTH = WIDTH == 1 ? 0 : 32;

  wire [63:0] word;
  wire word_valid, word_ready;

  tsmill_word_gatherer #(.WIDTH(WIDTH)) gatherer (
      .clk, .rst,
      .s_data(s_axis_tdata), .s_valid(s_axis_tvalid), .s_ready(s_axis_tready),
      .m_data(word), .m_valid(word_valid), .m_ready(word_ready)
  );

  wire room, write, ended, restart;
  wire [63:0] write_data;
  wire [11:0] filled;
  demux_setting_t setting;
  wire setting_valid, setting_ready, unknown_command, intake_idle;

  tsmill_demux_intake intake (
      .clk, .rst,
      .s_word(word), .s_valid(word_valid), .s_ready(word_ready),
      .room, .write, .write_data, .filled, .ended, .restart,
      .m_setting(setting), .m_valid(setting_valid), .m_ready(setting_ready),
      .reject(unknown_command), .idle(intake_idle)
  );

  demux_token_t located;
  wire located_valid, located_ready, locator_idle;

  tsmill_demux_locator locator (
      .clk, .rst,
      .room, .write, .write_data, .filled, .ended, .restart,
      .m_token(located), .m_valid(located_valid), .m_ready(located_ready),
      .idle(locator_idle)
  );

  demux_token_t frame_token;
  wire [8*WIDTH-1:0] frame_data;
  wire [7:0] frame_offset;
  wire frame_last, frame_valid, scanner_ready, pages_ready, reader_idle;

  tsmill_demux_reader #(.WIDTH(WIDTH)) reader (
      .clk, .rst,
      .write, .write_address(filled[10:3]), .write_data,
      .s_token(located), .s_valid(located_valid), .s_ready(located_ready),
      .m_token(frame_token), .m_data(frame_data), .m_offset(frame_offset), .m_last(frame_last),
      .m_valid(frame_valid), .m_ready(scanner_ready && pages_ready),
      .idle(reader_idle)
  );

  demux_token_t scanned_token, token;
  demux_summary_t scanned_summary, summary;
  wire scanned_valid, scanned_ready, token_valid, token_ready, tokens_idle;

  tsmill_demux_scanner #(.WIDTH(WIDTH)) scanner (
      .clk, .rst,
      .s_token(frame_token), .s_data(frame_data), .s_offset(frame_offset), .s_last(frame_last),
      .s_valid(frame_valid && pages_ready), .s_ready(scanner_ready),
      .m_token(scanned_token), .m_summary(scanned_summary), .m_valid(scanned_valid), .m_ready(scanned_ready)
  );

  tsmill_demux_queue #(.BITS(`TSMILL_TOKEN_BITS + `TSMILL_SUMMARY_BITS), .DEPTH(QUEUE_DEPTH)) tokens (
      .clk, .rst,
      .s_data({scanned_token, scanned_summary}), .s_valid(scanned_valid), .s_ready(scanned_ready),
      .m_data({token, summary}), .m_valid(token_valid), .m_ready(token_ready),
      .idle(tokens_idle)
  );

  // A setting waits until every packet that could be decided before it is through.
  logic drained;
  always_ff @(posedge clk) drained <= locator_idle && reader_idle && !scanned_valid && tokens_idle;

  demux_verdict_t verdict;
  wire verdict_valid, verdict_ready, no_slot;

  tsmill_demux_tracker #(.SLOTS(SLOTS)) tracker (
      .clk, .rst,
      .setting, .setting_valid(setting_valid && drained), .setting_ready,
      .token, .summary, .s_valid(token_valid), .s_ready(token_ready),
      .m_verdict(verdict), .m_valid(verdict_valid), .m_ready(verdict_ready),
      .packet_event, .reject(no_slot)
  );

  wire byte_read, beat_read, freed;
  wire [7:0] byte_offset, byte_data, beat_offset;
  wire [8*WIDTH-1:0] beat_data;

  tsmill_demux_pages #(.WIDTH(WIDTH)) pages (
      .clk, .rst,
      .s_offset(frame_offset), .s_data(frame_data), .s_last(frame_last),
      .s_valid(frame_valid && scanner_ready && frame_token.kind == `TSMILL_RECORD_PACKET), .s_ready(pages_ready),
      .byte_read, .byte_offset, .byte_data, .parsed(verdict_ready && token.kind == `TSMILL_RECORD_PACKET),
      .beat_read, .beat_offset, .beat_data, .freed
  );

  wire [63:0] parsed_record;
  demux_payload_t payload;
  wire parsed_last, parsed_valid, parsed_ready;

  tsmill_demux_parser #(.SLOTS(SLOTS)) parser (
      .clk, .rst,
      .summary, .verdict, .s_valid(verdict_valid), .s_ready(verdict_ready),
      .page_read(byte_read), .page_offset(byte_offset), .page_data(byte_data),
      .m_record(parsed_record), .m_payload(payload), .m_last(parsed_last), .m_valid(parsed_valid), .m_ready(parsed_ready)
  );

  wire [63:0] recorded, record;
  wire recorded_valid, recorded_ready, record_valid, record_ready, records_idle;

  tsmill_demux_recorder recorder (
      .clk, .rst,
      .token, .summary, .verdict,
      .s_record(parsed_record), .s_payload(payload), .s_last(parsed_last), .s_valid(parsed_valid), .s_ready(parsed_ready),
      .m_record(recorded), .m_valid(recorded_valid), .m_ready(recorded_ready)
  );

  tsmill_demux_queue #(.BITS(64), .DEPTH(QUEUE_DEPTH)) records (
      .clk, .rst,
      .s_data(recorded), .s_valid(recorded_valid), .s_ready(recorded_ready),
      .m_data(record), .m_valid(record_valid), .m_ready(record_ready),
      .idle(records_idle)
  );

  wire [8*WIDTH-1:0] beat;
  wire beat_valid, beat_ready;

  tsmill_demux_emitter #(.WIDTH(WIDTH)) emitter (
      .clk, .rst,
      .s_record(record), .s_valid(record_valid), .s_ready(record_ready),
      .page_read(beat_read), .page_offset(beat_offset), .page_data(beat_data), .page_freed(freed),
      .m_data(beat), .m_valid(beat_valid), .m_ready(beat_ready)
  );

  tsmill_skid_buffer #(.BITS(8 * WIDTH)) outlet (
      .clk, .rst,
      .s_data(beat), .s_valid(beat_valid), .s_ready(beat_ready),
      .m_data(m_axis_tdata), .m_valid(m_axis_tvalid), .m_ready(m_axis_tready)
  );

  assign reject_event = unknown_command || no_slot;
  assign idle = !word_valid && intake_idle && locator_idle && drained && !no_slot
      && !recorded_valid && records_idle && !beat_valid && !m_axis_tvalid;
endmodule

`default_nettype wire
