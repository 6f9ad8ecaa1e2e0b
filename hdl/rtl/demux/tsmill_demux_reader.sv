// Holds the ring, and turns each PACKET token into the beats of its frame, with no gap between packets of 188 bytes.
// Any other token passes as one beat. It takes a token only once it has read all that the one before it needs.
`default_nettype none
`include "tsmill_demux_types.svh"

module tsmill_demux_reader #(
    parameter int WIDTH = 8
) (
    input wire clk,
    input wire rst,

    input wire        write,
    input wire [ 7:0] write_address,
    input wire [63:0] write_data,

    input  wire demux_token_t s_token,
    input  wire               s_valid,
    output logic              s_ready,

    output demux_token_t       m_token,
    output logic [8*WIDTH-1:0] m_data,
    output logic [        7:0] m_offset,  // Of the beat in its frame
    output logic               m_last,
    output logic               m_valid,
    input  wire                m_ready,

    output logic idle
);
  localparam logic [2:0] WITHIN_BEAT = 3'(WIDTH - 1);

  // A beat is cut from the ring's beat that holds its last byte and the one read before that. At WIDTH 8 a header may lie
  // in both. Unless the packet before has just read the earlier one, that takes a priming read.
  logic adjoins, priming;

  demux_token_t asked_token, read_token;
  logic [7:0] asked_offset, read_offset;
  logic asked, asked_last, read, read_valid, read_last;
  logic [10:0] address;  // Of the beat's last byte
  logic [2:0] lane;
  logic [8*WIDTH-1:0] earlier;
  wire [63:0] word;

  wire advance = m_ready || !m_valid;
  wire is_packet = s_token.kind == `TSMILL_RECORD_PACKET;
  wire prime = WIDTH == 8 && is_packet && !adjoins;
  wire [8*WIDTH-1:0] later = (8 * WIDTH)'(word >> {lane & ~WITHIN_BEAT, 3'd0});

  tsmill_ram #(.BITS(64), .DEPTH(256)) ring (
      .clk,
      .write,
      .write_address,
      .write_data,
      .read(advance && asked),
      .read_address(address[10:3]),
      .read_data(word)
  );

  assign s_ready = advance && (asked_last || !asked);
  assign idle = !asked && !read && !m_valid;

  always_ff @(posedge clk) begin
    if (s_ready) begin
      asked <= s_valid;
      asked_token <= s_token;
      asked_offset <= '0;
      asked_last <= !is_packet;
      priming <= prime;
      address <= s_token.position + (prime ? -11'd5 : 11'(WIDTH) - 11'd5);
      if (s_valid) adjoins <= is_packet && s_token.size <= `TSMILL_FRAME_SIZE;
    end else if (advance) begin
      if (!priming) asked_offset <= asked_offset + 8'(WIDTH);
      asked_last <= asked_offset == `TSMILL_FRAME_SIZE - 8'(2 * WIDTH);
      priming <= 1'b0;
      address <= address + 11'(WIDTH);
    end

    if (advance) begin
      {read, read_valid, lane} <= {asked, asked && !priming, address[2:0]};
      {read_token, read_offset, read_last} <= {asked_token, asked_offset, asked_last};

      {m_token, m_offset, m_last, m_valid} <= {read_token, read_offset, read_last, read_valid};
      m_data <= (8 * WIDTH)'({later, earlier} >> 8 >> {lane & WITHIN_BEAT, 3'd0});
      if (read) earlier <= later;
    end

    if (rst) {asked, read, read_valid, m_valid, adjoins} <= '0;
  end
endmodule

`default_nettype wire
