// What the demux's blocks pass to each other. The steps are those of "Each packet" in docs/demux-engine.md.
`ifndef TSMILL_DEMUX_TYPES_SVH
`define TSMILL_DEMUX_TYPES_SVH
`include "tsmill_contract.svh"

// A packet travels as a frame of 192 bytes: 4 of no meaning, then its own 188. That puts its last 184 on whole words.
`define TSMILL_FRAME_SIZE 8'd192

// The kind of a token that gives no record.
`define TSMILL_TOKEN_PROGRESS 4'd0

// The code of a record that is never sent. It stands for a dropped packet, whose page must be freed in its turn.
`define TSMILL_HIDDEN_RECORD 4'd0

// What a parser of PES headers or sections keeps from one packet of a PID to the next.
`define TSMILL_SAVED_BITS 59

// Icarus has no $bits in parameters. The lint fails if one of these is wrong.
`define TSMILL_TOKEN_BITS 24
`define TSMILL_SUMMARY_BITS 68
`define TSMILL_SLOT_BITS 42

// One decision of the locator. Tokens are less than 1024 bytes apart, so the low bits of their positions are enough.
typedef struct packed {
  logic [3:0]  kind;      // The code of a SYNC, LOSS, END or PACKET record, or PROGRESS
  logic [10:0] position;
  logic [7:0]  size;
  logic        bad_sync;
} demux_token_t;

// What a packet says of itself (step 2).
typedef struct packed {
  logic        error;
  logic        unit_start;
  logic        high_priority;
  logic [12:0] pid;
  logic [1:0]  scrambling;
  logic [1:0]  control;
  logic [3:0]  counter;
  logic        bad_adaptation;
  logic        discontinuity;
  logic        random_access;
  logic        has_pcr;
  logic [7:0]  payload_length;
  logic [31:0] digest;
} demux_summary_t;

// A FILTER or DEFAULT command.
typedef struct packed {
  logic        is_default;
  logic [12:0] pid;
  logic [1:0]  mode;
} demux_setting_t;

// What the tracker keeps for a PID. A new slot is all 0.
typedef struct packed {
  logic        named;     // By a FILTER, which gave mode
  logic [1:0]  mode;
  logic        known;     // counter, digest and repeated are those of the last packet
  logic [3:0]  counter;
  logic [31:0] digest;
  logic        repeated;
  logic        parsing;   // The parser's memory holds a state for this slot
} demux_slot_t;

// What a packet's past makes of it (steps 1 and 3 to 7). It is all 0 for any other token.
typedef struct packed {
  logic [1:0]  mode;
  logic        untracked;
  logic        counter_error;
  logic        duplicate;
  logic        gives_pcr;
  logic        counted;    // It got past step 6. The rest is for the parser, and holds only then.
  logic [12:0] slot;
  logic        fresh;      // The parser is in state none, whatever its memory says
  logic        interrupts;
  logic        scrambled;
  logic        readable;   // It got past step 7
} demux_verdict_t;

// What the parser makes of a payload (step 8).
typedef struct packed {
  logic [1:0] content;
  logic [7:0] length;
  logic       broken;
} demux_payload_t;

`endif
