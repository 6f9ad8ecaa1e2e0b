// Reads commands, stores each packet's payload in a page of the buffer, and then passes on an order: the command, and
// what the page holds. A RUN gives an order for each of its packets; a rejected command gives none.
//
// RUN, PACKET and FORWARD move a beat every cycle and are checked meanwhile. PES headers and sections go a byte a cycle,
// in time that the reader has gained on the builder.
`default_nettype none
`include "tsmill_packetizer.svh"

module tsmill_packetizer_reader #(
    parameter int WIDTH   = 8,
    parameter int STREAMS = 256
) (
    input wire clk,
    input wire rst,

    input  wire  [8*WIDTH-1:0] s_data,
    input  wire                s_valid,
    output logic               s_ready,

    output logic       write_beat,  // Of s_data
    output logic       write_byte,
    output logic [7:0] byte_data,
    output logic [1:0] write_page,
    output logic [7:0] write_position,

    output logic            [63:0] order_command,
    output logic            [31:0] order_denominator,
    output tsmill_payload_t        order_payload,
    output logic                   order_valid,
    input  wire                    order_ready,

    output logic idle,
    output logic reject_event
);
  localparam logic [2:0] LAST_BEAT = 3'(8 - WIDTH), IN_BEAT = 3'(WIDTH - 1);

  typedef enum logic [2:0] {
    COMMAND,  // Takes a command's first word,
    WORD1,    // its second
    WORD2,    // and its third
    OPEN,     // Waits for the checker, before a PES header or a section
    HEADER,   // Writes a PES header, or a pointer_field: that is 0, as the header's first byte is
    DATA,     // Moves data, a beat at a time
    SECTION,  // Moves data through the CRC, a byte at a time
    CRC       // Writes bytes of the CRC
  } state_t;

  state_t state;
  logic [63:0] command, word1, word2;
  logic [2:0] offset;    // Bytes taken of the current word, or written of the CRC
  logic [15:0] left;     // Data bytes from the current word on
  logic stored;          // A payload or a command is complete, and waits to become an order
  logic continued;       // This RUN has given an order before,
  logic [7:0] ordered;   // with so many bytes in all, modulo 256
  logic long_field, pcr_flag;

  logic checked, legal, crc_busy;
  logic [4:0] header_size;
  logic [7:0] size, header_byte, crc_byte;

  // A word with the current beat in its place.
  function automatic logic [63:0] with_beat(input logic [63:0] word, input logic [8*WIDTH-1:0] beat, input logic [2:0] at);
    with_beat = word;
    for (int i = 0; i < 8; i += WIDTH) if ((at & ~IN_BEAT) == 3'(i)) with_beat[8*i+:8*WIDTH] = beat;
  endfunction

  // verilator lint_off UNUSEDSIGNAL
  // The command that the current beat completes, if it does. Only its opcode and length cannot wait a cycle.
  wire [63:0] arriving = command & {64{1'b1}} >> 8 * WIDTH | 64'(s_data) << 64 - 8 * WIDTH;
  // verilator lint_on UNUSEDSIGNAL

  wire [3:0] opcode = command[`TSMILL_CODE];
  wire is_section = opcode == `TSMILL_PACKETIZER_SECTION;
  wire beat_ends_word = (offset & ~IN_BEAT) == LAST_BEAT;
  wire last_word = left[15:4] == '0 && (!left[3] || left[2:0] == '0);
  wire no_data = left == '0;
  wire [7:0] section_byte = 8'(s_data >> {offset & IN_BEAT, 3'b000});
  wire crc_complete = offset == command[`TSMILL_PACKETIZER_SECTION_CRC_BYTES];

  // The next beat overwrites the command or needs the next page, so it can be taken only as the order is passed on.
  wire pass_on = stored && checked && !order_valid;
  wire unblocked = !stored || pass_on;
  // The denominator of a CLOCK order stays in word1.
  wire word1_free = !order_valid || order_command[`TSMILL_CODE] != `TSMILL_PACKETIZER_CLOCK;

  wire take_command = s_valid && state == COMMAND && unblocked;
  wire take_word1 = s_valid && state == WORD1 && word1_free;
  wire take_word2 = s_valid && state == WORD2;
  wire take_section_byte = s_valid && state == SECTION;
  wire write_section_byte = take_section_byte && (!last_word || left[3] || offset < left[2:0]);
  wire write_crc_byte = state == CRC && !crc_busy && !crc_complete;

  assign write_beat = s_valid && state == DATA && unblocked;
  assign write_byte = state == HEADER || write_section_byte || write_crc_byte;
  assign byte_data = state == HEADER ? header_byte : state == CRC ? crc_byte : section_byte;
  assign s_ready = (state == COMMAND || state == DATA) && unblocked || state == WORD1 && word1_free || state == WORD2 ||
      state == SECTION && (offset & IN_BEAT) == IN_BEAT;
  assign order_denominator = word1[`TSMILL_PACKETIZER_CLOCK_DENOMINATOR];
  assign idle = !s_valid && !stored && !order_valid && !reject_event && state != OPEN && state != HEADER && state != CRC;

  tsmill_packetizer_checker #(.STREAMS(STREAMS)) checks (
      .start(take_command || take_word1),
      .denominator(order_denominator),
      .done(checked),
      .*
  );

  tsmill_pes_header_writer pes_header (.start(state == OPEN), .step(state == HEADER), .data(header_byte), .*);

  tsmill_section_crc section_crc (
      .clk,
      .restart(rst || state == HEADER && is_section && legal),
      .feed(write_section_byte && legal),
      .data(section_byte),
      .busy(crc_busy),
      .top(crc_byte),
      .shift(write_crc_byte && legal)
  );

  // Ends a command, or goes on to its data.
  task automatic expect_data(input logic none);
    if (none) begin
      stored <= 1'b1;
      state  <= COMMAND;
    end else begin
      state <= DATA;
    end
  endtask

  always_ff @(posedge clk) begin
    if (pass_on) stored <= 1'b0;
    if (write_byte) write_position <= write_position + 8'd1;
    if (take_command || take_word1 || take_word2 || write_beat) offset <= offset + 3'(WIDTH);

    case (state)
      COMMAND:
      if (take_command) begin
        command <= with_beat(command, s_data, offset);
        write_position <= `TSMILL_DATA_START;
        left <= 16'(arriving[`TSMILL_PACKETIZER_PACKET_LENGTH]);
        if (arriving[`TSMILL_CODE] == `TSMILL_PACKETIZER_RUN) left <= arriving[`TSMILL_PACKETIZER_RUN_LENGTH];
        if (arriving[`TSMILL_CODE] == `TSMILL_PACKETIZER_FORWARD) left <= 16'(`TSMILL_BODY_SIZE);
        if (beat_ends_word)
          case (arriving[`TSMILL_CODE])
            `TSMILL_PACKETIZER_RUN: expect_data(arriving[`TSMILL_PACKETIZER_RUN_LENGTH] == '0);
            `TSMILL_PACKETIZER_PACKET: expect_data(arriving[`TSMILL_PACKETIZER_PACKET_LENGTH] == '0);
            `TSMILL_PACKETIZER_FORWARD: state <= DATA;
            `TSMILL_PACKETIZER_CLOCK, `TSMILL_PACKETIZER_PES: state <= WORD1;
            `TSMILL_PACKETIZER_SECTION: state <= OPEN;
            default: stored <= 1'b1;
          endcase
      end

      WORD1:
      if (take_word1) begin
        word1 <= with_beat(word1, s_data, offset);
        if (beat_ends_word) begin
          if (opcode == `TSMILL_PACKETIZER_PES) state <= WORD2;
          else expect_data(1'b1);
        end
      end

      WORD2:
      if (take_word2) begin
        word2 <= with_beat(word2, s_data, offset);
        if (beat_ends_word) state <= OPEN;
      end

      OPEN:
      if (checked) begin
        write_position <= `TSMILL_DATA_START - 8'(header_size);
        if (header_size != '0) state <= HEADER;
        else if (no_data) state <= CRC;
        else state <= SECTION;
      end

      HEADER:
      if (write_position == `TSMILL_DATA_START - 8'd1) begin
        if (!is_section) expect_data(no_data);
        else if (no_data) state <= CRC;
        else state <= SECTION;
      end

      DATA:
      if (write_beat) begin
        write_position <= write_position + 8'(WIDTH);
        if (write_position == `TSMILL_DATA_START) long_field <= s_data[7:0] >= 8'd7;
        if (write_position == `TSMILL_DATA_START + 8'(WIDTH == 1)) pcr_flag <= s_data[WIDTH==1?4 : 12];
        if (write_position == `TSMILL_DATA_START + `TSMILL_BODY_SIZE - 8'(WIDTH)) begin
          write_position <= `TSMILL_DATA_START;
          stored <= 1'b1;
        end
        if (beat_ends_word) begin
          left <= left - 16'd8;
          expect_data(last_word);
        end
      end

      SECTION:
      if (take_section_byte) begin
        offset <= offset + 3'd1;
        if (offset == 3'd7) begin
          left <= left - 16'd8;
          if (last_word) state <= CRC;
        end
      end

      CRC:
      if (crc_complete) begin
        offset <= '0;
        expect_data(1'b1);
      end else if (write_crc_byte) begin
        offset <= offset + 3'd1;
      end
    endcase

    if (rst) begin
      state  <= COMMAND;
      offset <= '0;
      stored <= 1'b0;
    end
  end

  // A payload that is stored while data is still to come is a full packet of a RUN.
  wire more = state == DATA;

  always_ff @(posedge clk) begin
    reject_event <= 1'b0;
    if (order_ready) order_valid <= 1'b0;
    if (pass_on) begin
      order_command <= command;
      if (continued) order_command[`TSMILL_PACKETIZER_RUN_NULLS] <= '0;
      order_payload.page <= write_page;
      order_payload.size <= more ? `TSMILL_BODY_SIZE : size - ordered;
      order_payload.header_size <= header_size;
      order_payload.has_pcr_field <= long_field && pcr_flag;
      order_valid <= legal;
      reject_event <= !legal && !more;
      // Those are the commands that send a payload.
      if (legal && opcode >= `TSMILL_PACKETIZER_RUN) write_page <= write_page + 2'd1;
      continued <= more;
      ordered <= more ? ordered + `TSMILL_BODY_SIZE : '0;
    end

    if (rst) {order_valid, reject_event, write_page, continued, ordered} <= '0;
  end
endmodule

`default_nettype wire
