// A hash table from PID to slot, with linear probing. A look-up takes 3 cycles, and 2 more for each slot that it finds
// taken by another PID; with 8192 slots there is none. Emptying the table, after rst or clear, takes SLOTS cycles.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_slots #(
    parameter int SLOTS = 256
) (
    input wire clk,
    input wire rst,

    input  wire  [12:0] s_pid,
    input  wire         s_clear,  // Instead of a look-up
    input  wire         s_valid,
    output logic        s_ready,

    // done is high for one cycle. The rest holds until the next request.
    output logic        done,
    output logic        found,
    output logic        free,   // The PID has no slot, but can take this one
    output logic [12:0] index,
    output demux_slot_t slot,

    input wire              store,  // Only if found or free
    input wire demux_slot_t stored
);
  localparam int INDEX = SLOTS > 1 ? $clog2(SLOTS) : 1;
  localparam logic [INDEX-1:0] LAST = INDEX'(SLOTS - 1);

  typedef enum logic [1:0] {
    CLEAR,
    READY,
    READ,
    COMPARE
  } state_t;

  state_t state;
  logic [12:0] pid;
  logic [INDEX-1:0] at, probes;
  wire used;
  wire [12:0] owner;
  wire missed = used && owner != pid;
  wire [INDEX-1:0] next = at + 1'b1 & LAST;

  tsmill_ram #(.BITS(14 + `TSMILL_SLOT_BITS), .DEPTH(1 << INDEX)) entries (
      .clk,
      .write(store || state == CLEAR),
      .write_address(at),
      .write_data(state == CLEAR ? '0 : {1'b1, pid, stored}),
      .read(state == READ),
      .read_address(at),
      .read_data({used, owner, slot})
  );

  assign s_ready = state == READY;
  assign index = 13'(at);

  always_ff @(posedge clk) begin
    done <= 1'b0;
    case (state)
      CLEAR: begin
        at <= next;
        probes <= probes + 1'b1;
        if (probes == LAST) state <= READY;
      end
      READY:
      if (s_valid) begin
        pid <= s_pid;
        // Broadcasters number their PIDs in steps of 16 or 256, so the high bits are folded in.
        at <= s_clear ? '0 : INDEX'(s_pid ^ s_pid >> INDEX ^ s_pid >> 2 * INDEX) & LAST;
        probes <= '0;
        state <= s_clear ? CLEAR : READ;
      end
      READ: state <= COMPARE;
      COMPARE: begin
        found <= used && !missed;
        free <= !used;
        probes <= probes + 1'b1;
        if (missed) at <= next;
        done  <= !missed || probes == LAST;
        state <= !missed || probes == LAST ? READY : READ;
      end
    endcase

    if (rst) begin
      {at, probes, done} <= '0;
      state <= CLEAR;
    end
  end
endmodule

`default_nettype wire
