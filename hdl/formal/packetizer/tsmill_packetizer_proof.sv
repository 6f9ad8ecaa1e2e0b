// Whatever the packetizer is fed and however it is stalled, it keeps the handshake and sends whole packets: 188 bytes
// a frame, 0x47 first, with no gap inside.
`default_nettype none

module tsmill_packetizer_proof #(
    parameter int WIDTH = 8
) (
    input  wire               clk,
    input  wire               rst,
    input  wire [8*WIDTH-1:0] s_axis_tdata,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               m_axis_tready
);
  localparam int BITS = 8 * WIDTH;
  localparam logic [7:0] PACKET_SIZE = 188, SYNC_BYTE = 8'h47;

  wire [BITS-1:0] m_axis_tdata;
  wire [WIDTH-1:0] m_axis_tkeep;
  wire m_axis_tlast, m_axis_tvalid, idle, packet_event, reject_event;

  initial assume (rst);

  tsmill_packetizer #(.WIDTH(WIDTH), .STREAMS(2)) dut (.*);
  tsmill_stream_rules #(.BITS(BITS + WIDTH + 1)) handshake (
      .data({m_axis_tlast, m_axis_tkeep, m_axis_tdata}), .valid(m_axis_tvalid), .ready(m_axis_tready), .*
  );

  // A place is the number of bytes of its packet that come before a beat.
  function automatic logic is_last(input logic [7:0] place);
    is_last = place >= PACKET_SIZE - 8'(WIDTH);
  endfunction

  function automatic logic [7:0] behind(input logic [7:0] place, input logic occupied);
    behind = !occupied ? place : is_last(place) ? '0 : place + 8'(WIDTH);
  endfunction

  logic [7:0] sent;
  logic packet_ended;

  always_ff @(posedge clk) begin
    sent <= behind(sent, m_axis_tvalid && m_axis_tready);
    packet_ended <= m_axis_tvalid && m_axis_tready && is_last(sent);
    if (rst) {sent, packet_ended} <= '0;
  end

  always_comb
    if (!rst) begin
      if (m_axis_tvalid) begin
        sync_byte_first : assert (sent != 0 || m_axis_tdata[7:0] == SYNC_BYTE);
        tlast_ends_the_packet : assert (m_axis_tlast == is_last(sent));
        tkeep_marks_its_bytes : assert (m_axis_tkeep == ~({WIDTH{1'b1}} << PACKET_SIZE - sent));
      end
      no_gap_in_a_packet : assert (m_axis_tvalid || sent == 0);
      not_idle_in_a_packet : assert (!idle || sent == 0);
      one_event_a_packet : assert (packet_event == packet_ended);

      sends_a_packet : cover (packet_ended);
    end

  // The invariants go back from the port, and give the beat in each register the place behind the one before it.
  (* hierconn *) wire [BITS:0] \dut.output_slice.spare ;
  (* hierconn *) wire [BITS-1:0] \dut.m_data , \dut.builder.beat , \dut.builder.filling , \dut.builder.payload_lanes ;
  (* hierconn *) wire [7:0] \dut.builder.at ;
  (* hierconn *) wire \dut.m_valid , \dut.m_ready , \dut.m_last ;
  (* hierconn *) wire \dut.builder.valid0 , \dut.builder.valid1 , \dut.builder.valid2 ;
  (* hierconn *) wire \dut.builder.last0 , \dut.builder.last1 , \dut.builder.last2 ;

  // At WIDTH 8 the builder has one more step, before which the header is in the upper half of its beat.
  localparam int SYNC_LANE = WIDTH == 8 ? 4 : 0;

  wire [7:0] spare_place = behind(sent, m_axis_tvalid);
  wire [7:0] built_place = behind(spare_place, !dut.m_ready);
  wire [7:0] place2 = behind(built_place, WIDTH == 8 && dut.m_valid);
  wire [7:0] place1 = behind(place2, dut.builder.valid2);
  wire [7:0] place0 = behind(place1, dut.builder.valid1);

  function automatic logic fits(input logic [7:0] place, input logic valid, input logic last, input logic synced);
    fits = valid ? last == is_last(place) && (place != 0 || synced) : place == 0;
  endfunction

  always_comb
    if (!rst) begin
      whole_beats : assert (sent < PACKET_SIZE && sent % WIDTH == 0);
      if (!dut.m_ready)
        spare_fits : assert (m_axis_tvalid &&
            fits(spare_place, 1'b1, dut.output_slice.spare[BITS], dut.output_slice.spare[7:0] == SYNC_BYTE));
      built_fits : assert (fits(built_place, dut.m_valid, dut.m_last, dut.m_data[7:0] == SYNC_BYTE));
      step2_fits : assert (fits(place2, dut.builder.valid2, dut.builder.last2,
          dut.builder.beat[8*SYNC_LANE+:8] == SYNC_BYTE));
      step1_fits : assert (fits(place1, dut.builder.valid1, dut.builder.last1,
          dut.builder.filling[8*SYNC_LANE+:8] == SYNC_BYTE && dut.builder.payload_lanes == 0));
      step0_fits : assert (fits(place0, dut.builder.valid0, dut.builder.last0, 1'b1));
      if (dut.builder.valid0) step0_counts : assert (dut.builder.at == place0 - 8'(4 + SYNC_LANE));
    end
endmodule

`default_nettype wire
