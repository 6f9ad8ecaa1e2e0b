// What the packetizer's blocks hand to each other.
`ifndef TSMILL_PACKETIZER_SVH
`define TSMILL_PACKETIZER_SVH

`include "tsmill_contract.svh"

// A packet's body is what follows its 4-byte header.
`define TSMILL_BODY_SIZE 8'd184

// Where a command's data starts in its page of the payload buffer. A PES header or pointer_field ends just before.
`define TSMILL_DATA_START 8'd24

// A time of the 27 MHz clock, as a PCR holds it.
typedef struct packed {
  logic [32:0] base;
  logic [8:0]  extension;
} tsmill_time_t;

// A payload that is complete in the buffer.
typedef struct packed {
  logic [1:0] page;
  logic [7:0] size;           // With the PES header, pointer_field and CRC
  logic [4:0] header_size;    // Of the PES header or pointer_field
  logic       has_pcr_field;  // Read as an adaptation field, it is long enough for a PCR and has PCR_flag
} tsmill_payload_t;

// All that it takes to build one packet, but for the PCR's value.
typedef struct packed {
  logic [23:0] header;         // Bytes 1 (high) to 3
  logic        payload_leads;  // The payload comes first and 0xFF follows. If not, it follows an adaptation field
  logic [7:0]  border;         // Where in the body the second of the two parts starts
  logic        discontinuity;
  logic        random_access;
  logic        has_pcr;        // Body bytes 2 to 7 are the PCR, even if they are in the payload
  logic [1:0]  page;
  logic [7:0]  origin;         // The place in the page that lines up with the body's first byte
} tsmill_plan_t;

// What the packetizer keeps for each stream.
typedef struct packed {
  logic [12:0] pid;
  logic [3:0]  counter;
  logic [41:0] offset;   // A tsmill_time_t
} tsmill_stream_t;

`endif
