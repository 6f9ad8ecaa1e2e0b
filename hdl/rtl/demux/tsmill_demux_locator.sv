// Finds and keeps sync, as "Sync" in docs/demux-engine.md defines it, and gives a token for each decision.
// A packet takes 12 cycles. Hunting takes 7 cycles a position, or a whole word if that has no 0x47.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_locator (
    input wire clk,
    input wire rst,

    output logic        room,
    input  wire         write,
    input  wire  [63:0] write_data,
    input  wire  [11:0] filled,
    input  wire         ended,
    output logic        restart,

    output demux_token_t m_token,
    output logic         m_valid,
    input  wire          m_ready,

    output logic idle  // Nothing can be decided
);
  localparam logic [7:0] PLAIN = 188, M2TS = 192, WITH_PARITY = 204;

  typedef enum logic [3:0] {
    RESTART,
    SETTLE,     // `ahead` catches up with position
    WAIT,
    AIM,        // Starts the probe
    CHECK,      // In sync: is there a packet at position?
    TRY,        // Does locks(position + offset, trial_size) hold?
    NEXT_TRIAL,
    NEXT_PLACE,
    SEND,
    RESUME      // After the LOSS of a packet that is cut short
  } state_t;

  state_t state;
  logic hunting;
  logic searching;  // For a packet that starts within the one at position
  logic [11:0] position;
  logic [11:0] ahead;  // filled - position. It is negative if the last packet lacks its trailer.
  logic ahead_is_final;
  logic wrote;
  logic [3:0] kind;
  logic [7:0] size;
  logic bad_sync;

  logic [7:0] offset;  // Of the candidate, while searching
  logic [2:0] stamp_shift;  // 0, or 3 or 4 while ruling out an M2TS time stamp
  logic [7:0] trial_size;
  logic long_chain;  // Of 5 sync bytes, not 3

  wire first_done, blank, done, fits;
  wire [4:0] hits;

  tsmill_demux_probe probe (
      .clk,
      .write,
      .write_data,
      .filled,
      .start(state == AIM),
      .from (position + 12'(offset) + 12'(stamp_shift)),
      .size (trial_size),
      .first_done,
      .blank,
      .done,
      .hits,
      .fits
  );

  wire chain = fits && hits[2:0] == '1 && (!long_chain || hits[4:3] == '1);
  wire decidable = ahead_is_final || ahead[10];
  wire over = ahead[11] || ahead[10:0] < 11'(PLAIN);

  assign m_token = {kind, position[10:0], size, bad_sync};
  assign m_valid = state == SEND;
  assign restart = state == RESTART;
  assign idle = state == WAIT && !decidable && !write && !wrote;

  always_ff @(posedge clk) begin
    ahead <= filled - position;
    ahead_is_final <= ended;
    wrote <= write;
    // Of the ring's 2048 bytes, this leaves 512 for the words under way and for the packet before position,
    // which is the only one that the reader can still need.
    room <= ahead[10:9] != 2'b11;

    case (state)
      RESTART: begin
        position <= '0;
        size <= PLAIN;
        hunting <= 1'b1;
        state <= SETTLE;
      end

      SETTLE: state <= WAIT;

      WAIT: begin
        {searching, offset, stamp_shift, long_chain} <= '0;
        trial_size <= size;
        kind <= `TSMILL_RECORD_END;
        if (decidable && over) position <= filled;
        if (decidable) state <= over ? SEND : AIM;
      end

      AIM: state <= hunting || searching ? TRY : CHECK;

      CHECK:
      if (done) begin
        bad_sync <= !hits[0];
        hunting <= hits[1:0] == 0;
        searching <= hits[2:0] == 3'b001;
        kind <= hits[1:0] == 0 ? `TSMILL_RECORD_LOSS : `TSMILL_RECORD_PACKET;
        state <= hits[2:0] == 3'b001 ? NEXT_PLACE : SEND;
      end

      TRY:
      if (first_done && !hits[0] && stamp_shift == 0) begin
        state <= NEXT_PLACE;
      end else if (done && chain != (stamp_shift == 0)) begin
        state <= NEXT_TRIAL;
      end else if (done && trial_size == M2TS && stamp_shift != 4) begin
        stamp_shift <= stamp_shift == 0 ? 3'd3 : 3'd4;
        state <= AIM;
      end else if (done) begin
        size <= trial_size;
        kind <= hunting ? `TSMILL_RECORD_SYNC : `TSMILL_RECORD_LOSS;
        hunting <= 1'b0;
        state <= SEND;
      end

      NEXT_TRIAL: begin
        stamp_shift <= '0;
        if (searching || (long_chain && trial_size == WITH_PARITY)) begin
          state <= NEXT_PLACE;
        end else begin
          long_chain <= 1'b1;
          trial_size <= !long_chain ? PLAIN : trial_size == PLAIN ? M2TS : WITH_PARITY;
          state <= AIM;
        end
      end

      NEXT_PLACE:
      if (searching) begin
        offset <= offset + 1'b1;
        state  <= offset == PLAIN - 1 ? SEND : AIM;
      end else begin
        // A position that fails gives no record, so nobody can tell that it was decided early.
        position <= {position[11:3], position[2:0] | {3{blank}}} + 1'b1;
        kind <= `TSMILL_TOKEN_PROGRESS;
        state <= position[8:3] == 0 && (blank || position[2:0] == 7) ? SEND : SETTLE;
      end

      SEND:
      if (m_ready) begin
        if (kind == `TSMILL_RECORD_PACKET) position <= position + 12'(size);
        state <= kind == `TSMILL_RECORD_END ? RESTART : kind == `TSMILL_RECORD_LOSS && searching ? RESUME : SETTLE;
      end

      default: begin  // RESUME
        position <= position + 12'(offset);
        kind <= `TSMILL_RECORD_SYNC;
        state <= SEND;
      end
    endcase

    if (rst) {state, room} <= {RESTART, 1'b0};
  end
endmodule

`default_nettype wire
