// Sends a packet for each plan, a beat every cycle and with no gap between packets. Each byte is either payload, from
// the buffer, or filling: the header, the adaptation field or 0xFF. The plan is released after the body's eighth byte.
//
// Beats are lined up with the body, and a payload may start at any lane, so a beat has bytes of two reads. The header's
// beat hides the first read. At WIDTH 8 that beat is half empty, and a last step moves everything up by four bytes.
// m_ready stalls the whole pipeline, so it should come from a register.
`default_nettype none
`include "tsmill_packetizer.svh"

module tsmill_packetizer_builder #(
    parameter int WIDTH = 8
) (
    input wire clk,
    input wire rst,

    input  tsmill_plan_t plan,
    input  tsmill_time_t plan_pcr,
    input  wire          plan_valid,
    output logic         plan_ready,

    output logic               read,
    output logic [        1:0] read_page,
    output logic [        7:0] read_position,
    input  wire  [8*WIDTH-1:0] read_data,

    output logic [8*WIDTH-1:0] m_data,
    output logic               m_last,
    output logic               m_valid,
    input  wire                m_ready,

    output logic idle
);
  localparam int BITS = 8 * WIDTH;
  localparam logic [7:0] IN_BEAT = 8'(WIDTH - 1);
  // Places in the body, modulo 256.
  localparam logic [7:0] FIRST = WIDTH == 8 ? -8'd8 : -8'd4, LAST = `TSMILL_BODY_SIZE - 8'(WIDTH);
  localparam logic [BITS-1:0] ALL = '1;

  // Step 0 walks through the packet and reads the buffer.
  logic valid0, last0, payload_leads;
  logic [7:0] at, border;

  wire in_header = at[7:6] == 2'b11;
  wire in_fields = at[7:3] == '0;  // Where an adaptation field has its length, flags and PCR

  assign read = m_ready;
  assign plan_ready = m_ready && valid0 && at == 8'(8 - WIDTH);

  always_ff @(posedge clk) begin
    if (m_ready) begin
      at <= at + 8'(WIDTH);
      last0 <= at == LAST - 8'(WIDTH);
      read_position <= read_position + 8'(WIDTH);
      if (!valid0 || last0) begin
        valid0 <= plan_valid;
        at <= FIRST;
        last0 <= 1'b0;
        payload_leads <= plan.payload_leads;
        border <= plan.border;
        read_page <= plan.page;
        read_position <= plan.origin + FIRST + 8'(WIDTH);
      end
    end
    if (rst) valid0 <= 1'b0;
  end

  // Eight bytes in the order in which they are sent, as a little-endian word from byte `from` on.
  function automatic logic [BITS-1:0] beat_of(input logic [63:0] bytes, input logic [2:0] from);
    beat_of = BITS'({bytes[7:0], bytes[15:8], bytes[23:16], bytes[31:24], bytes[39:32], bytes[47:40], bytes[55:48],
                     bytes[63:56]} >> {from & ~IN_BEAT[2:0], 3'b000});
  endfunction

  // The lanes of a beat that lie at or after `start`. Lanes are masks with 8 equal bits a byte, which synthesis merges,
  // and which simulate much faster than a choice for each byte.
  function automatic logic [BITS-1:0] lanes_from(input logic [7:0] start, input logic [7:0] beat);
    if ((beat & ~IN_BEAT) == (start & ~IN_BEAT)) lanes_from = ALL << {start[2:0] & IN_BEAT[2:0], 3'b000};
    else lanes_from = (beat & ~IN_BEAT) > (start & ~IN_BEAT) ? ALL : '0;
  endfunction

  // Step 1 has the filling, and the lanes that are payload.
  logic valid1, last1;
  logic [BITS-1:0] filling;
  logic [BITS-1:0] payload_lanes;
  logic [2:0] rotation;

  always_ff @(posedge clk) begin
    if (m_ready) begin
      {valid1, last1} <= {valid0, last0};
      rotation <= 3'(read_position & IN_BEAT);
      filling <= '1;
      payload_lanes <= lanes_from(border, at) ^ {BITS{payload_leads}};
      if (in_header) begin
        filling <= beat_of({32'hFFFFFFFF, 8'h47, plan.header}, at[2:0]);
        payload_lanes <= '0;
      end else if (in_fields && !payload_leads) begin
        // ISO/IEC 13818-1, 2.4.3.4
        filling <= beat_of({border - 8'd1, plan.discontinuity, plan.random_access, 1'b0, plan.has_pcr, 4'b0000,
                            plan.has_pcr ? {plan_pcr.base, 6'b111111, plan_pcr.extension} : {48{1'b1}}}, at[2:0]);
        if (plan.has_pcr) payload_lanes <= lanes_from(border, at) & ~lanes_from(8'd2, {5'd0, at[2:0]});
      end
    end
    if (rst) valid1 <= 1'b0;
  end

  // Step 2 rotates each read so that its bytes are in their lanes. The low lanes of a beat come from the read before.
  logic valid2, last2;
  logic [BITS-1:0] rotated, early;
  logic [BITS-1:0] late_lanes;

  always_ff @(posedge clk) begin
    if (m_ready) begin
      {valid2, last2} <= {valid1, last1};
      rotated <= BITS'({read_data, read_data} >> {rotation, 3'b000});
      early <= rotated & payload_lanes | filling & ~payload_lanes;
      late_lanes <= payload_lanes & ~(ALL >> {rotation, 3'b000});
    end
    if (rst) valid2 <= 1'b0;
  end

  wire [BITS-1:0] beat = rotated & late_lanes | early & ~late_lanes;

  if (WIDTH == 8) begin : half_beat_up
    logic [31:0] upper;
    logic in_packet;  // `upper` holds four bytes to send

    assign m_data  = {m_last ? 32'd0 : beat[31:0], upper};
    assign m_valid = in_packet;

    always_ff @(posedge clk) begin
      if (m_ready) {in_packet, m_last, upper} <= {valid2, last2, beat[63:32]};
      if (rst) in_packet <= 1'b0;
    end
  end else begin : as_it_is
    assign {m_valid, m_last, m_data} = {valid2, last2, beat};
  end

  assign idle = !valid0 && !valid1 && !valid2 && !m_valid;
endmodule

`default_nettype wire
