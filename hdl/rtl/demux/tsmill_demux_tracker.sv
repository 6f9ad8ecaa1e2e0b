// Holds each packet against its PID's slot: filter, trust and continuity (steps 1 and 3 to 7; ISO/IEC 13818-1, 2.4.3.3).
// A verdict takes 5 cycles. The token and summary are not copied: they are taken only when their verdict is.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_tracker #(
    parameter int SLOTS = 256
) (
    input wire clk,
    input wire rst,

    // Offered only while no token is.
    input  wire demux_setting_t setting,
    input  wire                 setting_valid,
    output logic                setting_ready,

    // verilator lint_off UNUSEDSIGNAL
    // The blocks from here on share one token and summary, and each reads its part.
    input  wire demux_token_t   token,
    input  wire demux_summary_t summary,
    // verilator lint_on UNUSEDSIGNAL
    input  wire                 s_valid,
    output logic                s_ready,

    output demux_verdict_t m_verdict,
    output logic           m_valid,
    input  wire            m_ready,

    output logic packet_event,
    output logic reject  // A FILTER found no slot
);
  localparam logic [12:0] NULL_PID = 13'h1FFF;

  typedef enum logic [2:0] {
    WAIT,
    LOOK_UP,
    JUDGE,
    SEND,
    SET
  } state_t;

  state_t state;
  logic [1:0] default_mode;

  wire slots_ready, done, found, free;
  wire [12:0] index;
  demux_slot_t slot, stored;

  // Facts about the packet and its slot, a cycle before the verdict.
  logic [1:0] mode;
  logic suspect, is_null, known, same_counter, next_counter, same_digest;

  wire is_packet = token.kind == `TSMILL_RECORD_PACKET;
  wire is_end = token.kind == `TSMILL_RECORD_END;
  wire has_payload = summary.control[0];
  wire damaged = summary.error || summary.bad_adaptation;

  wire dropped = mode == `TSMILL_MODE_DROP;
  wire untracked = !suspect && !found && !free;
  wire trusted = !dropped && (suspect ? known && (has_payload ? next_counter : same_counter) : !untracked);
  wire carries = trusted && has_payload && !is_null;
  wire repeats = known && same_counter && same_digest;
  wire skips = known && !next_counter && !repeats;
  wire counted = carries && !repeats;
  wire forgets = dropped || (!has_payload && summary.discontinuity && !summary.error);

  wire filters = state == SET && !setting.is_default;
  wire judges = state == JUDGE;

  assign stored.named = filters || slot.named;
  assign stored.mode = filters ? setting.mode : slot.mode;
  assign stored.known = judges ? (slot.known || carries) && !forgets : slot.known;
  assign stored.counter = judges && has_payload ? summary.counter : slot.counter;
  assign stored.digest = judges && has_payload ? summary.digest : slot.digest;
  assign stored.repeated = judges && has_payload ? repeats : slot.repeated;
  assign stored.parsing = judges ? (slot.parsing || carries) && !dropped : slot.parsing;

  tsmill_demux_slots #(.SLOTS(SLOTS)) slots (
      .clk,
      .rst,
      .s_pid(setting_valid ? setting.pid : summary.pid),
      .s_clear(!setting_valid && is_end),
      .s_valid(state == WAIT && (setting_valid ? !setting.is_default : s_valid && (is_packet || is_end))),
      .s_ready(slots_ready),
      .done,
      .found,
      .free,
      .index,
      .slot,
      .store(filters ? found || free : judges && (trusted || (dropped && found))),
      .stored
  );

  assign setting_ready = state == SET;
  assign m_valid = state == SEND;
  assign s_ready = m_valid && m_ready;

  always_ff @(posedge clk) begin
    packet_event <= judges;
    reject <= filters && !found && !free;

    case (state)
      WAIT: begin
        m_verdict <= '0;
        if (slots_ready && setting_valid) state <= setting.is_default ? SET : LOOK_UP;
        if (slots_ready && s_valid) state <= is_packet ? LOOK_UP : SEND;
      end

      LOOK_UP: begin
        mode <= found && slot.named ? slot.mode : default_mode;
        suspect <= summary.error || token.bad_sync;
        is_null <= summary.pid == NULL_PID;
        known <= found && slot.known;
        same_counter <= summary.counter == slot.counter;
        next_counter <= summary.counter == slot.counter + 1'b1;
        same_digest <= summary.digest == slot.digest;
        if (done) state <= setting_valid ? SET : JUDGE;
      end

      JUDGE: begin
        m_verdict.mode <= is_null && mode == `TSMILL_MODE_PAYLOAD ? `TSMILL_MODE_HEADERS : mode;
        m_verdict.untracked <= untracked;
        m_verdict.counter_error <= carries && (repeats ? slot.repeated : skips && !summary.discontinuity);
        m_verdict.duplicate <= carries && repeats;
        m_verdict.gives_pcr <= summary.has_pcr && !summary.error && (trusted || (untracked && !dropped));
        m_verdict.counted <= counted;
        m_verdict.slot <= index;
        m_verdict.fresh <= !slot.parsing;
        m_verdict.interrupts <= skips || damaged;
        m_verdict.scrambled <= !damaged && summary.scrambling != 0;
        m_verdict.readable <= !damaged && summary.scrambling == 0 && summary.payload_length != 0;
        state <= SEND;
      end

      SEND: begin
        if (is_end) default_mode <= `TSMILL_MODE_PAYLOAD;
        if (m_ready) state <= WAIT;
      end

      default: begin  // SET
        if (setting.is_default) default_mode <= setting.mode;
        state <= WAIT;
      end
    endcase

    if (rst) begin
      state <= WAIT;
      default_mode <= `TSMILL_MODE_PAYLOAD;
      {packet_event, reject} <= '0;
    end
  end
endmodule

`default_nettype wire
